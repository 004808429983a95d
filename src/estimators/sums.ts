/**
 * Sums over points, taken pairwise along one binary tree of the point indices. Any cut into aligned
 * chunks then gives the same bits, and so does doubling the points.
 */
import type { Program } from "../kernels/program";
import { LANES, type Tile } from "../kernels/tile";
import { nextPowerOfTwo } from "../math/scalar";
import { tabulate } from "../math/vectors";
import type { Measure, Plan, Sampled, Workers } from "../plans/plan";
import type { Chunk } from "../api/work";

/** Coordinates in a chunk: a few milliseconds' work. */
const CHUNK_WORK = 2 ** 19;

/** Adds up equal parts as they come, like a binary counter. */
class PairwiseSum {
  private readonly levels: Float64Array[] = [];
  private count = 0;

  /** Overwrites `part`. */
  add(part: Float64Array): void {
    let level = 0;
    for (; (this.count >>> level) & 1; level++) {
      const earlier = this.levels[level];
      for (let k = 0; k < part.length; k++) part[k] += earlier[k];
    }
    const slot = (this.levels[level] ??= new Float64Array(part.length));
    for (let k = 0; k < part.length; k++) slot[k] = part[k];
    this.count++;
  }

  total(): Float64Array {
    const parts = this.levels.filter((_, level) => (this.count >>> level) & 1);
    return parts.reduce((total, part) => total.map((value, k) => value + part[k])).slice();
  }
}

/** Calls `visit` after each tile of a chunk, with the number of its lanes that count. */
export function tileRunner(
  program: Program,
  seed: number,
): (chunk: Chunk, visit: (lanes: number) => void) => void {
  let current: number | undefined;
  return ({ replicate, start, count }, visit) => {
    if (replicate !== current) program.startReplicate(seed, (current = replicate));
    for (let done = 0; done < count; done += LANES) {
      program.run(start + done);
      visit(Math.min(LANES, count - done));
    }
  };
}

/** In a worker: each row of `values`, summed over a chunk. */
export function chunkSums(values: Tile, seed: number): (chunk: Chunk) => Float64Array {
  const { program, rows } = values;
  const view = program.view(program.keep(values));
  const runTiles = tileRunner(program, seed);
  const part = new Float64Array(rows);
  const four = (at: number) => view[at] + view[at + 1] + (view[at + 2] + view[at + 3]);
  return (chunk) => {
    const tree = new PairwiseSum();
    runTiles(chunk, (lanes) => {
      for (let row = 0, at = 0; row < rows; row++, at += LANES) {
        if (lanes < LANES) view.fill(0, at + lanes, at + LANES);
        part[row] = four(at) + four(at + 4) + (four(at + 8) + four(at + 12));
      }
      tree.add(part);
    });
    return tree.total();
  };
}

export function chunkSize(work: number): number {
  return Math.max(LANES, nextPowerOfTwo(CHUNK_WORK / work / 2));
}

export function chunksOf(replicate: number, from: number, to: number, size: number): Chunk[] {
  return Array.from({ length: Math.ceil((to - from) / size) }, (_, k) => {
    const start = from + k * size;
    return { replicate, start, count: Math.min(size, to - start) };
  });
}

export interface Sums {
  /** For each row that the measure gives, its sum in each replicate. */
  readonly rows: Float64Array[];
  readonly seconds: number;
}

/** The most chunks, and the most sums in all, asked for at once. They bound the memory that the results take. */
const MOST = { chunks: 2 ** 14, sums: 2 ** 20 };

/**
 * On the main thread: sums over the points from `from` up to `to` of every replicate. `from` is 0,
 * or a power of two at least as large as the range. `values` is how often a path is valued.
 */
export async function sumOver(
  crew: Workers,
  plan: Plan & Sampled,
  measure: Measure,
  [from, to]: readonly [number, number],
  values = 1,
): Promise<Sums> {
  const { replicates, antithetic } = plan.method;
  if ("closed" in plan && plan.closed) {
    const [{ values, seconds }] = await crew.run(plan, measure, [
      { replicate: 0, start: 0, count: 1 },
    ]);
    return {
      rows: Array.from(values, (value) => tabulate(replicates, () => value * (to - from))),
      seconds,
    };
  }
  const size = chunkSize(plan.work * values * (antithetic ? 2 : 1));
  const trees = Array.from({ length: replicates }, () => new PairwiseSum());
  const atOnce = Math.min(MOST.chunks, MOST.sums / (plan.rows ?? 1));
  const stride = size * Math.max(Math.floor(atOnce / replicates), 1);
  crew.announce?.(replicates * Math.ceil((to - from) / size));
  let seconds = 0;
  for (let start = from; start < to; start += stride) {
    const chunks = trees.flatMap((_, replicate) =>
      chunksOf(replicate, start, Math.min(to, start + stride), size),
    );
    (await crew.run(plan, measure, chunks)).forEach((result, k) => {
      trees[chunks[k].replicate].add(result.values.slice());
      seconds += result.seconds;
    });
  }
  const totals = trees.map((tree) => tree.total());
  return {
    rows: Array.from(totals[0], (_, row) => tabulate(replicates, (k) => totals[k][row])),
    seconds,
  };
}

export function joined(earlier: Sums, later: Sums): Sums {
  return {
    rows: earlier.rows.map((row, at) => row.map((total, k) => total + later.rows[at][k])),
    seconds: earlier.seconds + later.seconds,
  };
}

/**
 * The hedge under a random variance, where no step has a law in closed form. It holds the asset, and
 * Hermite polynomials of the step's normals (Belomestny, Häfner, Nagapetyan and Urusov 2018). Each
 * has mean 0 under any scheme, so an error in the holdings costs variance and adds no bias.
 */
import type { Machine } from "../../kernels/machine";
import type { Program } from "../../kernels/program";
import { LANES, Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { normalCdf, normalDensity } from "../../math/scalar";
import { concatenate, differences, largest, sum, tabulate } from "../../math/vectors";
import { logPricesOf } from "../../models/mixture";
import type { VarianceProcess } from "../../models/model";
import type { Problem } from "../problem";
import { Grid } from "./grid";
import type { Hedger, Layout, Slice } from "./induction";
import { Filter, MOST_SCORE, surprisesOf, type Taps } from "./kernels";
import type { Watch } from "./watch";

const NODES = 112;
const LEVELS = 10;
/** The lowest level of vol is at least this share of the highest. */
const LOWEST = 0.005;
/** How far the grid reaches, in widths of the last log price: always, from a record, and for a level. */
const REACH = { least: 2.75, record: 5, most: 8 };
/** The filter's sums are the mean, the shares held and five polynomials. A table adds two jumps. */
const [MEAN, SHARES, SUMS, HOLDINGS] = [0, 1, 7, 8];
/** The trapezoid rule for a standard normal. */
const NORMALS = tabulate(LANES, (k) => 0.55 * (k - (LANES - 1) / 2));
const CHANCES = NORMALS.map((z) => 0.55 * normalDensity(z));
const NEGLIGIBLE = 1e-5;

/** One interval from one level of vol: its law given each of the variance's shocks. */
interface Move {
  readonly means: Float64Array;
  readonly spreads: Float64Array;
  /** Where the vol ends, counted in levels. */
  readonly heights: Float64Array;
  readonly taps: Taps;
  /** For a cut: the chance of ending above it, given each shock, from each node. */
  readonly chances: Map<number, Float64Array>;
}

export function varianceGrid(problem: Problem, watch: Watch): Grid {
  const { model, payoff, forwards } = problem;
  const width = model.width(0, payoff.times.at(-1) as number);
  const distances = (payoff.levels ?? []).map(
    ({ row, level }) => elementary.log(level / forwards[row]) / width,
  );
  const [fall, rise] = [-1, 1].map((side) => {
    if (watch.resets) return REACH.record * width;
    const needed = distances.map((distance) => side * distance + 1);
    return largest([REACH.least, ...needed.filter((reach) => reach < REACH.most)]) * width;
  });
  return new Grid(problem, watch, NODES, [fall, rise]);
}

/** The first of three neighbours around a place, and the weights of a parabola through them. */
function parabola(place: number, count: number): [first: number, weights: number[], t: number] {
  const middle = Math.min(Math.max(Math.round(place), 1), count - 2);
  const t = Math.min(Math.max(place - middle, -1), 1);
  return [middle - 1, [(t * (t - 1)) / 2, 1 - t * t, (t * (t + 1)) / 2], t];
}

export class VarianceHedger implements Hedger {
  readonly levels = LEVELS;
  private readonly process: VarianceProcess;
  /** The levels are evenly spaced in the root of the vol, since a value is sharpest where that is low. */
  private readonly lowest: number;
  private readonly density: number;
  /** For each date and level. */
  private readonly moves: Move[][];
  private readonly filter: Filter;
  private readonly tables: Float32Array;
  private readonly words: Uint32Array;
  /** The prices of the nodes, and of as many again on each side. */
  private readonly padded: Float64Array;

  /** It needs `program` only while it steps back. */
  constructor(
    machine: Machine,
    program: Program,
    private readonly problem: Problem,
    readonly grid: Grid,
    private readonly layout: Layout,
  ) {
    this.process = problem.model.variance as VarianceProcess;
    const [lowest, highest] = this.process.vols;
    this.lowest = Math.sqrt(Math.max(lowest, LOWEST * highest));
    this.density = (LEVELS - 1) / (Math.sqrt(highest) - this.lowest);
    const known = new Map<number, Move[]>();
    this.moves = Array.from(differences(problem.payoff.times), (length, date) => {
      // Intervals within a few percent of each other share their moves.
      const key = Math.round(20 * elementary.log(length));
      if (!known.has(key)) known.set(key, this.movesUpTo(machine, date));
      return known.get(key) as Move[];
    });
    this.filter = new Filter(program, (3 * LEVELS + LANES) * NODES, SUMS, NODES);
    this.tables = new Float32Array(this.moves.length * layout.modes * LEVELS * NODES * HOLDINGS);
    this.words = new Uint32Array(this.tables.buffer);
    this.padded = tabulate(3 * NODES, (k) => elementary.exp(grid.first + (k - NODES) * grid.step));
  }

  stepBack(date: number, mode: number, { values, jumps }: Slice, drift: number): Float64Array[] {
    const { grid, tables, filter, layout } = this;
    values.forEach((own, level) => this.pad(own, filter.values.subarray(3 * NODES * level)));
    return this.moves[date].map((move, level) => {
      const sums = filter.apply(move.taps).slice(0, SUMS * NODES);
      const first = ((date * layout.modes + mode) * LEVELS + level) * NODES * HOLDINGS;
      jumps.forEach((jump, k) => {
        if (!jump.some(Boolean)) return;
        const held = this.addJump(sums, move, layout.cuts[date][k], jump);
        for (let node = 0; node < NODES; node++)
          tables[first + node * HOLDINGS + SUMS - 1 + k] = held;
      });
      for (let node = 0, at = first; node < NODES; node++, at += HOLDINGS) {
        tables[at] = sums[SHARES * NODES + node] / grid.prices[node];
        for (let k = SHARES + 1; k < SUMS; k++) tables[at + k - 1] = sums[k * NODES + node];
      }
      return grid.shifted(sums.subarray(MEAN * NODES), drift);
    });
  }

  emit(noise: Tile, statesOf: (logPrices: Tile) => Tile) {
    const { grid, layout, process } = this;
    const { program } = noise;
    const dates = this.moves.length;
    const own = noise.slice(0, dates);
    const { means, spreads, variances, shocks } = process.path(noise.slice(dates));
    const drifts = differences(this.problem.forwards.map((forward) => elementary.log(forward)));
    const logPrices = logPricesOf({ means: means.affine(1, drifts), spreads }, own);
    const states = statesOf(logPrices);
    const scoreOf = (distances: Tile) =>
      distances.minus(means).over(spreads.max(1e-100)).min(MOST_SCORE).max(-MOST_SCORE);
    const surprises = surprisesOf(layout, states, own, scoreOf);
    const bets = Tile.stack([surprises[0] ?? own, surprises[1] ?? own]);
    const before = Tile.stack([program.constant(process.start), variances.slice(0, dates - 1)]);
    const rho = process.correlation;
    const shape = Float64Array.of(
      ...[grid.first, 1 / grid.step, NODES - 1.001, this.lowest, this.density, LEVELS - 1.001],
      ...[rho, Math.sqrt(1 - rho * rho), layout.modes - 1, LEVELS, NODES, 2 ** 52],
    );
    const gains = program.tile(1);
    const tiles = [gains.at, states.at, before.at, own.at, shocks.at, bets.at] as const;
    const tables = [program.table(this.words), program.table(shape)] as const;
    program.emit("holdingGains", ...tiles, ...tables, dates, layout.modes, LEVELS, NODES);
    return { logPrices, gains };
  }

  /** The values, carried on at each end as lines in the price. */
  private pad(values: Float64Array, out: Float64Array): void {
    const { padded } = this;
    const { prices } = this.grid;
    out.set(values, NODES);
    for (const [node, from] of [
      [0, 0],
      [NODES - 2, 2 * NODES],
    ]) {
      const slope = (values[node + 1] - values[node]) / (prices[node + 1] - prices[node]);
      for (let k = from; k < from + NODES; k++)
        out[k] = values[node] + slope * (padded[k] - prices[node]);
    }
  }

  /**
   * Adds a jump's part to the sums, and gives its mean size. The surprise at its cut takes what the
   * price's own noise does to it, which leaves its chance given the variance's shock.
   */
  private addJump(sums: Float64Array, move: Move, cut: number, jump: Float64Array): number {
    const { filter, grid } = this;
    const { means, spreads, heights, chances } = move;
    if (!chances.has(cut)) {
      const rows = Array.from(means, (mean, k) =>
        grid.positions.map((x) =>
          normalCdf((x + mean - cut) / Math.max(spreads[k], grid.step / 8)),
        ),
      );
      chances.set(cut, concatenate(rows));
    }
    const start = 3 * LEVELS * NODES;
    filter.values.set(chances.get(cut) as Float64Array, start);
    const cubed = this.process.correlation ** 3;
    const weights = new Float64Array(SUMS * LANES);
    NORMALS.forEach((w, k) => {
      const [first, [a, b, c]] = parabola(heights[k], LEVELS);
      const size = CHANCES[k] * (a * jump[first] + b * jump[first + 1] + c * jump[first + 2]);
      weights[MEAN * LANES + k] = size;
      weights[2 * LANES + k] = size * w;
      weights[3 * LANES + k] = (size * (w * w - 1)) / 2;
      weights[6 * LANES + k] = (size * cubed * w * (w * w - 3)) / 6;
    });
    const offsets = new Uint32Array(LANES).map((_, k) => start + k * NODES);
    const parts = filter.apply({ offsets, weights });
    for (let at = 0; at < sums.length; at++) sums[at] += parts[at];
    return sum(weights.subarray(0, LANES));
  }

  private movesUpTo(machine: Machine, date: number): Move[] {
    const { process, lowest, density } = this;
    return machine.withProgram((program) => {
      const shocks = new Tile(program, program.table(NORMALS), 1);
      const tiles = Array.from({ length: LEVELS }, (_, level) => {
        const step = process.step(date, ((lowest + level / density) ** 2) ** 2, shocks);
        return [step.means, step.spreads, step.variances].map((tile) => program.keep(tile));
      });
      const views = tiles.map((own) => own.map((tile) => program.view(tile)));
      program.run();
      return views.map(([means, spreads, variances]) => {
        const heights = variances.map(
          (v) => (Math.sqrt(Math.sqrt(Math.max(v, 0))) - lowest) * density,
        );
        const law = { means: means.slice(), spreads: spreads.slice(), heights };
        return { ...law, taps: this.tapsOf(law), chances: new Map() };
      });
    });
  }

  /** The shares are the value's mean slope. The polynomials are its projections, less the shares' own. */
  private tapsOf({ means, spreads, heights }: Pick<Move, "means" | "spreads" | "heights">): Taps {
    const { step } = this.grid;
    const rho = this.process.correlation;
    const dense = new Float64Array(3 * NODES * LEVELS * SUMS);
    const [duals, ofGrowth] = [new Float64Array(SUMS), new Float64Array(SUMS)];
    let total = 0;
    NORMALS.forEach((w, k) => {
      const [level, onLevels] = parabola(heights[k], LEVELS);
      NORMALS.forEach((z, j) => {
        const chance = CHANCES[k] * CHANCES[j];
        if (chance < NEGLIGIBLE) return;
        const [u, x] = [rho * w + Math.sqrt(1 - rho * rho) * z, means[k] + spreads[k] * z];
        duals.set([1, 0, w, (w * w - 1) / 2, (z * z - 1) / 2, z * w, (u * (u * u - 3)) / 6]);
        const [node, onNodes, t] = parabola(NODES + x / step, 2 * NODES + 1);
        const slopes = [t - 0.5, -2 * t, t + 0.5];
        const growth = elementary.expm1(x);
        total += chance;
        for (let s = 0; s < SUMS; s++) ofGrowth[s] += chance * duals[s] * growth;
        for (let a = 0; a < 3; a++)
          for (let b = 0; b < 3; b++) {
            const at = ((level + a) * 3 * NODES + node + b) * SUMS;
            const weight = chance * onLevels[a];
            for (let s = 0; s < SUMS; s++) dense[at + s] += weight * onNodes[b] * duals[s];
            dense[at + SHARES] += (weight * slopes[b]) / step;
          }
      });
    });
    const used: number[] = [];
    for (let at = 0; at < dense.length; at += SUMS) if (dense[at]) used.push(at / SUMS);
    const weights = new Float64Array(SUMS * used.length);
    for (let s = 0; s < SUMS; s++) {
      // The rule is cut short, so a polynomial's mean is not quite 0.
      const mean = s > SHARES ? sum(used.map((tap) => dense[tap * SUMS + s])) / total : 0;
      used.forEach((tap, k) => {
        const at = tap * SUMS;
        const taken = mean * dense[at + MEAN] + ofGrowth[s] * dense[at + SHARES];
        weights[s * used.length + k] = (dense[at + s] - taken) / total;
      });
    }
    return { offsets: Uint32Array.from(used), weights };
  }
}

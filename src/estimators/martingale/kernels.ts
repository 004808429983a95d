/** The martingale control's kernels, and what both hedgers make of them. */
import type { Program } from "../../kernels/program";
import { LANES, type Tile } from "../../kernels/tile";
import { tabulate } from "../../math/vectors";
import type { Layout } from "./induction";

declare module "../../kernels/signatures" {
  interface Kernels {
    watchPaths(
      out: Address,
      logs: Address,
      prices: Address,
      terms: Address,
      rows: number,
      start: number,
      unit: number,
      resets: number,
    ): void;
    octaveLookUp(out: Address, x: Address, tables: Address, half: number, rows: number): void;
    latticeGains(
      out: Address,
      states: Address,
      tables: Address,
      prices: Address,
      rows: number,
      modes: number,
      nodes: number,
      first: number,
      density: number,
    ): void;
    holdingGains(
      out: Address,
      states: Address,
      variances: Address,
      own: Address,
      shocks: Address,
      surprises: Address,
      tables: Address,
      shape: Address,
      rows: number,
      modes: number,
      levels: number,
      nodes: number,
    ): void;
    filterRows(
      out: Address,
      x: Address,
      sizes: Address,
      offsets: Address,
      weights: Address,
      length: number,
    ): void;
  }
}

/** The blocks of rows that `watchPaths` makes. */
export const STATE = { position: 0, knocked: 3, blocks: 6 };

export function blockOf(states: Tile, block: number): Tile {
  const dates = states.rows / STATE.blocks;
  return states.slice(block * dates, (block + 1) * dates);
}

/** No normal is drawn this far out, and the chance of one much further is slow to compute. */
export const MOST_SCORE = 9;

/**
 * For the first cut of each date, and then any second: 1 if the price ends above it, less the chance
 * of that. `scoreOf` gives about the `own` noise at which a return covers a distance. The mean is 0
 * however rough that is.
 */
export function surprisesOf(
  { cuts }: Layout,
  states: Tile,
  own: Tile,
  scoreOf: (distances: Tile) => Tile,
): Tile[] {
  const kinds = [0, 1].filter((k) => cuts.some((each) => k < each.length));
  return kinds.map((k) => {
    const levels = tabulate(cuts.length, (date) => cuts[date][k] ?? 0);
    const scores = scoreOf(blockOf(states, STATE.position).affine(-1, levels));
    return scores.normalCdf().minus(scores.above(own));
  });
}

/** Several weighted sums of shifted copies of one list. `weights` has a row for each sum. */
export interface Taps {
  readonly offsets: Uint32Array;
  readonly weights: Float64Array;
}

/** Applies taps to `values`, which the caller fills. It takes up a program. */
export class Filter {
  readonly values: Float64Array;
  private readonly sizes: Float64Array;
  private readonly offsets: Uint32Array;
  private readonly weights: Float64Array;
  private readonly sums: Float64Array;

  /** Each sum has `length` entries, and there are no more taps than values. */
  constructor(
    private readonly program: Program,
    values: number,
    private readonly outputs: number,
    length: number,
  ) {
    const tiles = [outputs * length, values, 2, values, outputs * values].map((doubles) =>
      program.input(Math.ceil(doubles / LANES)),
    );
    const [out, x, sizes, offsets, weights] = tiles.map(({ at }) => at as number);
    program.emit("filterRows", out, x, sizes, offsets, weights, length);
    [this.sums, this.values, this.sizes, , this.weights] = tiles.map((tile) => program.view(tile));
    this.offsets = program.viewWords(offsets, values);
  }

  /** The sums, one after another. The next call overwrites them. */
  apply({ offsets, weights }: Taps): Float64Array {
    this.sizes.set([this.outputs, offsets.length]);
    this.offsets.set(offsets);
    this.weights.set(weights);
    this.program.run();
    return this.sums;
  }
}

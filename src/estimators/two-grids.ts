/** One Brownian path's increments on a grid of time steps and on its half. */
import { Tile } from "../kernels/tile";
import { concatenate, indices, sum, tabulate } from "../math/vectors";
import type { Stepping } from "../plans/recipe";

/** For each new step, the old ones that make it and their weights. */
type Mix = readonly (readonly (readonly [step: number, weight: number])[])[];

/** Increments hold any that are no step's first, and then the steps'. */
export class TwoGrids {
  /**
   * The finer grid and the coarser. The plan's own steps are the finer, which needs no further inputs,
   * but in an interval of one step they must be the coarser.
   */
  readonly steps: readonly [number[], number[]];
  /** The further inputs that split those lone steps, by a Brownian bridge. */
  readonly midpoints: number;
  private readonly width: number;
  private readonly own: number;
  /** From the plan's steps and the midpoints to the finer grid, and from that to the coarser. */
  private readonly mixes: readonly [Mix, Mix];

  constructor({ steps, width }: Stepping) {
    const fine = steps.map((count) => Math.max(count, 2));
    this.steps = [fine, fine.map((count) => count >> 1)];
    this.width = width;
    this.own = width * sum(steps);
    this.midpoints = width * sum(fine) - this.own;
    this.mixes = [split(steps), pooled(fine)];
  }

  ofShocks(increments: Tile, midpoints: Tile): Tile[] {
    const others = increments.slice(0, increments.rows - this.own);
    let shocks = Tile.stack([increments.slice(others.rows), midpoints]);
    return this.mixes.map((mix) => {
      const terms = this.termsOf(mix).map(({ rows, weights }) =>
        shocks.gather(rows).affine(weights),
      );
      shocks = terms.reduce((total, term) => total.plus(term));
      return Tile.stack([others, shocks]);
    });
  }

  ofDirection(direction: Float64Array): Float64Array[] {
    const others = direction.subarray(0, direction.length - this.own);
    let shocks = direction.subarray(others.length);
    return this.mixes.map((mix) => {
      const terms = this.termsOf(mix);
      shocks = tabulate(mix.length * this.width, (row) =>
        sum(terms.map(({ rows, weights }) => weights[row] * (shocks[rows[row]] ?? 0))),
      );
      return concatenate([others, shocks]);
    });
  }

  /** Each new row's first term, then its second, and so on. A missing one has a row below 0. */
  private termsOf(mix: Mix): { rows: Int32Array; weights: Float64Array }[] {
    const { width } = this;
    return [0, 1, 2]
      .filter((k) => mix.some((terms) => k < terms.length))
      .map((k) => {
        const termOf = (row: number) => mix[Math.floor(row / width)][k] ?? [-1, 0];
        return {
          rows: indices(mix.length * width, (row) => termOf(row)[0] * width + (row % width)),
          weights: tabulate(mix.length * width, (row) => termOf(row)[1]),
        };
      });
  }
}

function split(steps: readonly number[]): Mix {
  let [next, midpoint] = [0, sum(steps)];
  return steps.flatMap((count): Mix => {
    const first = (next += count) - count;
    if (count > 1) return Array.from({ length: count }, (_, k) => [[first + k, 1]]);
    midpoint++;
    return [1, -1].map((sign) => [
      [first, Math.SQRT1_2],
      [midpoint - 1, sign * Math.SQRT1_2],
    ]);
  });
}

/** The steps joined in pairs. An odd count has three joined in its middle. */
function pooled(steps: readonly number[]): Mix {
  let next = 0;
  return steps.flatMap((count) =>
    Array.from({ length: count >> 1 }, (_, k) => {
      const size = k === count >> 2 ? 2 + (count % 2) : 2;
      return Array.from({ length: size }, () => [next++, 1 / Math.sqrt(size)] as const);
    }),
  );
}

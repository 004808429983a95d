/** Carries a watched payoff's value back from its last date to its first. */
import type { Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { largest, tabulate } from "../../math/vectors";
import type { Problem } from "../problem";
import type { Grid } from "./grid";
import type { Watch } from "./watch";

/** A value just before a date is watched, on each level of vol. */
export interface Slice {
  /** At the nodes, without the jumps. */
  readonly values: readonly Float64Array[];
  /** For each of the date's cuts, how much the value rises across it. */
  readonly jumps: readonly Float64Array[];
}

/** How one kind of model takes a step back, and hedges that step on a path. */
export interface Hedger {
  readonly grid: Grid;
  readonly levels: number;
  /** Notes the hedge of a slice. It gives the slice's mean, from a forward `drift` above each node. */
  stepBack(date: number, mode: number, slice: Slice, drift: number): Float64Array[];
  /** The log prices, and the hedge's gains along them. `states` turns those into the paths' states. */
  emit(noise: Tile, states: (logPrices: Tile) => Tile): { logPrices: Tile; gains: Tile };
}

/** What every step of the induction shares. */
export interface Layout {
  readonly modes: number;
  /** For each date, the positions at which the value jumps: two at most. */
  readonly cuts: readonly (readonly number[])[];
}

/** A position this far from a level is on one side of it, whatever the rounding. */
const NUDGE = 1e-10;

export class Induction implements Layout {
  readonly modes: number;
  readonly cuts: number[][];
  /** For each mode. */
  private readonly last: { values: Float64Array; jumps: number[] }[];

  constructor(
    private readonly watch: Watch,
    private readonly grid: Grid,
  ) {
    const { resets, lows, highs, marks } = watch;
    this.modes = watch.modes;
    const nodes = grid.positions.map((position) => position + 2 * NUDGE);
    const sides = marks.flatMap((mark) => [mark - NUDGE, mark + NUDGE]);
    const finals = (resets ? [false] : [false, true]).map((knocked) =>
      watch.finals(Float64Array.of(...sides, ...nodes), knocked),
    );
    const jumpAt = (values: Float64Array, k: number) => values[2 * k + 1] - values[2 * k];
    const sizeAt = (k: number) => largest(finals.map((values) => Math.abs(jumpAt(values, k))));
    const jumping = [...marks.keys()]
      .filter((k) => sizeAt(k) > 1e3 * NUDGE * elementary.exp(marks[k]))
      .sort((a, b) => sizeAt(b) - sizeAt(a))
      .slice(0, 2);
    const ends = jumping.map((k) => marks[k]);
    this.cuts = Array.from(lows, (low, date) =>
      resets ? [] : [low, highs[date]].filter(Number.isFinite),
    ).with(-1, ends);
    this.last = finals.map((all) => {
      const jumps = jumping.map((k) => jumpAt(all, k));
      const values = all.slice(sides.length);
      ends.forEach((cut, k) => nodes.forEach((x, at) => (values[at] -= x > cut ? jumps[k] : 0)));
      return { values, jumps };
    });
  }

  /** Whether the tables can hold its values, which some keep as single floats. */
  get fits(): boolean {
    return this.last.every(({ values }) => values.every((value) => Math.abs(value) < 1e30));
  }

  run({ forwards }: Problem, hedger: Hedger): void {
    const onLevels = <T>(value: T) => Array<T>(hedger.levels).fill(value);
    const slices: Slice[] = this.last.map(({ values, jumps }) => ({
      values: onLevels(values),
      jumps: jumps.map((jump) => Float64Array.from(onLevels(jump))),
    }));
    for (let date = forwards.length - 1; ; date--) {
      const drift = date && elementary.log(forwards[date] / forwards[date - 1]);
      const [alive, knocked] = slices.map((slice, mode) =>
        mode < this.modes ? hedger.stepBack(date, mode, slice, drift) : slice.values,
      );
      if (!date) return;
      if (this.watch.resets) slices[0] = this.withRecord(date - 1, alive);
      else {
        slices[0] = this.withKnock(date - 1, alive, knocked);
        const jumps = this.cuts[date - 1].map(() => new Float64Array(hedger.levels));
        slices[1] = { values: knocked, jumps };
      }
    }
  }

  /** A new record scales the value, and puts the position back to 0. */
  private withRecord(date: number, alive: readonly Float64Array[]): Slice {
    const { grid, watch } = this;
    const [low, high] = [watch.lows[date], watch.highs[date]];
    const values = alive.map((own) => {
      const atRecord = grid.valueAt(own, 0);
      return tabulate(grid.nodes, (node) => {
        const position = grid.positions[node];
        return position < low || position > high ? atRecord * grid.prices[node] : own[node];
      });
    });
    return { values, jumps: [] };
  }

  private withKnock(
    date: number,
    alive: readonly Float64Array[],
    knocked: readonly Float64Array[],
  ): Slice {
    const { grid, watch } = this;
    const bounds = [watch.lows[date], watch.highs[date]];
    const [low, high] = bounds;
    const rebates = watch.rebates.map((own) => own[date]);
    const [up, down] = bounds.map((bound, side) =>
      tabulate(alive.length, (level) => {
        if (!Number.isFinite(bound)) return 0;
        const loss = grid.valueAt(alive[level], bound) - grid.valueAt(knocked[level], bound);
        return (side ? -1 : 1) * (loss - rebates[side]);
      }),
    );
    const values = alive.map((own, level) =>
      tabulate(grid.nodes, (node) => {
        const position = grid.positions[node];
        if (position < low) return knocked[level][node] + rebates[0];
        if (position <= high) return own[node] - up[level];
        return knocked[level][node] + rebates[1] - up[level] - down[level];
      }),
    );
    return { values, jumps: [up, down].filter((_, side) => Number.isFinite(bounds[side])) };
  }
}

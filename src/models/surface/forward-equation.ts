/**
 * Dupire's (1994) forward equation, for the time value u of a vanilla on a forward of 1:
 * ∂u/∂t = ½σ²K²·(∂²u/∂K² + δ(K − 1)). The differences are of second order in both strike and time.
 */
import * as elementary from "../../math/elementary";
import { addScaled, tabulate } from "../../math/vectors";

/** Of Alexander's (1977) two-stage scheme, which is L-stable. */
const STAGE = 1 - Math.SQRT1_2;
/** The share of the first stage's change with which the second starts. */
const CARRIED = (1 - STAGE) / STAGE;
/** The nodes that a value between them is read from. */
const STENCIL = 6;
/** Richardson's rule, for a grid and one twice as fine. */
export const SHARES = [-1 / 3, 4 / 3];

/** Σ weights[k]·u[first + k] + offset */
export interface Reading {
  readonly first: number;
  readonly weights: Float64Array;
  readonly offset: number;
}

/** Log strikes that are dense within `scale` of the forward, and end at ±`reach`. */
export class StrikeGrid {
  readonly xs: Float64Array;
  /** K²·∂²/∂K² takes these multiples of the changes to a node's neighbours. */
  readonly below: Float64Array;
  readonly above: Float64Array;
  private readonly pace: number;

  constructor(
    private readonly scale: number,
    reach: number,
    readonly middle: number,
  ) {
    const pace = (this.pace = elementary.asinh(reach / scale) / middle);
    const xs = (this.xs = tabulate(
      2 * middle + 1,
      (k) => scale * elementary.sinh((k - middle) * pace),
    ));
    const [downs, ups] = [-1, 1].map((side) =>
      xs.map((x, k) => side * elementary.expm1(xs[k + side] - x)),
    );
    this.below = downs.map((down, k) => 2 / (down * (down + ups[k])));
    this.above = ups.map((up, k) => 2 / (up * (up + downs[k])));
  }

  /** The time value at a log strike; with `slope`, its derivative in that. Past the ends it is 0. */
  reading(x: number, slope = false): Reading {
    const { scale, pace, middle, xs } = this;
    const position = middle + elementary.asinh(x / scale) / pace;
    const first = Math.floor(position) + 1 - STENCIL / 2;
    if (!(first >= 0 && first + STENCIL <= xs.length))
      return { first: 0, weights: new Float64Array(0), offset: 0 };
    const stretch = pace * elementary.hypot(scale, x);
    const weights = tabulate(STENCIL, (k) => {
      let [value, rise] = [1, 0];
      for (let other = 0; other < STENCIL; other++) {
        if (other === k) continue;
        const factor = (position - first - other) / (k - other);
        [value, rise] = [value * factor, rise * factor + value / (k - other)];
      }
      return slope ? rise / stretch : value;
    });
    // Across the forward it is the same option that is smooth, and not the time value.
    const intrinsic = (k: number) =>
      Math.max((x < 0 ? 1 : -1) * elementary.expm1(xs[first + k]), 0);
    return { first, weights, offset: weights.reduce((total, w, k) => total + w * intrinsic(k), 0) };
  }
}

export function read({ first, weights, offset }: Reading, values: Float64Array): number {
  let total = offset;
  for (let k = 0; k < weights.length; k++) total += weights[k] * values[first + k];
  return total;
}

/** The adjoint of `read`: adds a multiple of the reading to a gradient. */
export function seed(gradient: Float64Array, { first, weights }: Reading, by: number): void {
  addScaled(gradient.subarray(first, first + weights.length), by, weights);
}

/** One step's tridiagonal system, factorised, and what each of its two stages changed. */
interface Step {
  readonly downs: Float64Array;
  readonly ups: Float64Array;
  readonly pivots: Float64Array;
  readonly changes: readonly Float64Array[];
}

/** The march from one time to another under one local vol, in steps that are even in √time. */
export class March {
  readonly values: Float64Array;
  private readonly steps: Step[] = [];

  /** `vols` has one for each node. */
  constructor(
    private readonly grid: StrikeGrid,
    start: Float64Array,
    private readonly vols: Float64Array,
    [from, to]: readonly [number, number],
    count: number,
  ) {
    const values = (this.values = start.slice());
    const size = values.length;
    const store = new Float64Array(5 * size * count);
    const [early, late] = [Math.sqrt(from), Math.sqrt(to)];
    const timeAt = (k: number) => (early + ((late - early) * k) / count) ** 2;
    for (let k = 0; k < count; k++) {
      const [downs, ups, pivots, ...changes] = [0, 1, 2, 3, 4].map((part) =>
        store.subarray((5 * k + part) * size, (5 * k + part + 1) * size),
      );
      const step = { downs, ups, pivots, changes };
      this.advance(step, vols, (STAGE * (timeAt(k + 1) - timeAt(k))) / 2);
      this.steps.push(step);
    }
  }

  /**
   * Turns a gradient in the last values into one in the first, in place. It returns the gradient in
   * each node's vol.
   */
  pullBack(gradient: Float64Array): Float64Array {
    const size = gradient.length;
    const [found, second] = [new Float64Array(size), new Float64Array(size)];
    for (let k = this.steps.length - 1; k >= 0; k--) {
      const step = this.steps[k];
      const [early, late] = step.changes;
      solveTransposed(step, gradient);
      second.set(gradient);
      solveTransposed(step, gradient);
      for (let i = 1; i < size - 1; i++) {
        found[i] += second[i] * late[i] + CARRIED * gradient[i] * early[i];
        gradient[i] = CARRIED * gradient[i] + (1 - CARRIED) * second[i];
      }
    }
    for (let i = 1; i < size - 1; i++) found[i] = (2 * found[i]) / this.vols[i];
    return found;
  }

  private advance(step: Step, vols: Float64Array, span: number): void {
    const { values } = this;
    const { below, above, middle, xs } = this.grid;
    const { downs, ups, pivots, changes } = step;
    const last = values.length - 1;
    for (let i = 1; i < last; i++) {
      const rate = span * vols[i] * vols[i];
      downs[i] = rate * below[i];
      ups[i] = rate * above[i];
      pivots[i] = 1 / (1 + downs[i] + ups[i] - downs[i] * ups[i - 1] * pivots[i - 1]);
    }
    const source = -downs[middle] * elementary.expm1(xs[middle - 1]);
    for (const change of changes) {
      change.set(values);
      values[middle] += source;
      solve(step, values);
      const further = change === changes[0] ? CARRIED - 1 : 0;
      for (let i = 1; i < last; i++) {
        change[i] = values[i] - change[i];
        values[i] += further * change[i];
      }
    }
  }
}

/** In place. The two ends stay 0. */
function solve({ downs, ups, pivots }: Step, x: Float64Array): void {
  const last = x.length - 1;
  for (let i = 1, y = 0; i < last; i++) x[i] = y = (x[i] + downs[i] * y) * pivots[i];
  for (let i = last - 1, y = 0; i > 0; i--) x[i] = y = x[i] + ups[i] * pivots[i] * y;
}

function solveTransposed({ downs, ups, pivots }: Step, x: Float64Array): void {
  const last = x.length - 1;
  for (let i = 1, y = 0; i < last; i++) x[i] = y = (x[i] + ups[i - 1] * y) * pivots[i];
  for (let i = last - 1, y = 0; i > 0; i--) x[i] = y = x[i] + downs[i + 1] * pivots[i] * y;
}

/** How many steps take the march from one time to another, where one from today would take `whole`. */
export function stepsBetween(from: number, to: number, whole: number): number {
  return Math.max(Math.ceil(whole * (1 - Math.sqrt(from / to)) - 1e-9), Math.ceil(whole / 4));
}

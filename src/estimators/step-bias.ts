/** The allowance for a model's time steps, from a run that values the same paths on two grids. */
import type { Plan, TradePlan, Valuing, Workers } from "../plans/plan";
import * as elementary from "../math/elementary";
import { nextPowerOfTwo } from "../math/scalar";
import { estimateOf } from "./statistics";
import { joined, sumOver, type Sums } from "./sums";

/** What a run sums, and what is read from it. */
export interface Task {
  readonly measure: Valuing;
  /** How many times each path is valued. */
  readonly values: number;
  /** Present where a gap is expected: how many of its own standard errors it takes to count by half. */
  readonly halfAt?: number;
  /** Each result's total in each replicate, the price first. It is linear in the rows. */
  figures(rows: readonly Float64Array[]): readonly Float64Array[];
}

/** The share of the points with which the gap is first measured, and past which only a sign of bias goes on. */
const SHARES = { first: 1 / 8, usual: 1 / 2 };
const FEWEST_POINTS = 64;
/** A gap of this many of its own standard errors is a sign of bias, and counts by half. */
const NOISE = 1.7;
/** A gap of this many is known well enough. */
const CLEAR = 5;
export class StepBias {
  private sums?: Sums;
  private points = 0;

  constructor(
    private readonly crew: Workers,
    private readonly plan: Plan & TradePlan,
    private readonly task: Task,
  ) {}

  get seconds(): number {
    return this.sums?.seconds ?? 0;
  }

  /** One for each figure of a run on so many points. */
  async allowances(rows: readonly Float64Array[], points: number): Promise<number[]> {
    const { stepping, method } = this.plan;
    const errors = this.task.figures(rows).map((totals) => (estimateOf(totals).se ?? 0) / points);
    if (!stepping || method.replicates === 1) return errors.map(() => 0);
    // The finer grid's bias, in gaps. No scheme is trusted to beat first order, which leaves a margin.
    const finer = 1 / (elementary.pow(2, Math.min(stepping.order, 1)) - 1);
    const scale = stepping.steps.some((count) => count < 2) ? 1 + finer : finer;

    const { halfAt = NOISE } = this.task;
    const first = Math.max(nextPowerOfTwo(SHARES.first * points), FEWEST_POINTS);
    for (let size = Math.max(Math.min(first, points), this.points); ; size *= 2) {
      const gaps = this.task.figures((await this.upTo(size)).rows).map((totals) => {
        const { value, se } = estimateOf(totals.map((total) => (scale * total) / size));
        return { gap: Math.abs(value), noise: se ?? 0 };
      });
      // A gap that may be sampling alone counts for little, and a clear one in full.
      const allowances = gaps.map(
        ({ gap, noise }) => gap && gap / (1 + ((halfAt * noise) / gap) ** 2),
      );
      const open = gaps.map(
        ({ gap, noise }, k) => gap < CLEAR * noise && Math.max(gap, noise) > errors[k],
      );
      const goesOn =
        size < SHARES.usual * points
          ? open.includes(true)
          : open[0] && gaps[0].gap > NOISE * gaps[0].noise;
      if (!goesOn || 2 * size > points) return allowances;
    }
  }

  private async upTo(points: number): Promise<Sums> {
    const { crew, plan, task } = this;
    const measure = { ...task.measure, gap: true };
    while (!this.sums || this.points < points) {
      const range = [this.points, 2 * this.points || points] as const;
      const more = await sumOver(crew, plan, measure, range, 3 * task.values);
      this.sums = this.sums ? joined(this.sums, more) : more;
      this.points = range[1];
    }
    return this.sums;
  }
}

/** A run of a plan: its time steps refined until their bias is small, and its points doubled to a tolerance. */
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import * as elementary from "../math/elementary";
import { prepare, type Plans, type Spec, type TradePlan, type Workers } from "../plans/plan";
import type { Estimate } from "../plans/requests";
import { errorWarnings } from "./doubts";
import { priceEstimate } from "./estimate";
import { coordinates } from "./method";
import { missedTail } from "./moments";
import { estimateOf, halfWidth } from "./statistics";
import { StepBias, type Task } from "./step-bias";
import { joined, sumOver, type Sums } from "./sums";

type Valued = "price" | "greeks" | "cashflows" | "reverse";

export interface Run<K extends Valued> extends Sums {
  readonly plan: Plans[K];
  readonly points: number;
  /** The allowance for time steps, and for a tail that the paths miss, in each of the task's figures. */
  readonly biases: readonly number[];
  readonly warnings: readonly string[];
}

/** How many times finer than the model's own choice the steps may become. */
const FINEST = { byDefault: 8, forTolerance: 128 };

export function withBias({ value, se }: Estimate, bias: number): Estimate {
  return { value, se: se === null || !bias ? se : elementary.hypot(se, bias) };
}

/** `planned` is the spec's plan, if that is in hand. `doubles` false ignores any tolerance. */
export async function runToTolerance<K extends Valued>(
  crew: Workers,
  spec: Spec<K>,
  taskOf: (plan: Plans[K]) => Task,
  { planned, doubles = true }: { planned?: Plans[K]; doubles?: boolean } = {},
): Promise<Run<K>> {
  let plan = planned ?? (await prepare(crew, spec));
  const { replicates } = plan.method;
  const tolerance = doubles ? plan.method.tolerance : "off";
  let { points } = plan.method;
  // A gap that coarser steps showed clearly can be lost in sampling at finer ones, so it is carried on.
  let carried: readonly number[] = [];
  for (let spent = 0; ;) {
    const task = taskOf(plan);
    const { measure, values } = task;
    const stepBias = new StepBias(crew, plan, task);
    let sums = await sumOver(crew, plan, measure, [0, points], values);
    for (; ; points *= 2) {
      const measured = await stepBias.allowances(sums.rows, points);
      const biases = measured.map((bias, k) => Math.max(bias, carried[k] ?? 0));
      const estimate = priceEstimate(plan, sums.rows[0], points);
      const seconds = spent + plan.setUpSeconds + sums.seconds + stepBias.seconds;
      const finer = refinement(plan, biases[0], estimate, tolerance, points, values);
      const refined = finer && (await prepare<K>(crew, { ...spec, finer }).catch(unlessRefused));
      if (refined) {
        carried = biases.map((bias) => bias / gainOf(plan, finer / plan.finer));
        [plan, spent] = [refined, seconds];
        break;
      }

      const tails = task
        .figures(sums.rows)
        .map((totals) => missedTail(plan.tailIndex, (estimateOf(totals).se ?? 0) / points));
      const allowances = biases.map((bias, k) =>
        tails[k] ? elementary.hypot(bias, tails[k]) : bias,
      );
      const width = halfWidth(withBias(estimate, allowances[0]).se ?? 0, Math.max(replicates, 2));
      const unmet = tolerance !== "off" && width >= tolerance;
      const limit =
        unmet &&
        (outlasts(plan, tails[0], tolerance, points)
          ? "the payoff's heavy tail"
          : limitReached(plan, estimate, biases[0], tolerance, points, values));
      if (!unmet || limit) {
        const missed = limit
          ? `tolerance ${shown(tolerance)} was not met within the limit of ${limit}: the half-width is ${shown(width)}.`
          : [];
        const warnings = [plan.warnings, missed, errorWarnings(plan, sums.rows[0])].flat();
        return { ...sums, seconds, plan, points, biases: allowances, warnings };
      }
      sums = joined(sums, await sumOver(crew, plan, measure, [points, 2 * points], values));
    }
  }
}

/** For a plan that may not apply, or may pass a limit. */
export function unlessRefused(error: unknown): undefined {
  if (!(error instanceof QmcError && error.code === "#VALUE!")) throw error;
}

/** How many times smaller the bias becomes with steps this many times finer. */
function gainOf({ stepping }: TradePlan, by: number): number {
  return elementary.pow(by, stepping?.order ?? 1);
}

/** How fine to make the steps, if their bias is past the sampling error or its share of the tolerance. */
function refinement(
  plan: TradePlan,
  bias: number,
  { value, se }: Estimate,
  tolerance: number | "off",
  points: number,
  values: number,
): number | undefined {
  const { stepping, finer, method, dimension } = plan;
  if (!stepping || !bias) return undefined;
  const aim =
    tolerance === "off"
      ? Math.max(se ?? 0, stepping.negligible * Math.abs(value))
      : tolerance / halfWidth(Math.SQRT2, method.replicates);
  const affordable = (finer * stepping.mostWork) / (plan.work * values);
  const finest = tolerance === "off" ? Math.min(FINEST.byDefault, affordable) : FINEST.forTolerance;
  const fits = (by: number) => {
    const size = by * dimension;
    return (
      by * finer <= finest && coordinates({ ...method, points }, size, values) <= LIMITS.coordinates
    );
  };
  const by = [4, 2].find((by) => bias > aim * gainOf(plan, by / 2) && fits(by));
  return by && by * finer;
}

/** Whether the allowance for a missed tail, which falls slowly, would pass the tolerance even on the most points. */
function outlasts(
  { tailIndex = 2, method }: TradePlan,
  missed: number,
  tolerance: number,
  points: number,
): boolean {
  const last = missed * elementary.pow(points / LIMITS.points, 1 - 1 / tailIndex);
  return halfWidth(last, method.replicates) >= tolerance;
}

/** The limit that stops the points from doubling to any purpose, if there is one. */
function limitReached(
  plan: TradePlan,
  { value, se }: Estimate,
  bias: number,
  tolerance: number,
  points: number,
  values: number,
): string | undefined {
  if (halfWidth(bias, plan.method.replicates) >= tolerance) return "the time steps";
  const floor = Math.max(plan.accuracy * Math.abs(value), plan.leastError ?? 0);
  if ((se ?? 0) <= floor) return "the arithmetic's precision";
  if (2 * points > LIMITS.points) return "2^24 points";
  const doubled = coordinates({ ...plan.method, points: 2 * points }, plan.dimension, values);
  return doubled > LIMITS.coordinates ? "2e11 path coordinates" : undefined;
}

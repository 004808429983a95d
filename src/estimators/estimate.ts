/** A price and its error, from the replicates' totals. */
import type { TradePlan } from "../plans/plan";
import type { Estimate } from "../plans/requests";
import { mayShift } from "./shift";
import { checked, estimateOf } from "./statistics";

/** Arithmetic cannot tell a smaller price from 0. */
const UNDERFLOW = 1e-300;
/** Replicates this near each other, relatively, differ by rounding alone. */
const EQUAL = 1e-15;
/**
 * An event that none of n paths reached has a chance under 3/n, at 95%. The interval reaches about
 * two standard errors, so the error that says as much is this over n.
 */
const UNSEEN_PATHS = 1.5;
/** An error this many times the bound on an unseen event leaves that of no account. */
const DWARFS = 3;
/** A part whose error is over this share of it rests on few paths. */
const THIN = 0.2;

export function priceEstimate(plan: TradePlan, totals: Float64Array, points: number): Estimate {
  const { value, se } = sampleEstimate(plan, totals, points);
  if (se === null || !plan.random) return { value, se };
  const paths = points * totals.length;
  // A shift spends its points near a rare jump, and has a bound of its own.
  const straddled = plan.shift ? 0 : (UNSEEN_PATHS * plan.straddled) / paths;
  const floors = [unseenError(plan, totals, points), tailError(plan, paths), straddled];
  return { value, se: Math.max(se, ...floors, plan.leastError ?? 0, UNDERFLOW) };
}

/**
 * For a part of a trade, such as one date's flow. Set-up has not looked for its events, so where the
 * paths show next to nothing of it, its error is the bound on an event that pays `stake`.
 */
export function partEstimate(
  plan: TradePlan,
  totals: Float64Array,
  points: number,
  stake: number,
): Estimate {
  const { value, se } = sampleEstimate(plan, totals, points);
  if (se === null || !(agree(totals) || se > THIN * Math.abs(value))) return { value, se };
  return { value, se: Math.max(se, (UNSEEN_PATHS * stake) / (points * totals.length)) };
}

/** What the replicates themselves show, to the accuracy of the arithmetic. */
function sampleEstimate({ accuracy }: TradePlan, totals: Float64Array, points: number): Estimate {
  const { value, se } = checked(estimateOf(totals.map((total) => total / points)));
  return {
    value: value + 0,
    se: se === null ? null : Math.max(se, accuracy * Math.abs(value)),
  };
}

/** The error that an event may hide, if none of the paths reached it. */
export function unseenBound(
  { stake = 0 }: TradePlan,
  totals: Float64Array,
  points: number,
): number {
  return (UNSEEN_PATHS * stake) / (points * totals.length);
}

/** A bound on an event that the paths may have missed altogether. It is 0 if there is no sign of one. */
export function unseenError(plan: TradePlan, totals: Float64Array, points: number): number {
  const { stake = 0, tail, elusive } = plan;
  const paths = points * totals.length;
  const bound = unseenBound(plan, totals, points);
  if (elusive) return (estimateOf(totals).se ?? 0) / points < DWARFS * bound ? bound : 0;
  if (!stake || !agree(totals)) return 0;
  return tail ? Math.max(tail.spread / Math.sqrt(paths), tail.mass) : bound;
}

/** Too few paths understate their variance, so the error is then plain Monte Carlo's, as set-up found it. */
function tailError(plan: TradePlan, paths: number): number {
  const { tail, shift, method } = plan;
  // A textbook method keeps its own error, unless that would end a run too soon.
  const isTextbook = !mayShift(method) && !["fourier", "martingale"].includes(method.control);
  if (!tail || (isTextbook && method.tolerance === "off")) return 0;
  if (paths < tail.paths) return tail.spread / Math.sqrt(paths);
  // No run resolves less than what one path carries.
  return shift ? tail.mass / paths : 0;
}

export function agree(totals: Float64Array): boolean {
  const { value, se } = estimateOf(totals);
  return se !== null && se <= EQUAL * Math.abs(value);
}

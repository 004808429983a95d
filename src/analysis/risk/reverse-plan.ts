/** Sets up a reverse pass: an integrand with no jump, whose slopes on each path are then unbiased. */
import type { Method } from "../../api/method";
import { withFallbacks } from "../../estimators/method";
import {
  problemFor,
  problemOf,
  takeApart,
  type Parts,
  type Problem,
} from "../../estimators/problem";
import { hasMissedRamp, withRampsAsJumps } from "../../estimators/ramps";
import { planTrade } from "../../estimators/set-up";
import { stakeOf } from "../../estimators/stake";
import type { Machine } from "../../kernels/machine";
import * as elementary from "../../math/elementary";
import { isOwn, ownForward } from "../../models/market";
import { fitFor } from "../../models/surface/fitted";
import { isSurface } from "../../models/surface/quotes";
import { responseOf } from "../../models/surface/response";
import { slicesUpTo } from "../../models/surface/slices";
import type { Plans, Spec, TradePlan } from "../../plans/plan";
import { endsAbruptly, leftBy, PASSES } from "./reverse-pass";
import { wantedPairing } from "./routes";

/**
 * The share of a log price's standard deviation over which a jump is spread, at so many paths. With more
 * it narrows as a density estimate's kernel does, which keeps its bias below its noise. A jump in one price
 * lies along one input, where the points leave less noise.
 */
const BLUR = { onePrice: 0.05, several: 0.1, paths: 65_536, mostWidening: 1.5 };
/** Past this correlation with the variance, a price has too little noise of its own to smooth a jump. */
const THIN = 0.99;

/** A pass on a whole integral magnifies its rounding, which may therefore be only this share of the stake. */
const CLEAN = 1e-8;

/** In the spacing of a local vol's knots. */
const LONGEST_STRIDE = 0.25;

export function planReverse(machine: Machine, spec: Spec<"reverse">): Plans["reverse"] {
  const { trade, bumps } = spec;
  return withFallbacks(spec, (given, warnings) => {
    const finer = spec.finer ?? firstFiner(spec, given);
    const parts = takeApart({ trade, method: given, finer });
    const problem = problemOf(parts.contract, parts.blueprint);
    const { model, payoff } = problem;
    const control = model.local && !payoff.between && given.control !== "none" ? "vanilla" : "none";
    if (![control, "auto"].includes(given.control))
      warnings.push(`A reverse pass has no control=${given.control}, so it was left out.`);
    const planned = (smoothing: Method["smoothing"]) =>
      planTrade(machine, trade, { ...given, control, smoothing }, warnings, {
        smoothing: model.local ? "if possible" : "to reverse",
        finer,
        values: PASSES,
      });
    const { plan, ...smoothing } = withoutJumps(machine, planned, given, parts, problem);
    const { blur, randomBumps } = smoothing;
    const pairing = model.reversible?.pairing(wantedPairing(bumps)) ?? "none";
    const blurring = { steps: [], width: 1, order: 2, mostWork: 0, negligible: 0 };
    return {
      ...plan,
      ...smoothing,
      bumps,
      pairing,
      rows: 1 + bumps.length,
      responses: responsesOf(parts),
      stepping: plan.stepping ?? (blur ? blurring : undefined),
      warnings: [...plan.warnings, ...(randomBumps ? [NOISY] : [])],
    };
  });
}

/** One quote bends the local vol between two knots, which a price's own steps may stride over. */
function firstFiner({ trade }: Spec<"reverse">, method: Method): number {
  if (method.steps !== "auto" || !("bucketed" in trade)) return 1;
  const stride = problemFor({ trade, method }).model.local?.reversible.stride() ?? 0;
  return stride > LONGEST_STRIDE ? 2 : 1;
}

const NOISY =
  "The payoff has a jump or a root that smoothing does not reach, so its sensitivities come from random bumps and are noisy.";

/** Conditioning where that removes every jump. Otherwise a blur, and random bumps for what even that leaves. */
function withoutJumps(
  machine: Machine,
  planned: (smoothing: Method["smoothing"]) => TradePlan,
  { smoothing, points, replicates }: Method,
  parts: Parts,
  given: Problem,
): { plan: TradePlan } & Pick<Plans["reverse"], "blur" | "randomBumps" | "whole"> {
  const problem = withRampsAsJumps(machine, given);
  const { model, payoff } = problem;
  const isThin = payoff.jumps && Math.abs(model.variance?.correlation ?? 0) > THIN;
  let plan = planned(model.local || isThin ? "none" : smoothing);
  if (plan.direction) {
    const { jumps, sampled } = leftBy(machine, { ...plan, blur: 0 }, parts, problem);
    const whole = !sampled && plan.rounding <= CLEAN * stakeOf(problem);
    if (!jumps) return { plan, blur: 0, randomBumps: false, whole };
    plan = planned("none");
  }
  const isBridged = payoff.between && plan.method.smoothing !== "none";
  const isRough = payoff.steep || (payoff.jumps && !isBridged) || endsAbruptly(problem);
  const pathwise = { plan, blur: 0, randomBumps: false, whole: false };
  if (!isRough || plan.closed) return pathwise;
  const widening = elementary.pow(BLUR.paths / (points * replicates), 1 / 5);
  const share = BLUR[problem.forwards.length > 1 ? "several" : "onePrice"];
  const blur = share * Math.min(widening, BLUR.mostWidening);
  if (payoff.between) return { ...pathwise, blur };
  const { jumps, sampled } = leftBy(machine, { ...plan, blur }, parts, problem);
  // A blur that must be sampled does not repay a ramp that enough of the paths meet.
  const isRampOnly = sampled && !given.payoff.jumps && !payoff.steep;
  if (isRampOnly && !hasMissedRamp(machine, given, points * replicates)) return pathwise;
  return { ...pathwise, blur, randomBumps: jumps };
}

function responsesOf({ contract }: Parts): Plans["reverse"]["responses"] {
  const { underlying, payoff } = contract;
  const { dynamics } = underlying;
  return (isOwn(dynamics) ? [] : dynamics.vols).map((vol, asset) => {
    if (!isSurface(vol)) return undefined;
    const fit = fitFor(vol, (time) => ownForward(underlying, asset, time));
    return responseOf(fit, slicesUpTo(fit.slices, payoff.times).length);
  });
}

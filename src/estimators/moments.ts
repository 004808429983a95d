/**
 * Whether a payoff has a mean and a variance under its model. No sample can tell: a run on a payoff with
 * no mean still gives a number, and one with no variance mostly gives a low number with a small error.
 */
import { QmcError, shown } from "../api/errors";
import type { Node } from "../graph/ops";
import { needed } from "../graph/walk";
import type { Machine } from "../kernels/machine";
import { largest } from "../math/vectors";
import { growthOf, linearGrowth, type Growth } from "./growth";
import type { Problem } from "./problem";
import { featuresOf, uncheckedValue } from "./scan";

/** A flow whose bounds are this near each other has a cap that a script gave it. */
const BOUNDED = 1e12;
/** A pole's order is read to about 0.1. From 1 it has no mean, and from a half no variance. */
const ORDER = { noMean: 0.85, noVariance: 0.4 };
/** Below this order of the last moment, the tail is most of the error. */
const WILD = 1.5;
/** At the very edge of having a mean, the allowance for the tail stops at so many standard errors. */
const MOST_ERRORS = 100;
/** From this order to 2 the allowance fades out. Fading from 1.5 left NIG's intervals holding 80% of the time here. */
const FADES_FROM = 1.8;

export interface Moments {
  /** The order at which the payoff's moments end, where that is below 2. */
  readonly index?: number;
  /** What to say wherever the payoff's tail is sampled. */
  readonly warning?: string;
}

/** Throws a QmcError if the payoff has no mean. */
export function momentsOf(machine: Machine, problem: Problem): Moments {
  const { model, payoff, claim } = problem;
  if (!model.random) return {};
  if (!claim || (payoff.option && !payoff.option.sum.exponents))
    return payoff.unbounded?.() ? ofGrowth(linearGrowth(problem), problem) : {};

  const amounts = claim.flows.map(({ amount }) => amount);
  if (amounts.every(({ low, high }) => high - low < BOUNDED)) return {};

  const value = uncheckedValue(problem);
  // Without a transform every power has a mean, and what outgrows them all is checked for overflow.
  const ofTails =
    model.transform || claim.fault ? ofGrowth(growthOf(machine, problem, value), problem) : {};
  if (!needed(claim.graph, amounts).some(mayBePole)) return ofTails;

  const poles = featuresOf(machine, problem, value);
  if (poles.some(({ order, near }) => near && order > ORDER.noMean)) {
    throw new QmcError(
      "The payoff's mean is infinite or undefined, since it divides by an amount that comes as near 0 as you like on ordinary paths. Keep the divisor away from 0, as with MAX, or cap the result.",
    );
  }
  const order = largest(poles.map((pole) => pole.order));
  if (!(order > ORDER.noVariance)) return ofTails;
  const lacks = order > ORDER.noMean ? "mean" : "variance";
  return {
    index: Math.min(Math.max(1 / order, 1), ofTails.index ?? 2),
    warning: `The payoff divides by an amount that can come as near 0 as you like, so its ${lacks} is infinite and the result may be far off. Keep the divisor away from 0, or cap the result.`,
  };
}

/** A negative power is the exp of a multiple of a log. */
function mayBePole({ op, args }: Node): boolean {
  if (op === "over") return args[1].low <= 0 && args[1].high >= 0;
  return op === "log" && args[0].low <= 0;
}

function ofGrowth({ index, power }: Growth, { model }: Problem): Moments {
  if (index >= 2) return {};
  const way = power > 0 ? "rise" : "fall";
  const rate = Number.isFinite(power)
    ? `like the price to the power ${shown(Number(power.toPrecision(3)))}`
    : "faster than any power of the price";
  const cause = `As prices ${way} the payoff grows ${rate}`;
  if (index >= 1) {
    const warning = `${cause}. This model has very heavy tails there, and gives that no finite variance, so the result is probably too low. se allows for that, and more points help little.`;
    return index < WILD ? { index, warning } : { index };
  }
  // Where tails are as thin as a normal's, the paths to blame may be too far out to mean anything.
  if (!model.transform)
    return {
      warning: `${cause}, so its mean may be infinite. The result leaves out the farthest paths.`,
    };
  throw new QmcError(
    `${cause}, and under this model the mean of that is infinite. Cap the payoff, or use a model with a lighter tail.`,
  );
}

/**
 * A sample lacks the tail beyond its largest value. With moments up to an order α, that tail holds about
 * 1/(α − 1) times what the largest value does, which is itself about the standard error.
 */
export function missedTail(index: number | undefined, se: number): number {
  if (index === undefined) return 0;
  const share = Math.min((2 - index) / (2 - FADES_FROM), 1);
  return se * Math.min(share / (index - 1), MOST_ERRORS);
}

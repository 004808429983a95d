/** From a trade to what an estimator works on. */
import type { Method } from "../api/method";
import type { Trade } from "../products";
import { blueprintOf, checkDimension, stepsOf, type Blueprint } from "../models/build";
import { forwardSteps } from "../models/market";
import { earlierSums, type Model } from "../models/model";
import { contractOf } from "../products";
import type { Claim, Contract, Payoff } from "../payoffs/payoff";
import type { View } from "../products/product";
import * as elementary from "../math/elementary";

/** A payoff under a model. */
export interface Problem {
  readonly model: Model;
  readonly payoff: Payoff;
  readonly discount: number;
  /** The mean of each price that the payoff reads. */
  readonly forwards: Float64Array;
  /** Absent where the payoff is a kernel of its own. */
  readonly claim?: Claim;
}

/** A trade, and as much of a plan as shapes its model. */
export interface Priced {
  readonly trade: Trade;
  readonly method: Method;
  readonly finer?: number;
}

export interface Parts {
  readonly view: View;
  readonly contract: Contract;
  readonly blueprint: Blueprint;
}

/** A grid other than the plan's: the model's steps, and whether that of continuous fixings is halved. */
export interface Regridded {
  readonly steps?: readonly number[];
  readonly coarse: boolean;
}

/** Checks a trade, and finds its size without yet building its model. */
export function takeApart({ trade, method, finer = 1 }: Priced, grid?: Regridded): Parts {
  const view = { steps: method.steps, finer, coarse: grid?.coarse };
  const contract = contractOf(trade, view);
  const { underlying, payoff, order } = contract;
  // Continuous fixings have taken the named or finer steps for their own dates.
  const own = order && method.steps !== "auto" ? { ...method, steps: 1 } : method;
  const steps = stepsOf(underlying, payoff.times, own).map((count) => count * (order ? 1 : finer));
  checkDimension(underlying, payoff.times, steps);
  return {
    view,
    contract,
    blueprint: blueprintOf(underlying, payoff.times, method, grid?.steps ?? steps, view),
  };
}

export function problemOf(
  { underlying, payoff, discount, claim }: Contract,
  blueprint: Blueprint,
): Problem {
  const forwards = earlierSums(forwardSteps(underlying, payoff.times), underlying.spots.length).map(
    elementary.exp,
  );
  return { model: blueprint.build(underlying, payoff.times), payoff, discount, forwards, claim };
}

export function problemFor(priced: Priced): Problem {
  const { contract, blueprint } = takeApart(priced);
  return problemOf(contract, blueprint);
}

const parted = new WeakMap<Payoff, Problem>();

/** A part of the problem's payoff, under the same model. It is made once, since work on it is kept. */
export function partOf(problem: Problem, payoff: Payoff): Problem {
  const known = parted.get(payoff);
  if (known?.model === problem.model) return known;
  const part = { ...problem, payoff };
  parted.set(payoff, part);
  return part;
}

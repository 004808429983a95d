/** From a trade to what an estimator works on. */
import type { Method } from "../api/method";
import type { Trade } from "../api/trade";
import { blueprintOf, type Blueprint } from "../models/build";
import { forwardSteps } from "../models/market";
import { earlierSums, type Model } from "../models/model";
import { contractOf } from "../products/contract";
import type { Contract, Payoff } from "../products/payoff";
import * as elementary from "../math/elementary";

/** A payoff under a model. */
export interface Problem {
  readonly model: Model;
  readonly payoff: Payoff;
  readonly discount: number;
  /** The mean of each price that the payoff reads. */
  readonly forwards: Float64Array;
}

/** Checks a trade, and finds its size without yet building its model. */
export function takeApart(
  trade: Trade,
  method: Method,
): { contract: Contract; blueprint: Blueprint } {
  const contract = contractOf(trade);
  return { contract, blueprint: blueprintOf(contract.underlying, contract.payoff.times, method) };
}

export function problemOf(
  { underlying, payoff, discount }: Contract,
  blueprint: Blueprint,
): Problem {
  const forwards = earlierSums(forwardSteps(underlying, payoff.times), underlying.spots.length).map(
    elementary.exp,
  );
  return { model: blueprint.build(underlying, payoff.times), payoff, discount, forwards };
}

export function problemFor(trade: Trade, method: Method): Problem {
  const { contract, blueprint } = takeApart(trade, method);
  return problemOf(contract, blueprint);
}

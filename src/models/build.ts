import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Method } from "../api/method";
import { sum } from "../math/vectors";
import { BlackScholes } from "./black-scholes";
import { HestonModel, hestonSteps } from "./heston";
import { accrual, forwardSteps, type Underlying } from "./market";
import type { Model } from "./model";
import { NigModel, riskNeutral } from "./nig";

/** A model's size, known before any work is spent on it. */
export interface Blueprint {
  readonly dimension: number;
  /** Builds the model, or one of the same shape for a slightly different market and dates. */
  build(underlying: Underlying, times: readonly number[]): Model;
}

/** The rate at which the first asset's forward grows up to the last date. */
export function carry({ rate, dividends }: Underlying, times: readonly number[]): number {
  const end = times.at(-1) ?? 1;
  return accrual(rate, end) / end - dividends[0];
}

export function blueprintOf(
  base: Underlying,
  baseTimes: readonly number[],
  method: Method,
): Blueprint {
  const steps =
    base.dynamics.kind === "heston" ? hestonSteps(base.dynamics, baseTimes, method) : [];
  const dimension = base.spots.length * baseTimes.length + sum(steps);
  if (dimension > LIMITS.dimension) {
    const cause = steps.length ? "fixings and Heston steps" : "fixings and assets";
    throw new QmcError(
      `The ${cause} make ${shown(dimension)} inputs a path. The limit is ${shown(LIMITS.dimension)}.`,
    );
  }
  const build = (underlying: Underlying, times: readonly number[]): Model => {
    const { dynamics } = underlying;
    const forwards = forwardSteps(underlying, times);
    switch (dynamics.kind) {
      case "black-scholes":
        return new BlackScholes(forwards, times, dynamics.vols, dynamics.corr);
      case "nig":
        return new NigModel(forwards, times, riskNeutral(dynamics, carry(underlying, times)));
      case "heston":
        return new HestonModel(forwards, times, dynamics, method.scheme, steps);
    }
  };
  return { dimension, build };
}

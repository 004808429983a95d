/** The weighted average of a schedule's fixings, less a strike, as a sum. */
import { amount, counted, each, nonNegative, oneOf, spread } from "../api/checks";
import { QmcError } from "../api/errors";
import type { Averaging, PerAsset, Schedule, Table } from "../api/trade";
import { concatenate, dot, sum } from "../math/vectors";
import { calendarOf, throughMaturity } from "./schedule";
import type { Sum } from "./sum-option";
import type { OptionTerms } from "./terms";
import * as elementary from "../math/elementary";

/** Its times and the average less the strike; for a floating strike, the final price less the average. */
export function averageAgainst(
  trade: Schedule & Averaging,
  strike: number | "floating",
  { underlying: { spots }, maturity }: OptionTerms,
): { times: readonly number[]; sum: Sum } {
  const assets = spots.length;
  const calendar = calendarOf(trade, spots);
  const { known, dates } = calendar;
  const times = strike === "floating" ? throughMaturity(calendar.times, maturity) : calendar.times;
  const geometric = oneOf("average", trade.average, ["arithmetic", "geometric"]) === "geometric";
  const weightOf = weightsOf(trade, known.length + dates.length, assets);

  const scaled = (prices: readonly number[]) => (geometric ? prices.map(elementary.log) : prices);
  const future = new Float64Array(times.length * assets);
  const totals = new Float64Array(assets);
  let fixed = 0;
  for (let fixing = 0; fixing < known.length + dates.length; fixing++) {
    const weights = weightOf(fixing);
    weights.forEach((weight, asset) => (totals[asset] += weight));
    if (fixing < known.length) fixed += dot(weights, scaled(known[fixing]));
    else
      weights.forEach(
        (weight, asset) => (future[dates[fixing - known.length] * assets + asset] += weight),
      );
  }
  if (geometric && sum(totals.map(Math.abs)) > 4) {
    throw new QmcError(
      "weights are the exponents of a geometric average, and theirs total over 4. Scale them to sum to 1.",
    );
  }

  if (strike === "floating" ? !times.length : future.every((weight) => weight === 0)) {
    const level = (total: number) => (geometric ? elementary.exp(total) : total);
    const cash =
      strike === "floating"
        ? level(dot(totals, scaled(spots))) - level(fixed)
        : level(fixed) - strike;
    return { times: [], sum: { coefficients: new Float64Array(0), cash } };
  }
  if (strike !== "floating") {
    return geometric
      ? {
          times,
          sum: {
            exponents: future,
            coefficients: Float64Array.of(elementary.exp(fixed)),
            cash: -strike,
          },
        }
      : { times, sum: { coefficients: future, cash: fixed - strike } };
  }
  const final = new Float64Array(future.length);
  final.set(totals, final.length - assets);
  return geometric
    ? {
        times,
        sum: {
          exponents: concatenate([final, future]),
          coefficients: Float64Array.of(1, -elementary.exp(fixed)),
          cash: 0,
        },
      }
    : {
        times,
        sum: { coefficients: final.map((weight, row) => weight - future[row]), cash: -fixed },
      };
}

export function assetWeights(weights: PerAsset, assets: number): number[] {
  return spread("weights", each("weights", weights, amount), assets);
}

function isTable(weights: PerAsset | Table): weights is Table {
  return Array.isArray(weights) && Array.isArray(weights[0]);
}

/** The assets' weights at each fixing. */
function weightsOf(
  trade: Averaging,
  fixings: number,
  assets: number,
): (fixing: number) => number[] {
  const { weights = 1 / assets, fixingweights } = trade;
  if (isTable(weights)) {
    if (fixingweights) {
      throw new QmcError("weights by fixing and fixingweights are both given. Give one of them.");
    }
    if (weights.length !== fixings || weights.some((row) => row?.length !== assets)) {
      throw new QmcError(
        `weights is ${weights.length} × ${weights[0].length}. Give one per asset, or ${fixings} × ${assets}: a row per fixing, past ones first, and a column per asset.`,
      );
    }
    return (fixing) => each(`weights row ${fixing + 1}, column`, weights[fixing], amount);
  }
  const perAsset = assetWeights(weights, assets);
  const shares = fixingweights
    ? each("fixingweights", fixingweights, nonNegative)
    : Array<number>(fixings).fill(1);
  if (shares.length !== fixings) {
    throw new QmcError(
      `fixingweights has ${counted(shares.length, "value")} for ${counted(fixings, "fixing")}. Give one per fixing, past ones first.`,
    );
  }
  const total = sum(shares);
  if (!total) throw new QmcError("fixingweights are all 0. At least one must be above 0.");
  return (fixing) => perAsset.map((weight) => (weight * shares[fixing]) / total);
}

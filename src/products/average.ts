/** The weighted average of a schedule's fixings. */
import { amount, counted, each, listOf, nonNegative, oneOf, spread } from "../api/checks";
import { QmcError } from "../api/errors";
import { either, number, numbers, optional, perAsset, table, word } from "../api/fields";
import type { Fields, PerAsset, Table } from "../api/fields";
import type { Node } from "../graph/ops";
import { sum } from "../math/vectors";
import type { Terms } from "./product";
import type { Schedule } from "./schedule";

const AVERAGES = ["arithmetic", "geometric"] as const;

export interface Averaging {
  readonly average?: (typeof AVERAGES)[number];
  /** One per asset, or a fixings × assets table, past fixings first. Used as given. */
  readonly weights?: PerAsset | Table;
  /** One per fixing, past ones first; scaled to sum to 1. */
  readonly fixingweights?: readonly number[];
  /**
   * In place of `past`, where `fixings` lists the past ones: each asset's average over the fixings
   * before today, weighted as the trade weights them. Today's fixing takes the spot.
   */
  readonly pastaverage?: PerAsset;
}

export const AVERAGING_FIELDS: Fields<Averaging> = {
  average: optional(word(...AVERAGES)),
  weights: optional(either(number, numbers, table)),
  fixingweights: optional(numbers),
  pastaverage: optional(perAsset),
};

/** The average, and a function for the prices at maturity under the same weights. */
export function averageOf(
  trade: Schedule & Averaging,
  terms: Terms,
): { average: Node; final(): Node } {
  const { graph } = terms;
  const assets = terms.today.length;
  const { known, future } = terms.fixings(trade);
  const rows = [...known, ...future()];
  const geometric = oneOf("average", trade.average, AVERAGES) === "geometric";
  const weightOf = weightsOf(trade, rows.length, assets);
  const prices: Node[] = [];
  const weights: number[] = [];
  const totals = new Float64Array(assets);
  rows.forEach((row, fixing) =>
    weightOf(fixing).forEach((weight, asset) => {
      prices.push(row[asset]);
      weights.push(weight);
      totals[asset] += weight;
    }),
  );

  // One average may be each asset's or the basket's, and the two agree if the weights sum to 1.
  const oneAverage = trade.pastaverage !== undefined && listOf(trade.pastaverage).length < assets;
  if (oneAverage && Math.abs(sum(totals) - 1) > 1e-9) {
    throw new QmcError(
      `pastaverage is one number for ${assets} assets whose weights do not sum to 1. Give each asset's own average.`,
    );
  }
  if (geometric && sum(totals.map(Math.abs)) > 4) {
    throw new QmcError(
      "weights are the exponents of a geometric average, and theirs total over 4. Scale them to sum to 1.",
    );
  }
  const mean = (parts: readonly Node[], shares: ArrayLike<number>) => {
    if (!geometric) return graph.linear(parts, shares);
    const logs = parts.map((price) => graph.log(price));
    return graph.exp(graph.linear(logs, shares));
  };
  return {
    average: mean(prices, weights),
    final: () => mean(terms.at(terms.maturity), totals),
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

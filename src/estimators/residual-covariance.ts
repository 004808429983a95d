/** The covariance of two sums of prices, once one direction of the paths is held at 0. */
import { chebyshevNodes, exponentialError, interpolationWeights } from "../math/chebyshev";
import * as elementary from "../math/elementary";
import { addScaled, largest, smallest } from "../math/vectors";
import type { Gaussian } from "../models/model";

/**
 * exp(Σₐᵦ) − 1 on one date, for the assets' covariance Σ, as a sum over terms of left(a)·right(b), and
 * for b = a a part of the asset's own.
 */
interface Growth {
  readonly terms: number;
  /** By asset and term. Without it, each asset is a term. */
  readonly right?: Float64Array;
  /** Fills in the asset's left factors, and gives its own part. Dates are asked for from the last back. */
  left(out: Float64Array, date: number, asset: number): number;
}

function denseGrowth(gaussian: Gaussian, dates: number): Growth {
  const { assets } = gaussian;
  const covariance = new Float64Array(assets * assets);
  let reached = 0;
  while (reached < dates) addScaled(covariance, 1, gaussian.stepCovariance(reached++));
  return {
    terms: assets,
    left(out, date, asset) {
      while (reached > date + 1) addScaled(covariance, -1, gaussian.stepCovariance(--reached));
      for (let b = 0; b < assets; b++) out[b] = elementary.expm1(covariance[asset * assets + b]);
      return 0;
    },
  };
}

/** With one correlation Σₐᵦ is a product, so the exponential's series serves, if it is the shorter. */
function seriesGrowth({ assets, variances, common }: Gaussian): Growth | undefined {
  if (common === undefined) return undefined;
  const final = variances.subarray(-assets);
  const most = largest(final);
  const reach = Math.abs(common) * most;
  let terms = 0;
  for (let next = reach; next > 1e-17 * reach; next *= reach / (terms + 1))
    if (++terms >= assets) return undefined;
  const right = new Float64Array(assets * terms);
  final.forEach((variance, asset) => {
    const ratio = Math.sqrt(variance / most);
    for (let n = 0, power = 1; n < terms; n++) right[asset * terms + n] = power *= ratio;
  });
  const widest = final.indexOf(most);
  return {
    terms,
    right,
    left(out, date, asset) {
      const variance = variances[date * assets + asset];
      const x = common * Math.sqrt(variance * variances[date * assets + widest]);
      for (let n = 0, power = 1; n < terms; n++) out[n] = power *= x / (n + 1);
      return elementary.expm1(variance) - elementary.expm1(common * variance);
    },
  };
}

/**
 * Σᵢⱼ pᵢqⱼ·(exp(Σᵢⱼ − cᵢcⱼ) − 1), for the slopes c. Σᵢⱼ depends only on the earlier date, and
 * exp(−cᵢcⱼ) interpolates in cⱼ, so one pass back through the dates does it.
 */
export function residualCovariance(
  gaussian: Gaussian,
  slopes: Float64Array,
  p: Float64Array,
  q: Float64Array,
): number {
  const { assets } = gaussian;
  const [low, high] = [smallest(slopes), largest(slopes)];
  let count = 1;
  while (count < 80 && exponentialError((high - low) / 2, Math.max(high, -low), count) > 1e-16)
    count++;
  const nodes = chebyshevNodes(low, high, count);
  const weights = interpolationWeights(nodes, slopes);
  const dates = slopes.length / assets;
  const { terms, right, left } = seriesGrowth(gaussian) ?? denseGrowth(gaussian, dates);

  // By node, the sums of p and of q over the later dates and half of this one: for each asset, then
  // for all of them, and then for each term that is not an asset.
  const [all, firstTerm] = [assets, right ? assets + 1 : 0];
  const later = new Float64Array(2 * count * (assets + 1 + (right ? terms : 0)));
  const add = (group: number, row: number, share: number) => {
    for (let k = 0, at = 2 * count * group; k < count; k++, at += 2) {
      const weight = share * weights[k * slopes.length + row];
      later[at] += weight * p[row];
      later[at + 1] += weight * q[row];
    }
  };
  const addHalf = (date: number) => {
    for (let asset = 0, row = date * assets; asset < assets; asset++, row++) {
      add(asset, row, 0.5);
      add(all, row, 0.5);
      for (let n = 0; right && n < terms; n++)
        add(firstTerm + n, row, right[asset * terms + n] / 2);
    }
  };
  const shrink = new Float64Array(count);
  /** The row's products with a group's sums, each times offset + exp(−cᵢcⱼ) − 1. */
  const paired = (group: number, row: number, offset: number) => {
    let total = 0;
    for (let k = 0, at = 2 * count * group; k < count; k++, at += 2)
      total += (q[row] * later[at] + p[row] * later[at + 1]) * (offset + shrink[k]);
    return total;
  };
  const grown = new Float64Array(terms);
  let total = 0;
  for (let date = dates - 1; date >= 0; date--) {
    addHalf(date);
    for (let asset = 0, row = date * assets; asset < assets; asset++, row++) {
      for (let k = 0; k < count; k++) shrink[k] = elementary.expm1(-slopes[row] * nodes[k]);
      let part = left(grown, date, asset) * paired(asset, row, 1) + paired(all, row, 0);
      for (let n = 0; n < terms; n++) part += grown[n] * paired(firstTerm + n, row, 1);
      total += part;
    }
    addHalf(date);
  }
  return total;
}

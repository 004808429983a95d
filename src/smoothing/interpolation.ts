/**
 * Σ aᵢ·exp(cᵢt) is smooth in c, so a few Chebyshev nodes in c stand in for any number of prices, and
 * the sum's root and its integral cost little.
 */
import { chebyshevNodes, exponentialError, interpolationWeights } from "../math/chebyshev";
import * as elementary from "../math/elementary";
import { largest, smallest } from "../math/vectors";

/** A normal has no mass worth counting this many standard deviations out. */
const NORMAL_REACH = 13;
const MOST_NODES = 40;

/** How far out in t a sum with these slopes matters. */
export function reachOf(slopes: ArrayLike<number>): number {
  return NORMAL_REACH + Math.max(largest(slopes), -smallest(slopes));
}

/** Nodes for the slopes from `lowest` to `highest`, if fewer than `terms` will do. */
export function fewerSlopes(
  lowest: number,
  highest: number,
  terms: number,
  reach: number,
): { nodes: Float64Array; weightsOf(slopes: Float64Array): Float64Array } | undefined {
  const count = terms > 1 ? nodesNeeded((highest - lowest) / 2, reach) : Infinity;
  if (count >= terms) return undefined;
  const nodes = chebyshevNodes(lowest, highest, count);
  const within = (slope: number) => Math.min(Math.max(slope, lowest), highest);
  return { nodes, weightsOf: (slopes) => interpolationWeights(nodes, slopes.map(within)) };
}

/**
 * Enough for a bound of 3e-13, and an error far below that, wherever the normal has mass,
 * and to keep the sum positive out to the reach.
 */
function nodesNeeded(halfWidth: number, reach: number): number {
  const bulk = reach - NORMAL_REACH;
  // Weights of both signs cancel, which costs up to exp(2·halfWidth·t) in rounding.
  if (halfWidth * reach > 12) return Infinity;
  for (let count = 1; count <= MOST_NODES; count++) {
    const fits = (depth: number) =>
      exponentialError(halfWidth, bulk + depth, count) < 3e-13 * elementary.exp(depth ** 2 / 2);
    if ([0, 1, 2, 3, 4, 5, 6, 7].every(fits) && exponentialError(halfWidth, reach, count) < 1e-3)
      return count;
  }
  return Infinity;
}

/** A trade's value under each of several bumps, on common points. */
import { valuation, type Noise } from "../estimators/integrand";
import { problemOf, type Parts } from "../estimators/problem";
import { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { addScaled, dot } from "../math/vectors";
import type { Bump, TradePlan } from "../plans/plan";
import { bumpedContract } from "./bumps";

/** A row for no bump, and then one for each. */
export function bumpedValues(
  plan: TradePlan,
  bumps: readonly Bump[],
  { view, contract, blueprint }: Parts,
): (noise: Noise) => Tile {
  const { trade, direction } = plan;
  const problem = problemOf(contract, blueprint);
  const values = bumps.map((bump) => {
    const value = valuation(
      plan,
      problemOf(bumpedContract(trade, { view, contract }, bump), blueprint),
    );
    const { asset, size, reweighted } = bump;
    const lift = reweighted && problem.model.gaussian?.lifting(asset);
    if (!reweighted || !lift) return value;
    const by = elementary.log1p(size / contract.underlying.spots[asset]);
    const shift = lift.map((part) => by * part);
    if (direction) addScaled(shift, -dot(shift, direction), direction);
    return shiftedBack(value, shift, reweighted.about);
  });
  const all = [valuation(plan, problem), ...values];
  return (noise) => Tile.stack(all.map((value) => value(noise)));
}

/**
 * A move of the spot is a shift of the first increments. Undoing that shift, and weighting by the
 * likelihood ratio, gives the same mean from the unbumped paths (Broadie and Glasserman 1996). No
 * path then crosses a level. The part of the shift along the smoothed direction needs no undoing.
 */
function shiftedBack(value: (noise: Noise) => Tile, shift: Float64Array, about: number) {
  const back = shift.map((part) => -part);
  return (noise: Noise): Tile => {
    const { increments } = noise;
    const weight = increments
      .dot(shift)
      .affine(1, -dot(shift, shift) / 2)
      .exp();
    return value({ ...noise, increments: increments.affine(1, back) })
      .minus(about)
      .times(weight)
      .plus(about);
  };
}

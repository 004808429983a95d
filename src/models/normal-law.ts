import type { Tile } from "../kernels/tile";
import type { Law } from "./model";
import * as elementary from "../math/elementary";

/** E[exp(ct); t > x] = exp(c²/2)·Φ(c − x). */
export const STANDARD_NORMAL: Law = {
  tail(bound, side, slopes) {
    const tails = bound
      .affine(
        -side,
        slopes.map((slope) => side * slope),
      )
      .normalCdf();
    return tails.affine(slopes.map((slope) => elementary.exp(0.5 * slope * slope)));
  },
  fromNormal: (z) => z,
};

/** A centred normal whose standard deviation differs from path to path. */
export function scaledNormal(spread: Tile): Law {
  const safe = spread.max(1e-100);
  return {
    tail(bound, side, slopes) {
      const shifts = spread.affine(slopes);
      const tails = shifts.minus(bound.over(safe)).affine(side).normalCdf();
      return tails.times(shifts.times(shifts).affine(0.5).exp());
    },
    fromNormal: (z) => z.times(spread),
  };
}

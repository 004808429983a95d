import type { Tile } from "../kernels/tile";
import type { Law } from "./model";
import * as elementary from "../math/elementary";

export const LOG_ROOT_TWO_PI = 0.9189385332046728;

/** exp(log) times the standard normal density at z, and 0 where that is too small to hold. */
export function tiltedDensity(z: Tile, log: Tile): Tile {
  const exponent = z.times(z).affine(-0.5, -LOG_ROOT_TWO_PI).plus(log);
  return exponent.exp().times(exponent.above(-700));
}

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
  density: (t, slopes) => tiltedDensity(t, t.affine(slopes)),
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
    density: (t, slopes) => tiltedDensity(t.over(safe), t.affine(slopes)).over(safe),
    fromNormal: (z) => z.times(spread),
  };
}

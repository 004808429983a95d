/**
 * Importance sampling for what the quadratic control or partial smoothing leaves. That remainder is near 0
 * in the bulk and grows as a high power in the tails, so a few extreme points would decide each replicate,
 * and their skewed errors would make the interval too narrow. Drawing the leading inputs from wider
 * normals, with the likelihood ratio for weight, bounds it and makes it vanish at the faces of the cube.
 */
import type { Tile } from "../kernels/tile";
import { tabulate } from "../math/vectors";

/** The leading inputs' standard deviations. The error is flat over a wide range of them. */
const SPREADS = [1.7, 1.45, 1.3, 1.2, 1.1];

export function widened(inputs: Tile): { inputs: Tile; weight: Tile } {
  const spreads = Float64Array.from(SPREADS.slice(0, inputs.rows));
  const leading = inputs.slice(0, spreads.length);
  const exponent = leading.times(leading).dot(spreads.map((spread) => (1 - spread * spread) / 2));
  return {
    inputs: inputs.affine(tabulate(inputs.rows, (row) => spreads[row] ?? 1)),
    weight: exponent.exp().times(spreads.reduce((product, spread) => product * spread)),
  };
}

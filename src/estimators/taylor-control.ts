/** The quadratic Taylor control of Caflisch, Morokoff and Owen (1997), section 6.1. */
import type { Tile } from "../kernels/tile";
import { cumulative, dot } from "../math/vectors";
import { walk, type Gaussian } from "../models/model";
import type { Expansion } from "../payoffs/payoff";

/**
 * g·x + ½x'Hx less its mean, where x is the path's departure from the one with no noise. The
 * Hessian's form turns its double sum into a running one, so the control costs no more than the path.
 */
export function taylorControl(
  { gradient, diagonal, carried }: Expansion,
  { means, variances }: Gaussian,
): (logPrices: Tile) => Tile {
  // The running sum includes the date itself, which this takes out again.
  const own = diagonal.map((bend, date) => bend / 2 - carried[date] * gradient[date]);
  const mean =
    dot(gradient, cumulative(carried.map((part, date) => part * variances[date]))) +
    dot(own, variances);
  const [offsets, none] = [means.map((centre) => -centre), means.map(() => 0)];
  return (logPrices) => {
    const x = logPrices.affine(1, offsets);
    const slopes = walk(x, none, carried, 1).affine(gradient, gradient).plus(x.affine(own));
    return slopes.times(x).fold("plus").minus(mean);
  };
}

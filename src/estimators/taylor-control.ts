/** The quadratic Taylor control of Caflisch, Morokoff and Owen (1997), section 6.1. */
import { Conflict } from "../api/conflict";
import type { Tile } from "../kernels/tile";
import { concatenate, dot, tabulate } from "../math/vectors";
import type { Gaussian } from "../models/model";
import type { Payoff } from "../products/payoff";

/** The Hessian is dense, and is held several times over. */
const MOST_DATES = 4000;
const STEP = 1e-5;

/**
 * g·x + ½x'Hx less its mean, where x is the path's departure from the one with no noise. The mean is
 * that of the very matrix used, so the finite differences behind it bias nothing. For one asset.
 */
export function taylorControl(
  exact: NonNullable<Payoff["exact"]>,
  { means, variances }: Gaussian,
): (logPrices: Tile) => Tile {
  const dates = means.length;
  if (dates > MOST_DATES) {
    throw new Conflict(
      ["control"],
      `control=quadratic would need over 1 GB to set up past ${MOST_DATES} months. Use control=none.`,
    );
  }
  const gradientAt = (date: number, step: number) =>
    exact.valueAndGradient(means.with(date, means[date] + step))[1];
  let mean = 0;
  const halfHessian = concatenate(
    Array.from(means, (_, date) => {
      const [up, down] = [gradientAt(date, STEP), gradientAt(date, -STEP)];
      const row = up.map((slope, k) => (slope - down[k]) / (4 * STEP));
      mean += dot(
        row,
        tabulate(dates, (k) => variances[Math.min(k, date)]),
      );
      return row;
    }),
  );
  const [gradient, offsets] = [gradientAt(0, 0), means.map((centre) => -centre)];
  return (logPrices) => {
    const x = logPrices.affine(1, offsets);
    return x.transform(halfHessian, dates).affine(1, gradient).times(x).fold("plus").minus(mean);
  };
}

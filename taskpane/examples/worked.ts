/** What each function's example gives under the default settings, and how to read it. */

export interface Worked {
  /** The cells from the top-left corner, rounded. A last cell or row of `…` stands for the rest. */
  readonly gives: readonly (readonly string[])[];
  readonly reading: string;
}

export const MORE = "…";

const one = (value: string, reading: string): Worked => ({ gives: [[value]], reading });

/** `|` separates the cells of a row. */
const table = (rows: readonly string[], reading: string): Worked => ({
  gives: rows.map((row) => row.split("|").map((cell) => cell.trim())),
  reading,
});

export const WORKED: Readonly<Partial<Record<string, Worked>>> = {
  ASIAN: one(
    "8.2384",
    "This is today's value, in the spot's currency, of a one-year call struck at 100 on the average of 12 monthly fixings. Add \"output=row\" to see its standard error beside it.",
  ),
  BASKET: one(
    "9.6903",
    "This is the price of a one-year call struck at 100 on the mean of three final prices. The weights are equal unless you give them, and every pair has the same correlation.",
  ),
  EUROPEAN: one(
    "8.2275",
    "This is the Black–Scholes price of a one-year put struck at 95, on one share that yields 2% a year.",
  ),
  BINARY: one(
    "484.77",
    "This is today's value of 1,000, paid in a year if the average of 12 monthly fixings is above 100. It is the discounted amount times the risk-neutral chance of that.",
  ),
  BARRIER: one(
    "2.40",
    'This is the price of a one-year call struck at 100 that ends if a monthly fixing is at or above 130. With "continuous" in place of 12 it would end more often, and cost less.',
  ),
  LOOKBACK: one(
    "19.83",
    "This is the price of the right to buy in a year at the lowest of today's spot and 12 monthly fixings.",
  ),
  PAYOFF: one(
    "10.9261",
    "The script is an Asian call struck at K, and let gives K its value. A formula alone on the last line is paid at maturity, so the price is that of ASIAN with a strike of 95.",
  ),
  MBS: one(
    "131.79",
    "The 30-year pool is worth this many of its monthly payments today. Multiply by the payment for an amount of money.",
  ),
  EFFDIM: table(
    [
      "truncation | 7 | …",
      "superposition | 2 to 4 | …",
      "mean | 1.1 | …",
      "additivity | 0.9 | …",
      "first | 0.73 | …",
      "firsttwo | 0.93 | …",
      "dimension | 16 | …",
      MORE,
    ],
    "Under a Brownian bridge, the first 7 of 16 dimensions carry 99% of the payoff's variance, and the first alone has a share of 0.73. The fewer dimensions carry it, the more quasi-Monte Carlo gains. The third column has the standard errors.",
  ),
  GREEKS: table(
    [
      "price | 11.2 | …",
      "delta | 0.77 | …",
      "gamma | 0.007 | …",
      "vega | 19.5 | …",
      "rho | 41.9 | …",
      "theta | -6 | …",
      MORE,
    ],
    "This down-and-out call gains 0.77 when the spot rises by 1. Vega and rho are per 100 points, and theta is per year, unless you add units=desk. The third column has the standard errors.",
  ),
  RISK: table(
    [
      "input | asset | time | strike | value | …",
      "spot | 1 | | | 0.295 | …",
      "spot | 2 | | | 0.272 | …",
      "rate | | | | 46.1 | …",
      "vol | 1 | | | 17.9 | …",
      "vol | 2 | | | 15.1 | …",
      "corr | 1, 2 | | | 2.59 | …",
    ],
    "The call gains 0.295 when the first spot rises by 1. The other rows are per whole unit too, so add \"units=desk\" for a vol point, a basis point and a correlation point. time and strike name a curve's pillar or a surface's quote, and the last column has the standard errors.",
  ),
  SOLVE: one(
    "0.20196",
    "This is the implied vol, as a decimal, of a one-year call that costs 10. The 30% in the arguments is only where the search starts.",
  ),
  COMPARE: table(
    [
      "method | price | se | …",
      "path=standard; sampler=mc | 8.17 | 0.053 | …",
      "path=standard; sampler=lhs | 8.28 | 0.028 | …",
      "path=standard | 8.236 | 0.0037 | …",
      "path=bridge | 8.239 | 0.0013 | …",
      MORE,
    ],
    "Each row prices the same trade on the same number of paths, so the smaller its se, the better the method. Further columns give the variance reduction, seconds and efficiency. Paste a row's first cell into a formula to use its method.",
  ),
  CONVERGENCE: table(
    [
      "points | price | se",
      "16 | 7.95 | 0.127",
      "32 | 8.09 | 0.079",
      "64 | 8.26 | 0.057",
      "128 | 8.27 | 0.023",
      "256 | 8.25 | 0.010",
      MORE,
    ],
    "Each row doubles the points. Here the standard error roughly halves each time, where plain Monte Carlo would need four times the points for that.",
  ),
  EXPLAINED: table(
    ["0.816", "0.908", "0.943", MORE],
    "The first principal component has a share of 0.816 of the variance of a path of eight fixings, and the first two have 0.908. The last row is 1.",
  ),
  POINTS: table(
    ["0.00 | 0.00", "0.50 | 0.50", "0.75 | 0.25", "0.25 | 0.75", MORE],
    "Each row is a Sobol' point in the unit square, and the first four fall one in each quarter. Without scramble=none they are randomised, and keep that balance.",
  ),
  PATHS: table(
    ["106.41 | 114.35 | 137.33 | 140.62", "102.10 | 95.30 | 75.35 | 83.68", MORE],
    "Each row is one risk-neutral path, with its price at each of four quarterly fixings. Today's spot is not listed.",
  ),
  VOLCURVE: one(
    "14.0504",
    "This is the price of an 18-month call. Its vol lies between those quoted for one year and for two, since total variance is linear between expiries.",
  ),
  VOLDECAY: one(
    "9.8857",
    "This is the price of an Asian call whose instantaneous vol falls from 40% toward 20%. The gap shrinks by a factor of e every 1.5 years.",
  ),
  VOLSURFACE: one(
    "14.37",
    "This is the price of a one-year call struck at 95, between two quoted strikes, on the local vol that fits the six quotes. In a workbook, keep VOLSURFACE in a cell of its own and refer to that.",
  ),
  NIG: one(
    "5.716",
    "This is the price of an Asian call whose returns have fat tails and, since beta is negative, a downward skew. With no mu the parameters are risk-neutral.",
  ),
  HESTON: one(
    "9.4233",
    "This is the price of a one-year call. v0 and theta are variances, so 0.04 is a vol of 20% today and in the long run. The negative rho makes low strikes dear.",
  ),
  CALIBRATE: one(
    "Heston(v0=0.050, kappa=1.9, theta=0.069, xi=0.59, rho=-0.65)",
    'The cell holds the fitted model at full precision: refer to it as a product\'s vol. Add "output=rmse" to see how far the fit is from the quotes.',
  ),
  SETTINGS: table(
    ["path | auto", "sampler | sobol", "scramble | owen", MORE],
    "Each row is a setting of the task pane's Method view, which a formula uses unless it names its own. The last row is the add-in's version.",
  ),
};

// The worksheet functions as Excel's metadata generator reads them: by syntax alone, so no type may
// be an alias and the help is repeated here. A test holds both to catalogue.ts.
/* eslint-disable prefer-rest-params, @typescript-eslint/no-unused-vars -- see callFromExcel */
import { browserRuntime } from "../src/runtime/browser";
import { Calculator } from "./host/calculator";
import { callFromExcel } from "./host/excel-call";
import { publishSession } from "./session";
import { WorkbookSettings } from "./workbook-settings";

const settings = new WorkbookSettings(async () => {
  await Office.onReady();
  return Office.context.document.settings;
});
const calculator = new Calculator(settings, browserRuntime());
publishSession(calculator);

/**
 * Prices an option on the average price. Several spots make it an Asian basket.
 * @customfunction ASIAN
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price, or "floating" for an average-strike option.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/asian.html
 * @requiresAddress
 */
export function qmcAsian(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "ASIAN", arguments);
}

/**
 * Prices an option on the weighted sum, the best or the worst of final prices.
 * @customfunction BASKET
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/basket.html
 * @requiresAddress
 */
export function qmcBasket(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "BASKET", arguments);
}

/**
 * Prices a vanilla call or put.
 * @customfunction EUROPEAN
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/european.html
 * @requiresAddress
 */
export function qmcEuropean(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "EUROPEAN", arguments);
}

/**
 * Prices an option that pays if the average ends beyond the strike. One fixing makes it a plain digital.
 * @customfunction BINARY
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/binary.html
 * @requiresAddress
 */
export function qmcBinary(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "BINARY", arguments);
}

/**
 * Prices a vanilla option that knocks in or out, watched today and at the fixings.
 * @customfunction BARRIER
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param barrier The barrier level. The knock option says which way it acts.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/barrier.html
 * @requiresAddress
 */
export function qmcBarrier(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  barrier: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "BARRIER", arguments);
}

/**
 * Prices an option on the highest or lowest of today's, past and future fixings.
 * @customfunction LOOKBACK
 * @param spot Today's price, or a row or column with one for each asset.
 * @param strike The strike price, or "floating" to strike at the extreme.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/lookback.html
 * @requiresAddress
 */
export function qmcLookback(
  spot: unknown[][],
  strike: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "LOOKBACK", arguments);
}

/**
 * Values the mortgage pool of Caflisch, Morokoff and Owen (1997), per unit of monthly payment.
 * @customfunction MBS
 * @param monthlyRate Today's interest rate for one month, such as 0.007.
 * @param monthlyVol Volatility of the rate over one month, such as 0.02.
 * @param months The number of monthly payments.
 * @param prepayment K1 to K4 of the prepayment rate K1 + K2·atan(K3·rate + K4).
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/mbs.html
 * @requiresAddress
 */
export function qmcMbs(
  monthlyRate: unknown[][],
  monthlyVol: unknown[][],
  months: unknown[][],
  prepayment: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "MBS", arguments);
}

/**
 * Estimates the effective dimension of a product under a path construction.
 * @customfunction EFFDIM
 * @param product A product's name, such as "BARRIER". Leave it out for ASIAN and start with the spot.
 * @param [args] That product's arguments and options, in its own order.
 * @helpurl https://localhost:3000/help/effdim.html
 * @requiresAddress
 */
export function qmcEffdim(
  product: unknown[][],
  args: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "EFFDIM", arguments);
}

/**
 * Gives a product's price and sensitivities, each with its standard error.
 * @customfunction GREEKS
 * @param product A product's name, such as "BARRIER". Leave it out for ASIAN and start with the spot.
 * @param [args] That product's arguments and options, in its own order.
 * @helpurl https://localhost:3000/help/greeks.html
 * @requiresAddress
 */
export function qmcGreeks(
  product: unknown[][],
  args: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "GREEKS", arguments);
}

/**
 * Prices a product by each method that applies, with its error, variance reduction, time and efficiency.
 * @customfunction COMPARE
 * @param product A product's name, such as "BARRIER". Leave it out for ASIAN and start with the spot.
 * @param [args] That product's arguments and options, in its own order.
 * @helpurl https://localhost:3000/help/compare.html
 * @requiresAddress
 */
export function qmcCompare(
  product: unknown[][],
  args: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "COMPARE", arguments);
}

/**
 * Gives a product's price and standard error at each power of two up to points.
 * @customfunction CONVERGENCE
 * @param product A product's name, such as "BARRIER". Leave it out for ASIAN and start with the spot.
 * @param [args] That product's arguments and options, in its own order.
 * @helpurl https://localhost:3000/help/convergence.html
 * @requiresAddress
 */
export function qmcConvergence(
  product: unknown[][],
  args: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "CONVERGENCE", arguments);
}

/**
 * Gives the cumulative share of path variance on the first 1, 2, … inputs.
 * @customfunction EXPLAINED
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/explained.html
 * @requiresAddress
 */
export function qmcExplained(
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "EXPLAINED", arguments);
}

/**
 * Gives the sampler's uniform points, a row each.
 * @customfunction POINTS
 * @param count The number of points.
 * @param dimensions The number of coordinates of each point.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/points.html
 * @requiresAddress
 */
export function qmcPoints(
  count: unknown[][],
  dimensions: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "POINTS", arguments);
}

/**
 * Gives price paths, a row each: every asset at the first fixing, then at the second, and so on.
 * @customfunction PATHS
 * @param spot Today's price, or a row or column with one for each asset.
 * @param rate Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.
 * @param vol Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).
 * @param maturity Years to payment, or its date. Dates need the valuation option.
 * @param fixings A count of equal steps that end at maturity, or a list of times or dates.
 * @param count The number of paths.
 * @param [options] Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.
 * @helpurl https://localhost:3000/help/paths.html
 * @requiresAddress
 */
export function qmcPaths(
  spot: unknown[][],
  rate: unknown[][],
  vol: unknown[][],
  maturity: unknown[][],
  fixings: unknown[][],
  count: unknown[][],
  options: unknown[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "PATHS", arguments);
}

/**
 * A model to pass as vol: implied vols by expiry, with flat forward vol between.
 * @customfunction VOLCURVE
 * @param times Expiries in order, as years or dates.
 * @param vols The implied vol at each expiry.
 * @helpurl https://localhost:3000/help/volcurve.html
 * @requiresAddress
 */
export function qmcVolcurve(
  times: unknown[][],
  vols: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "VOLCURVE", arguments);
}

/**
 * A model to pass as vol: instantaneous vol of end + (start − end)·exp(−t/tau).
 * @customfunction VOLDECAY
 * @param start Today's instantaneous vol, or one for each asset.
 * @param end The long-run vol, or one for each asset.
 * @param tau The decay time in years, or one for each asset.
 * @helpurl https://localhost:3000/help/voldecay.html
 * @requiresAddress
 */
export function qmcVoldecay(
  start: unknown[][],
  end: unknown[][],
  tau: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "VOLDECAY", arguments);
}

/**
 * A model to pass as vol: the normal inverse Gaussian process, for one asset.
 * @customfunction NIG
 * @param alpha Tail steepness.
 * @param beta Skew, between −alpha and alpha.
 * @param delta Scale, for one year.
 * @param [mu] Real-world drift for one year, to price under the Esscher measure. Without it the parameters are risk-neutral.
 * @helpurl https://localhost:3000/help/nig.html
 * @requiresAddress
 */
export function qmcNig(
  alpha: unknown[][],
  beta: unknown[][],
  delta: unknown[][],
  mu: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "NIG", arguments);
}

/**
 * A model to pass as vol: Heston's stochastic variance, for one asset.
 * @customfunction HESTON
 * @param v0 Today's variance: 0.04 for a vol of 20%.
 * @param kappa The speed of mean reversion.
 * @param theta The long-run variance.
 * @param xi The volatility of variance.
 * @param rho The correlation of price and variance.
 * @helpurl https://localhost:3000/help/heston.html
 * @requiresAddress
 */
export function qmcHeston(
  v0: unknown[][],
  kappa: unknown[][],
  theta: unknown[][],
  xi: unknown[][],
  rho: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "HESTON", arguments);
}

/**
 * Lists the workbook's method settings and the add-in's version.
 * @customfunction SETTINGS
 * @helpurl https://localhost:3000/help/settings.html
 * @requiresAddress
 */
export function qmcSettings(
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return callFromExcel(calculator, "SETTINGS", arguments);
}

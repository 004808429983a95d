/** Interest rates through time. */
import { counted, each, interestRate, nonNegative, risingTimes } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { either, number, numbers, record } from "../api/fields";
import * as elementary from "../math/elementary";

/** Zero rates by time: log-linear in discount factors, with a flat zero rate outside. */
export interface ZeroCurve {
  readonly times: readonly number[];
  readonly rates: readonly number[];
}

export const RATE_FIELD = either(
  number,
  record<ZeroCurve>("{ times, rates }", { times: numbers, rates: numbers }),
);

export function zeroCurve(name: string, rate: number | ZeroCurve): ZeroCurve {
  if (typeof rate !== "object" || !rate) return { times: [1], rates: [interestRate(name, rate)] };
  const times = risingTimes(name, rate.times, nonNegative);
  const rates = each(name, rate.rates, interestRate);
  if (times.length && times.length === rates.length) return { times, rates };
  throw new QmcError(
    `${name} has ${counted(times.length, "time")} and ${counted(rates.length, "rate")}. Give one rate for each time.`,
  );
}

/** Minus the log of the discount factor. */
export function accrual({ times, rates }: ZeroCurve, time: number): number {
  const next = times.findIndex((knot) => knot >= time);
  if (next <= 0) return rates[next ? rates.length - 1 : 0] * time;
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return (1 - share) * rates[next - 1] * times[next - 1] + share * rates[next] * times[next];
}

/** Past this, amounts leave the range in which their squares can be summed. */
const LARGEST_GROWTH = 150;

export function checkGrowth(
  logGrowth: number,
  time: number,
  cause = "the rate or dividend",
  name = "maturity",
): number {
  if (Math.abs(logGrowth) <= LARGEST_GROWTH) return logGrowth;
  throw new QmcError(
    `${name} is ${shown(time)} years, over which ${cause} compounds past any usable number. Times are in years.`,
  );
}

export function discountFactor(curve: ZeroCurve, time: number): number {
  return elementary.exp(-checkGrowth(accrual(curve, time), time));
}

/** The forward rate up to each of the curve's times, and then the one after the last. */
export function forwardRates({ times, rates }: ZeroCurve): number[] {
  const between = times.map((time, k) =>
    k ? (rates[k] * time - rates[k - 1] * times[k - 1]) / (time - times[k - 1]) : rates[0],
  );
  return [...between, rates[rates.length - 1]];
}

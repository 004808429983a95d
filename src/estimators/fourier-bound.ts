/**
 * An option on a sum, paid not where the sum is positive but where a sum of the log prices, Y, is past
 * a level. That has an exact price under any model with a transform, and for a call it is a lower
 * bound (Fusai and Kyriakou 2016). Where the sum has only two terms, it is the option itself.
 */
import { Complex, ZERO } from "../math/complex";
import { Contour, saddleOf, type Integral, type Laplace } from "../math/contour";
import * as elementary from "../math/elementary";
import { rowsOf } from "../math/factor";
import { dot, largest, sum, tabulate } from "../math/vectors";
import { laterSums, type Transform } from "../models/model";
import type { Sum, SumOption } from "../payoffs/payoff";
import type { Problem } from "./problem";

/** How a sum is stood in for. */
export interface Proxy {
  /** Y is weights·(log prices − log forwards). */
  readonly weights: Float64Array;
  /** 1 if the sum rises with Y, and −1 if it falls. */
  readonly rising: 1 | -1;
  /** Where the sum changes sign if all its terms of one sign move together. ±∞ if it never does. */
  readonly level: number;
  /** Whether it does change sign exactly there. */
  readonly exact: boolean;
}

export interface Bound extends Proxy, Integral {}

/** The vertical is always valid. Leaning damps the oscillation of a slowly fading transform (Andersen and Lake 2018). */
const LEAN = Math.PI / 7;
/** The nodes that a first try may take, and that a later one may. Many dates lower the second to the first. */
const NODES = { first: 300, later: 5000, withDates: 500_000 };
/** An integral with more error than this share of its value is tried on another contour. */
const GOOD = 1e-10;
/** One with more than this share of the sum's size is not used. */
const USABLE = 1e-11;

/**
 * Y is the mean log of the later terms less that of the earlier, the cash first among them. There is
 * none unless the terms change sign just once, which gives the sum one root along any rise of the path.
 */
export function proxyOf(
  { exponents, coefficients, cash }: Sum,
  forwards: Float64Array,
): Proxy | undefined {
  const amounts = amountsOf({ exponents, coefficients, cash }, forwards);
  const signs = [cash, ...amounts].filter(Boolean).map(Math.sign);
  if (signs.filter((sign, k) => k && sign !== signs[k - 1]).length > 1) return undefined;
  const rising = (signs.at(-1) ?? 1) > 0 ? 1 : -1;
  const totalOf = (sign: number) => sum([cash, ...amounts].map((a) => Math.max(sign * a, 0)));
  const [late, early] = [totalOf(rising), totalOf(-rising)];
  const shares = amounts.map((a) => a && (rising * a) / (rising * a > 0 ? late : early));
  const powers = exponents && rowsOf(exponents, forwards.length);
  const weights = powers
    ? tabulate(forwards.length, (row) => sum(powers.map((power, k) => shares[k] * power[row])))
    : shares;
  const level = elementary.log(early / late);
  return { weights, rising, level, exact: signs.length <= 2 || !early };
}

/** Each term's size with every price at its forward. */
function amountsOf({ exponents, coefficients }: Sum, forwards: Float64Array): Float64Array {
  if (!exponents) return coefficients.map((coefficient, row) => coefficient * forwards[row]);
  const [powers, logs] = [rowsOf(exponents, forwards.length), forwards.map(elementary.log)];
  return coefficients.map((coefficient, k) => coefficient * elementary.exp(dot(powers[k], logs)));
}

const bounds = new WeakMap<Problem, Bound | undefined>();

/** Undiscounted. There is none if the model or the payoff does not suit, or the integral will not settle. */
export function fourierBound(problem: Problem): Bound | undefined {
  if (!bounds.has(problem)) bounds.set(problem, boundOf(problem));
  return bounds.get(problem);
}

function boundOf({ model, payoff: { option, times }, forwards }: Problem): Bound | undefined {
  const proxy = option && model.transform && proxyOf(option.sum, forwards);
  if (!option || !model.transform || !proxy) return undefined;
  const carried = laterSums(proxy.weights, 1);
  const laplace = laplaceOf(model.transform, option, forwards, carried);
  const atZero = laplace(ZERO);
  const size = elementary.exp(atZero.exponent.re);
  const whole = { value: size * atZero.factors[PAID].re, error: 1e-15 * size * atZero.size };
  const paying = option.side * proxy.rising;
  if (!Number.isFinite(whole.value)) return undefined;
  if (proxy.level === -Infinity)
    return { ...proxy, ...(paying > 0 ? whole : { value: 0, error: 0 }) };

  const variances = tabulate(times.length, (date) => model.width(0, times[date]) ** 2);
  const width = Math.sqrt(
    sum(variances.map((variance, k) => carried[k] ** 2 * (variance - (variances[k - 1] ?? 0)))),
  );
  let best: Bound | undefined;
  for (const [contour, side] of contours(laplace, proxy.level, width, times.length)) {
    const level = proxy.exact ? proxy.level : bestLevel(contour, proxy, width);
    const tail = level === undefined ? undefined : contour.tail(PAID, level);
    if (level === undefined || !tail) continue;
    const found =
      side === paying ? tail : { value: whole.value - tail.value, error: whole.error + tail.error };
    if (!best || found.error < best.error) best = { ...proxy, ...found, level };
    if (best.error <= GOOD * Math.abs(best.value)) break;
  }
  if (!best || best.error > USABLE * size * atZero.size) return undefined;
  // A price that is lost in its rounding keeps the sign of what is paid.
  const sign = Math.sign(option.fixed || option.share * option.side);
  return Math.abs(best.value) < best.error ? { ...best, value: sign * best.error } : best;
}

/** In order of promise, each with its side. The tail on the far side from the forward is the small one. */
function* contours(
  laplace: Laplace,
  level: number,
  width: number,
  dates: number,
): Generator<[Contour, number]> {
  if (!(width > 0)) return;
  const nodes = Math.max(NODES.first, Math.min(NODES.later, NODES.withDates / dates));
  const far = level < 0 ? -1 : 1;
  for (const side of [far, -far]) {
    const saddle = saddleOf(laplace, level, side, width);
    if (!saddle) continue;
    yield [new Contour(laplace, saddle, 0, NODES.first), side];
    for (const lean of [far * LEAN, -far * LEAN, 0])
      yield [new Contour(laplace, saddle, lean, nodes), side];
  }
}

/** The amounts whose transforms are taken: what the option pays, the sum's later terms, and its earlier. */
const [PAID, LATE, EARLY] = [0, 1, 2];

function laplaceOf(
  transform: Transform,
  option: SumOption,
  forwards: Float64Array,
  carried: Float64Array,
): Laplace {
  const { share, fixed } = option;
  const { exponents, cash } = option.sum;
  const amounts = [cash, ...amountsOf(option.sum, forwards)];
  const lastSign = Math.sign(amounts.findLast(Boolean) ?? 1);
  const powers = exponents && rowsOf(exponents, carried.length).map((row) => laterSums(row, 1));
  const used = [...amounts.keys()].filter((k) => amounts[k] || (!k && fixed));
  return (z) => {
    const own = Array.from(carried, (weight) => z.affine(weight));
    const logs = powers
      ? [new Float64Array(carried.length), ...powers].map(
          (power) =>
            transform(
              own.map((each, date) => each.affine(1, power[date])),
              0,
            )[0],
        )
      : transform(own, carried.length);
    const exponent = new Complex(largest(used.map((k) => logs[k].re)));
    let [late, early, plain, size, logSize] = [ZERO, ZERO, ZERO, 0, 0];
    for (const k of used) {
      const term = logs[k].minus(exponent).exp();
      if (!k) plain = term;
      if (amounts[k] * lastSign > 0) late = late.plus(term.affine(amounts[k]));
      else early = early.plus(term.affine(amounts[k]));
      size += term.size() * Math.abs(share * amounts[k] + (k ? 0 : fixed));
      logSize = Math.max(logSize, logs[k].size());
    }
    const paid = late.plus(early).affine(share).plus(plain.affine(fixed));
    // The sum's two sides are scaled to the size of what is paid, so that one bound serves all three.
    const scale =
      (lastSign * (share || fixed / sum(amounts.map(Math.abs)))) / Math.sign(share || fixed);
    return { exponent, factors: [paid, late.affine(scale), early.affine(-scale)], size, logSize };
  };
}

/** The level at which the sum is 0 on average, which makes the bound tightest. */
function bestLevel(contour: Contour, { level }: Proxy, width: number): number | undefined {
  // The log of the ratio of the sum's two sides rises about as the level does.
  for (let round = 0, slope = 1, last = NaN, move = 0; round < 8; round++) {
    const [late, early] = [contour.density(LATE, level), contour.density(EARLY, level)];
    if (!late || !early) return undefined;
    const gap = elementary.log(late.value / early.value);
    if (!Number.isFinite(gap) || Math.abs(gap) < 1e-9 * width) break;
    if (round) slope = Math.min(Math.max((gap - last) / move, 0.2), 5);
    [last, move] = [gap, Math.min(Math.max(-gap / slope, -width), width)];
    level += move;
  }
  return level;
}

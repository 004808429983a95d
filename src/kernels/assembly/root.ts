// Where one sum of exponentials overtakes another.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { exp, half, log, tiny, zero } from "./special";

/** A Halley step this small leaves an error near its cube. */
const SETTLED = memory.data<f64>([2e-5, 1e-13]);
/** The logarithm of a sum, and its first two derivatives, for each side. */
const SIDES = memory.data(96, 16);

function logSum(out: usize, amounts: usize, slopes: usize, count: usize, x: v128): void {
  let sum = zero();
  let first = sum;
  let second = sum;
  for (let k: usize = 0; k < count; k++, amounts += ROW) {
    const slope = entry(slopes, k);
    const term = mul(v128.load(amounts), exp(mul(slope, x)));
    const sloped = mul(term, slope);
    sum = add(sum, term);
    first = add(first, sloped);
    second = madd(sloped, slope, second);
  }
  sum = f64x2.pmax(sum, tiny());
  first = div(first, sum);
  v128.store(out, sum);
  v128.store(out, first, 16);
  v128.store(out, sub(div(second, sum), mul(first, first)), 32);
}

/**
 * The x within ±reach at which Σ amounts[k]·exp(slopes[k]·x) over the first `rising` rows equals
 * the same over the next `falling` rows. The sums are positive and the first has the larger slopes,
 * so the log of their ratio rises, nearly straight. Halley's method, inside a shrinking bracket.
 */
export function crossing(
  out: usize,
  amounts: usize,
  slopes: usize,
  rising: usize,
  falling: usize,
  guess: f64,
  reach: f64,
): void {
  const others = amounts + rising * ROW;
  for (let at: usize = 0; at < ROW; at += 16) {
    const top = f64x2.splat(reach);
    const bottom = f64x2.neg(top);
    let x = f64x2.splat(guess);
    let low = add(bottom, bottom);
    let high = add(top, top);
    for (let round = 0; round < 80; round++) {
      logSum(SIDES, amounts + at, slopes, rising, x);
      logSum(SIDES + 48, others + at, slopes + (rising << 3), falling, x);
      const gap = log(f64x2.pmax(div(v128.load(SIDES), v128.load(SIDES, 48)), tiny()));
      const rate = f64x2.pmax(sub(v128.load(SIDES, 16), v128.load(SIDES, 64)), tiny());
      const bend = sub(v128.load(SIDES, 32), v128.load(SIDES, 80));
      const corrected = sub(rate, mul(mul(half(), bend), div(gap, rate)));
      const step = div(gap, f64x2.pmin(f64x2.pmax(mul(half(), rate), corrected), add(rate, rate)));
      const over = f64x2.gt(gap, zero());
      high = v128.bitselect(x, high, over);
      low = v128.bitselect(low, x, over);
      const aimed = f64x2.pmin(f64x2.pmax(sub(x, step), bottom), top);
      const near = f64x2.lt(f64x2.abs(sub(aimed, x)), entry(SETTLED, 0));
      const inside = v128.or(near, v128.and(f64x2.gt(aimed, low), f64x2.lt(aimed, high)));
      const middle = mul(half(), add(f64x2.pmax(low, bottom), f64x2.pmin(high, top)));
      x = v128.bitselect(aimed, middle, inside);
      if (i64x2.all_true(v128.or(near, f64x2.lt(sub(high, low), entry(SETTLED, 1))))) break;
    }
    v128.store(out + at, x);
  }
}

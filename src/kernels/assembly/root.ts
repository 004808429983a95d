// Where one sum of exponentials overtakes another.
import { expRows } from "./elementwise";
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { half, log, tiny, zero } from "./special";

/** A Halley step this small leaves an error near its cube; a bracket this narrow is done too. */
const SETTLED = memory.data<f64>([2e-5, 1e-13]);
/** For each side, three rows: a sum, and the first two derivatives of its logarithm. */
const SIDES = memory.data(6 * 128, 16);
/** The two ends of each path's bracket. */
const BRACKETS = memory.data(2 * 128, 16);
const PANEL: usize = 16;
const GROWTHS = memory.data(16 * 128, 16);

/** Fills GROWTHS with exp(slope·x), a row for each slope, or one vector if every path has the same x. */
function grow(slopes: usize, rows: usize, x: usize, shared: bool): void {
  const bytes: usize = shared ? 16 : ROW;
  for (let k: usize = 0; k < rows; k++) {
    const slope = entry(slopes, k);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(k * bytes + at, mul(slope, v128.load(x + at)), GROWTHS);
    }
  }
  expRows(GROWTHS, GROWTHS, (rows * bytes + ROW - 1) / ROW);
}

function logSum(
  out: usize,
  amounts: usize,
  slopes: usize,
  count: usize,
  x: usize,
  shared: bool,
): void {
  const stride: usize = shared ? 16 : ROW;
  for (let done: usize = 0; done < count; done += PANEL) {
    const rows = min(PANEL, count - done);
    grow(slopes + (done << 3), rows, x, shared);
    for (let at: usize = 0; at < ROW; at += 16) {
      let sum = done ? v128.load(out + at) : zero();
      let first = done ? v128.load(out + at, 128) : zero();
      let second = done ? v128.load(out + at, 256) : zero();
      let growth = shared ? GROWTHS : GROWTHS + at;
      for (let k = done, amount = amounts + done * ROW + at; k < done + rows; k++) {
        const slope = entry(slopes, k);
        const term = mul(v128.load(amount), v128.load(growth));
        const sloped = mul(term, slope);
        sum = add(sum, term);
        first = add(first, sloped);
        second = madd(sloped, slope, second);
        amount += ROW;
        growth += stride;
      }
      v128.store(out + at, sum);
      v128.store(out + at, first, 128);
      v128.store(out + at, second, 256);
    }
  }
  for (let at = out; at < out + ROW; at += 16) {
    const sum = f64x2.pmax(v128.load(at), tiny());
    const first = div(v128.load(at, 128), sum);
    v128.store(at, sum);
    v128.store(at, first, 128);
    v128.store(at, sub(div(v128.load(at, 256), sum), mul(first, first)), 256);
  }
}

/** Moves two paths' x and narrows their brackets. True once both have settled. */
function halleyStep(roots: usize, at: usize, reach: f64): bool {
  const top = f64x2.splat(reach);
  const bottom = f64x2.neg(top);
  const x = v128.load(roots + at);
  const side = SIDES + at;
  const gap = log(f64x2.pmax(div(v128.load(side), v128.load(side, 384)), tiny()));
  const rate = f64x2.pmax(sub(v128.load(side, 128), v128.load(side, 512)), tiny());
  const bend = sub(v128.load(side, 256), v128.load(side, 640));
  const corrected = sub(rate, mul(mul(half(), bend), div(gap, rate)));
  const step = div(gap, f64x2.pmin(f64x2.pmax(mul(half(), rate), corrected), add(rate, rate)));
  const over = f64x2.gt(gap, zero());
  const low = v128.bitselect(v128.load(BRACKETS + at), x, over);
  const high = v128.bitselect(x, v128.load(BRACKETS + at, 128), over);
  const aimed = f64x2.pmin(f64x2.pmax(sub(x, step), bottom), top);
  const near = f64x2.lt(f64x2.abs(sub(aimed, x)), entry(SETTLED, 0));
  const inside = v128.or(near, v128.and(f64x2.gt(aimed, low), f64x2.lt(aimed, high)));
  const middle = mul(half(), add(f64x2.pmax(low, bottom), f64x2.pmin(high, top)));
  v128.store(roots + at, v128.bitselect(aimed, middle, inside));
  v128.store(BRACKETS + at, low);
  v128.store(BRACKETS + at, high, 128);
  return i64x2.all_true(v128.or(near, f64x2.lt(sub(high, low), entry(SETTLED, 1))));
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
  for (let at: usize = 0; at < ROW; at += 16) {
    v128.store(out + at, f64x2.splat(guess));
    v128.store(BRACKETS + at, f64x2.splat(-2 * reach));
    v128.store(BRACKETS + at, f64x2.splat(2 * reach), 128);
  }
  for (let round = 0, moving = 1; moving && round < 80; round++) {
    logSum(SIDES, amounts, slopes, rising, out, round == 0);
    logSum(
      SIDES + 3 * ROW,
      amounts + rising * ROW,
      slopes + (rising << 3),
      falling,
      out,
      round == 0,
    );
    moving = 0;
    for (let at: usize = 0; at < ROW; at += 16) moving |= <i32>!halleyStep(out, at, reach);
  }
}

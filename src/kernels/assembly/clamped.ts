// Where a sum of capped and floored exponentials turns positive, as a TARN's gains reach its target.
import { expRows } from "./elementwise";
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { half, tiny, zero } from "./special";

/** A Newton step this small is the last; so is a bracket this narrow; the longest step. */
const STEPS = memory.data<f64>([1e-7, 1e-12, 4]);
/** Four rows: the sum, its slope, and the two ends of each path's bracket. */
const STATE = memory.data(4 * 128, 16);
const PANEL: usize = 16;
const GROWTHS = memory.data(16 * 128, 16);
/** Bytes of a term: its slope, its floor and its cap. */
const TERM: usize = 24;

function addTerms(x: usize, amounts: usize, terms: usize, rows: usize): void {
  for (let k: usize = 0; k < rows; k++) {
    const slope = entry(terms + k * TERM, 0);
    for (let at: usize = 0; at < ROW; at += 16)
      v128.store(k * ROW + at, mul(slope, v128.load(x + at)), GROWTHS);
  }
  expRows(GROWTHS, GROWTHS, rows);
  for (let at: usize = 0; at < ROW; at += 16) {
    let sum = v128.load(STATE + at);
    let rate = v128.load(STATE + at, 128);
    for (let k: usize = 0, term = terms; k < rows; k++, term += TERM) {
      const free = mul(v128.load(amounts + k * ROW + at), v128.load(k * ROW + at, GROWTHS));
      const held = f64x2.pmin(f64x2.pmax(free, entry(term, 1)), entry(term, 2));
      sum = add(sum, held);
      rate = madd(v128.and(free, f64x2.eq(free, held)), entry(term, 0), rate);
    }
    v128.store(STATE + at, sum);
    v128.store(STATE + at, rate, 128);
  }
}

/** Moves two paths' x and narrows their brackets. True once both have settled. */
function newtonStep(roots: usize, at: usize, reach: f64): bool {
  const top = f64x2.splat(reach);
  const x = v128.load(roots + at);
  const sum = v128.load(STATE + at);
  const rate = v128.load(STATE + at, 128);
  const over = f64x2.gt(sum, zero());
  const low = v128.bitselect(v128.load(STATE + at, 256), x, over);
  const high = v128.bitselect(x, v128.load(STATE + at, 384), over);
  // Where the sum is flat, the step is the longest.
  const length = f64x2.pmin(entry(STEPS, 2), div(add(f64x2.abs(sum), tiny()), rate));
  const step = v128.bitselect(f64x2.neg(length), length, over);
  const aimed = f64x2.pmin(f64x2.pmax(add(x, step), f64x2.neg(top)), top);
  const near = f64x2.lt(f64x2.abs(sub(aimed, x)), entry(STEPS, 0));
  const inside = v128.or(near, v128.and(f64x2.gt(aimed, low), f64x2.lt(aimed, high)));
  v128.store(roots + at, v128.bitselect(aimed, mul(half(), add(low, high)), inside));
  v128.store(STATE + at, low, 256);
  v128.store(STATE + at, high, 384);
  return i64x2.all_true(v128.or(near, f64x2.lt(sub(high, low), entry(STEPS, 1))));
}

/**
 * The x within ±reach above which cash + Σ min(max(amounts[k]·exp(slope·x), floor), cap) is positive.
 * No term may fall as x rises. `args` holds a first guess, the cash and then the amounts.
 */
export function clampedCrossing(
  out: usize,
  args: usize,
  terms: usize,
  count: usize,
  reach: f64,
): void {
  const top = f64x2.splat(reach);
  for (let at: usize = 0; at < ROW; at += 16) {
    v128.store(out + at, f64x2.pmin(f64x2.pmax(v128.load(args + at), f64x2.neg(top)), top));
    v128.store(STATE + at, f64x2.splat(-2 * reach), 256);
    v128.store(STATE + at, f64x2.splat(2 * reach), 384);
  }
  for (let round = 0, moving = 1; moving && round < 100; round++) {
    for (let at: usize = 0; at < ROW; at += 16) {
      v128.store(STATE + at, v128.load(args + at, 128));
      v128.store(STATE + at, zero(), 128);
    }
    for (let done: usize = 0; done < count; done += PANEL)
      addTerms(out, args + (2 + done) * ROW, terms + done * TERM, min(PANEL, count - done));
    moving = 0;
    for (let at: usize = 0; at < ROW; at += 16) moving |= <i32>!newtonStep(out, at, reach);
  }
}

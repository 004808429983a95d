// Arithmetic lane by lane.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import {
  expBiased,
  expClamped,
  expJoined,
  expRemainder,
  fromTail,
  log,
  normalQuantile,
  one,
  tailExponent,
  tailRatio,
  tiny,
} from "./special";

const BATCH: usize = 16 * ROW;
const EXPONENTS = memory.data(16 * 128, 16);

/** In two passes: the processor overlaps two short chains of operations better than one long one. */
export function expRows(out: usize, x: usize, rows: usize): void {
  for (const end = x + rows * ROW; x < end; x += BATCH, out += BATCH) {
    const bytes = min(BATCH, end - x);
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = expClamped(v128.load(x + at));
      const biased = expBiased(value);
      v128.store(at, biased, EXPONENTS);
      v128.store(out + at, expRemainder(value, biased));
    }
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(out + at, expJoined(v128.load(out + at), v128.load(at, EXPONENTS)));
    }
  }
}

/** Anything below 1e-300 counts as 1e-300. */
export function logRows(out: usize, x: usize, rows: usize): void {
  for (let at: usize = 0, end = rows * ROW; at < end; at += 16) {
    v128.store(out + at, log(f64x2.pmax(v128.load(x + at), tiny())));
  }
}

export function cdfRows(out: usize, x: usize, rows: usize): void {
  const end = rows * ROW;
  for (let at: usize = 0; at < end; at += 16) v128.store(out + at, tailExponent(v128.load(x + at)));
  expRows(out, out, rows);
  for (let at: usize = 0; at < end; at += 16) {
    const value = v128.load(x + at);
    v128.store(out + at, fromTail(mul(tailRatio(value), v128.load(out + at)), value));
  }
}

export function quantileRows(out: usize, x: usize, rows: usize): void {
  for (let at: usize = 0, end = rows * ROW; at < end; at += 16) {
    v128.store(out + at, normalQuantile(v128.load(x + at)));
  }
}

/** Row i becomes scales[i]·x + shifts[i]. A stride of 0 repeats the one row of x. */
export function affineRows(
  out: usize,
  x: usize,
  stride: usize,
  scales: usize,
  shifts: usize,
  rows: usize,
): void {
  for (let row: usize = 0; row < rows; row++, out += ROW, x += stride) {
    const scale = entry(scales, row);
    const shift = entry(shifts, row);
    for (let at: usize = 0; at < ROW; at += 64) {
      v128.store(out + at, madd(v128.load(x + at), scale, shift));
      v128.store(out + at, madd(v128.load(x + at, 16), scale, shift), 16);
      v128.store(out + at, madd(v128.load(x + at, 32), scale, shift), 32);
      v128.store(out + at, madd(v128.load(x + at, 48), scale, shift), 48);
    }
  }
}

/** The operations are numbered as `OPERATIONS` in ../tile.ts lists them. */
function operate(operation: i32, a: v128, b: v128): v128 {
  if (operation == 0) return add(a, b);
  if (operation == 1) return sub(a, b);
  if (operation == 2) return mul(a, b);
  if (operation == 3) return div(a, b);
  if (operation == 4) return f64x2.pmax(a, b);
  if (operation == 5) return f64x2.pmin(a, b);
  return v128.and(f64x2.gt(a, b), one());
}

function combineFour(out: usize, a: usize, b: usize, operation: i32): void {
  v128.store(out, operate(operation, v128.load(a), v128.load(b)));
  v128.store(out, operate(operation, v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(out, operate(operation, v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(out, operate(operation, v128.load(a, 48), v128.load(b, 48)), 48);
}

/** Combines a and b row by row. A stride of 0 repeats the one row of b. */
export function combineRows(
  out: usize,
  a: usize,
  b: usize,
  stride: usize,
  operation: i32,
  rows: usize,
): void {
  for (let row: usize = 0; row < rows; row++, out += ROW, a += ROW, b += stride) {
    for (let at: usize = 0; at < ROW; at += 64) {
      const to = out + at;
      const left = a + at;
      const right = b + at;
      // Each branch inlines with its operation fixed.
      if (operation == 0) combineFour(to, left, right, 0);
      else if (operation == 1) combineFour(to, left, right, 1);
      else if (operation == 2) combineFour(to, left, right, 2);
      else combineFour(to, left, right, operation);
    }
  }
}

/** Folds one or more rows into one. */
export function foldRows(out: usize, x: usize, operation: i32, rows: usize): void {
  for (let at: usize = 0; at < ROW; at += 64) {
    let from = x + at;
    let a = v128.load(from);
    let b = v128.load(from, 16);
    let c = v128.load(from, 32);
    let d = v128.load(from, 48);
    for (let row: usize = 1; row < rows; row++) {
      from += ROW;
      a = operate(operation, a, v128.load(from));
      b = operate(operation, b, v128.load(from, 16));
      c = operate(operation, c, v128.load(from, 32));
      d = operate(operation, d, v128.load(from, 48));
    }
    v128.store(out + at, a);
    v128.store(out + at, b, 16);
    v128.store(out + at, c, 32);
    v128.store(out + at, d, 48);
  }
}

// Linear maps of the rows of a tile.
import { ROW, add, entry, madd, mul, sub } from "./simd";

const ZERO_ROW = memory.data(128, 16);

/** out = start + Σ weights[k]·x[k]; the whole row stays in registers. */
function combination(
  out: usize,
  start: usize,
  x: usize,
  stride: usize,
  weights: usize,
  count: usize,
): void {
  let a = v128.load(start);
  let b = v128.load(start, 16);
  let c = v128.load(start, 32);
  let d = v128.load(start, 48);
  let e = v128.load(start, 64);
  let f = v128.load(start, 80);
  let g = v128.load(start, 96);
  let h = v128.load(start, 112);
  for (const end = weights + (count << 3); weights < end; weights += 8, x += stride) {
    const weight = entry(weights, 0);
    a = madd(v128.load(x), weight, a);
    b = madd(v128.load(x, 16), weight, b);
    c = madd(v128.load(x, 32), weight, c);
    d = madd(v128.load(x, 48), weight, d);
    e = madd(v128.load(x, 64), weight, e);
    f = madd(v128.load(x, 80), weight, f);
    g = madd(v128.load(x, 96), weight, g);
    h = madd(v128.load(x, 112), weight, h);
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  v128.store(out, e, 64);
  v128.store(out, f, 80);
  v128.store(out, g, 96);
  v128.store(out, h, 112);
}

/** Rows of x taken at a time, so that they stay in the first-level cache. */
const PANEL: usize = 128;

/**
 * out = matrix·x, plus `addend` unless that is 0. The matrix is row-major; the rows of out, x and
 * the addend lie `stride` bytes apart.
 */
export function multiply(
  out: usize,
  x: usize,
  addend: usize,
  stride: usize,
  matrix: usize,
  rows: usize,
  columns: usize,
): void {
  let first: usize = 0;
  do {
    const count = min(PANEL, columns - first);
    for (let row: usize = 0; row < rows; row++) {
      const start = addend ? addend + row * stride : ZERO_ROW;
      const weights = matrix + ((row * columns + first) << 3);
      combination(out + row * stride, start, x + first * stride, stride, weights, count);
    }
    addend = out;
    first += PANEL;
  } while (first < columns);
}

/** Applies one width × width matrix to each of `blocks` runs of rows. */
export function multiplyBlocks(
  out: usize,
  x: usize,
  matrix: usize,
  width: usize,
  blocks: usize,
): void {
  for (let block: usize = 0; block < blocks; block++, x += width * ROW) {
    for (let row: usize = 0; row < width; row++, out += ROW) {
      combination(out, ZERO_ROW, x, ROW, matrix + ((row * width) << 3), width);
    }
  }
}

/** Row i of out is row from[i] of x, or zero where that is negative. */
export function gatherRows(out: usize, x: usize, from: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++, out += ROW) {
    const source = load<i32>(from + (row << 2));
    copyRow(out, source < 0 ? ZERO_ROW : x + <usize>source * ROW);
  }
}

function copyRow(out: usize, x: usize): void {
  v128.store(out, v128.load(x));
  v128.store(out, v128.load(x, 16), 16);
  v128.store(out, v128.load(x, 32), 32);
  v128.store(out, v128.load(x, 48), 48);
  v128.store(out, v128.load(x, 64), 64);
  v128.store(out, v128.load(x, 80), 80);
  v128.store(out, v128.load(x, 96), 96);
  v128.store(out, v128.load(x, 112), 112);
}

export function copyRows(out: usize, x: usize, rows: usize): void {
  // `memory.copy` is a call into the host, which costs more than copying a few rows.
  for (const end = x + rows * ROW; x < end; x += ROW, out += ROW) copyRow(out, x);
}

/** A random walk of `width` assets: each row adds drifts[i] + scales[i]·x to the one a date back. */
export function walk(
  out: usize,
  x: usize,
  drifts: usize,
  scales: usize,
  width: usize,
  rows: usize,
): void {
  for (let row: usize = 0; row < rows; row++, out += ROW, x += ROW) {
    const before = row < width ? ZERO_ROW : out - width * ROW;
    const drift = entry(drifts, row);
    const scale = entry(scales, row);
    for (let at: usize = 0; at < ROW; at += 64) {
      const to = out + at;
      const from = x + at;
      const last = before + at;
      v128.store(to, add(v128.load(last), madd(v128.load(from), scale, drift)));
      v128.store(to, add(v128.load(last, 16), madd(v128.load(from, 16), scale, drift)), 16);
      v128.store(to, add(v128.load(last, 32), madd(v128.load(from, 32), scale, drift)), 32);
      v128.store(to, add(v128.load(last, 48), madd(v128.load(from, 48), scale, drift)), 48);
    }
  }
}

/**
 * Applies a lower-triangular width × width matrix to each run of rows. Successive runs' matrices
 * lie `advance` bytes apart.
 */
export function correlate(
  out: usize,
  x: usize,
  factors: usize,
  advance: usize,
  width: usize,
  blocks: usize,
): void {
  for (let block: usize = 0; block < blocks; block++, x += width * ROW, factors += advance) {
    for (let row: usize = 0; row < width; row++, out += ROW) {
      combination(out, ZERO_ROW, x, ROW, factors + ((row * width) << 3), row + 1);
    }
  }
}

/** As `correlate`, for upper-triangular matrices. */
export function correlateBack(
  out: usize,
  x: usize,
  factors: usize,
  advance: usize,
  width: usize,
  blocks: usize,
): void {
  for (let block: usize = 0; block < blocks; block++, factors += advance) {
    for (let row: usize = 0; row < width; row++, out += ROW, x += ROW) {
      combination(out, ZERO_ROW, x, ROW, factors + ((row * (width + 1)) << 3), width - row);
    }
  }
}

/** The adjoint of a walk's sums: each row is the sum of its asset's rows from it on. */
export function walkBack(out: usize, x: usize, width: usize, rows: usize): void {
  for (let row = rows; row; row--) {
    const at = (row - 1) * ROW;
    const later = row + width > rows ? ZERO_ROW : out + at + width * ROW;
    addRow(out + at, later, x + at, f64x2.splat(1));
  }
}

/** A row for the sum of each run of rows. */
export function blockSums(out: usize, x: usize, width: usize, blocks: usize): void {
  for (; blocks; blocks--, out += ROW) {
    copyRow(out, ZERO_ROW);
    for (let row: usize = 0; row < width; row++, x += ROW) addRow(out, out, x, f64x2.splat(1));
  }
}

/** Runs of rows taken at a time, so that two assets' rows in them stay in the first-level cache. */
const RUNS: usize = 8;

/** For each i < j, by rising i and then j: a[i]·b[j] + a[j]·b[i], summed over the runs of rows. */
export function pairProducts(out: usize, a: usize, b: usize, width: usize, blocks: usize): void {
  const stride = width * ROW;
  for (let done: usize = 0; done < blocks; done += RUNS, a += RUNS * stride, b += RUNS * stride) {
    const end = min(RUNS, blocks - done) * stride;
    let pair = out;
    for (let i: usize = 0; i < stride; i += ROW) {
      for (let j = i + ROW; j < stride; j += ROW, pair += ROW) {
        const start = done ? pair : ZERO_ROW;
        addPair(pair, start, a + i, b + j, a + j, b + i, stride, end);
        addPair(pair + 64, start + 64, a + i + 64, b + j + 64, a + j + 64, b + i + 64, stride, end);
      }
    }
  }
}

/** out = start + Σ (a·b + c·d), on half a row. */
function addPair(
  out: usize,
  start: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  stride: usize,
  end: usize,
): void {
  let p = v128.load(start);
  let q = v128.load(start, 16);
  let r = v128.load(start, 32);
  let s = v128.load(start, 48);
  for (let at: usize = 0; at < end; at += stride) {
    p = add(p, products(a + at, b + at, c + at, d + at));
    q = add(q, products(a + at + 16, b + at + 16, c + at + 16, d + at + 16));
    r = add(r, products(a + at + 32, b + at + 32, c + at + 32, d + at + 32));
    s = add(s, products(a + at + 48, b + at + 48, c + at + 48, d + at + 48));
  }
  v128.store(out, p);
  v128.store(out, q, 16);
  v128.store(out, r, 32);
  v128.store(out, s, 48);
}

function products(a: usize, b: usize, c: usize, d: usize): v128 {
  return madd(v128.load(a), v128.load(b), mul(v128.load(c), v128.load(d)));
}

/** out = start + weight·x, on one row. */
function addRow(out: usize, start: usize, x: usize, weight: v128): void {
  for (let at: usize = 0; at < ROW; at += 64) {
    const to = out + at;
    const from = x + at;
    const first = start + at;
    v128.store(to, madd(v128.load(from), weight, v128.load(first)));
    v128.store(to, madd(v128.load(from, 16), weight, v128.load(first, 16)), 16);
    v128.store(to, madd(v128.load(from, 32), weight, v128.load(first, 32)), 32);
    v128.store(to, madd(v128.load(from, 48), weight, v128.load(first, 48)), 48);
  }
}

const CARRIED_ROW = memory.data(128, 16);

/** As `correlate`, for one matrix whose column k holds below[k] all the way down from the diagonal. */
export function correlateAlike(
  out: usize,
  x: usize,
  diagonal: usize,
  below: usize,
  width: usize,
  blocks: usize,
): void {
  for (let block: usize = 0; block < blocks; block++) {
    for (let row: usize = 0; row < width; row++, out += ROW, x += ROW) {
      const earlier = row ? CARRIED_ROW : ZERO_ROW;
      addRow(out, earlier, x, entry(diagonal, row));
      addRow(CARRIED_ROW, earlier, x, entry(below, row));
    }
  }
}

/** Reflects each run of rows in the plane normal to the unit vector `mirror`. */
export function reflectBlocks(
  out: usize,
  x: usize,
  mirror: usize,
  width: usize,
  blocks: usize,
): void {
  for (let block: usize = 0; block < blocks; block++) {
    combination(CARRIED_ROW, ZERO_ROW, x, ROW, mirror, width);
    for (let row: usize = 0; row < width; row++, out += ROW, x += ROW) {
      addRow(out, x, CARRIED_ROW, f64x2.splat(-2 * load<f64>(mirror + (row << 3))));
    }
  }
}

/** (left, right) = (cos·a + sin·b, sin·a − cos·b): a reflection, so its own inverse. */
function reflect(left: usize, right: usize, a: usize, b: usize, angle: usize, bytes: usize): void {
  const cos = entry(angle, 0);
  const sin = entry(angle, 1);
  for (let at: usize = 0; at < bytes; at += 32) {
    const a0 = v128.load(a + at);
    const b0 = v128.load(b + at);
    const a1 = v128.load(a + at, 16);
    const b1 = v128.load(b + at, 16);
    v128.store(left + at, madd(cos, a0, mul(sin, b0)));
    v128.store(right + at, sub(mul(sin, a0), mul(cos, b0)));
    v128.store(left + at, madd(cos, a1, mul(sin, b1)), 16);
    v128.store(right + at, sub(mul(sin, a1), mul(cos, b1)), 16);
  }
}

/**
 * The Brownian bridge, from its inputs to standardised increments. The increment over a span of
 * steps waits in the span's first slot until input k splits it: `splits` holds the first step of
 * each half, and `angles` the square roots of their shares of its time.
 */
export function bridge(
  out: usize,
  x: usize,
  splits: usize,
  angles: usize,
  width: usize,
  steps: usize,
): void {
  const bytes = width * ROW;
  copyRows(out, x, width);
  for (let k: usize = 1; k < steps; k++) {
    const left = out + load<u32>(splits + (k << 3)) * bytes;
    const right = out + load<u32>(splits + (k << 3), 4) * bytes;
    reflect(left, right, left, x + k * bytes, angles + (k << 4), bytes);
  }
}

/** The inverse of `bridge`. It overwrites x. */
export function unbridge(
  out: usize,
  x: usize,
  splits: usize,
  angles: usize,
  width: usize,
  steps: usize,
): void {
  const bytes = width * ROW;
  for (let k = steps - 1; k > 0; k--) {
    const left = x + load<u32>(splits + (k << 3)) * bytes;
    const right = x + load<u32>(splits + (k << 3), 4) * bytes;
    reflect(left, out + k * bytes, left, right, angles + (k << 4), bytes);
  }
  copyRows(out, x, width);
}

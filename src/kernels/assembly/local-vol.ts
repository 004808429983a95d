// Local vol: the steps of its paths, and their variances.
import { ROW, add, div, entry, madd, mul, septic, sub } from "./simd";
import { half, zero } from "./special";

/** 2^52; −4; ¾; the limit on a step's bend; 2. Its skew, and the share by which its spread is corrected, are within ½. */
const NUMBERS = memory.data<f64>([4503599627370496, -4, 0.75, 0.15, 2]);
/**
 * Bytes of one row's terms: where its cubics start among all, their first x, their count over a unit
 * of x, the last one's index, √Δt, and the rows that it reads and writes.
 */
const TERMS: usize = 56;
/** ½·log(1 − 2b)/b, by its series: good to 1e-12 for a usual bend b, and to 1e-5 at the limit. */
const LOG_ROOT = memory.data<f64>([-1, -1, -4.0 / 3, -2, -3.2, -16.0 / 3, -64.0 / 7, -16]);
/** Rows: the vol, its slope and half its curvature, each times √Δt. A step overwrites them with its own terms. */
const JETS = memory.data(3 * 128, 16);
/** Each path's cubic, as a double whose low word is its index. */
const CELLS = memory.data(128, 16);

function within(value: v128, limit: v128): v128 {
  return f64x2.pmin(f64x2.pmax(value, f64x2.neg(limit)), limit);
}

// Short passes over a row are quicker than one long chain, since the processor then overlaps the paths.

function findJets(xs: usize, cubics: usize, terms: usize): void {
  const first = entry(terms, 1);
  const density = entry(terms, 2);
  const last = entry(terms, 3);
  const offset = add(entry(terms, 0), entry(NUMBERS, 0));
  for (let at: usize = 0; at < ROW; at += 16) {
    const position = f64x2.pmin(
      last,
      f64x2.pmax(zero(), mul(sub(v128.load(xs + at), first), density)),
    );
    const cell = f64x2.floor(position);
    v128.store(at, sub(position, cell), JETS);
    v128.store(at, add(cell, offset), CELLS);
  }
  const root = entry(terms, 4);
  const once = mul(root, density);
  const twice = mul(once, density);
  for (let at: usize = 0; at < ROW; at += 16) {
    const left = cubics + ((<usize>load<u32>(at, CELLS)) << 5);
    const right = cubics + ((<usize>load<u32>(at + 8, CELLS)) << 5);
    const u = v128.load(at, JETS);
    const cubed = mul(pair(left + 24, right + 24), u);
    const squared = add(pair(left + 16, right + 16), cubed);
    const linear = madd(squared, u, pair(left + 8, right + 8));
    const turning = add(squared, cubed);
    v128.store(at, mul(madd(linear, u, pair(left, right)), root), JETS);
    v128.store(at + ROW, mul(madd(turning, u, linear), once), JETS);
    v128.store(at + 2 * ROW, mul(add(turning, cubed), twice), JETS);
  }
}

function pair(left: usize, right: usize): v128 {
  return v128.load_lane<f64>(right, v128.load_zero<f64>(left), 1);
}

/**
 * The simplified weak Taylor scheme of order 2 (Kloeden and Platen 1992), with the drift that makes
 * each step a martingale. `out` has a row of zeros for each asset first. Row k's shock is moved by t·shifts[k].
 */
export function localVolSteps(
  out: usize,
  shocks: usize,
  shifts: usize,
  t: f64,
  cubics: usize,
  terms: usize,
  assets: usize,
  rows: usize,
): void {
  memory.fill(out, 0, assets * ROW);
  for (; rows; rows--, shocks += ROW, shifts += 8, terms += TERMS) {
    const from = out + <usize>load<f64>(terms, 40) * ROW;
    const to = out + <usize>load<f64>(terms, 48) * ROW;
    const shift = f64x2.splat(t * load<f64>(shifts));
    findJets(from, cubics, terms);
    for (let at: usize = 0; at < ROW; at += 16) {
      const spread = v128.load(at, JETS);
      const skew = within(v128.load(at + ROW, JETS), half());
      const change = sub(mul(half(), v128.load(at + 2 * ROW, JETS)), mul(entry(NUMBERS, 2), skew));
      v128.store(at, madd(spread, within(mul(spread, change), half()), spread), JETS);
      v128.store(at + ROW, within(mul(half(), mul(spread, skew)), entry(NUMBERS, 3)), JETS);
    }
    for (let at: usize = 0; at < ROW; at += 16) {
      const slope = v128.load(at, JETS);
      const bend = v128.load(at + ROW, JETS);
      const squared = mul(bend, bend);
      const logRoot = mul(bend, septic(LOG_ROOT, bend, squared, mul(squared, squared)));
      const room = madd(entry(NUMBERS, 1), bend, entry(NUMBERS, 4));
      const z = add(v128.load(shocks + at), shift);
      const moved = madd(madd(bend, z, slope), z, v128.load(from + at));
      v128.store(to + at, add(moved, sub(logRoot, div(mul(slope, slope), room))));
    }
  }
}

/** For each row of terms, the variance over its step at the x that it reads, and that variance's slope in x. */
export function localVariances(
  variances: usize,
  slopes: usize,
  xs: usize,
  cubics: usize,
  terms: usize,
  rows: usize,
): void {
  for (; rows; rows--, variances += ROW, slopes += ROW, terms += TERMS) {
    findJets(xs + <usize>load<f64>(terms, 40) * ROW, cubics, terms);
    for (let at: usize = 0; at < ROW; at += 16) {
      const spread = v128.load(at, JETS);
      v128.store(variances + at, mul(spread, spread));
      v128.store(slopes + at, mul(add(spread, spread), v128.load(at + ROW, JETS)));
    }
  }
}

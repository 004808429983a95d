// Local vol: the steps of its paths and their variances, each with its adjoint.
import { ROW, add, div, entry, madd, mul, septic, sub } from "./simd";
import { half, one, zero } from "./special";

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

/** Rows: a value's slopes in the three jets. */
const ON_JETS = memory.data(3 * 128, 16);
/** 3, 1/6 and 2/3. */
const SPLINE = memory.data<f64>([3, 1.0 / 6, 2.0 / 3]);

function addTo(at: usize, amount: v128): void {
  v128.store(at, add(v128.load(at), amount));
}

/** Adds each of two paths' amounts to its own row. */
function scatter(left: usize, right: usize, amounts: v128): void {
  const sums = add(pair(left, right), amounts);
  v128.store_lane<f64>(left, sums, 0);
  v128.store_lane<f64>(right, sums, 1);
}

/**
 * The adjoint of `findJets`, which must have just run. It adds to `onXs`, and to the slice's rows at
 * `knots`: the slopes in its first x and in the log of its density, and then in its spline's
 * coefficients, of which cell k reads four from the kth on.
 */
function jetsBack(onXs: usize, knots: usize, xs: usize, cubics: usize, terms: usize): void {
  const density = entry(terms, 2);
  const root = entry(terms, 4);
  const once = mul(root, density);
  const twice = mul(once, density);
  const splines = knots + 2 * ROW - <usize>load<f64>(terms) * ROW;
  for (let at: usize = 0; at < ROW; at += 16) {
    const left = <usize>load<u32>(at, CELLS);
    const right = <usize>load<u32>(at + 8, CELLS);
    const raw = mul(sub(v128.load(xs + at), entry(terms, 1)), density);
    const position = f64x2.pmin(entry(terms, 3), f64x2.pmax(zero(), raw));
    const u = sub(position, f64x2.floor(position));
    const onVol = v128.load(at, ON_JETS);
    const onSlope = v128.load(at + ROW, ON_JETS);
    const onBend = v128.load(at + 2 * ROW, ON_JETS);
    const slope = v128.load(at + ROW, JETS);
    const bend = add(v128.load(at + 2 * ROW, JETS), v128.load(at + 2 * ROW, JETS));

    const a0 = mul(onVol, root);
    const b = mul(onSlope, once);
    const c = mul(onBend, twice);
    const a1 = madd(a0, u, b);
    const a2 = madd(add(a1, b), u, c);
    const a3 = mul(madd(b, u, add(a2, add(c, c))), u);
    const sixth = mul(a0, entry(SPLINE, 1));
    const last = mul(a3, entry(SPLINE, 1));
    const here = splines + left * ROW + at;
    const there = splines + right * ROW + at + 8;
    const middle = mul(half(), a3);
    scatter(here, there, madd(half(), sub(a2, a1), sub(sixth, last)));
    scatter(here + ROW, there + ROW, madd(a0, entry(SPLINE, 2), sub(middle, a2)));
    scatter(here + 2 * ROW, there + 2 * ROW, madd(half(), add(a1, a2), sub(sixth, middle)));
    scatter(here + 3 * ROW, there + 3 * ROW, last);

    const cubed = pair(cubics + (left << 5) + 24, cubics + (right << 5) + 24);
    const third = mul(mul(mul(c, cubed), entry(SPLINE, 0)), density);
    const onX = v128.and(madd(onVol, slope, madd(onSlope, bend, third)), f64x2.eq(raw, position));
    const stretched = madd(onSlope, slope, mul(onBend, bend));
    addTo(onXs + at, onX);
    addTo(knots + at, f64x2.neg(onX));
    addTo(knots + ROW + at, madd(onX, sub(v128.load(xs + at), entry(terms, 1)), stretched));
  }
}

/** The amount, where the value is within its limit. */
function unlessHeld(amount: v128, value: v128, limit: v128): v128 {
  return v128.and(amount, f64x2.le(f64x2.abs(value), limit));
}

/**
 * The adjoint of `localVolSteps`, where every step has written a row of `xs` of its own. `onXs` holds a
 * value's slope in each of those rows, and takes on what later steps add. Each step gives the slopes in its
 * shock and in its vol times √Δt, and adds to its slice's rows, which start at row places[k] of `knots`.
 */
export function localVolStepsBack(
  onShocks: usize,
  onSpreads: usize,
  knots: usize,
  onXs: usize,
  xs: usize,
  shocks: usize,
  cubics: usize,
  terms: usize,
  places: usize,
  rows: usize,
): void {
  for (let row = <isize>rows - 1; row >= 0; row--) {
    const own = terms + row * TERMS;
    const from = <usize>load<f64>(own, 40) * ROW;
    const to = <usize>load<f64>(own, 48) * ROW;
    findJets(xs + from, cubics, own);
    for (let at: usize = 0, here = <usize>row * ROW; at < ROW; at += 16, here += 16) {
      const spread = v128.load(at, JETS);
      const steep = v128.load(at + ROW, JETS);
      const skew = within(steep, half());
      const change = sub(mul(half(), v128.load(at + 2 * ROW, JETS)), mul(entry(NUMBERS, 2), skew));
      const share = mul(spread, change);
      const growth = add(one(), within(share, half()));
      const slope = mul(spread, growth);
      const bent = mul(half(), mul(spread, skew));
      const bend = within(bent, entry(NUMBERS, 3));
      const inverse = div(entry(NUMBERS, 4), madd(entry(NUMBERS, 1), bend, entry(NUMBERS, 4)));
      const drift = mul(slope, inverse);
      const z = v128.load(shocks + here);

      const onX = v128.load(onXs + to + at);
      const onSlope = mul(onX, sub(z, drift));
      const onBend = mul(mul(half(), onX), sub(mul(z, z), madd(drift, drift, inverse)));
      const onBent = unlessHeld(onBend, bent, entry(NUMBERS, 3));
      const onShare = unlessHeld(mul(onSlope, spread), share, half());
      const onChange = mul(onShare, spread);
      const onSpread = madd(onSlope, growth, madd(onShare, change, mul(onBent, skew)));
      const onSkew = sub(mul(onBent, spread), mul(entry(NUMBERS, 2), onChange));
      v128.store(onShocks + here, mul(onX, madd(add(bend, bend), z, slope)));
      v128.store(onSpreads + here, onSpread);
      v128.store(at, onSpread, ON_JETS);
      v128.store(at + ROW, unlessHeld(onSkew, steep, half()), ON_JETS);
      v128.store(at + 2 * ROW, mul(half(), onChange), ON_JETS);
      addTo(onXs + from + at, onX);
    }
    jetsBack(onXs + from, knots + load<u32>(places + (row << 2)) * ROW, xs + from, cubics, own);
  }
}

/** The adjoint of `localVariances`. It adds to `knots` and `onXs`, as `localVolStepsBack` does. */
export function localVariancesBack(
  knots: usize,
  onXs: usize,
  onVariances: usize,
  onSlopes: usize,
  xs: usize,
  cubics: usize,
  terms: usize,
  places: usize,
  rows: usize,
): void {
  for (; rows; rows--, onVariances += ROW, onSlopes += ROW, terms += TERMS, places += 4) {
    const from = <usize>load<f64>(terms, 40) * ROW;
    findJets(xs + from, cubics, terms);
    for (let at: usize = 0; at < ROW; at += 16) {
      const spread = mul(v128.load(at, JETS), entry(NUMBERS, 4));
      const slope = mul(v128.load(at + ROW, JETS), entry(NUMBERS, 4));
      const onSlope = v128.load(onSlopes + at);
      v128.store(at, madd(v128.load(onVariances + at), spread, mul(onSlope, slope)), ON_JETS);
      v128.store(at + ROW, mul(onSlope, spread), ON_JETS);
      v128.store(at + 2 * ROW, zero(), ON_JETS);
    }
    jetsBack(onXs + from, knots + load<u32>(places) * ROW, xs + from, cubics, terms);
  }
}

// The martingale control: a path's state before each date, and the gains of a hedge read from tables.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { one, zero } from "./special";

/** The bits of 1. */
const ONE: u64 = 0x3ff0000000000000;

/**
 * `logs` and `prices` are over their forwards. `terms` holds, for each date, the log of its forward,
 * that forward, and the lowest and highest positions that are within bounds. A path that leaves them
 * moves its origin to itself if `resets`, and is otherwise knocked. `out` gets six blocks of rows:
 * the position that each date's forward has from the path so far, its exp, the exp of the origin,
 * 1 if knocked, the log return, and its exp.
 */
export function watchPaths(
  out: usize,
  logs: usize,
  prices: usize,
  terms: usize,
  rows: usize,
  start: f64,
  unit: f64,
  resets: bool,
): void {
  const block = rows * ROW;
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    let origin = f64x2.splat(start);
    let scale = f64x2.splat(unit);
    let knocked = zero();
    let lastLog = zero();
    let lastPrice = one();
    for (let at = lane, term = terms; at < block; at += ROW, term += 32) {
      const log = v128.load(logs + at);
      const price = v128.load(prices + at);
      v128.store(out + at, sub(add(lastLog, entry(term, 0)), origin));
      v128.store(out + block + at, div(mul(lastPrice, entry(term, 1)), scale));
      v128.store(out + 2 * block + at, scale);
      v128.store(out + 3 * block + at, knocked);
      v128.store(out + 4 * block + at, sub(log, lastLog));
      v128.store(out + 5 * block + at, div(price, lastPrice));
      const level = add(log, entry(term, 0));
      const position = sub(level, origin);
      const left = v128.or(f64x2.lt(position, entry(term, 2)), f64x2.gt(position, entry(term, 3)));
      if (resets) {
        origin = v128.bitselect(level, origin, left);
        scale = v128.bitselect(mul(price, entry(term, 1)), scale, left);
      } else knocked = v128.bitselect(one(), knocked, left);
      lastLog = log;
      lastPrice = price;
    }
  }
}

/** The whole part of x, held between 0 and `most`. */
function cellOf(x: f64, most: i32): i32 {
  const cell = <i32>x;
  return select<i32>(0, select<i32>(most, cell, cell > most), cell < 0);
}

/**
 * Interpolates by cubics, on 16 cells in each octave of 1 + |x|·scale up to 2^16. `tables` holds the
 * address of each row's table: the scale, and then for x ≥ 0 and for x < 0, `half` values at thirds
 * of the cells.
 */
export function octaveLookUp(out: usize, x: usize, tables: usize, half: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const table = load<usize>(tables + (row << 2));
    const scale = load<f64>(table);
    for (let at = row * ROW; at < (row + 1) * ROW; at += 8) {
      const bits = reinterpret<u64>(1 + abs(load<f64>(x + at)) * scale) - ONE;
      const cell = <usize>(bits >> 48);
      const sign = load<u32>(x + at, 4) >> 31;
      const first = table + 8 + ((sign * half + 3 * select<usize>(255, cell, cell > 255)) << 3);
      const s = 3 * (reinterpret<f64>(((bits << 16) >> 12) | ONE) - 1);
      const early = load<f64>(first, 8) - load<f64>(first);
      const middle = load<f64>(first, 16) - load<f64>(first, 8);
      const late = load<f64>(first, 24) - load<f64>(first, 16);
      const bend = 0.5 * (middle - early) + (s - 2) * (1 / 6.0) * (late - 2 * middle + early);
      store<f64>(out + at, load<f64>(first) + s * (early + (s - 1) * bend));
    }
  }
}

/**
 * The gain up to each date, of a value that is linear in the price between nodes. It is the value
 * after the path's return less its mean, from each of the two nodes around the path. `states` is from
 * `watchPaths`. `prices` holds each node's price and the inverse of its gap to the next. `tables`
 * holds, for each date, mode and node: the intercept and slope of the cell above it, and the mean.
 */
export function latticeGains(
  out: usize,
  states: usize,
  tables: usize,
  prices: usize,
  rows: usize,
  modes: i32,
  nodes: i32,
  first: f64,
  density: f64,
): void {
  const block = rows * ROW;
  const last = nodes - 2;
  for (let row: usize = 0; row < rows; row++, tables += 24 * modes * nodes) {
    for (let at = row * ROW; at < (row + 1) * ROW; at += 8) {
      const mode = <i32>load<f64>(states + 3 * block + at);
      let gain: f64 = 0;
      if (mode < modes) {
        const table = tables + 24 * mode * nodes;
        const place = (load<f64>(states + at) - first) * density;
        const price = load<f64>(states + block + at);
        const growth = load<f64>(states + 5 * block + at);
        const node = cellOf(place, last);
        const own = table + 24 * node;
        if (place < 0 || place > <f64>(nodes - 1)) gain = load<f64>(own, 8) * price * (growth - 1);
        else {
          const reached = <f64>node + floor(load<f64>(states + 4 * block + at) * density);
          const low = table + 24 * cellOf(reached, last);
          const high = table + 24 * cellOf(reached + 1, last);
          const ends = prices + (node << 4);
          const below = load<f64>(low) + load<f64>(low, 8) * load<f64>(ends) * growth;
          const above = load<f64>(high) + load<f64>(high, 8) * load<f64>(ends, 16) * growth;
          const share = (price - load<f64>(ends)) * load<f64>(ends, 8);
          gain = (1 - share) * (below - load<f64>(own, 16)) + share * (above - load<f64>(own, 40));
        }
      }
      store<f64>(out + at, gain * load<f64>(states + 2 * block + at));
    }
  }
}

function between(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

/** Four holdings, between two nodes on each of two levels. */
function held(at: usize, stride: usize, along: v128, up: v128): v128 {
  const lower = between(v128.load(at), v128.load(at, 32), along);
  return between(lower, between(v128.load(at + stride), v128.load(at + stride, 32), along), up);
}

/** For each path of a row: its cell, its shares of the way across it, and its eight holdings. */
const CELLS = memory.data(128, 16);
const SHARES = memory.data(128, 16);
const HELD = memory.data(512, 16);

/** `axis` holds the first point, the points to a unit, and the last place that is within a cell. */
function placeOf(x: v128, axis: usize): v128 {
  return f64x2.pmin(
    entry(axis, 2),
    f64x2.pmax(zero(), mul(sub(x, entry(axis, 0)), entry(axis, 1))),
  );
}

/** Each path's a and b, as single floats side by side. */
function singles(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 4, 1, 5);
}

/** What two paths win on two bets, whose holdings lie side by side. */
function won(holdings: usize, first: v128, second: v128): v128 {
  const a = v128.load_zero<u64>(holdings);
  const b = v128.load_zero<u64>(holdings, 32);
  const early = f64x2.promote_low_f32x4(v128.shuffle<f32>(a, b, 0, 4, 1, 5));
  return madd(
    early,
    first,
    mul(f64x2.promote_low_f32x4(v128.shuffle<f32>(a, b, 1, 5, 1, 5)), second),
  );
}

/**
 * One row: the total gain of holdings in eight bets of mean 0. They are the price's move, the Hermite
 * polynomials w, w² − 1, z² − 1, zw and u³ − 3u, and two blocks of `surprises`. z is the price's own
 * noise, w the variance's shock and u their blend. `tables` holds eight single floats for each date,
 * mode, level of vol and node. `shape` holds the axes of the nodes and of the levels, the weights of w
 * and z in u, the last mode, the counts of levels and of nodes, and 2^52.
 */
export function holdingGains(
  out: usize,
  states: usize,
  variances: usize,
  own: usize,
  shocks: usize,
  surprises: usize,
  tables: usize,
  shape: usize,
  rows: usize,
  modes: i32,
  levels: i32,
  nodes: i32,
): void {
  const block = rows * ROW;
  const stride: usize = 32 * nodes;
  for (let lane: usize = 0; lane < ROW; lane += 16) v128.store(out + lane, zero());
  for (let row: usize = 0; row < rows; row++, tables += stride * modes * levels) {
    const first = row * ROW;
    for (let lane: usize = 0, at = first; lane < ROW; lane += 16, at += 16) {
      const root = f64x2.sqrt(f64x2.sqrt(f64x2.abs(v128.load(variances + at))));
      const place = placeOf(v128.load(states + at), shape);
      const height = placeOf(root, shape + 24);
      const node = f64x2.floor(place);
      const level = f64x2.floor(height);
      const mode = f64x2.pmin(v128.load(states + 3 * block + at), entry(shape, 8));
      const cell = madd(madd(mode, entry(shape, 9), level), entry(shape, 10), node);
      v128.store(CELLS + lane, add(cell, entry(shape, 11)));
      v128.store(SHARES + lane, singles(sub(place, node), sub(height, level)));
    }
    for (let lane: usize = 0; lane < ROW; lane += 8) {
      const cell = tables + (load<usize>(CELLS + lane) << 5);
      const along = v128.load_splat<f32>(SHARES + lane);
      const up = v128.load_splat<f32>(SHARES + lane, 4);
      v128.store(HELD + 4 * lane, held(cell, stride, along, up));
      v128.store(HELD + 4 * lane, held(cell + 16, stride, along, up), 16);
    }
    for (let lane: usize = 0, at = first; lane < ROW; lane += 16, at += 16) {
      const z = v128.load(own + at);
      const w = v128.load(shocks + at);
      const u = madd(entry(shape, 6), w, mul(entry(shape, 7), z));
      const growth = sub(v128.load(states + 5 * block + at), one());
      const move = mul(v128.load(states + block + at), growth);
      const cubic = mul(u, sub(mul(u, u), add(one(), add(one(), one()))));
      const pair = HELD + 4 * lane;
      const gain = add(
        add(won(pair, move, w), won(pair + 8, sub(mul(w, w), one()), sub(mul(z, z), one()))),
        add(
          won(pair + 16, mul(z, w), cubic),
          won(pair + 24, v128.load(surprises + at), v128.load(surprises + block + at)),
        ),
      );
      const live = f64x2.le(v128.load(states + 3 * block + at), entry(shape, 8));
      const scale = v128.and(v128.load(states + 2 * block + at), live);
      v128.store(out + lane, madd(gain, scale, v128.load(out + lane)));
    }
  }
}

/**
 * out[k][n] = Σ weights[k][t]·x[offsets[t] + n]. `sizes` holds the count of outputs, and then that of
 * the taps t. `length` is a multiple of 8.
 */
export function filterRows(
  out: usize,
  x: usize,
  sizes: usize,
  offsets: usize,
  weights: usize,
  length: usize,
): void {
  const taps = <usize>load<f64>(sizes, 8);
  for (let outputs = <usize>load<f64>(sizes); outputs; outputs--, weights += taps << 3) {
    for (let at = x; at < x + (length << 3); at += 64, out += 64) {
      let a = zero();
      let b = zero();
      let c = zero();
      let d = zero();
      for (let tap: usize = 0; tap < taps; tap++) {
        const from = at + (load<u32>(offsets + (tap << 2)) << 3);
        const weight = entry(weights, tap);
        a = add(a, mul(weight, v128.load(from)));
        b = add(b, mul(weight, v128.load(from, 16)));
        c = add(c, mul(weight, v128.load(from, 32)));
        d = add(d, mul(weight, v128.load(from, 48)));
      }
      v128.store(out, a);
      v128.store(out, b, 16);
      v128.store(out, c, 32);
      v128.store(out, d, 48);
    }
  }
}

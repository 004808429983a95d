// A rising function of a normal, tabulated as quintics on `cells` equal cells of ±reach.
import { ROW, add, madd, mul, sub } from "./simd";
import { zero } from "./special";

const CELL: usize = 48;

function pair(first: usize, second: usize, power: usize): v128 {
  return v128.load_lane<f64>(second + (power << 3), v128.load_zero<f64>(first + (power << 3)), 1);
}

/** Row i goes through the table at the address tables[i]. It is flat beyond the reach. */
export function tabulated(
  out: usize,
  z: usize,
  tables: usize,
  cells: f64,
  reach: f64,
  rows: usize,
): void {
  const offset = f64x2.splat(reach);
  const scale = f64x2.splat(cells / (2 * reach));
  const last = f64x2.splat(cells - 1e-9);
  for (let row: usize = 0; row < rows; row++) {
    const table = load<u32>(tables + (row << 2));
    for (let at: usize = 0; at < ROW; at += 16, out += 16, z += 16) {
      const place = f64x2.pmin(last, f64x2.pmax(zero(), mul(add(v128.load(z), offset), scale)));
      const cell = f64x2.floor(place);
      const t = sub(place, cell);
      const index = i32x4.trunc_sat_f64x2_s_zero(cell);
      const a = table + <usize>i32x4.extract_lane(index, 0) * CELL;
      const b = table + <usize>i32x4.extract_lane(index, 1) * CELL;
      const t2 = mul(t, t);
      const top = madd(pair(a, b, 5), t, pair(a, b, 4));
      const middle = madd(top, t2, madd(pair(a, b, 3), t, pair(a, b, 2)));
      v128.store(out, madd(middle, t2, madd(pair(a, b, 1), t, pair(a, b, 0))));
    }
  }
}

function inverse(x: f64, table: usize, cells: usize, reach: f64): f64 {
  if (x <= load<f64>(table)) return -1e30;
  let cell: usize = 0;
  for (let span = cells >> 1; span; span >>= 1) {
    cell += select<usize>(span, 0, load<f64>(table + (cell + span) * CELL) <= x);
  }
  const c = table + cell * CELL;
  let t = (x - load<f64>(c)) / load<f64>(c, 8);
  if (cell == cells - 1 && t > 1) return 1e30;
  for (let round = 0; round < 4; round++) {
    let value = load<f64>(c, 40);
    let slope: f64 = 0;
    for (let power = c + 32; power >= c; power -= 8) {
      slope = slope * t + value;
      value = value * t + load<f64>(power);
    }
    t -= (value - x) / slope;
  }
  return ((<f64>cell + t) / <f64>cells - 0.5) * 2 * reach;
}

/** The normal that gives each x; ±1e30 outside the table. `cells` is a power of two. */
export function untabulated(
  out: usize,
  x: usize,
  table: usize,
  cells: usize,
  reach: f64,
  rows: usize,
): void {
  for (let at: usize = 0; at < rows * ROW; at += 8) {
    store<f64>(out + at, inverse(load<f64>(x + at), table, cells, reach));
  }
}

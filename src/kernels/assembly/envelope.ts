// The mean of the largest or smallest of several lognormals that share one normal.
import { ROW } from "./simd";
import { exp, normalCdf } from "./special";

const REACH: f64 = 8.5;

/** Φ(b) − Φ(a) for a ≤ b, from whichever tail keeps its precision. */
function mass(a: f64, b: f64): f64 {
  const ends = normalCdf(a > 0 ? f64x2(-b, -a) : f64x2(a, b));
  return f64x2.extract_lane(ends, 1) - f64x2.extract_lane(ends, 0);
}

/**
 * E[exp(extreme of levels[k] + slopes[k]·t); from < t < to] for a standard normal t. The extreme is
 * the maximum for sign 1 and the minimum for −1. No slope is negative, `order` lists the rows by rising
 * sign·slope, and `hull` is scratch of 16 bytes a row.
 */
export function envelopeMean(
  out: usize,
  levels: usize,
  slopes: usize,
  order: usize,
  rows: usize,
  sign: f64,
  from: usize,
  to: usize,
  hull: usize,
): void {
  const steepest = load<f64>(slopes + (load<u32>(order + (sign > 0 ? (rows - 1) << 2 : 0)) << 3));
  for (let lane: usize = 0; lane < ROW; lane += 8) {
    // Lines that lead only where the normal has no mass need never enter the hull.
    const start = max(load<f64>(from + lane), min(load<f64>(to + lane), 0) - REACH);
    const end = min(load<f64>(to + lane), max(load<f64>(from + lane), steepest) + REACH);
    // Each entry of the hull is the t at which a line takes over, then its row.
    let top = hull - 16;
    for (let k: usize = 0; k < rows && start < end; k++) {
      const row = load<u32>(order + (k << 2));
      const level = load<f64>(levels + row * ROW + lane);
      const slope = load<f64>(slopes + (row << 3));
      let takesOver = start;
      for (; top >= hull; top -= 16) {
        const last = load<u32>(top, 8);
        const behind = sign * (load<f64>(levels + last * ROW + lane) - level);
        const gaining = sign * (slope - load<f64>(slopes + (last << 3)));
        if (behind > gaining * load<f64>(top)) {
          takesOver = behind < gaining * end ? behind / gaining : end;
          break;
        }
      }
      if (takesOver >= end) continue;
      top += 16;
      store<f64>(top, takesOver);
      store<u32>(top, row, 8);
    }
    let sum: f64 = 0;
    for (let until = end; top >= hull; top -= 16) {
      const row = load<u32>(top, 8);
      const slope = load<f64>(slopes + (row << 3));
      const level = load<f64>(levels + row * ROW + lane) + 0.5 * slope * slope;
      const since = load<f64>(top);
      sum += f64x2.extract_lane(exp(f64x2.splat(level)), 0) * mass(since - slope, until - slope);
      until = since;
    }
    store<f64>(out + lane, sum);
  }
}

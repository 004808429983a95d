// The mean of the largest or smallest of several lognormals that share one normal.
import { ROW } from "./simd";
import { exp, normalCdf } from "./special";

const REACH: f64 = 8.5;

/** Φ(b) − Φ(a) for a ≤ b, from whichever tail keeps its precision. */
function mass(a: f64, b: f64): f64 {
  const ends = normalCdf(a > 0 ? f64x2(-b, -a) : f64x2(a, b));
  return f64x2.extract_lane(ends, 1) - f64x2.extract_lane(ends, 0);
}

/** exp(level + slope·t) times the normal density. */
function height(level: f64, slope: f64, t: f64): f64 {
  return 0.3989422804014327 * f64x2.extract_lane(exp(f64x2.splat(level + t * (slope - t / 2))), 0);
}

/**
 * E[exp(extreme of levels[k] + slopes[k]·t); from < t < to] for a standard normal t. The extreme is
 * the maximum for sign 1 and the minimum for −1. No slope is negative, `order` lists the rows by rising
 * sign·slope, and `hull` is scratch of 16 bytes a row. Unless `gradient` is 0, it gets a row for the
 * mean's slope in `from`, in `to` and in each level.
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
  gradient: usize,
): void {
  if (gradient) memory.fill(gradient, 0, (rows + 2) * ROW);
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
      const level = load<f64>(levels + row * ROW + lane);
      const since = load<f64>(top);
      const whole = f64x2.extract_lane(exp(f64x2.splat(level + 0.5 * slope * slope)), 0);
      const part = whole * mass(since - slope, until - slope);
      sum += part;
      if (gradient) {
        store<f64>(gradient + (row + 2) * ROW + lane, part);
        if (since == load<f64>(from + lane))
          store<f64>(gradient + lane, -height(level, slope, since));
        if (until == load<f64>(to + lane))
          store<f64>(gradient + ROW + lane, height(level, slope, until));
      }
      until = since;
    }
    store<f64>(out + lane, sum);
  }
}

// Paths whose log returns are normal given a variance or clock, seen along a direction of their own.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { tiny, zero } from "./special";

/**
 * Return j is means[j] + spreads[j]·noise[j]. On each path, t is the standard normal along which
 * Σ weights[j]·return j rises fastest. This gives the log prices as base + slopes·t.
 */
export function liftReturns(
  base: usize,
  slopes: usize,
  means: usize,
  spreads: usize,
  noise: usize,
  weights: usize,
  rows: usize,
): void {
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    let variance = zero();
    let along = zero();
    for (let row: usize = 0, at = lane; row < rows; row++, at += ROW) {
      const part = mul(entry(weights, row), v128.load(spreads + at));
      variance = madd(part, part, variance);
      along = madd(part, v128.load(noise + at), along);
    }
    variance = f64x2.pmax(variance, tiny());
    const taken = div(along, variance);
    const scale = div(f64x2.sqrt(variance), variance);
    let level = zero();
    let slope = zero();
    for (let row: usize = 0, at = lane; row < rows; row++, at += ROW) {
      const spread = v128.load(spreads + at);
      const part = mul(entry(weights, row), spread);
      const rest = sub(v128.load(noise + at), mul(part, taken));
      level = add(level, madd(spread, rest, v128.load(means + at)));
      slope = madd(mul(part, scale), spread, slope);
      v128.store(base + at, level);
      v128.store(slopes + at, slope);
    }
  }
}

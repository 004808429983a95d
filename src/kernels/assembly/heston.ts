// Heston's variance paths. Given one, the log return over a fixing interval is normal: these
// kernels give its mean, without the forward's drift, its standard deviation and the last variance.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { half, log, normalCdf, one, zero } from "./special";

const VARIANCES = memory.data(128, 16);
/** Andersen's switching level of ψ, and a floor that keeps ratios finite. */
const QE = memory.data<f64>([1.5, 1e-100]);
/** Bytes of one interval's terms: its count of steps, then seven that the scheme defines. */
const TERMS: usize = 64;

function accumulate(at: usize, amount: v128): void {
  v128.store(at, add(v128.load(at), amount));
}

/** Full truncation (Lord et al. 2010). Terms: κθΔ, κΔ, ξ√Δ, ρ√Δ, Δ/2, (1 − ρ²)Δ. */
function eulerStep(terms: usize, z: v128, variance: usize, mean: usize, spread: usize): void {
  const raw = v128.load(variance);
  const v = f64x2.pmax(raw, zero());
  const shock = mul(f64x2.sqrt(v), z);
  const reverted = add(raw, sub(entry(terms, 1), mul(entry(terms, 2), v)));
  v128.store(variance, madd(entry(terms, 3), shock, reverted));
  accumulate(mean, sub(mul(entry(terms, 4), shock), mul(entry(terms, 5), v)));
  accumulate(spread, mul(entry(terms, 6), v));
}

/**
 * Andersen's (2008) quadratic-exponential step with his martingale correction. Terms: the next
 * variance's mean and variance, each as a constant and a slope in v; then K₂, K₃ = K₄ and A.
 */
function qeStep(terms: usize, z: v128, variance: usize, mean: usize, spread: usize): void {
  const v = v128.load(variance);
  const floor = entry(QE, 1);
  const m = f64x2.pmax(madd(entry(terms, 2), v, entry(terms, 1)), floor);
  const psi = f64x2.pmax(div(madd(entry(terms, 4), v, entry(terms, 3)), mul(m, m)), floor);
  const tilt = entry(terms, 7);

  const ratio = div(add(one(), one()), f64x2.pmin(psi, entry(QE, 0)));
  const b2 = add(sub(ratio, one()), f64x2.sqrt(mul(ratio, sub(ratio, one()))));
  const a = div(m, add(one(), b2));
  const root = add(f64x2.sqrt(b2), z);
  const room = sub(one(), mul(add(tilt, tilt), a));
  let next = mul(a, mul(root, root));
  let logMean = sub(div(mul(tilt, mul(a, b2)), room), mul(half(), log(room)));

  const wide = f64x2.gt(psi, entry(QE, 0));
  if (v128.any_true(wide)) {
    const positive = div(add(one(), one()), add(psi, one()));
    const scale = div(m, positive);
    const odds = div(positive, f64x2.pmax(normalCdf(f64x2.neg(z)), floor));
    const growth = add(one(), div(mul(tilt, m), sub(one(), mul(tilt, scale))));
    next = v128.bitselect(mul(scale, log(f64x2.pmax(odds, one()))), next, wide);
    logMean = v128.bitselect(log(growth), logMean, wide);
  }
  v128.store(variance, next);
  const own = mul(entry(terms, 6), v);
  accumulate(mean, sub(mul(entry(terms, 5), next), madd(half(), own, logMean)));
  accumulate(spread, madd(entry(terms, 6), next, own));
}

export function hestonIntervals(
  means: usize,
  spreads: usize,
  variances: usize,
  noise: usize,
  terms: usize,
  intervals: usize,
  v0: f64,
  qe: bool,
): void {
  for (let at: usize = 0; at < ROW; at += 16) v128.store(at, f64x2.splat(v0), VARIANCES);
  for (; intervals; intervals--, means += ROW, spreads += ROW, variances += ROW, terms += TERMS) {
    for (let at: usize = 0; at < ROW; at += 16) {
      v128.store(means + at, zero());
      v128.store(spreads + at, zero());
    }
    for (let steps = <usize>load<f64>(terms); steps; steps--, noise += ROW) {
      for (let at: usize = 0; at < ROW; at += 16) {
        const z = v128.load(noise + at);
        if (qe) qeStep(terms, z, VARIANCES + at, means + at, spreads + at);
        else eulerStep(terms, z, VARIANCES + at, means + at, spreads + at);
      }
    }
    for (let at: usize = 0; at < ROW; at += 16) {
      v128.store(spreads + at, f64x2.sqrt(v128.load(spreads + at)));
      v128.store(variances + at, v128.load(VARIANCES + at));
    }
  }
}

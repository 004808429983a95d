// The mean of an exponential of a normal over an interval, where its factors may each overflow.
import { ROW, div, entry, madd, mul, sub } from "./simd";
import { exp, half, one, signBit, tailRatio, zero } from "./special";

/** Where the asymptotic series takes over, and 1/√(2π). */
const STEPS = memory.data<f64>([37, 0.3989422804014327]);
const SERIES = memory.data<f64>([1, -1, 3, -15, 105, -945]);

/** Φ(−|z|)·exp(z²/2) */
function millsRatio(z: v128): v128 {
  const size = f64x2.abs(z);
  const inverse = div(one(), f64x2.pmax(size, entry(STEPS, 0)));
  const square = mul(inverse, inverse);
  let series = entry(SERIES, 5);
  for (let k: usize = 5; k; k--) series = madd(series, square, entry(SERIES, k - 1));
  const far = mul(mul(series, inverse), entry(STEPS, 1));
  return v128.bitselect(far, tailRatio(z), f64x2.gt(size, entry(STEPS, 0)));
}

/**
 * E[exp(power·x − rate·(x − pivot)); from < x < to] for a normal x. `args` holds the rows of its mean,
 * then those of its standard deviation, of the rate, the pivot, `from` and `to`.
 */
export function tiltedMass(out: usize, args: usize, rows: usize, power: f64): void {
  const block = rows * ROW;
  const growth = f64x2.splat(power);
  for (let at: usize = 0; at < block; at += 16, args += 16) {
    const mean = v128.load(args);
    const spread = v128.load(args + block);
    const rate = v128.load(args + 2 * block);
    const pivot = v128.load(args + 3 * block);
    const shift = mul(sub(growth, rate), spread);
    let total = zero();
    let sides = zero();
    // Each end takes off the smaller tail there, which is the integrand's height times a Mills ratio.
    for (let end: usize = 4; end < 6; end++) {
      const x = v128.load(args + end * block);
      const standard = div(sub(x, mean), spread);
      const z = sub(standard, shift);
      const tilt = sub(mul(growth, x), mul(rate, sub(x, pivot)));
      const height = exp(sub(tilt, mul(half(), mul(standard, standard))));
      total = sub(v128.xor(mul(height, millsRatio(z)), v128.and(z, signBit())), total);
      sides = v128.xor(sides, i64x2.shr_s(z, 63));
    }
    const whole = madd(
      half(),
      mul(shift, shift),
      sub(mul(growth, mean), mul(rate, sub(mean, pivot))),
    );
    const isOpen = f64x2.lt(v128.load(args + 4 * block), v128.load(args + 5 * block));
    v128.store(out + at, v128.and(sub(v128.and(exp(whole), sides), total), isOpen));
  }
}

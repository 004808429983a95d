// Special functions on two doubles, each good to a few units in the last place.
// The polynomials are Chebyshev interpolants, but for the quantile's.
import { add, cubic, div, entry, linear, madd, mul, septic, sub } from "./simd";

const BASIC = memory.data<f64>([0, 0.5, 1, -0.0, 1.7976931348623157e308, 1e-300]);

export function zero(): v128 {
  return entry(BASIC, 0);
}

export function half(): v128 {
  return entry(BASIC, 1);
}

export function one(): v128 {
  return entry(BASIC, 2);
}

export function signBit(): v128 {
  return entry(BASIC, 3);
}

export function huge(): v128 {
  return entry(BASIC, 4);
}

export function tiny(): v128 {
  return entry(BASIC, 5);
}

/** The range, 1/ln 2, 1.5·2^52 + 1023 (adding it rounds and biases), and ln 2 in two parts. */
const EXP_STEPS = memory.data<f64>([
  -708, 709, 1.4426950408889634, 6755399441056767, 0.6931471803691238, 1.9082149292705877e-10,
]);
/** (exp(r) − 1)/r for |r| ≤ ½ ln 2. */
const EXP = memory.data<f64>([
  1.0000000000000013, 0.5000000000000001, 0.16666666666615607, 0.04166666666662413,
  0.008333333367332009, 0.0013888888917213717, 0.0001984119061583585, 2.4801521295954376e-5,
  2.763265575933203e-6, 2.7620088445409746e-7,
]);

/** exp is 2^k·exp(r). This is x in the range that does not overflow. */
export function expClamped(x: v128): v128 {
  return f64x2.pmin(f64x2.pmax(x, entry(EXP_STEPS, 0)), entry(EXP_STEPS, 1));
}

/** k, with the bias of an exponent, in the low bits of a double. */
export function expBiased(x: v128): v128 {
  return madd(x, entry(EXP_STEPS, 2), entry(EXP_STEPS, 3));
}

export function expRemainder(x: v128, biased: v128): v128 {
  const k = sub(biased, entry(EXP_STEPS, 3));
  return sub(sub(x, mul(k, entry(EXP_STEPS, 4))), mul(k, entry(EXP_STEPS, 5)));
}

export function expJoined(r: v128, biased: v128): v128 {
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const series = madd(linear(EXP + 64, r), mul(r4, r4), septic(EXP, r, r2, r4));
  return mul(madd(series, r, one()), i64x2.shl(biased, 52));
}

/** Saturates at exp(−708) and exp(709). */
export function exp(value: v128): v128 {
  const x = expClamped(value);
  const biased = expBiased(x);
  return expJoined(expRemainder(x, biased), biased);
}

/** The bits of 1 less those of √½; the bits of 2^52. */
const LOG_BITS = memory.data<u64>([0x00095f619980c433, 0x4330000000000000]);
const LOG_STEPS = memory.data<f64>([4503599627371519, 0.6931471805599453]);
/** 2·atanh(s)/s in s², for |s| ≤ (√2 − 1)/(√2 + 1). */
const LOG = memory.data<f64>([
  2.0, 0.6666666666666765, 0.3999999999929807, 0.2857142876160948, 0.22222196953363016,
  0.181836372994809, 0.1531237773583146, 0.1481128256774903,
]);

/** For positive, normal x. */
export function log(x: v128): v128 {
  const exponent = i64x2.shr_u(i64x2.add(x, entry(LOG_BITS, 0)), 52);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), one());
  const k = sub(v128.or(exponent, entry(LOG_BITS, 1)), entry(LOG_STEPS, 0));
  const s = div(sub(mantissa, one()), add(mantissa, one()));
  const w = mul(s, s);
  const w2 = mul(w, w);
  return madd(k, entry(LOG_STEPS, 1), mul(s, septic(LOG, w, w2, mul(w2, w2))));
}

/** tan(π/8), tan(3π/8), π/4. */
const ATAN_STEPS = memory.data<f64>([0.41421356237309503, 2.414213562373095, 0.7853981633974483]);
/** atan(t)/t in t², for |t| ≤ tan(π/8). */
const ATAN = memory.data<f64>([
  1.0, -0.3333333333332839, 0.19999999998845652, -0.14285714180216152, 0.11111106149577431,
  -0.09090772357799397, 0.07689943401348194, -0.06640146277558577, 0.05687890762441102,
  -0.04346728373926632, 0.02111916830220104,
]);

export function atan(x: v128): v128 {
  const size = f64x2.abs(x);
  const middle = f64x2.gt(size, entry(ATAN_STEPS, 0));
  const far = f64x2.gt(size, entry(ATAN_STEPS, 1));
  // Rotates (1, size) back by 0, π/4 or π/2.
  const above = sub(v128.andnot(size, far), v128.and(one(), middle));
  const below = add(v128.and(size, middle), v128.andnot(one(), far));
  const angle = add(v128.and(entry(ATAN_STEPS, 2), middle), v128.and(entry(ATAN_STEPS, 2), far));
  const t = div(above, below);
  const w = mul(t, t);
  const w2 = mul(w, w);
  const w4 = mul(w2, w2);
  const top = madd(entry(ATAN, 10), w2, linear(ATAN + 64, w));
  const series = madd(top, mul(w4, w4), septic(ATAN, w, w2, w4));
  return v128.xor(madd(t, series, angle), v128.and(x, signBit()));
}

const TAIL_STEPS = memory.data<f64>([5, 37.5, -0.5]);
/** (x + 5)·exp(x²/2)·Φ(−x) in t = (x − 5)/(x + 5), for 0 ≤ x ≤ 39. */
const TAIL = memory.data<f64>([
  0.769193049750063, -0.6653825028900567, 0.49530561596997413, -0.3135331566712971,
  0.1650203661705007, -0.06911863870647982, 0.020795066797569855, -0.002993376769094473,
  -0.0007978693748911934, 0.000544899062695852, -5.937586616736071e-5, -4.9762853165030135e-5,
  1.668170360977268e-5, 3.981182741532577e-6, -2.7703209441469523e-6, -3.374965203524632e-7,
  4.3443907263764586e-7, 4.375841598285575e-8, -6.667529339227571e-8, -1.0618274174239376e-8,
  7.630410417873182e-9, 2.224938767716443e-9,
]);

/** |x|, as far as Φ(−|x|) is above 0. */
function tailDistance(x: v128): v128 {
  return f64x2.pmin(f64x2.abs(x), entry(TAIL_STEPS, 1));
}

/** Φ(−|x|) is the exp of this, times `tailRatio`. */
export function tailExponent(x: v128): v128 {
  return mul(mul(x, x), entry(TAIL_STEPS, 2));
}

export function tailRatio(x: v128): v128 {
  const size = tailDistance(x);
  const inverse = div(one(), add(size, entry(TAIL_STEPS, 0)));
  const t = mul(sub(size, entry(TAIL_STEPS, 0)), inverse);
  const t2 = mul(t, t);
  const t4 = mul(t2, t2);
  const t8 = mul(t4, t4);
  const top = madd(linear(TAIL + 160, t), t4, cubic(TAIL + 128, t, t2));
  const series = madd(madd(top, t8, septic(TAIL + 64, t, t2, t4)), t8, septic(TAIL, t, t2, t4));
  return v128.andnot(mul(series, inverse), f64x2.eq(size, entry(TAIL_STEPS, 1)));
}

/** Φ(x) from Φ(−|x|). */
export function fromTail(tail: v128, x: v128): v128 {
  return v128.bitselect(tail, sub(one(), tail), f64x2.lt(x, zero()));
}

/** Φ, with full relative precision in the lower tail and exactly 0 below −37.5. */
export function normalCdf(x: v128): v128 {
  return fromTail(mul(tailRatio(x), exp(tailExponent(x))), x);
}

// Wichura (1988), algorithm AS 241: each table holds a numerator, then a denominator.
const QUANTILE_STEPS = memory.data<f64>([0.180625, 1.6, 5, 0.425]);
const CENTRE = memory.data<f64>([
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946, 45921.95393154987,
  67265.7709270087, 33430.57558358813, 2509.0809287301227, 1, 42.31333070160091, 687.1870074920579,
  5394.196021424751, 21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854,
]);
const NEAR_TAIL = memory.data<f64>([
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045, 1.2704582524523684,
  0.2417807251774506, 0.022723844989269184, 0.0007745450142783414, 1, 2.053191626637759,
  1.6763848301838038, 0.6897673349851, 0.14810397642748008, 0.015198666563616457,
  0.0005475938084995345, 1.0507500716444169e-9,
]);
const FAR_TAIL = memory.data<f64>([
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
  0.026532189526576124, 0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7, 1,
  0.599832206555888, 0.1369298809227358, 0.014875361290850615, 0.0007868691311456133,
  1.8463183175100548e-5, 1.421511758316446e-7, 2.0442631033899397e-15,
]);

function rational(table: usize, x: v128): v128 {
  const x2 = mul(x, x);
  const x4 = mul(x2, x2);
  return div(septic(table, x, x2, x4), septic(table + 64, x, x2, x4));
}

/** Φ⁻¹(½ + q) for |q| ≤ 0.425. */
export function centralQuantile(q: v128): v128 {
  return mul(q, rational(CENTRE, sub(entry(QUANTILE_STEPS, 0), mul(q, q))));
}

/** How far into a tail the probability p lies: √(−ln p). */
function tailDepth(p: v128): v128 {
  return f64x2.sqrt(f64x2.neg(log(p)));
}

/** −Φ⁻¹(p) from the depth of p, for 1.4e-11 ≤ p ≤ 0.075. */
export function tailQuantile(depth: v128): v128 {
  return rational(NEAR_TAIL, sub(depth, entry(QUANTILE_STEPS, 1)));
}

/** Φ⁻¹ of any probability, finite even at 0 and 1. */
export function normalQuantile(p: v128): v128 {
  const q = sub(p, half());
  const depth = tailDepth(f64x2.pmax(f64x2.pmin(p, sub(one(), p)), tiny()));
  const beyond = sub(depth, entry(QUANTILE_STEPS, 2));
  const size = v128.bitselect(
    rational(FAR_TAIL, beyond),
    tailQuantile(depth),
    f64x2.gt(beyond, zero()),
  );
  const central = f64x2.le(f64x2.abs(q), entry(QUANTILE_STEPS, 3));
  return v128.bitselect(centralQuantile(q), v128.or(size, v128.and(q, signBit())), central);
}

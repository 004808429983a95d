// The mean of a sum of exponentials over the stretch of a normal t from a given point to the sum's root.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { exp, one, signBit, tailExponent, tailRatio, tiny, zero } from "./special";

/**
 * The most that slope·t may change in one step, which keeps the sum within 1e-11 of its series; how far
 * past the start or the steepest slope a normal has mass; and 1/√(2π).
 */
const LIMITS = memory.data<f64>([0.15, 9, 0.3989422804014327]);
/** 1/k! */
const FACTORIALS = memory.data<f64>([
  1,
  1,
  1 / 2.0,
  1 / 6.0,
  1 / 24.0,
  1 / 120.0,
  1 / 720.0,
  1 / 5040.0,
]);
const COUNTS = memory.data<f64>([0, 1, 2, 3, 4, 5, 6, 7]);
/** Eight rows: the sum's Taylor series about where each path stands. */
const SERIES = memory.data(8 * 128, 16);
/** Rows: where each path stands, where it must stop, its step, whether that is to the root, and whether more follow. */
const HERE = memory.data(128, 16);
const END = memory.data(128, 16);
const STEP = memory.data(128, 16);
const ROOTED = memory.data(128, 16);
const GOING = memory.data(128, 16);
const NEWTON_STEPS = 3;
/** More than the steepest slope that a model allows can need. */
const MOST_STEPS = 20_000;

function coefficient(at: usize, power: usize): v128 {
  return v128.load(SERIES + power * ROW + at);
}

function expand(
  at: usize,
  base: usize,
  slopes: usize,
  weights: usize,
  rows: usize,
  cash: f64,
): void {
  const t = v128.load(HERE + at);
  let m0 = f64x2.splat(cash),
    m1 = zero(),
    m2 = m1,
    m3 = m1,
    m4 = m1,
    m5 = m1,
    m6 = m1,
    m7 = m1;
  for (let row: usize = 0, from = at; row < rows; row++, from += ROW) {
    const slope = v128.load(slopes + from);
    const term = mul(entry(weights, row), exp(madd(slope, t, v128.load(base + from))));
    const square = mul(slope, slope);
    const second = mul(term, square);
    const fourth = mul(second, square);
    const sixth = mul(fourth, square);
    m0 = add(m0, term);
    m1 = madd(term, slope, m1);
    m2 = add(m2, second);
    m3 = madd(second, slope, m3);
    m4 = add(m4, fourth);
    m5 = madd(fourth, slope, m5);
    m6 = add(m6, sixth);
    m7 = madd(sixth, slope, m7);
  }
  keep(at, 0, m0);
  keep(at, 1, m1);
  keep(at, 2, m2);
  keep(at, 3, m3);
  keep(at, 4, m4);
  keep(at, 5, m5);
  keep(at, 6, m6);
  keep(at, 7, m7);
}

function keep(at: usize, power: usize, moment: v128): void {
  v128.store(SERIES + power * ROW + at, mul(moment, entry(FACTORIALS, power)));
}

function pair(at: usize, power: usize, s: v128): v128 {
  return madd(coefficient(at, power + 1), s, coefficient(at, power));
}

function seriesAt(at: usize, s: v128): v128 {
  const s2 = mul(s, s);
  const high = madd(pair(at, 6, s), s2, pair(at, 4, s));
  return madd(high, mul(s2, s2), madd(pair(at, 2, s), s2, pair(at, 0, s)));
}

/** To five terms, which is enough for Newton's method. */
function slopeAt(at: usize, s: v128): v128 {
  let slope = zero();
  for (let power: usize = 5; power; power--)
    slope = madd(slope, s, mul(coefficient(at, power), entry(COUNTS, power)));
  return slope;
}

/** The longest step towards the end, or the step to the root if that comes first. */
function chooseStep(at: usize, steepest: v128): void {
  const longest = div(entry(LIMITS, 0), f64x2.pmax(steepest, tiny()));
  const left = sub(v128.load(END + at), v128.load(HERE + at));
  const full = f64x2.pmin(f64x2.pmax(left, f64x2.neg(longest)), longest);
  const first = coefficient(at, 0);
  const last = seriesAt(at, full);
  // The sum is negative below its root, so a step has passed that if it ends with the step's own sign.
  const passes = f64x2.gt(mul(last, full), zero());
  const rise = v128.bitselect(sub(last, first), one(), passes);
  const secant = f64x2.neg(div(mul(first, full), rise));
  const going = v128.load(GOING + at);
  v128.store(STEP + at, v128.and(v128.bitselect(secant, full, passes), going));
  v128.store(ROOTED + at, v128.and(passes, going));
  v128.store(GOING + at, v128.andnot(v128.and(going, f64x2.ne(full, left)), passes));
}

function newtonStep(at: usize): void {
  const s = v128.load(STEP + at);
  const move = div(seriesAt(at, s), f64x2.pmax(slopeAt(at, s), tiny()));
  v128.store(STEP + at, sub(s, v128.and(move, v128.load(ROOTED + at))));
}

/** Adds the step's integrals. Those of sᵏ·φ(t + s) follow from the first by parts. */
function integrate(out: usize, at: usize): void {
  const t = v128.load(HERE + at);
  const s = v128.load(STEP + at);
  const u = add(t, s);
  const before = exp(tailExponent(t));
  const after = exp(tailExponent(u));
  // Φ is taken as its small tail with a sign, and the 1 that this leaves out only where the signs differ.
  const tails = sub(
    v128.xor(mul(tailRatio(t), before), v128.and(t, signBit())),
    v128.xor(mul(tailRatio(u), after), v128.and(u, signBit())),
  );
  const crossed = sub(v128.and(one(), i64x2.shr_s(t, 63)), v128.and(one(), i64x2.shr_s(u, 63)));
  const mass = add(tails, crossed);
  let edge = mul(after, entry(LIMITS, 2));
  let lower = mass;
  let moment = sub(sub(mul(before, entry(LIMITS, 2)), edge), mul(t, mass));
  let total = madd(coefficient(at, 1), moment, mul(coefficient(at, 0), mass));
  for (let power: usize = 1; power < 7; power++) {
    edge = mul(edge, s);
    const next = sub(sub(mul(entry(COUNTS, power), lower), edge), mul(t, moment));
    lower = moment;
    moment = next;
    total = madd(coefficient(at, power + 1), moment, total);
  }
  const moved = f64x2.ne(s, zero());
  v128.store(out + at, add(v128.load(out + at), v128.and(total, moved)));
  v128.store(out + at, add(v128.load(out + at, 128), mass), 128);
  v128.store(HERE + at, u);
}

/**
 * For f(t) = cash + Σ weights[k]·exp(base[k] + slopes[k]·t), which is negative below its one root and
 * positive above: the integrals of f·φ and of φ from `start` to that root, a row each. The slopes do not
 * fall from row to row, and none is negative. Each step is short enough for f to be its Taylor series, and
 * one is usually enough.
 */
export function stretchToRoot(
  out: usize,
  start: usize,
  base: usize,
  slopes: usize,
  weights: usize,
  rows: usize,
  cash: f64,
): void {
  const steepest = slopes + (rows - 1) * ROW;
  for (let at: usize = 0; at < ROW; at += 16) {
    const t = v128.load(start + at);
    v128.store(HERE + at, t);
    expand(at, base, slopes, weights, rows, cash);
    const top = add(f64x2.pmax(t, v128.load(steepest + at)), entry(LIMITS, 1));
    const bottom = sub(f64x2.pmin(t, zero()), entry(LIMITS, 1));
    const end = v128.bitselect(bottom, top, f64x2.gt(coefficient(at, 0), zero()));
    v128.store(END + at, end);
    v128.store(GOING + at, f64x2.eq(end, end));
    v128.store(out + at, zero());
    v128.store(out + at, zero(), 128);
  }
  for (let at: usize = 0; at < ROW; at += 16) chooseStep(at, v128.load(steepest + at));
  for (let round = 0; round < NEWTON_STEPS; round++)
    for (let at: usize = 0; at < ROW; at += 16) newtonStep(at);
  for (let at: usize = 0; at < ROW; at += 16) integrate(out, at);

  for (let at: usize = 0; at < ROW; at += 16) {
    for (let steps = 0; v128.any_true(v128.load(GOING + at)) && steps < MOST_STEPS; steps++) {
      expand(at, base, slopes, weights, rows, cash);
      chooseStep(at, v128.load(steepest + at));
      for (let round = 0; round < NEWTON_STEPS; round++) newtonStep(at);
      integrate(out, at);
    }
  }
}

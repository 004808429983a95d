/**
 * The joint cumulant of Heston's log returns over several intervals, by a Riccati recursion.
 *
 * Over one interval, log E[exp(z·return + B·variance at the end)] is, for a variance v at the start,
 *   a + κθ·gB·L(−hgB) + v·(b + eB / (1 − hgB)),  where h = ξ²/2 and L(x) = log(1 + x) / x.
 * A run of intervals has the same form. So the runs from today to each date take one pass forward, those
 * from each date to the end one pass back, and a cumulant for every date costs time linear in the dates.
 */
import { Complex, ZERO } from "../math/complex";
import type { Transform } from "./model";

export interface HestonParameters {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
}

interface Run {
  readonly a: Complex;
  readonly b: Complex;
  readonly e: Complex;
  readonly g: Complex;
}

/** constant + slope·variance */
interface Line {
  readonly constant: Complex;
  readonly slope: Complex;
}

const NO_MEAN = new Complex(NaN);

export function hestonTransform(spec: HestonParameters, lengths: Float64Array): Transform {
  const { v0, kappa, theta, xi } = spec;
  const h = (xi * xi) / 2;
  return (exponents, dates) => {
    const isReal = exponents.every(({ im }) => !im);
    const interval = (date: number, more: number) =>
      intervalOf(spec, exponents[date].affine(1, more), lengths[date], isReal);
    /** The line at the start of a run, from that at its end. */
    const before = ({ a, b, e, g }: Run, { constant, slope }: Line): Line => {
      const pushed = g.times(slope);
      const room = pushed.affine(-h, 1);
      if (isReal && !(room.re > 0)) return { constant: NO_MEAN, slope: NO_MEAN };
      const reverted = pushed.times(pushed.affine(-h).logRatio()).affine(kappa * theta);
      return {
        constant: constant.plus(a).plus(reverted),
        slope: b.plus(e.times(slope).over(room)),
      };
    };
    const joined = (first: Run, next: Run): Run => {
      const { constant, slope } = before(first, { constant: next.a, slope: next.b });
      const room = first.g.times(next.b).affine(-h, 1);
      const carried = next.e.over(room);
      const e = first.e.times(carried).over(room);
      return { a: constant, b: slope, e, g: next.g.plus(first.g.times(carried)) };
    };
    const today = ({ constant, slope }: Line) => constant.plus(slope.affine(v0));

    const tails = new Array<Line>(lengths.length + 1);
    tails[lengths.length] = { constant: ZERO, slope: ZERO };
    for (let date = lengths.length - 1; date >= 0; date--)
      tails[date] = before(interval(date, 0), tails[date + 1]);
    const cumulants = [today(tails[0])];
    for (let date = 0, head: Run | undefined; date < dates; date++) {
      head = head ? joined(head, interval(date, 1)) : interval(date, 1);
      cumulants.push(today(before(head, tails[date + 1])));
    }
    return cumulants;
  };
}

/**
 * In the form whose logarithm stays on its principal branch (Lord and Kahl 2010), arranged so that
 * nothing is divided by a small xi.
 */
function intervalOf(spec: HestonParameters, z: Complex, length: number, isReal: boolean): Run {
  const { kappa, theta, xi, rho } = spec;
  const drive = z.times(z.affine(1, -1));
  const beta = z.affine(-rho * xi, kappa);
  const d = z
    .times(z.affine(-xi * xi * (1 - rho) * (1 + rho), xi * (xi - 2 * kappa * rho)))
    .affine(1, kappa * kappa)
    .sqrt();
  const fade = d.affine(-length).expRatio().affine(length);
  const isLong = d.re * length > 1;
  const decay = isLong ? d.affine(-length).exp() : fade.times(d).affine(-1, 1);

  // The root (β − d)/ξ² is also drive/(β + d), and one of the two is free of cancellation.
  const [sum, gap] = [beta.plus(d), beta.minus(d)];
  const reverts = sum.norm() >= gap.norm();
  const root = !reverts ? gap.affine(1 / (xi * xi)) : sum.norm() ? drive.over(sum) : ZERO;
  const excess = root.times(fade).affine((xi * xi) / 2);
  const room =
    !reverts && isLong
      ? drive.over(root).minus(decay.times(gap)).over(d.affine(2))
      : excess.affine(1, 1);
  if (isReal) {
    // The moment explodes when this, which starts at 1, first reaches 0.
    const turn = (d.im * length) / 2;
    const lasts = Math.abs(turn) < Math.PI && room.times(new Complex(0, turn).exp()).re > 0;
    if (!lasts) return { a: NO_MEAN, b: NO_MEAN, e: NO_MEAN, g: NO_MEAN };
  }
  const logRatio = excess.size() > 0.5 ? room.log().over(excess) : excess.logRatio();
  const g = fade.over(room);
  return {
    a: root.times(fade.times(logRatio).affine(-1, length)).affine(kappa * theta),
    b: drive.times(g).affine(0.5),
    e: decay.over(room).over(room),
    g,
  };
}

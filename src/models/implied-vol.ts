/** The implied vols of a model that has a transform. A spread is vol × √time, and x is log(strike / forward). */
import { LRUCache } from "lru-cache";
import { QmcError, shown } from "../api/errors";
import { DEFAULT_METHOD } from "../api/method";
import { Complex } from "../math/complex";
import { Contour, saddleOf, SETTLED, type Expansion, type Laplace } from "../math/contour";
import * as elementary from "../math/elementary";
import { kindOf, type OwnModel } from ".";
import { spreadOfLogPrice } from "./log-black";

/** The law of the log of the price over its forward, at one expiry. */
export interface Marginal {
  /** log E[exp(z·that)]. For a real z that gives no mean it is NaN. */
  readonly cumulant: (z: Complex) => Complex;
  /** Roughly its standard deviation. */
  readonly width: number;
}

export interface Implied {
  readonly spread: number;
  /** The spread changes by `scale` × the real part of Σ term × the cumulant's change at `pole` + z. */
  readonly terms: Expansion["terms"];
  readonly scale: number;
  readonly pole: number;
}

/** The contours to try, as angles from the vertical towards the option's side, each with the nodes that it may take. */
const SHARED = [
  [Math.PI / 7, 300],
  [0, 300],
];
const ALONE = [...SHARED, [-Math.PI / 7, 5000], [Math.PI / 7, 5000], [0, 5000]];
/** The relative error that a spread may have, in units of the change at which its integral settles. */
const USABLE = 10;
const ONE = new Complex(1);

/** `carry` is as in a model's `Grid`. There is none if the price is certain. */
export function marginalOf(spec: OwnModel, time: number, carry = 0): Marginal | undefined {
  // A transform has no time steps, and this scheme allows any.
  const method = { ...DEFAULT_METHOD, scheme: "euler" } as const;
  const grid = { forwards: new Float64Array(1), times: [time], carry, method, steps: [1] };
  const model = kindOf(spec).build(spec, grid);
  const { transform } = model;
  if (!model.random || !transform) return undefined;
  return { cumulant: (z) => transform([z], 0)[0], width: model.width(0, time) };
}

/**
 * For each of `xs`, which rise; undefined where no integral settles. Neighbouring strikes share a
 * contour, and so the transform's values. `settled` trades accuracy for time, as in `Contour`.
 */
export function impliedSpreads(
  marginal: Marginal,
  xs: readonly number[],
  settled = SETTLED,
): (Implied | undefined)[] {
  const found = new Array<Implied | undefined>(xs.length).fill(undefined);
  const price = (strikes: readonly number[], side: number, tries: readonly number[][]) => {
    const laplace = optionTransform(marginal, side);
    const saddle = saddleOf(laplace, xs[strikes[strikes.length >> 1]], side, marginal.width);
    for (const [angle, nodes] of tries) {
      if (!saddle || !strikes.length) break;
      const contour = new Contour(laplace, saddle, side * angle, nodes);
      for (const k of strikes) {
        const tail = contour.expandedTail(0, xs[k], settled);
        found[k] = tail && impliedBy(tail, xs[k], side, marginal.width, USABLE * settled);
      }
      strikes = strikes.filter((k) => !found[k]);
    }
    return strikes;
  };
  const share = (strikes: readonly number[], side: number): void => {
    if (strikes.length > 1) {
      const left = price(strikes, side, SHARED);
      share(left.slice(0, left.length >> 1), side);
      share(left.slice(left.length >> 1), side);
    } else if (strikes.length && price(strikes, side, ALONE).length) price(strikes, -side, ALONE);
  };
  for (const side of [-1, 1])
    share(
      [...xs.keys()].filter((k) => sideOf(xs[k]) === side),
      side,
    );
  return found;
}

/** Of the option that is out of the money: 1 for a call. */
const sideOf = (x: number) => (x < 0 ? -1 : 1);

/** The payoff's transform has poles at 0 and 1. A put's contour passes left of both, and a call's right. */
const poleOf = (side: number) => (side > 0 ? 1 : 0);

/** Its tail at x is the call's price, or the put's over its strike. z is measured from the nearer pole. */
function optionTransform({ cumulant }: Marginal, side: number): Laplace {
  return (z) => {
    const exponent = cumulant(z.affine(1, poleOf(side)));
    const factor = ONE.over(z.affine(side, 1));
    return { exponent, factors: [factor], size: factor.size(), logSize: exponent.size() };
  };
}

function impliedBy(
  { value, error, logScale, terms }: Expansion,
  x: number,
  side: number,
  width: number,
  usable: number,
): Implied | undefined {
  const own = elementary.log(value) + logScale + (side < 0 ? x : 0);
  // An option in the money gives the other's price by parity, at some cost in accuracy.
  const logPrice =
    side === sideOf(x) ? own : elementary.log(elementary.exp(own) - Math.abs(elementary.expm1(x)));
  const inverse = spreadOfLogPrice(x, logPrice, width);
  if (!inverse) return undefined;
  const slope = inverse.slope * elementary.exp(own - logPrice);
  if (!((slope * error) / value <= usable * inverse.spread)) return undefined;
  const total = terms.reduce((sum, { term }) => sum + term.re, 0);
  return { spread: inverse.spread, terms, scale: slope / total, pole: poleOf(side) };
}

/** For each strike, how much its spread changes on the way to each of some laws very near its own. */
export function spreadChanges(
  implied: readonly Implied[],
  nearby: readonly Marginal[],
): number[][] {
  const known = new Map<object, Complex[]>();
  return implied.map(({ terms, scale, pole }) => {
    const sums = nearby.map(() => 0);
    for (const { node, term } of terms) {
      let changes = known.get(node);
      if (!changes) {
        const z = node.z.affine(1, pole);
        known.set(node, (changes = nearby.map(({ cumulant }) => cumulant(z).minus(node.exponent))));
      }
      for (let k = 0; k < sums.length; k++)
        sums[k] += term.re * changes[k].re - term.im * changes[k].im;
    }
    return sums.map((sum) => sum * scale);
  });
}

/** Each Greek asks for a few, many times over. */
const atTheMoney = new LRUCache<string, number>({ max: 256 });

/** At the money forward. */
export function atTheMoneyVol(spec: OwnModel, time: number, carry: number): number {
  const key = JSON.stringify([spec, time, carry]);
  let vol = atTheMoney.get(key);
  if (vol !== undefined) return vol;
  const marginal = marginalOf(spec, time, carry);
  const spread = marginal ? impliedSpreads(marginal, [0])[0]?.spread : 0;
  if (spread === undefined) {
    throw new QmcError(
      `fxvol and fxcorr need the model's at-the-money vol at ${shown(time)} years, which cannot be found for these parameters. Add fxcorr × fxvol × that vol to dividend instead.`,
    );
  }
  atTheMoney.set(key, (vol = spread / Math.sqrt(time)));
  return vol;
}

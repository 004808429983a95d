/** A surface's quotes against the market's forwards: all that its fit depends on. */
import * as elementary from "../../math/elementary";
import { dot, smallest, sum } from "../../math/vectors";
import type { VolCurve } from "../vols";
import { byExpiry, quotesOf, type Quote, type VolSurface } from "./quotes";

/** A quote counts for less and less, and this many deviations from the forward for nothing: its option is all but worthless. */
export const FARTHEST = 5;

/** The quotes of one expiry, by rising strike. */
export interface Smile {
  readonly expiry: number;
  /** The log of each strike over the forward. */
  readonly xs: readonly number[];
  readonly vols: readonly number[];
}

export function smilesOf(quotes: readonly Quote[], forwardAt: (time: number) => number): Smile[] {
  return byExpiry(quotes).map((group) => {
    const [{ expiry }] = group;
    const forward = forwardAt(expiry);
    const xs = group.map(({ strike }) => elementary.log(strike / forward));
    return { expiry, xs, vols: group.map(({ vol }) => vol) };
  });
}

/** Each quote's distance from the forward, in its own standard deviations. */
export function distancesOf({ expiry, xs, vols }: Smile): number[] {
  return xs.map((x, k) => Math.abs(x) / (vols[k] * Math.sqrt(expiry)));
}

/** A mean of the vols near the money, which moves smoothly with the market. */
export function typicalVol(smile: Smile): number {
  const squares = distancesOf(smile).map((distance) => distance * distance);
  const nearest = smallest(squares);
  const weights = squares.map((square) => elementary.exp(nearest - square));
  return dot(weights, smile.vols) / sum(weights);
}

/** On straight lines between the quotes, and flat past them. */
export function quotedVol({ xs, vols }: Pick<Smile, "xs" | "vols">, x: number): number {
  const next = xs.findIndex((each) => each > x);
  if (next <= 0) return vols.at(next) as number;
  const share = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
  return vols[next - 1] + share * (vols[next] - vols[next - 1]);
}

/** The quoted vol at the forward, by expiry. */
export function quotedAtTheMoney(
  surface: VolSurface,
  forwardAt: (time: number) => number,
): VolCurve {
  const smiles = smilesOf(quotesOf(surface), forwardAt);
  const [times, vols] = [
    smiles.map(({ expiry }) => expiry),
    smiles.map((smile) => quotedVol(smile, 0)),
  ];
  return { kind: "curve", times, vols };
}

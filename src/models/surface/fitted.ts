/** Surfaces with their fits, which are made once and then travel with the trade. */
import { LRUCache } from "lru-cache";
import { SAME_TIME } from "../../api/time";
import { fitOf, type Fit } from "./fit";
import { quotesOf, type VolSurface } from "./quotes";
import { smilesOf } from "./smile";

/** `fit` is to this surface, or to the one that it was bumped from. */
export interface FittedSurface extends VolSurface {
  readonly fit?: Fit;
}

/** A Greek asks for each of its bumps several times over. */
const known = new LRUCache<string, Fit>({
  max: 128,
  maxSize: 2 ** 24,
  sizeCalculation: (_, key) => key.length,
});

/** A bumped surface is fitted again only as far as the time `until`. */
export function fitFor(
  surface: FittedSurface,
  forwardAt: (time: number) => number,
  until = Infinity,
): Fit {
  const { fit: near } = surface;
  const smiles = smilesOf(quotesOf(surface), forwardAt);
  const [own, other] = [smiles, near?.smiles].map((each) => JSON.stringify(each));
  const isBumped = near && own !== other;
  const count =
    (isBumped && smiles.findIndex(({ expiry }) => expiry >= until - SAME_TIME) + 1) ||
    smiles.length;
  const key = isBumped ? own + count + other : own;
  let fit = known.get(key);
  if (!fit) known.set(key, (fit = near && !isBumped ? near : fitOf(smiles, near, count)));
  return fit;
}

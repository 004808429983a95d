/** A market's surfaces, each with its fit, so that no worker and no bump need fit it afresh. */
import { listOf } from "../api/checks";
import { ownForward, underlyingOf, type BucketedMarket, type Market } from "./market";
import { fitFor, type FittedSurface } from "./surface/fitted";
import { isSurface } from "./surface/quotes";
import { curveOf } from "./vols";

/** All that a fit depends on. */
export type Quoted = Pick<
  BucketedMarket,
  "spot" | "rate" | "vol" | "dividend" | "forwards" | "cashdividends" | "bucketed"
>;

/** Nothing if the market has no surface that is still to be fitted. */
export function toBeFitted(market: BucketedMarket): Quoted | undefined {
  const { spot, rate, vol, dividend, forwards, cashdividends } = market;
  const isWaiting = (each: unknown) => isSurface(each) && !(each as FittedSurface).fit;
  if (!listOf(vol).some(isWaiting)) return undefined;
  // Only a surface with no smile is fitted differently, and the others share a price's fit.
  const bucketed = market.bucketed && listOf(vol).some((each) => isSurface(each) && curveOf(each));
  return { spot, rate, vol, dividend, forwards, cashdividends, ...(bucketed && { bucketed }) };
}

export function fittedVol(market: Quoted): Market["vol"] {
  const underlying = underlyingOf(market);
  const { dynamics } = underlying;
  if (dynamics.kind !== "local") return market.vol;
  return dynamics.vols.map((vol, asset) =>
    isSurface(vol)
      ? { ...vol, fit: fitFor(vol, (time) => ownForward(underlying, asset, time)) }
      : vol,
  );
}

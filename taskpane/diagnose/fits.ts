/** The fits that a trade's surfaces have, and each fit expiry by expiry. */
import { listOf } from "../../src/api/checks";
import type { VolSurface } from "../../src/models/market";
import { marketOfAsset } from "../../src/models/market-numbers";
import { byExpiry, isSurface, type Quote, quotesOf } from "../../src/models/surface/quotes";
import type { Request } from "../../src/plans/requests";
import type { Trade } from "../../src/products";

export interface AssetFit {
  /** Counted from 0. */
  readonly asset: number;
  readonly request: Request<"calibrate">;
}

/** For each asset on a surface, what CALIBRATE "SURFACE" would ask on that asset's own forwards. */
export function fitsOf(trade: Trade, assets: number): AssetFit[] {
  if (!("vol" in trade)) return [];
  return Array.from({ length: assets }).flatMap((_, asset) => {
    const { vol: surface, ...own } = marketOfAsset(trade, asset);
    if (!isSurface(surface)) return [];
    const { spot, rate, dividend, forwards, cashdividends } = own;
    const market = { spot: listOf(spot)[0], rate, dividend, forwards, cashdividends };
    return { asset, request: { kind: "calibrate", model: "surface", surface, ...market } };
  });
}

export interface FittedQuote extends Quote {
  /** Null where the fit leaves the quote out. */
  readonly fitted: number | null;
}

/** The quotes of each expiry in turn, by strike. `fit` has the shape of the surface's vols. */
export function smilesOf(surface: VolSurface, fit: VolSurface["vols"]): FittedQuote[][] {
  const fitted = fit.flat();
  return byExpiry(quotesOf(surface).map((quote) => ({ ...quote, fitted: fitted[quote.place] })));
}

export function worstOf(quotes: readonly FittedQuote[]): FittedQuote {
  const miss = ({ vol, fitted }: FittedQuote) => (fitted === null ? -1 : Math.abs(fitted - vol));
  return quotes.reduce((worst, quote) => (miss(quote) > miss(worst) ? quote : worst));
}

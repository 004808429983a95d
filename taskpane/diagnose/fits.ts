/** The fits that a trade's surfaces have, and each fit expiry by expiry. */
import { listOf } from "../../src/api/checks";
import type { Table } from "../../src/api/fields";
import type { VolSurface } from "../../src/models/market";
import { byExpiry, isSurface, type Quote, quotesOf } from "../../src/models/surface/quotes";
import type { Request } from "../../src/plans/requests";
import type { Trade } from "../../src/products";

export interface AssetFit {
  /** Counted from 0. */
  readonly asset: number;
  readonly request: Request<"calibrate">;
}

/** One value serves all assets. */
export function entryOf<T>(values: T | readonly T[], asset: number): T {
  const list = listOf(values);
  return list[asset] ?? list[0];
}

/** For each asset on a surface, what CALIBRATE "SURFACE" would ask on that asset's own forwards. */
export function fitsOf(trade: Trade, assets: number): AssetFit[] {
  if (!("vol" in trade)) return [];
  const { spot, rate, vol, dividend, forwards, cashdividends } = trade;
  return Array.from({ length: assets }).flatMap((_, asset) => {
    const surface = entryOf<unknown>(vol, asset);
    if (!isSurface(surface)) return [];
    const column = (rows: readonly number[] | Table) => rows.map((row) => entryOf(row, asset));
    const market = {
      spot: entryOf(spot, asset),
      rate,
      dividend: dividend === undefined ? undefined : entryOf(dividend, asset),
      forwards: forwards && { ...forwards, prices: column(forwards.prices) },
      cashdividends: cashdividends && { ...cashdividends, amounts: column(cashdividends.amounts) },
    };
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

/** Vol surfaces that are valid, but on which a price should not be taken on trust. */
import { shown } from "../api/errors";
import { largest, smallest } from "../math/vectors";
import type { Underlying } from "../models/market";
import { isSurface, quotesOf, type Quote } from "../models/surface/quotes";
import { fittedQuotes, surfaceName } from "../models/surface/report";

type Trade = { readonly maturity?: number };
type Check = (trade: Trade, underlying: Underlying) => string | undefined;

/** A trade this many times as long as the last expiry rests much on no quote. */
const FAR_BEYOND = 1.5;

/** Of the first asset whose surface gives a warning. One with no smile is a curve, and gives none. */
function ofAny(
  check: (
    quotes: readonly Quote[],
    asset: number,
    ...rest: Parameters<Check>
  ) => string | false | undefined,
): Check {
  return (trade, underlying) => {
    const { dynamics } = underlying;
    for (const [asset, vol] of dynamics.kind === "local" ? dynamics.vols.entries() : []) {
      const warning = isSurface(vol) && check(quotesOf(vol), asset, trade, underlying);
      if (warning) return warning;
    }
    return undefined;
  };
}

const missed = ofAny((_, asset, _trade, underlying) => fittedQuotes(underlying, asset).warnings[0]);

const outlasts = ofAny((quotes, asset, { maturity = 0 }, underlying) => {
  const { expiry } = quotes[quotes.length - 1];
  return (
    maturity > FAR_BEYOND * expiry &&
    `maturity is ${shown(maturity)} years, and ${surfaceName(underlying, asset)} ends at ${shown(expiry)}. Its last local vol is carried on.`
  );
});

const offTheStrikes = ofAny((quotes, asset, _, underlying) => {
  const strikes = quotes.map(({ strike }) => strike);
  const [lowest, highest, spot] = [smallest(strikes), largest(strikes), underlying.spots[asset]];
  return (
    (spot < 0.95 * lowest || spot > 1.05 * highest) &&
    `The strikes of ${surfaceName(underlying, asset)} run from ${shown(lowest)} to ${shown(highest)}, and the spot, ${shown(spot)}, is not among them. They are read as prices, and not as percents of the spot.`
  );
});

export const SURFACE_CHECKS: readonly Check[] = [missed, outlasts, offTheStrikes];

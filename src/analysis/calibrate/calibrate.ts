/** The model whose implied vols are nearest a surface's quotes, in mean square; or how near the local vol's are. */
import { counted } from "../../api/checks";
import { QmcError } from "../../api/errors";
import { DEFAULT_METHOD } from "../../api/method";
import * as elementary from "../../math/elementary";
import { dot, largest } from "../../math/vectors";
import { ownForward, underlyingOf, type Underlying, type VolSurface } from "../../models/market";
import { byExpiry, nameOf, quotesOf, shapedAs, type Quote } from "../../models/surface/quotes";
import { arbitrageWarning, fittedQuotes } from "../../models/surface/report";
import { FARTHEST } from "../../models/surface/smile";
import type { Plans } from "../../plans/plan";
import type { CalibrationResult, Request } from "../../plans/requests";
import { MARKET_CHECKS } from "../../products/market-warnings";
import { doubtsOf } from "./doubts";
import { FAMILIES, specAt, type Family } from "./families";
import { modelVols } from "./misses";
import { search } from "./search";

interface Fit extends Pick<CalibrationResult, "vol" | "warnings"> {
  readonly vols: ArrayLike<number | null>;
}

function logStrike(underlying: Underlying, { strike, expiry }: Quote): number {
  return elementary.log(strike / ownForward(underlying, 0, expiry));
}

function fitModel(family: Family, underlying: Underlying, quotes: readonly Quote[]): Fit {
  const smiles = byExpiry(
    quotes.map((quote) => ({
      ...quote,
      x: logStrike(underlying, quote),
    })),
  );
  const found = search(family, smiles);
  const vol = found.ends[0] && specAt(family, found.ends[0].point);
  const vols = vol && modelVols(vol, smiles);
  if (vols) {
    const arbitrage = arbitrageWarning(underlying, 0);
    const warnings = doubtsOf(family, smiles, found);
    return { vol, vols, warnings: arbitrage ? [arbitrage, ...warnings] : warnings };
  }
  throw new QmcError(
    `${family.title} cannot be fitted: it gives no implied vol for some of these quotes. Leave out those with the largest vol² × expiry, or farthest from the forward.`,
  );
}

function fitLocalVol(vol: VolSurface, underlying: Underlying, quotes: readonly Quote[]): Fit {
  // A surface with no smile is priced as a curve through its quotes.
  if (underlying.dynamics.kind !== "local")
    return { vol, vols: quotes.map((quote) => quote.vol), warnings: [] };
  const { vols, warnings } = fittedQuotes(underlying, 0);
  const lost = quotes.filter((_, k) => vols[k] === null);
  const far = lost.length
    ? `The fit leaves out ${counted(lost.length, "quote")} over ${FARTHEST} deviations from the forward, where an option is worth almost nothing, first at ${nameOf(lost[0])}.`
    : [];
  return { vol, vols, warnings: warnings.concat(far) };
}

export function planCalibration(request: Request<"calibrate">): Plans["calibrate"] {
  const { model, surface, spot, rate, dividend, forwards, cashdividends } = request;
  const underlying = underlyingOf({ spot, rate, dividend, forwards, cashdividends, vol: surface });
  const quotes = quotesOf(surface);
  const { vol, vols, warnings } =
    model === "surface"
      ? fitLocalVol(surface, underlying, quotes)
      : fitModel(FAMILIES[model], underlying, quotes);
  const misses = quotes.flatMap(({ vol: quoted }, k) => {
    const fitted = vols[k];
    return fitted === null ? [] : Math.abs(fitted - quoted);
  });
  const maturity = quotes[quotes.length - 1].expiry;
  const doubts = MARKET_CHECKS.flatMap((check) => check({ maturity }, underlying) ?? []);
  return {
    vol,
    rmse: Math.sqrt(dot(misses, misses) / misses.length),
    worst: largest(misses),
    fit: shapedAs(surface, quotes, vols),
    method: DEFAULT_METHOD,
    warnings: [...doubts, ...warnings],
  };
}

/** How near a fit came to its quotes, and what a user should know of that. */
import { shown } from "../../api/errors";
import { ownForward, type Underlying } from "../market";
import { arbitragesIn } from "./arbitrage";
import { impliedSpread } from "./black";
import type { Fit } from "./fit";
import { fitFor } from "./fitted";
import { nameOf, quotesOf, type Quote, type VolSurface } from "./quotes";
import { distancesOf, FARTHEST, smilesOf } from "./smile";
import { vanillasOn } from "./vanillas";

/** A miss of this much vol is worth a warning, within so many deviations of the forward. */
const POOR = { miss: 0.02, within: 3 };

export interface FittedQuotes {
  readonly quotes: readonly Quote[];
  /** The implied vol of the fit's own price, for each quote. It is null for one too far out to be fitted. */
  readonly vols: readonly (number | null)[];
  readonly warnings: readonly string[];
}

const reports = new WeakMap<Fit, number[]>();

function fittedVols(fit: Fit): number[] {
  const { smiles, slices } = fit;
  const known = reports.get(fit);
  if (known) return known;
  const vanillas = vanillasOn(
    slices,
    smiles.map(({ expiry }) => expiry),
  );
  const vols = smiles.flatMap(({ expiry, xs, vols }, date) => {
    const root = Math.sqrt(expiry);
    return xs.map((x, k) => impliedSpread(x, vanillas(date, x).value, vols[k] * root) / root);
  });
  reports.set(fit, vols);
  return vols;
}

/** For an asset whose vol is a surface. */
export function fittedQuotes(underlying: Underlying, asset: number): FittedQuotes {
  const surface = underlying.surfaces?.[asset] as VolSurface;
  const fit = fitFor(surface, (time) => ownForward(underlying, asset, time));
  const [quotes, vols] = [quotesOf(surface), fittedVols(fit)];
  const distances = fit.smiles.flatMap(distancesOf);
  const misses = quotes.map(({ vol }, k) =>
    distances[k] < POOR.within ? Math.abs(vols[k] - vol) : 0,
  );
  const worst = misses.reduce((most, miss, k) => (miss > misses[most] ? k : most), 0);
  const percent = (vol: number) => `${shown(Number((100 * vol).toFixed(2)))}%`;
  const quote = `The worst quote is at ${nameOf(quotes[worst])}: ${percent(quotes[worst].vol)}, fitted as ${percent(vols[worst])}.`;
  const arbitrage = arbitrageWarning(underlying, asset);
  const warnings = arbitrage
    ? [`${arbitrage} The nearest fit that does not is used. ${quote}`]
    : misses[worst] > POOR.miss
      ? [
          `No smooth local vol comes near every quote of ${surfaceName(underlying, asset)}. ${quote}`,
        ]
      : [];
  return { quotes, vols: vols.map((vol, k) => (distances[k] < FARTHEST ? vol : null)), warnings };
}

export function arbitrageWarning(underlying: Underlying, asset: number): string | undefined {
  const quotes = quotesOf(underlying.surfaces?.[asset] as VolSurface);
  const kinds = arbitragesIn(smilesOf(quotes, (time) => ownForward(underlying, asset, time)));
  if (!kinds.length) return undefined;
  return `The quotes of ${surfaceName(underlying, asset)} allow arbitrage across ${kinds.join(" and ")}.`;
}

export function surfaceName({ spots }: Underlying, asset: number): string {
  return spots.length > 1 ? `asset ${asset + 1}'s surface` : "the surface";
}

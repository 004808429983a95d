/** An asset whose price is paid, unit for unit, in another currency. */
import { correlation, each, spread, volatility } from "../api/checks";
import { QmcError } from "../api/errors";
import type { PerAsset } from "../api/fields";
import { covariation, volTerm } from "./vol-term";
import type { AssetVol } from "./vols";

/** fxcorr × fxvol for each asset, if the trade is a quanto. */
export function checkQuanto(
  fxvol: PerAsset | undefined,
  fxcorr: PerAsset | undefined,
  assets: number,
): number[] | undefined {
  if (fxvol === undefined && fxcorr === undefined) return undefined;
  if (fxvol === undefined || fxcorr === undefined) {
    const [given, missing] = fxvol === undefined ? ["fxcorr", "fxvol"] : ["fxvol", "fxcorr"];
    throw new QmcError(
      `${given} is given without ${missing}. A quanto needs both, even if one is 0.`,
    );
  }
  const vols = spread("fxvol", each("fxvol", fxvol, volatility), assets);
  return spread("fxcorr", each("fxcorr", fxcorr, correlation), assets).map(
    (corr, asset) => corr * vols[asset],
  );
}

/** The implied vol up to a time, times that time. */
export function volTimesTime(vol: AssetVol, time: number): number {
  if (typeof vol === "number") return vol * time;
  const term = volTerm(vol);
  return Math.sqrt(covariation(term, term, 0, time) * time);
}

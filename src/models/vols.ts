/** Black–Scholes vols: a number, or a term structure. */
import {
  counted,
  each,
  finite,
  listOf,
  positive,
  risingTimes,
  spread,
  volatility,
} from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { numbers, perAsset, type Fields, type PerAsset } from "../api/fields";
import { byExpiry, quotesOf, type VolSurface } from "./surface/quotes";

/** Implied vols by expiry, so piecewise-flat forward vol. The last forward vol carries on. */
export interface VolCurve {
  readonly kind: "curve";
  readonly times: readonly number[];
  readonly vols: readonly number[];
}

/** Instantaneous vol `end + (start − end)·exp(−t/tau)`. */
export interface VolDecay {
  readonly kind: "decay";
  readonly start: PerAsset;
  readonly end: PerAsset;
  readonly tau: PerAsset;
}

export const DECAY_PARAMETERS = ["start", "end", "tau"] as const;

export type AssetVol = number | VolCurve | VolDecay;

export const TERM_STRUCTURES: {
  readonly [Spec in VolCurve | VolDecay as Spec["kind"]]: { fields: Fields<Omit<Spec, "kind">> };
} = {
  curve: { fields: { times: numbers, vols: numbers } },
  decay: { fields: { start: perAsset, end: perAsset, tau: perAsset } },
};

/** A checked list of one-asset vols. */
export function assetVols(list: readonly (AssetVol | VolSurface)[]): (AssetVol | VolSurface)[] {
  return Array.from(list).flatMap((entry, k): (AssetVol | VolSurface)[] => {
    const name = list.length > 1 ? `vol ${k + 1}` : "vol";
    if (typeof entry !== "object" || !entry) return [volatility(name, entry)];
    if (entry.kind === "curve") return [checkedCurve(entry)];
    if (entry.kind === "surface") return quotesOf(entry) && [entry];
    if (list.length === 1 && entry.kind !== "decay") finite(name, entry);
    const vols = entry.kind === "decay" ? decays(entry) : [];
    if (vols.length === 1 || (vols.length && list.length === 1)) return vols;
    throw new QmcError(
      `${name} cannot be one asset's vol. In a list, each is a number, a VOLSURFACE, or a one-asset VOLCURVE or VOLDECAY.`,
    );
  });
}

/** The curve that a surface is, if it has no smile and its total variance always rises. */
export function curveOf(surface: VolSurface): VolCurve | undefined {
  const groups = byExpiry(quotesOf(surface));
  const [times, vols] = (["expiry", "vol"] as const).map((key) =>
    groups.map(([first]) => first[key]),
  );
  const total = (k: number) => (k < 0 ? 0 : vols[k] ** 2 * times[k]);
  const isCurve = groups.every(
    (group, k) => total(k) > total(k - 1) && group.every(({ vol }) => vol === vols[k]),
  );
  return isCurve ? { kind: "curve", times, vols } : undefined;
}

/** What vega moves: every implied vol of a curve, and both ends of a decay. */
export function shifted(vol: AssetVol, by: number): AssetVol {
  if (typeof vol === "number") return vol + by;
  if (vol.kind === "curve") return { ...vol, vols: vol.vols.map((implied) => implied + by) };
  return { ...vol, start: listOf(vol.start)[0] + by, end: listOf(vol.end)[0] + by };
}

function decays(spec: VolDecay): VolDecay[] {
  const start = each("VOLDECAY start", spec.start, volatility);
  const end = each("VOLDECAY end", spec.end, volatility);
  const tau = each("VOLDECAY tau", spec.tau, positive);
  const assets = Math.max(start.length, end.length, tau.length, 1);
  const ends = spread("VOLDECAY end", end, assets);
  const taus = spread("VOLDECAY tau", tau, assets);
  return spread("VOLDECAY start", start, assets).map((first, k) => ({
    kind: "decay",
    start: first,
    end: ends[k],
    tau: taus[k],
  }));
}

function checkedCurve(curve: VolCurve): VolCurve {
  const times = risingTimes("VOLCURVE", curve.times, positive);
  const vols = each("VOLCURVE vol", curve.vols, volatility);
  if (!times.length || times.length !== vols.length) {
    throw new QmcError(
      `VOLCURVE has ${counted(times.length, "time")} and ${counted(vols.length, "vol")}. Give one vol for each time.`,
    );
  }
  for (let k = 1; k < times.length; k++) {
    const least = vols[k - 1] * Math.sqrt(times[k - 1] / times[k]);
    if (vols[k] >= least * (1 - 1e-12)) continue;
    throw new QmcError(
      `VOLCURVE's total variance falls at expiry ${shown(times[k])} (point ${k + 1}): its vol is ${shown(vols[k])}, and must be at least ${shown(least)}.`,
    );
  }
  return curve;
}

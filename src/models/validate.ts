/** Checks of a model's own parameters. */
import {
  correlation,
  counted,
  each,
  finite,
  listOf,
  nonNegative,
  positive,
  risingTimes,
  spread,
  volatility,
  within,
} from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { AssetVol, Heston, ModelSpec, Nig, Vol, VolCurve, VolDecay } from "../api/trade";

export function checkModel(spec: ModelSpec): void {
  switch (spec?.kind) {
    case "curve":
      return checkCurve(spec);
    case "decay":
      return void decays(spec);
    case "nig":
      return checkNig(spec);
    case "heston":
      return checkHeston(spec);
    default:
      finite("vol", spec);
  }
}

/** A Black–Scholes vol as a checked list of one-asset vols. */
export function assetVols(vol: Vol): AssetVol[] {
  const list = listOf<number | ModelSpec>(vol);
  return Array.from(list).flatMap((entry, k): AssetVol[] => {
    const name = list.length > 1 ? `vol ${k + 1}` : "vol";
    if (typeof entry !== "object" || !entry) return [volatility(name, entry)];
    checkModel(entry);
    if (entry.kind === "curve") return [entry];
    const vols = entry.kind === "decay" ? decays(entry) : [];
    if (vols.length === 1 || (vols.length && list.length === 1)) return vols;
    throw new QmcError(
      `${name} cannot be one asset's vol. In a list, each is a number or a one-asset VOLCURVE or VOLDECAY.`,
    );
  });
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

function checkCurve(curve: VolCurve): void {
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
}

function checkNig({ alpha, beta, delta, mu }: Nig): void {
  positive("NIG alpha", alpha);
  within("NIG alpha", alpha, 0, 1e6);
  positive("NIG delta", delta);
  within("NIG delta", delta, 1e-8, 1e6);
  if (Math.abs(finite("NIG beta", beta)) >= alpha) {
    throw new QmcError(
      `NIG beta is ${shown(beta)}. Its size must be below alpha, ${shown(alpha)}.`,
    );
  }
  if (mu !== undefined) {
    finite("NIG mu", mu);
    if (alpha <= 0.5) {
      throw new QmcError(
        `NIG alpha is ${shown(alpha)}, so the price has no mean under any Esscher measure. alpha must exceed 0.5.`,
      );
    }
  } else if (beta + 1 >= alpha) {
    throw new QmcError(
      `NIG alpha is ${shown(alpha)} and beta is ${shown(beta)}, so the price has no mean. alpha must exceed beta + 1.`,
    );
  }
}

function checkHeston({ v0, kappa, theta, xi, rho }: Heston): void {
  for (const [name, value] of Object.entries({ v0, theta })) {
    if (nonNegative(`Heston ${name}`, value) <= LIMITS.vol ** 2) continue;
    throw new QmcError(
      `Heston ${name} is ${shown(value)}, past the limit of 25. It is a variance: for a vol of 20% enter 0.04.`,
    );
  }
  within("Heston kappa", kappa, 0, 1000);
  within("Heston xi", xi, 0, 10);
  correlation("Heston rho", rho);
}

/** Instantaneous vol through time, in one form for flat vols, curves and decays. */
import { listOf } from "../api/checks";
import type { AssetVol } from "./vols";
import * as elementary from "../math/elementary";

/** levels[k] + excess·exp(−speed·t) up to ends[k]; the last level never ends. */
export interface VolTerm {
  readonly ends: readonly number[];
  readonly levels: readonly number[];
  readonly excess: number;
  readonly speed: number;
}

export function volTerm(vol: AssetVol): VolTerm {
  if (typeof vol === "number") return { ends: [Infinity], levels: [vol], excess: 0, speed: 0 };
  if (vol.kind === "decay") {
    const [start, end, tau] = [vol.start, vol.end, vol.tau].map((value) => listOf(value)[0]);
    return { ends: [Infinity], levels: [end], excess: start - end, speed: 1 / tau };
  }
  const { times, vols } = vol;
  const total = (k: number) => (k < 0 ? 0 : vols[k] ** 2 * times[k]);
  const levels = times.map((time, k) =>
    Math.sqrt(Math.max(0, total(k) - total(k - 1)) / (time - (times[k - 1] ?? 0))),
  );
  return { ends: [...times.slice(0, -1), Infinity], levels, excess: 0, speed: 0 };
}

export function isFlat({ levels, excess }: VolTerm): boolean {
  return levels.length === 1 && excess === 0;
}

export function isSameTerm(a: VolTerm, b: VolTerm): boolean {
  return (
    a.excess === b.excess &&
    a.speed === b.speed &&
    a.ends.length === b.ends.length &&
    a.ends.every((end, k) => end === b.ends[k] && a.levels[k] === b.levels[k])
  );
}

function decayIntegral(speed: number, from: number, to: number): number {
  return speed
    ? (-elementary.exp(-speed * from) * elementary.expm1(-speed * (to - from))) / speed
    : to - from;
}

/** ∫ σ_a·σ_b dt. This is the integral under Sabino's (2007) equation 71, with its third term corrected. */
export function covariation(a: VolTerm, b: VolTerm, from: number, to: number): number {
  let total = 0;
  for (let [i, j] = [0, 0]; from < to;) {
    while (a.ends[i] <= from) i++;
    while (b.ends[j] <= from) j++;
    const until = Math.min(to, a.ends[i], b.ends[j]);
    total += a.levels[i] * b.levels[j] * (until - from);
    if (a.excess) total += a.excess * b.levels[j] * decayIntegral(a.speed, from, until);
    if (b.excess) total += b.excess * a.levels[i] * decayIntegral(b.speed, from, until);
    if (a.excess && b.excess)
      total += a.excess * b.excess * decayIntegral(a.speed + b.speed, from, until);
    from = until;
  }
  return Math.max(total, 0);
}

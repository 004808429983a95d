/** The dates between which a market's rates and vols stay as they are. */
import { SAME_TIME } from "../api/time";
import { growthRates } from "./forward-curve";
import { isOwn, type Underlying } from "./market";
import { isSurface, quotesOf } from "./surface/quotes";
import { volTerm, type VolTerm } from "./vol-term";
import { forwardRates } from "./zero-curve";

/** Each list is of distinct times after today, rising, and is not cut off at any maturity. */
export interface CurveDates {
  /** Where a forward's growth rate, the discount curve's forward rate or a forward vol changes. */
  readonly bends: number[];
  /** The ex-dates of cash dividends. */
  readonly jumps: number[];
  /** Whether growth rates and Black–Scholes vols are constant between all of those. */
  readonly piecewise: boolean;
}

/** Rates or vols this close differ only by rounding. */
const SAME_LEVEL = 1e-12;

/** `levels[k]` holds up to `times[k]`. The last level never ends. */
function levelChanges(times: readonly number[], levels: readonly number[]): number[] {
  return times.filter((_, k) => Math.abs((levels[k + 1] ?? levels[k]) - levels[k]) > SAME_LEVEL);
}

function distinct(times: readonly number[]): number[] {
  const kept: number[] = [];
  for (const time of times.toSorted((a, b) => a - b))
    if (time > (kept.at(-1) ?? 0) + SAME_TIME) kept.push(time);
  return kept;
}

export function curveDates(underlying: Underlying): CurveDates {
  const { spots, rate, discount, forwards, payouts, quanto, dynamics, bucketed } = underlying;
  const changes = (times: readonly number[], levels: readonly number[]) =>
    bucketed && times.length > 1 ? times.filter(Number.isFinite) : levelChanges(times, levels);
  const vols = isOwn(dynamics) ? [] : dynamics.vols;
  const terms = vols.flatMap((vol) => (isSurface(vol) ? [] : volTerm(vol)));
  const expiries = vols
    .filter(isSurface)
    .flatMap((surface) => quotesOf(surface).map(({ expiry }) => expiry));
  const volChanges = ({ ends, levels }: VolTerm) => changes(ends, levels);
  const growthChanges = forwards
    ? spots.flatMap((spot, asset) => changes(forwards.times, growthRates(forwards, spot, asset)))
    : changes(rate.times, forwardRates(rate));
  return {
    bends: distinct([
      ...growthChanges,
      ...changes(discount.times, forwardRates(discount)),
      ...terms.flatMap(volChanges),
      ...expiries,
    ]),
    jumps: distinct(payouts?.times ?? []),
    piecewise:
      !expiries.length &&
      terms.every((term, asset) => !term.excess && !(quanto?.[asset] && volChanges(term).length)),
  };
}

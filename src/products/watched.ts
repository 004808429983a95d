/** What barriers and lookbacks share: one asset, watched today and at each fixing. */
import type { Barrier, Lookback } from "../api/trade";
import { largest, smallest, tabulate } from "../math/vectors";
import { calendarOf } from "./schedule";
import { singleSpot, type OptionTerms } from "./terms";
import * as elementary from "../math/elementary";

export interface Watch {
  readonly spot: number;
  /** The future fixings' times. */
  readonly times: readonly number[];
  /** The extremes of the fixings before today's spot; ∓∞ if there are none. */
  readonly past: { readonly max: number; readonly min: number };
}

export function watchOf(trade: Barrier | Lookback, { underlying }: OptionTerms): Watch {
  const spot = singleSpot(trade, underlying);
  const { known, times } = calendarOf(trade, underlying.spots);
  const values = known.filter((row) => row !== underlying.spots).map(([value]) => value);
  return { spot, times, past: { max: largest(values), min: smallest(values) } };
}

/**
 * Gradients whose directions lift the whole path, from the average's to ones that lift the first
 * dates ever more. Early dates matter most where the level watched for is near the spot.
 */
export function liftingGradients(times: readonly number[]): Float64Array[] {
  const end = times[times.length - 1];
  return [0.25, 0.5].map((power) => {
    const height = (date: number) =>
      date < times.length
        ? elementary.pow((times[date] + (times[date - 1] ?? 0)) / (2 * end), -power)
        : 0;
    return tabulate(times.length, (date) => height(date) - height(date + 1));
  });
}

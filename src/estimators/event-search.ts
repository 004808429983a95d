/** Looks for every region in which an integrand departs from its usual value, and covers them with a mixture. */
import * as elementary from "../math/elementary";
import { dot } from "../math/vectors";
import type { Component } from "../plans/rarity";
import { peaksOf, type Terrain } from "./peaks";
import type { Draws, Probe } from "./probe";
import { logRatioOf } from "./shift";
import { centred, MOST_COMPONENTS, refitted, withPeaks } from "./shift-fit";
import { surveyOf, type Departure, type Survey } from "./survey";

/** Searches for what the mixture so far misses, and rounds of the fit after each. */
const SEARCHES = 4;
const ROUNDS = 3;
/** Peaks that join the mixture in one search. */
const MOST_PEAKS = 12;
/** A peak is missed if a path there would carry this many times the mean departure. */
const OUTSIZED = 100;
/** The share of the mean departure that the paths near a missed peak may carry: in the first search for them, and in later ones. */
const MATTERS = { first: 1e-4, later: 0.01 };
/** The least share of the standard normal, without a bulk and with one. No weight is over its inverse. */
const PLAIN_SHARE = { alone: 1 / 8, withBulk: 1 / 2 };

export interface Found {
  readonly components: readonly Component[];
  /** From the mixture, on paths that had no part in fitting it. */
  readonly survey: Survey;
  /** Whether a last search found nothing that the mixture misses. */
  readonly whole: boolean;
}

/**
 * `bulk` is the largest departure of an ordinary part of the integrand, if it has one. The standard
 * normal serves that part best, so the other components are fitted to what exceeds it.
 */
export function searched(probe: Probe, leading: number, departure: Departure, bulk: number): Found {
  const excess: Departure = (value) => Math.max(departure(value) - bulk, 0);
  const plainShare = bulk ? PLAIN_SHARE.withBulk : PLAIN_SHARE.alone;
  let components = [centred(1, leading, 2)];
  const drawn = (times: number) =>
    probe.draw(components, times * (components.length > 8 ? 2048 : 1024));
  const surveyed = (draws: Draws, size = excess) =>
    surveyOf(components.map(logRatioOf), draws, size);

  let peaks = peaksOf(probe, leading, (points) => {
    const sizes = probe.at(points).map(excess);
    return { sizes, weights: sizes.map(() => 1) };
  });
  for (let search = 1; ; search++) {
    components = withPeaks(components, peaks.slice(0, MOST_PEAKS), plainShare);
    for (let round = 0; round < ROUNDS; round++)
      components = refitted(components, surveyed(drawn(1)), plainShare);
    const draws = drawn(2);
    const survey = surveyed(draws, departure);
    if (!peaks.length) return { components, survey, whole: true };

    const mass = dot(draws.values.map(excess), survey.weights) / draws.values.length;
    const ratios = components.map(logRatioOf);
    const terrain: Terrain = (points) =>
      surveyOf(ratios, { points, values: probe.at(points) }, excess);
    peaks = peaksOf(probe, leading, terrain, OUTSIZED * mass);
    const { sizes } = terrain(peaks);
    const least = mass * (search === 1 ? MATTERS.first : MATTERS.later);
    peaks = peaks.filter((peak, k) => sizes[k] * elementary.exp(-dot(peak, peak) / 2) > least);
    if (!peaks.length || search === SEARCHES || components.length === MOST_COMPONENTS)
      return { components, survey, whole: !peaks.length };
  }
}

/**
 * Differences of the smoothed integrand on common points, with errors from the replicates. Each
 * difference is also taken with twice its step. Where the two disagree the step shrinks, and what is
 * left of their gap goes into the error.
 */
import type { Estimate, GreeksResult } from "../plans/requests";
import { priceEstimate, unseenBound, unseenError } from "../estimators/estimate";
import { runToTolerance, withBias } from "../estimators/run";
import { checked, estimateOf, ratioOf } from "../estimators/statistics";
import type { Task } from "../estimators/step-bias";
import { sumOver } from "../estimators/sums";
import * as elementary from "../math/elementary";
import { largest, sum } from "../math/vectors";
import type { Plans, Spec, Stencil, Workers } from "../plans/plan";
import { bumpsOf } from "./stencils";

/** What rounding leaves uncertain in a mean value, relative to it. Differences magnify it. */
const ROUNDING = 1e-14;
/** The share of the gap between the two steps that counts as error. A smooth value needs only 1/15. */
const GAP_SHARE = 0.5;
/** A gap within this many of its own standard errors may be sampling alone. */
const SIGNIFICANT = 3;
/** An allowance under this share of a Greek is not worth another run. Differences magnify what is negligible in a price. */
const NEGLIGIBLE = { share: 1e-7, magnified: 100 };
const MOST_RUNS = 10;

/** What one stencil gave. */
interface Reading {
  readonly stencil: Stencil;
  readonly greeks: readonly (Estimate & { readonly label: string })[];
  /** How many times the step's allowance exceeds what is acceptable. Up to 1, the step will do. */
  readonly excess: number;
  /** The gap between the two steps, as a share of the largest value. */
  readonly gap: number;
}

/** The price and then each stencil's derivatives, and the points that they took. */
export async function differences(
  request: Spec<"greeks">,
  crew: Workers,
): Promise<GreeksResult & { readonly points: number }> {
  const run = await runToTolerance<"greeks">(crew, request, ({ stencils }) => taskOf(stencils));
  const { plan, rows, points, warnings } = run;
  // The step of a difference hardly changes what the time steps do to it.
  const labels = ["price", ...plan.stencils.flatMap((stencil) => stencil.labels)];
  const biases = new Map(labels.map((label, k) => [label, run.biases[k]]));

  let unsettled = readingsOf(plan, plan.stencils, rows, points);
  const readings = new Map(unsettled.map((reading) => [reading.stencil.labels, reading]));
  for (let runs = 1; (unsettled = unsettled.filter(({ excess }) => excess > 1)).length; runs++) {
    if (runs === MOST_RUNS) break;
    const stencils = unsettled.map(shortened);
    const { measure, values } = taskOf(stencils);
    const again = await sumOver(crew, plan, measure, [0, points], values);
    unsettled = readingsOf(plan, stencils, again.rows, points).filter(
      // A tiny gap that does not shrink with the step is rounding, which the longer step bears better.
      ({ gap }, k) => gap > 1e-9 || gap < unsettled[k].gap / 2,
    );
    for (const reading of unsettled) readings.set(reading.stencil.labels, reading);
  }

  const found = [...readings.values()].flatMap((reading) => reading.greeks);
  const price = { label: "price", ...priceEstimate(plan, rows[0], points) };
  return {
    greeks: [price, ...found].map((greek) => {
      const bias = biases.get(greek.label) as number;
      return { ...greek, ...withBias(greek, bias), bias: greek.se === null ? null : bias };
    }),
    points,
    method: plan.method,
    warnings: [...warnings, ...unsettledWarnings(unsettled)],
  };
}

/** Its figures are the price and then each stencil's derivatives. */
function taskOf(stencils: readonly Stencil[]): Task {
  const bumps = stencils.flatMap(bumpsOf);
  const figures = (rows: readonly Float64Array[]) => [
    rows[0],
    ...byStencil(stencils, rows).flatMap((bumped, k) => {
      const { labels, weights, size } = stencils[k];
      return labels.map((_, order) =>
        weighted(rows[0], bumped, weights[order]).map(
          (total) => total / (order ? size * size : size),
        ),
      );
    }),
  ];
  return { measure: { kind: "greeks", bumps }, values: 1 + bumps.length, figures };
}

/** `rows` holds the sums of the value under no bump, and then under each stencil's bumps in turn. */
function byStencil(stencils: readonly Stencil[], rows: readonly Float64Array[]): Float64Array[][] {
  let next = 1;
  return stencils.map(({ steps }) => rows.slice(next, (next += steps.length)));
}

/** In each replicate, Σ weight × the change that a bump makes. */
function weighted(
  base: Float64Array,
  bumped: readonly Float64Array[],
  weights: readonly number[],
): Float64Array {
  return base.map((total, k) => sum(weights.map((weight, at) => weight * (bumped[at][k] - total))));
}

/** The gap of a smooth value falls as the step's fourth power, and no gap falls faster. */
function shortened({ stencil, excess }: Reading): Stencil {
  const by = Math.min(Math.max(Math.sqrt(Math.sqrt(4 * excess)), 2), 8);
  return { ...stencil, size: stencil.size / by };
}

function unsettledWarnings(readings: readonly Reading[]): string[] {
  const labels = readings.flatMap(({ stencil }) => stencil.name ?? stencil.labels).join(", ");
  return labels ? [`The price has a kink or a jump here, so no step settles ${labels}.`] : [];
}

function readingsOf(
  plan: Plans["greeks"],
  stencils: readonly Stencil[],
  rows: readonly Float64Array[],
  points: number,
): Reading[] {
  return byStencil(stencils, rows).map((bumped, k) =>
    readingOf(plan, stencils[k], rows[0], bumped, points),
  );
}

function readingOf(
  plan: Plans["greeks"],
  stencil: Stencil,
  base: Float64Array,
  bumped: readonly Float64Array[],
  points: number,
): Reading {
  const { accuracy, leastError = 0 } = plan;
  const negligible = Math.max(
    NEGLIGIBLE.share,
    NEGLIGIBLE.magnified * (plan.stepping?.negligible ?? 0),
  );
  const { size, labels, relative } = stencil;
  // What an event that no path reached adds to the price, it may add to the price's change over a step.
  // Where too few paths reach an event, a step may carry none of them across its edge.
  const isThin = points * base.length < (plan.tail?.paths ?? 0);
  const unseen = Math.max(
    unseenError(plan, base, points),
    isThin ? unseenBound(plan, base, points) : 0,
  );
  const levels = [base, ...bumped].map((totals) => Math.abs(estimateOf(totals).value / points));
  const [price, level] = [levels[0], largest(levels)];
  const totalsOf = (weights: readonly number[]) => weighted(base, bumped, weights);
  // All in units of the price, so that the two orders compare.
  const changeOf = (weights: readonly number[]): Estimate =>
    checked(estimateOf(totalsOf(weights).map((total) => total / points)));
  const [changes, gaps] = [stencil.weights.map(changeOf), stencil.checks.map(changeOf)];
  const sizes = gaps.map(({ value }) => Math.abs(value));
  const real = gaps.map(({ se }, order) => {
    const arithmetic = Math.max(ROUNDING, accuracy) * level + leastError;
    const doubt = SIGNIFICANT * (se ?? 0) + arithmetic * sum(stencil.checks[order].map(Math.abs));
    return sizes[order] > doubt ? sizes[order] : 0;
  });
  // A step that straddles a sharp bend can give two equal slopes. The second differences still differ.
  const gapIn = (all: number[], order: number) => (order ? all[1] : Math.max(all[0], real[1]));

  const excesses = labels.map((_, order) => {
    const { value, se } = changes[order];
    // One replicate cannot tell a gap from its noise, so only a gross one counts.
    const acceptable = se === null ? Math.abs(value) / 10 : se + negligible * Math.abs(value);
    const gap = gapIn(real, order);
    return gap && (GAP_SHARE * gap) / acceptable;
  });
  const greeks = labels.map((label, order) => {
    const weights = stencil.weights[order];
    const scale = order ? 1 / (size * size) : (relative ? -1 : 1) / size;
    const { value, se } = relative ? checked(ratioOf(totalsOf(weights), base)) : changes[order];
    const rounding = value && (ROUNDING * price + leastError) * sum(weights.map(Math.abs));
    const allowance =
      (rounding + unseen + GAP_SHARE * gapIn(sizes, order)) / (relative ? price : 1) +
      100 * accuracy * Math.abs(value);
    return {
      label,
      value: scale * value + 0,
      se: se === null ? null : Math.abs(scale) * elementary.hypot(se, allowance),
    };
  });
  return { stencil, greeks, excess: Math.max(...excesses), gap: Math.max(...sizes) / level };
}

/** A run of a reverse pass: its sums in a worker, and its estimates on the main thread. */
import type { Chunk } from "../../api/work";
import { priceEstimate, unseenError } from "../../estimators/estimate";
import { problemFor, problemOf } from "../../estimators/problem";
import { runToTolerance, withBias } from "../../estimators/run";
import { checked, estimateOf } from "../../estimators/statistics";
import type { Task } from "../../estimators/step-bias";
import { emitOnGrids, type Values } from "../../estimators/step-gap";
import { chunkSums } from "../../estimators/sums";
import type { Program } from "../../kernels/program";
import { Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { addScaled, concatenate } from "../../math/vectors";
import type { Plans, Spec, Workers } from "../../plans/plan";
import type { Sensitivity } from "../../plans/requests";
import { Chain, type Slopes } from "./chain";
import { PASSES, reversePass, slopeRounding, spareInputs } from "./reverse-pass";

const SECTIONS = ["discounts", "forwards", "spreads", "pairs", "knots"] as const;

/**
 * What differences leave uncertain in a slope: a share of it, and of the price over the number's scale. A
 * surface's fit is solved to fewer digits, and so are its slopes.
 */
const ACCURACY = { usual: { own: 1e-7, price: 1e-7 }, fitted: { own: 2e-4, price: 1e-5 } };
/** An event that no path reached may come within reach over this share of a number's scale. */
const UNSEEN_REACH = 0.05;

/** The steps' bias swings in sign from one quote to the next, so one quote's gap may be small by chance. It takes this share of its neighbours'. */
const NEIGHBOURS = 0.6;

/** In a worker: over a chunk, the sums of the price and of its slope in each of the plan's bumps. */
export function openReverse(program: Program, plan: Plans["reverse"], gap?: boolean) {
  const grids: { chain: Chain; sizes: number[] }[] = [];
  const values: Values = (parts) => {
    const problem = problemOf(parts.contract, parts.blueprint);
    const pass = reversePass(plan, parts, problem);
    const grid = { chain: new Chain(plan, parts, problem), sizes: [0] };
    grids.push(grid);
    return (noise, inputs) => {
      const slopes = pass(noise, inputs.slice(plan.inputs, plan.inputs + spare));
      grid.sizes = SECTIONS.map((key) => slopes[key]?.rows ?? 0);
      return Tile.stack([slopes.price, ...SECTIONS.flatMap((key) => slopes[key] ?? [])]);
    };
  };
  const spare = spareInputs(plan, () => problemFor(plan));
  const sums = chunkSums(emitOnGrids(program, plan, values, { gap, spare }), plan.method.seed);
  return (chunk: Chunk): Float64Array => {
    const totals = sums(chunk);
    let next = 0;
    const [fine, coarse] = grids.map(({ chain, sizes }) => {
      const price = totals[next++];
      const sections = SECTIONS.map((key, k) => [key, totals.subarray(next, (next += sizes[k]))]);
      return concatenate([
        [price],
        chain.apply(Object.fromEntries(sections) as Slopes, chunk.count),
      ]);
    });
    if (coarse) addScaled(fine, -1, coarse);
    return fine;
  };
}

/** A bucket is far more biased by steps and by a blur than the price is, so a noisy gap counts for more. */
const TASK: Task = {
  measure: { kind: "reverse" },
  values: PASSES,
  halfAt: 1,
  figures: (rows) => rows,
};

export async function runReverse(crew: Workers, spec: Spec<"reverse">) {
  const run = await runToTolerance<"reverse">(crew, spec, () => TASK);
  const { plan, rows, points, biases, warnings } = run;
  const price = priceEstimate(plan, rows[0], points);
  const unseen = unseenError(plan, rows[0], points) / UNSEEN_REACH;
  const accuracy = ACCURACY[plan.responses.some(Boolean) ? "fitted" : "usual"];
  const biasBeside = (k: number, other: number) => {
    const [own, next] = [plan.bumps[k], plan.bumps[other]];
    const areQuotes = own.quote !== undefined && next?.quote !== undefined;
    return areQuotes && own.asset === next.asset ? NEIGHBOURS * biases[other + 1] : 0;
  };
  const slopes = plan.bumps.map(({ size }, k): Sensitivity => {
    const totals = rows[k + 1];
    const { value, se } = checked(estimateOf(totals.map((total) => total / points)));
    if (se === null) return { value: value + 0, se, bias: null };
    const isIdle = totals.every((total) => total === 0);
    const arithmetic =
      accuracy.own * Math.abs(value) + (accuracy.price * Math.abs(price.value)) / size;
    const floor = (isIdle ? 0 : arithmetic + slopeRounding(plan) / size) + unseen / size;
    const bias = Math.max(biases[k + 1], ...[k - 1, k + 1].map((other) => biasBeside(k, other)));
    return { ...withBias({ value: value + 0, se: elementary.hypot(se, floor) }, bias), bias };
  });
  const bias = price.se === null ? null : biases[0];
  return { price: { ...withBias(price, biases[0]), bias }, slopes, plan, points, warnings };
}

/** A trade's rough price at any value of its unknown, on common points. It runs in a worker. */
import { integrandOf, withRemainder } from "../../estimators/integrand";
import { withFallbacks } from "../../estimators/method";
import { pilotMeans } from "../../estimators/pilot";
import { problemFor, type Problem } from "../../estimators/problem";
import { unlessRefused } from "../../estimators/run";
import { planTrade } from "../../estimators/set-up";
import { checked, estimateOf } from "../../estimators/statistics";
import type { Machine } from "../../kernels/machine";
import { LANES } from "../../kernels/tile";
import { nextPowerOfTwo } from "../../math/scalar";
import type { Spec, TradePlan } from "../../plans/plan";
import { inputsOf } from "../../plans/recipe";
import type { Probe, Refusal } from "../../plans/search";
import type { Trade } from "../../products";
import { noteRefusal } from "./refusal";
import { leastError } from "./resolution";
import type { Unknown } from "./unknown";

const REPLICATES = 8;
/** Points in each replicate: at most these, and at most this share of the price's paths in all. */
const SIZE = { usual: { most: 128, share: 1 / 64 }, thorough: { most: 8192, share: 1 } };

export interface Sample extends Probe {
  /** The price in each replicate. */
  readonly means: Float64Array;
}

/** Gives nothing for a value that the trade refuses. */
export type Pricer = (value: number) => Sample | undefined;

/** Problems of one shape can share a recipe. */
function shapeOf({ model, payoff }: Problem): string {
  return [model.dimension, model.random, !payoff.option, !payoff.between, payoff.times].join(" ");
}

export class PilotPrices {
  /** The plan of the trade as it was given. */
  readonly first: TradePlan;
  readonly refusals: Refusal[] = [];
  private readonly points: number;
  private readonly plans = new Map<string, TradePlan>();

  constructor(
    private readonly machine: Machine,
    private readonly spec: Spec<"solve">,
    private readonly unknown: Unknown,
  ) {
    this.first = this.planned(spec.trade);
    this.plans.set(shapeOf(problemFor(this.first)), this.first);
    const { points, replicates } = this.first.method;
    const { most, share } = SIZE[spec.thorough ? "thorough" : "usual"];
    const wanted = nextPowerOfTwo((share * points * replicates) / REPLICATES);
    this.points = Math.max(LANES, Math.min(wanted, most));
  }

  get paths(): number {
    return this.points * REPLICATES;
  }

  /** Throws a QmcError if the trade refuses the value. */
  sample(value: number): Sample {
    const trade = this.unknown.at(value);
    const problem = problemFor({ trade, method: this.first.method });
    const shape = shapeOf(problem);
    const known = this.plans.get(shape);
    const reused = known && unlessFaulty(() => this.sampleBy(known, problem, value));
    if (reused) return reused;
    const plan = this.planned(trade);
    const sample = this.sampleBy(plan, problemFor(plan), value);
    this.plans.set(shape, plan);
    return sample;
  }

  readonly at: Pricer = (value) => {
    try {
      return this.sample(value);
    } catch (error) {
      return noteRefusal(this.refusals, value, error);
    }
  };

  private planned(trade: Trade): TradePlan {
    return withFallbacks(this.spec, (method, warnings) =>
      planTrade(this.machine, trade, method, warnings),
    );
  }

  private sampleBy(plan: TradePlan, problem: Problem, value: number): Sample {
    const { machine } = this;
    const recipe = withRemainder(machine, plan, problem);
    const inputs = inputsOf(recipe);
    const integrated = recipe.direction && recipe.factors === 1 && !recipe.remainder?.sampled;
    const isExact =
      !problem.model.random ||
      recipe.closed ||
      (integrated && recipe.method.smoothing === "conditional");
    const [points, replicates] = isExact ? [LANES, 1] : [this.points, REPLICATES];
    const [means] = pilotMeans(machine, integrandOf(recipe, problem), inputs, points, replicates);
    const { value: price, se } = checked(estimateOf(means));
    const least = Math.max(
      plan.accuracy * Math.abs(price),
      problem.discount * (problem.payoff.rounding ?? 0),
      plan.rounding,
      leastError(this.spec, price),
    );
    return {
      value,
      price,
      se: Math.max(se ?? 0, least),
      means: isExact ? new Float64Array(REPLICATES).fill(price) : means,
    };
  }
}

function unlessFaulty<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    return unlessRefused(error);
  }
}

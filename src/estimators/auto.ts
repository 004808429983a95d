/**
 * `path=auto`. The first input points where the payoff changes most and is integrated out if it can
 * be; the others follow a bridge, and the leading ones are then turned to suit what is left.
 */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import type { Driver } from "../models/model";
import { aligned, orthonormalised } from "../paths/aligned";
import { payoffGradient } from "../paths/lt";
import { sideBySide } from "../paths/rotation";
import { rankedBridge, standardRotation } from "../paths/structured";
import { cannotSmooth } from "../smoothing/lift";
import { CURVED_SHARE } from "./construction";
import { candidates, increments, isTestedSoon, tilted } from "./directions";
import { takesForward } from "./forward-control";
import { hedged } from "./hedge";
import { integrandOf, takesQuadratic, withRemainder } from "./integrand";
import { withLeadingTurned } from "./leading";
import { pilotVariance } from "./pilot";
import { expansionFor, SAFE_STRAIN } from "./quadratic-control";
import { withVanillas } from "./vanilla-choice";
import { workOf } from "./work";
import type { Problem } from "./problem";
import { inputsOf, leavesJumps, samplesFirst, type Recipe } from "../plans/recipe";
import { hasHeavyTails, isHeavy, residualVariance } from "./tails";

/** Points in each replicate of a pilot: a glance, a choice among directions, and a close call. */
const PILOT = { glance: 16, direction: 64, close: 256 };
/** A win by this much at a glance needs no second look. */
const BY_FAR = 1000;
/** A pilot's variances are rough, so the less trusted choice must win by this much. */
const CLEARLY = 2;
/** What vanillas as controls add to the time. */
const VANILLAS_COST = 1.3;
/** Multiply-adds a path, past which a payoff is tried along one direction only and on small pilots. */
const MOST_COST = 200_000;
/** Past this variance in the log prices left to sample, their squares are too wild to be a control. */
const MOST_RESIDUAL_VARIANCE = 1;

/** `smoothed` asks for smoothing wherever it is possible, even if the price is better without. */
export function autoRecipe(
  machine: Machine,
  problem: Problem,
  method: Method,
  smoothed: boolean,
): Recipe {
  const planner = new Planner(machine, problem, method);
  const finished = (recipe: Recipe) =>
    withLeadingTurned(machine, problem, planner.controlled(recipe));
  const { smoothing, control } = method;
  const unsmoothed = () => planner.orStepwise(finished(planner.unsmoothed()));
  if (smoothing === "none" || (smoothing === "auto" && !problem.payoff.smoothed))
    return unsmoothed();
  const found = planner.conditioned(smoothed);
  const optional = smoothing === "auto" && control !== "quadratic";
  if (!found && !optional) throw cannotSmooth();
  if (!found) return unsmoothed();

  const best = finished(found.recipe);
  // Under local vol smoothing takes four paths, which only a jump's Greeks are sure to repay.
  const isNeeded = smoothed && (!problem.model.local || problem.payoff.jumps);
  if (!optional || isNeeded || (found.trusted && !problem.payoff.readsReturns)) return best;
  const rival = unsmoothed();
  // What is only partly smoothed must also be worth its time.
  const margin = samplesFirst(best)
    ? Math.min(workOf(rival, problem) / workOf(best, problem), 1)
    : CLEARLY;
  return planner.beats(rival, best, margin) ? rival : best;
}

class Planner {
  /** The unit vector along which the payoff's driver changes fastest, if it changes at all. */
  private readonly steepest?: Float64Array;

  constructor(
    private readonly machine: Machine,
    private readonly problem: Problem,
    private readonly method: Method,
  ) {
    this.steepest = orthonormalised(payoffGradient(problem.model, problem.payoff), []);
  }

  unsmoothed(): Recipe {
    const { model } = this.problem;
    return {
      method: { ...this.method, smoothing: "none", control: "none" },
      rotation: aligned(
        this.machine,
        rankedBridge(model.drivers),
        this.steepest ? [this.steepest] : [],
      ),
      factors: model.dimension,
    };
  }

  /** The best direction along which the payoff integrates, with no control yet. */
  conditioned(forGreeks: boolean): { recipe: Recipe; trusted: boolean } | undefined {
    const { problem, steepest } = this;
    const { local, gaussian = local?.guide } = problem.model;
    if (!gaussian) {
      for (const direction of increments(problem, steepest)) {
        const [recipe] = this.tried([direction]);
        if (recipe) return { recipe, trusted: isWhole(recipe) };
      }
      return undefined;
    }
    const { lifting, own } = candidates(problem, gaussian, steepest);
    const lifts = this.tried(lifting.slice(0, 1));
    // What one direction cannot afford, no other can; and a huge graph is slow to compile for each.
    const { exhausted, cost = 0 } = lifts[0]?.remainder ?? {};
    if (
      exhausted ||
      cost > MOST_COST ||
      (forGreeks && lifts.some(isWhole) && isTestedSoon(problem))
    )
      return { recipe: lifts[0], trusted: isWhole(lifts[0]) };
    lifts.push(...this.tried(lifting.slice(1)));
    const others = this.tried(own);
    const all = [...lifts, ...others];
    if (all.some(isWhole))
      return {
        recipe: this.leastVariance(lifts.filter(isWhole), others.filter(isWhole)),
        trusted: true,
      };

    if (steepest && gaussian.assets > 1)
      all.push(...this.tried([tilted(problem, gaussian, steepest)]));
    if (!all.length) return undefined;
    const steady = all.filter((recipe) => !leavesJumps(recipe, problem.payoff));
    return { recipe: this.leastVariance(steady.length ? steady : all), trusted: false };
  }

  /** A payoff of returns is often near a sum of functions of one step each, which no rotation improves. */
  orStepwise(recipe: Recipe): Recipe {
    const { model, payoff } = this.problem;
    if (!payoff.readsReturns || recipe.method.control !== "none") return recipe;
    const stepwise = { ...this.unsmoothed(), rotation: standardRotation(model.drivers) };
    return this.beats(stepwise, recipe) ? stepwise : recipe;
  }

  /** A control can add variance, above all far from the money, so each is tried against none. */
  controlled(recipe: Recipe): Recipe {
    const { problem } = this;
    const under = (control: Method["control"]) => ({
      ...recipe,
      method: { ...recipe.method, control },
    });
    if (this.method.control === "forward") return hedged(this.machine, recipe, problem);
    if (this.method.control === "vanilla") return withVanillas(this.machine, recipe, problem);
    if (this.method.control !== "auto") return under(this.method.control);
    if (problem.model.local && !problem.payoff.between) {
      const held = withVanillas(this.machine, recipe, problem);
      return held.vanillas?.length && this.beats(held, recipe, VANILLAS_COST) ? held : recipe;
    }
    const expanded = () => (this.beats(under("quadratic"), recipe) ? under("quadratic") : recipe);
    if (problem.payoff.expansion) return expanded();
    // With one input, conditioning leaves nothing to sample.
    if (!takesForward(problem.payoff) || (recipe.direction && recipe.factors === 1)) return recipe;
    if (takesQuadratic(problem) && residualVariance(recipe, problem) <= MOST_RESIDUAL_VARIANCE) {
      const strain = expansionFor(recipe, problem)?.strain ?? Infinity;
      return strain < SAFE_STRAIN ? under("quadratic") : expanded();
    }
    const held = hedged(this.machine, recipe, problem);
    if (isHeavy(recipe, problem))
      return held.hedge && !hasHeavyTails(held, problem) ? held : recipe;
    return this.beats(held, recipe, 1) ? held : recipe;
  }

  beats(challenger: Recipe, holder: Recipe, by = CLEARLY): boolean {
    const wins = (margin: number, points: number) => {
      const variance = this.variance(challenger, points);
      // Unsmoothed, a variance of 0 means that the pilot never saw the event that pays.
      const isBlind = !variance && !challenger.direction && holder.direction;
      return !isBlind && margin * variance < this.variance(holder, points);
    };
    if ((holder.remainder?.cost ?? 0) > MOST_COST) return wins(by, PILOT.glance);
    return wins(BY_FAR, PILOT.glance) || wins(by, PILOT.close);
  }

  private variance(recipe: Recipe, points: number): number {
    return pilotVariance(this.machine, integrandOf(recipe, this.problem), inputsOf(recipe), points);
  }

  /** The `doubtful` ones must win by a margin. */
  private leastVariance(recipes: Recipe[], doubtful: Recipe[] = []): Recipe {
    const all = [...recipes, ...doubtful];
    if (all.length === 1 || this.problem.model.dimension === 1) return all[0];
    const variances = all.map(
      (recipe, k) => (k < recipes.length ? 1 : CLEARLY) * this.variance(recipe, PILOT.direction),
    );
    return all[variances.indexOf(Math.min(...variances))];
  }

  private along(direction: Float64Array): Recipe {
    const { machine, steepest } = this;
    const { local, gaussian = local?.guide, drivers, dimension } = this.problem.model;
    const method: Method = { ...this.method, smoothing: "conditional", control: "none" };
    const next = steepest && orthonormalised(steepest, [direction]);
    if (gaussian || !direction[0]) {
      const rotation = aligned(
        machine,
        rankedBridge(drivers),
        next && !gaussian ? [direction, next] : [direction],
      );
      return {
        method,
        rotation,
        factors: dimension,
        direction,
        ...(local && { share: CURVED_SHARE }),
      };
    }
    // The direction is the first increment, so the bridge spans the others.
    const later = [afterFirstStep(drivers[0]), ...drivers.slice(1)].filter(
      ({ clock }) => clock.length,
    );
    const base = sideBySide([
      { size: 1, rotation: [] },
      { size: dimension - 1, rotation: rankedBridge(later) },
    ]);
    return {
      method,
      rotation: aligned(machine, base, next ? [next] : [], 1),
      factors: dimension,
      direction,
    };
  }

  /** A recipe for each of the directions along which the payoff integrates. */
  private tried(directions: readonly Float64Array[]): Recipe[] {
    return directions.flatMap((direction) => this.workable(this.along(direction)) ?? []);
  }

  private workable(bare: Recipe): Recipe | undefined {
    const { machine, problem } = this;
    try {
      const recipe = withRemainder(machine, bare, problem);
      machine.withProgram((program) =>
        integrandOf(recipe, problem)(program.tile(inputsOf(recipe))),
      );
      return recipe;
    } catch (error) {
      if (error instanceof Conflict) return undefined;
      throw error;
    }
  }
}

function isWhole(recipe: Recipe): boolean {
  return !samplesFirst(recipe);
}

function afterFirstStep(driver: Driver): Driver {
  const { starts, lengths, clock } = driver;
  return { ...driver, starts: starts.slice(1), lengths: lengths.slice(1), clock: clock.slice(1) };
}

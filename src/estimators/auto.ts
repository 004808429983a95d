/**
 * `path=auto`. The first input points where the payoff changes most and is integrated out if it can
 * be; the others follow a bridge, and the leading ones are then turned to suit what is left.
 */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import { unit } from "../math/vectors";
import { laterSums, type Driver } from "../models/model";
import { aligned, orthonormalised } from "../paths/aligned";
import { payoffGradient } from "../paths/lt";
import { fused, sideBySide } from "../paths/rotation";
import { rankedBridge } from "../paths/structured";
import { cannotSmooth } from "../products/lift";
import { takesForward } from "./forward-control";
import { hedged } from "./hedge";
import { integrandOf, takesQuadratic } from "./integrand";
import { activeDirections, pilotVariance } from "./pilot";
import type { Problem } from "./problem";
import { inputsOf, type Recipe } from "./recipe";
import { hasHeavyTails, isHeavy, residualVariance } from "./tails";

/** Points in each replicate of a pilot: a glance, a choice among directions, and a close call. */
const PILOT = { glance: 16, direction: 64, close: 256 };
/** The inputs that are turned to suit the integrand, and the gradients that they are turned by. */
const LEADING = { oneAsset: 16, several: 32 };
const GRADIENTS = 48;
/** A win by this much at a glance needs no second look. */
const BY_FAR = 1000;
/** A pilot's variances are rough, so the less trusted choice must win by this much. */
const CLEARLY = 2;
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
  const finished = (recipe: Recipe) => planner.refined(planner.controlled(recipe));
  const { smoothing, control } = method;
  if (smoothing === "none" || (smoothing === "auto" && !problem.payoff.smoothed))
    return finished(planner.unsmoothed());
  const found = planner.conditioned();
  const optional = smoothing === "auto" && control !== "quadratic";
  if (!found && !optional) throw cannotSmooth();
  if (!found) return finished(planner.unsmoothed());

  const best = finished(found.recipe);
  if (!optional || smoothed || found.trusted) return best;
  const rival = finished(planner.unsmoothed());
  return planner.beats(rival, best) ? rival : best;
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
  conditioned(): { recipe: Recipe; trusted: boolean } | undefined {
    const { model, payoff } = this.problem;
    const { gaussian, dimension } = model;
    if (!gaussian) {
      const recipe = [...new Set([this.widestEarlyDate(), 0])]
        .map((date) => this.along(unit(dimension, date)))
        .find((each) => this.works(each));
      return recipe && { recipe, trusted: true };
    }
    const path = model.linearise(new Float64Array(dimension));
    const others = (payoff.alternatives?.() ?? []).map((gradient) =>
      orthonormalised(path.pullBack(gradient), []),
    );
    const recipes = [this.steepest, ...others]
      .flatMap((direction) => (direction ? [this.along(direction)] : []))
      .filter((recipe) => this.works(recipe));
    if (recipes.length) return { recipe: this.leastVariance(recipes), trusted: true };
    if (!this.steepest) return undefined;

    // With a spread or a negative correlation, the steepest direction moves some asset the wrong way.
    const signs = laterSums(payoff.gradient(path.logPrices), gaussian.assets)
      .subarray(0, gaussian.assets)
      .map(Math.sign);
    const recipe = this.along(gaussian.tilt(this.steepest, signs));
    return this.works(recipe) ? { recipe, trusted: false } : undefined;
  }

  /** A control can add variance, above all far from the money, so each is tried against none. */
  controlled(recipe: Recipe): Recipe {
    const { problem } = this;
    const under = (control: Method["control"]) => ({
      ...recipe,
      method: { ...recipe.method, control },
    });
    if (this.method.control === "forward") return hedged(this.machine, recipe, problem);
    if (this.method.control !== "auto") return under(this.method.control);
    const expanded = () => (this.beats(under("quadratic"), recipe) ? under("quadratic") : recipe);
    if (problem.payoff.expansion) return expanded();
    // With one input, conditioning leaves nothing to sample.
    if (!takesForward(problem.payoff) || (recipe.direction && recipe.factors === 1)) return recipe;
    if (takesQuadratic(problem) && residualVariance(recipe, problem) <= MOST_RESIDUAL_VARIANCE) {
      return expanded();
    }
    const held = hedged(this.machine, recipe, problem);
    if (isHeavy(recipe, problem))
      return held.hedge && !hasHeavyTails(held, problem) ? held : recipe;
    return this.beats(held, recipe, 1) ? held : recipe;
  }

  /** Turns the leading inputs to follow the integrand's own variation. */
  refined(recipe: Recipe): Recipe {
    const smoothed = recipe.direction !== undefined;
    const free = recipe.factors - Number(smoothed);
    const leading = Math.min(
      free,
      this.problem.model.drivers[0].width > 1 ? LEADING.several : LEADING.oneAsset,
    );
    // A gradient does not see a jump.
    if (leading < 2 || (this.problem.payoff.jumps && !smoothed)) return recipe;
    const integrand = integrandOf({ ...recipe, widen: false }, this.problem);
    const matrix = activeDirections(this.machine, integrand, free, leading, GRADIENTS);
    if (!matrix) return recipe;
    const turn = sideBySide([
      { size: Number(smoothed), rotation: [] },
      { size: leading, rotation: [{ kind: "time", steps: leading, width: 1, matrix }] },
      { size: free - leading, rotation: [] },
    ]);
    return {
      ...recipe,
      rotation: fused(this.machine, [...turn, ...recipe.rotation], recipe.factors),
    };
  }

  beats(challenger: Recipe, holder: Recipe, by = CLEARLY): boolean {
    const wins = (margin: number, points: number) =>
      margin * this.variance(challenger, points) < this.variance(holder, points);
    return wins(BY_FAR, PILOT.glance) || wins(by, PILOT.close);
  }

  private variance(recipe: Recipe, points: number): number {
    return pilotVariance(this.machine, integrandOf(recipe, this.problem), inputsOf(recipe), points);
  }

  /**
   * A running trade's next fixing is often days away, and so short an increment smooths nothing. A
   * longer one that follows serves better, unless a level that is watched could be reached before it.
   */
  private widestEarlyDate(): number {
    const { model, payoff, forwards } = this.problem;
    const { lengths } = model.drivers[0];
    const date = lengths.subarray(0, 3).findIndex((length) => length > 3 * lengths[0]);
    if (date < 0) return 0;
    const reach = 4 * model.width(0, payoff.times[date - 1]);
    return payoff.kinks?.some((level) => Math.abs(level / forwards[0] - 1) < reach) ? 0 : date;
  }

  private leastVariance(recipes: Recipe[]): Recipe {
    if (recipes.length === 1 || this.problem.model.dimension === 1) return recipes[0];
    const variances = recipes.map((recipe) => this.variance(recipe, PILOT.direction));
    return recipes[variances.indexOf(Math.min(...variances))];
  }

  private along(direction: Float64Array): Recipe {
    const { machine, steepest } = this;
    const { gaussian, drivers, dimension } = this.problem.model;
    const method: Method = { ...this.method, smoothing: "conditional", control: "none" };
    const next = steepest && orthonormalised(steepest, [direction]);
    if (gaussian || !direction[0]) {
      const rotation = aligned(
        machine,
        rankedBridge(drivers),
        next && !gaussian ? [direction, next] : [direction],
      );
      return { method, rotation, factors: dimension, direction };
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

  private works(recipe: Recipe): boolean {
    try {
      this.machine.withProgram((program) =>
        integrandOf(recipe, this.problem)(program.tile(inputsOf(recipe))),
      );
      return true;
    } catch (error) {
      if (error instanceof Conflict) return false;
      throw error;
    }
  }
}

function afterFirstStep(driver: Driver): Driver {
  const { starts, lengths, clock } = driver;
  return { ...driver, starts: starts.slice(1), lengths: lengths.slice(1), clock: clock.slice(1) };
}

/** Puts a construction, a model, a payoff, its smoothing and its control together. */
import { Conflict } from "../api/conflict";
import type { Machine } from "../kernels/machine";
import { Tile, type Operand } from "../kernels/tile";
import { KERNEL_ACCURACY } from "../models/model";
import { emitRotation } from "../paths/rotation";
import { widened } from "../sampling/widening";
import { cannotSmooth, typicalLogs, type Lift } from "../smoothing/lift";
import type { Payoff } from "../payoffs/payoff";
import { BRIDGED_ACCURACY, bridgesOf } from "./bridged";
import { forwardControl } from "./forward-control";
import { geometricControl } from "./geometric-control";
import { withMartingale } from "./martingale/control";
import { fourierControl, mixedSum, requiredBound } from "./mixed-sum";
import { partOf, type Problem } from "./problem";
import { withQuadraticControl } from "./quadratic-control";
import { samplesFirst, type Recipe } from "../plans/recipe";
import { taylorControl } from "./taylor-control";
import { bookValue, vanillaControl } from "./vanilla-control";

/** A function of a tile of standard normals, a row for each input. */
export type Integrand = (inputs: Tile) => Tile;

/** The model's increments, and the first input, where smoothing needs it apart from them. */
export interface Noise {
  readonly increments: Tile;
  readonly first?: Tile;
  /** Under smoothing: the increments that the first input would make. */
  readonly direction?: Float64Array;
  /** Where a direction is only partly integrated out: how far along it the increments lie. */
  readonly along?: Tile;
  /** The likelihood ratio, where the inputs were drawn from wider normals. */
  readonly weight: Operand;
}

export function noiseOf(recipe: Recipe, inputs: Tile): Noise {
  const { method, rotation, factors, direction } = recipe;
  if (recipe.closed) return { increments: inputs, weight: 1 };
  if (!direction || recipe.share) {
    const increments = emitRotation(rotation, inputs.slice(0, factors));
    const first = direction && inputs.row(factors);
    return {
      increments,
      direction,
      along: direction && increments.dot(direction),
      first,
      weight: 1,
    };
  }
  const first = samplesFirst(recipe) ? inputs.row(0) : undefined;
  const rest = first ? inputs.slice(1, factors) : inputs.slice(0, factors - 1);
  const drawn =
    method.control === "quadratic" && recipe.widen !== false && rest.rows
      ? widened(rest)
      : { inputs: rest, weight: 1 };
  return {
    increments: emitRotation(rotation, Tile.stack([inputs.program.constant(0), drawn.inputs])),
    first,
    direction,
    weight: drawn.weight,
  };
}

/** The discounted value. Throws a Conflict, now or when first called, if the recipe cannot work. */
export function valuation(recipe: Recipe, problem: Problem): (noise: Noise) => Tile {
  const { model, payoff, discount } = problem;
  if (payoff.parts) {
    const values = payoff.parts.map((part) => valuation(recipe, partOf(problem, part.payoff)));
    const weights = Float64Array.from(payoff.parts, ({ weight }) => weight);
    return (noise) => Tile.stack(values.map((value) => value(noise))).dot(weights);
  }
  const discounted = (value: Tile) => value.affine(discount, discount * (payoff.known ?? 0));
  if (!model.random)
    return ({ increments }) => discounted(payoff.value(model.logPrices(increments)));
  const value = undiscounted(recipe, problem);
  return (noise) => discounted(value(noise));
}

function undiscounted(recipe: Recipe, problem: Problem): (noise: Noise) => Tile {
  const { between } = problem.payoff;
  if (between) {
    const isSmoothed = recipe.method.smoothing !== "none";
    return ({ increments }) => between(bridgesOf(problem, increments, isSmoothed));
  }
  if (recipe.closed) {
    const value = problem.model.local ? bookValue(problem) : requiredBound(problem).value;
    return ({ increments }) => increments.program.constant(value);
  }
  if (recipe.mixed) {
    const value = mixedSum(problem, recipe.method.control === "fourier");
    return ({ increments }) => value(increments);
  }
  const { memory } = recipe;
  if (memory) return ({ increments }) => withMartingale(problem, memory, increments);
  return recipe.direction ? smoothed(recipe, problem) : plain(recipe, problem);
}

export function integrandOf(recipe: Recipe, problem: Problem): Integrand {
  const value = valuation(recipe, problem);
  return (inputs) => value(noiseOf(recipe, inputs));
}

/** The relative error that arithmetic leaves in a value, even where sampling leaves none. */
export function accuracyOf({ method, closed }: Recipe, problem: Problem): number {
  const { random, accuracy } = problem.model;
  if (random && problem.payoff.between) return BRIDGED_ACCURACY;
  if (method.control !== "fourier") return random ? accuracy : 0;
  const { value, error } = requiredBound(problem);
  return Math.max(closed ? KERNEL_ACCURACY : accuracy, value && error / Math.abs(value));
}

/** The payoff of known mean that the control subtracts, for the controls that are such. */
function twinOf(
  { method, hedge = 1, vanillas }: Recipe,
  problem: Problem,
): { payoff: Payoff; mean: number } | undefined {
  if (method.control === "forward") return forwardControl(problem, hedge);
  if (method.control === "vanilla") return vanillaControl(problem, vanillas);
  if (method.control === "fourier") return fourierControl(problem);
  return method.control === "geometric"
    ? geometricControl(problem.payoff, problem.model)
    : undefined;
}

function plain(recipe: Recipe, problem: Problem): (noise: Noise) => Tile {
  const { model, payoff } = problem;
  const twin = twinOf(recipe, problem);
  let correction: ((logPrices: Tile) => Tile) | undefined;
  if (twin) {
    correction = (logPrices) => twin.payoff.value(logPrices).minus(twin.mean);
  } else if (recipe.method.control === "quadratic") {
    if (!payoff.expansion || !model.gaussian) throw noQuadratic({ model, payoff });
    correction = taylorControl(payoff.expansion(model.gaussian.means), model.gaussian);
  }
  return ({ increments }) => {
    const logPrices = model.logPrices(increments);
    return payoff.value(logPrices).minus(correction?.(logPrices) ?? 0);
  };
}

function smoothed(recipe: Recipe, problem: Problem): (noise: Noise) => Tile {
  const { model, payoff } = problem;
  const twin = twinOf(recipe, problem);
  const { smoothing, control } = recipe.method;
  const { gaussian } = model;
  let value: (lift: Lift, weight: Operand) => Tile = (lift) => smoothedValue(payoff, lift);
  if (twin) {
    value = (lift) =>
      smoothedValue(payoff, lift).minus(smoothedValue(twin.payoff, lift)).plus(twin.mean);
  } else if (control === "quadratic") {
    const { option } = payoff;
    if (!option || !gaussian || !takesQuadratic({ model, payoff }) || smoothing !== "conditional")
      throw noQuadratic({ model, payoff });
    value = (lift, weight) => withQuadraticControl(option, lift, gaussian, weight);
  }
  return (noise) => value(liftOf(recipe, problem, noise), noise.weight);
}

/** For a recipe with a direction. */
export function liftOf(
  { method, direction, share = 1 }: Recipe,
  { model }: Problem,
  noise: Noise,
): Lift {
  const { increments, along, direction: whole = direction as Float64Array } = noise;
  // The share that is integrated out takes the place of as much of what was drawn.
  const less = along?.affine(whole.map((part) => (Math.sqrt(1 - share * share) - 1) * part));
  const split = model.split(
    increments.plus(less ?? 0),
    share < 1 ? whole.map((part) => share * part) : whole,
  );
  const typical = model.gaussian && typicalLogs(model.gaussian, split.slopes);
  return { ...split, typical, first: noise.first, pushOut: method.smoothing === "vpo" };
}

/** The recipe, with what its smoothing leaves of the payoff. Throws a Conflict if that is everything. */
export function withRemainder(machine: Machine, recipe: Recipe, problem: Problem): Recipe {
  const { model, payoff } = problem;
  const { remainder, option } = payoff;
  // Along lines, an option on a sum of plain prices is integrated whole or not at all.
  if (!recipe.direction || !remainder || (option && !option.sum.exponents && !model.local))
    return recipe;
  const left = machine.withProgram((program) =>
    remainder(liftOf(recipe, problem, { increments: program.tile(model.dimension), weight: 1 })),
  );
  if (!left) return { ...recipe, remainder: undefined };
  const { integrates, sampled, jumps, exhausted, cost } = left;
  if (!integrates) throw cannotSmooth();
  return { ...recipe, remainder: { integrates, sampled, jumps, exhausted, cost } };
}

function smoothedValue(payoff: Payoff, lift: Lift): Tile {
  if (payoff.smoothed) return payoff.smoothed(lift);
  throw new Conflict(
    ["smoothing"],
    "smoothing does not apply to this product, which is smooth already. Use smoothing=none.",
  );
}

/** Whether the quadratic control of a conditioned average applies. */
export function takesQuadratic({ model, payoff }: Pick<Problem, "model" | "payoff">): boolean {
  return Boolean(model.gaussian && payoff.option && !payoff.option.sum.exponents);
}

function noQuadratic(problem: Pick<Problem, "model" | "payoff">): Conflict {
  return takesQuadratic(problem)
    ? new Conflict(
        ["control", "smoothing", "path"],
        "control=quadratic on an average needs smoothing=conditional. Name that too, or use path=auto with smoothing=auto.",
      )
    : new Conflict(
        ["control"],
        "control=quadratic applies to arithmetic averages under Black–Scholes, and to MBS. Use control=auto or none.",
      );
}

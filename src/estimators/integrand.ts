/** Puts a construction, a model, a payoff, its smoothing and its control together. */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import type { Operand, Tile } from "../kernels/tile";
import { emitRotation } from "../paths/rotation";
import type { Lift } from "../products/lift";
import type { Payoff } from "../products/payoff";
import { forwardControl } from "./forward-control";
import { geometricControl } from "./geometric-control";
import { conditionalLift, pushOutLift, typicalLogs, withoutFirst } from "./lifts";
import type { Problem } from "./problem";
import { withQuadraticControl } from "./quadratic-control";
import type { Recipe } from "./recipe";
import { taylorControl } from "./taylor-control";
import { widened } from "./widening";

/** A function of a tile of standard normals, a row for each input. */
export type Integrand = (inputs: Tile) => Tile;

/** The model's increments, and the first input, which the push-out needs apart from them. */
export interface Noise {
  readonly increments: Tile;
  readonly first: Tile;
  /** The likelihood ratio, where the inputs were drawn from wider normals. */
  readonly weight: Operand;
}

export function noiseOf(recipe: Recipe, inputs: Tile): Noise {
  const { method, rotation, factors, direction } = recipe;
  const first = inputs.row(0);
  if (!direction)
    return { increments: emitRotation(rotation, inputs.slice(0, factors)), first, weight: 1 };
  const rest = method.smoothing === "vpo" ? inputs.slice(1) : inputs.slice(0, factors - 1);
  const drawn =
    method.control === "quadratic" && recipe.widen !== false && rest.rows
      ? widened(rest)
      : { inputs: rest, weight: 1 };
  return {
    increments: emitRotation(rotation, withoutFirst(drawn.inputs)),
    first,
    weight: drawn.weight,
  };
}

/** The discounted value. Throws a Conflict, now or when first called, if the recipe cannot work. */
export function valuation(recipe: Recipe, problem: Problem): (noise: Noise) => Tile {
  const { model, payoff, discount } = problem;
  if (!model.random)
    return ({ increments }) => payoff.value(model.logPrices(increments)).affine(discount);
  const value = recipe.direction
    ? smoothed(recipe, recipe.direction, problem)
    : plain(recipe, problem);
  return (noise) => value(noise).affine(discount);
}

export function integrandOf(recipe: Recipe, problem: Problem): Integrand {
  const value = valuation(recipe, problem);
  return (inputs) => value(noiseOf(recipe, inputs));
}

/** With antithetic sampling, the mean over a point and its mirror image. */
export function paired({ antithetic }: Method, integrand: Integrand): Integrand {
  return antithetic
    ? (inputs) =>
        integrand(inputs)
          .plus(integrand(inputs.affine(-1)))
          .affine(0.5)
    : integrand;
}

/** The payoff of known mean that the control subtracts, for the controls that are such. */
function twinOf(
  { method, hedge = 1 }: Recipe,
  problem: Problem,
): { payoff: Payoff; mean: number } | undefined {
  if (method.control === "forward") return forwardControl(problem, hedge);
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

function smoothed(
  recipe: Recipe,
  direction: Float64Array,
  problem: Problem,
): (noise: Noise) => Tile {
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
  return ({ increments, first, weight }) => {
    const split = model.split(increments, direction);
    const typical = gaussian && typicalLogs(gaussian.means, gaussian.variances, split.slopes);
    return value(
      smoothing === "vpo" ? pushOutLift(split, first, typical) : conditionalLift(split, typical),
      weight,
    );
  };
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

/** The integrands behind effective dimension: the payoff on mixtures of two independent points. */
import { finite } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { DEFAULT_METHOD, type Method } from "../api/method";
import type { Request } from "../plans/requests";
import type { Integrand } from "../estimators/integrand";
import { checkWork, withFallbacks } from "../estimators/method";
import { plannedIntegrand } from "../estimators/price";
import { planTrade } from "../estimators/set-up";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { LANES, Tile } from "../kernels/tile";
import { mapVectors } from "../kernels/vectors";
import { cumulative, indices, sum, tabulate } from "../math/vectors";
import type { Plans } from "../plans/plan";
import { emitNormals } from "../sampling/points";
import { exactDimensions, factorsOf, isTestFunction, testIntegrand } from "./test-functions";
import * as elementary from "../math/elementary";

export type EstimatedPlan = Extract<Plans["dimension"], { centre: number }>;

/** About how many times the analysis values each path. */
const VALUES = 16;

export function levelOf({ level = 0.99 }: Request<"dimension">): number {
  if (finite("level", level) > 0 && level < 1) return level;
  throw new QmcError(`level is ${shown(level)}. Enter a share above 0 and below 1, such as 0.99.`);
}

/** Effective dimension belongs to the integrand, so the sampler's options give way to the best. */
function forAnalysis(method: Method, request: Request<"dimension">, warnings: string[]): Method {
  const { scramble, lss, qmcdims, antithetic, tolerance } = DEFAULT_METHOD;
  const sampler = method.sampler === "mc" ? "mc" : "sobol";
  const fixed = { sampler, scramble, lss, qmcdims, antithetic, tolerance } as const;
  const ignored = Object.entries(fixed).filter(
    ([key, value]) => (request.method?.[key as keyof Method] ?? value) !== value,
  );
  if (ignored.length) {
    warnings.push(
      `Effective dimension does not depend on ${ignored.map(([key]) => key).join(" or ")}, which was left at its default.`,
    );
  }
  return {
    ...method,
    ...fixed,
    replicates:
      request.method?.replicates ?? request.settings?.replicates ?? DEFAULT_METHOD.replicates,
  };
}

export function planDimension(machine: Machine, request: Request<"dimension">): Plans["dimension"] {
  const { trade } = request;
  const level = levelOf(request);
  return withFallbacks(request, (given, warnings) => {
    const method = forAnalysis(given, request, warnings);
    let plan;
    if (!isTestFunction(trade))
      plan = planTrade(machine, trade, method, warnings, { smoothing: "never", values: VALUES });
    else if (request.exact ?? true)
      return { method, warnings, exact: exactDimensions(trade, level, { method, warnings }) };
    else {
      const dimension = factorsOf(trade).means.length;
      checkWork(method, dimension, VALUES);
      plan = { method, warnings, test: trade, dimension, inputs: dimension, work: 20 + dimension };
    }
    // Values are measured from a typical one, so that the variance is no difference of large numbers.
    const integrand = integrandFor({ ...plan, centre: 0 });
    return {
      ...plan,
      centre: mapVectors(machine, [new Float64Array(plan.inputs)], integrand)[0][0],
    };
  });
}

function integrandFor(plan: EstimatedPlan): Integrand {
  const integrand = "test" in plan ? testIntegrand(plan.test) : plannedIntegrand(plan);
  return (inputs) => integrand(inputs).minus(plan.centre);
}

/**
 * With x and y interleaved in one point, and m the mixture of x's first k inputs and y's others: for
 * each cut k, Jansen's (1999) ½(f(x) − f(m))², the variance that the cut loses. With `spread` these
 * follow f(x), f(y) and their mean square, and each comes with f(x)·(f(m) − f(y)), the variance that it
 * keeps (Saltelli et al. 2010), which is the sharper where that is small.
 */
export function emitCuts(
  program: Program,
  plan: EstimatedPlan,
  cuts: readonly number[],
  spread: boolean,
): Tile {
  const { inputs } = plan;
  const integrand = integrandFor(plan);
  const normals = emitNormals(program, plan.method, 2 * inputs);
  const mixed = (cut: number) =>
    integrand(normals.gather(indices(inputs, (k) => 2 * k + Number(k >= cut))));
  const [x, y] = [mixed(inputs), spread ? mixed(0) : undefined];
  const rows = cuts.flatMap((cut) => {
    const mixture = mixed(cut);
    const change = x.minus(mixture);
    return [change.times(change).affine(0.5), ...(y ? [mixture.minus(y).times(x)] : [])];
  });
  return Tile.stack([...(y ? [x, y, x.times(x).plus(y.times(y)).affine(0.5)] : []), ...rows]);
}

/**
 * Three rows whose means are h(0), h(½) and h(1), where h(ρ) = Σ k·ρ^(k−1)·(the variance of order k).
 * h(0) is the additive variance, and h(1) the mean dimension times the variance (Liu and Owen 2006).
 * Each path moves one input, picked at random, between two values: at x, at y, and at a mixture that
 * takes each other input from either with equal chance. h is a mean product of two such changes.
 */
export function emitOrders(program: Program, plan: EstimatedPlan): Tile {
  const { inputs } = plan;
  const integrand = integrandFor(plan);
  // The leading coordinates pick the input and its two values; the last seeds the mixture.
  const normals = program.keep(emitNormals(program, plan.method, 2 * inputs + 4));
  const picks = program.keep(normals.row(0).normalCdf());
  const [point, weights] = [program.input(inputs), program.input(1)];
  const sources = program.reserve(4 * inputs);
  const chances = pickingChances(inputs);
  const bounds = cumulative(chances);
  const picked = new Int32Array(LANES);

  program.call(() => {
    const [uniforms, scales] = [program.view(picks), program.view(weights)];
    for (let lane = 0; lane < LANES; lane++) {
      picked[lane] = firstAbove(bounds, uniforms[lane]);
      scales[lane] = 0.5 / chances[picked[lane]];
    }
  });
  const shares = [0, 1, 0.5];
  const [atX, atY, atMixture] = shares.map((shareOfY) => {
    program.call(() => {
      const rows = program.viewWords(sources, inputs);
      const uniform = hashedUniforms(program.view(normals)[(normals.rows - 1) * LANES]);
      for (let k = 0; k < inputs; k++) rows[k] = 3 + 2 * k + Number(uniform() < shareOfY);
    });
    program.emit("gatherRows", point.at, normals.at, sources, inputs);
    const [first, second] = [1, 2].map((row) => {
      program.call(() => {
        const [target, values] = [program.view(point), program.view(normals)];
        for (let lane = 0; lane < LANES; lane++)
          target[picked[lane] * LANES + lane] = values[row * LANES + lane];
      });
      return integrand(point);
    });
    return first.minus(second);
  });
  const total = atX.times(atX).plus(atY.times(atY)).affine(0.5);
  return Tile.stack([atX.times(atY), atX.plus(atY).times(atMixture).affine(0.5), total]).times(
    weights,
  );
}

/** Partly even and partly falling, since a construction may spread the variance or pile it up front. */
function pickingChances(inputs: number): Float64Array {
  const laws = [0, 1, 2].map((power) => tabulate(inputs, (k) => elementary.pow(k + 1, -power)));
  const totals = laws.map(sum);
  return tabulate(inputs, (k) => sum(laws.map((law, at) => law[k] / totals[at])) / laws.length);
}

function firstAbove(rising: Float64Array, value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Uniforms from a hashed counter, seeded by the low digits of a random number. */
function hashedUniforms(seed: number): () => number {
  let counter = (seed * 2 ** 45) | 0;
  return () => {
    counter = (counter + 0x9e3779b1) | 0;
    const mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
}

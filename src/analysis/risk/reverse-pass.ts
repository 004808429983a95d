/** On a tile of paths: a trade's value, and its slopes in all that the paths and the discounting are made from. */
import { bridgesOf } from "../../estimators/bridged";
import { liftOf, valuation, type Noise } from "../../estimators/integrand";
import type { Parts, Problem } from "../../estimators/problem";
import { leavesRamp } from "../../estimators/ramps";
import { bookValue, vanillaControl } from "../../estimators/vanilla-control";
import type { Machine } from "../../kernels/machine";
import { Tile } from "../../kernels/tile";
import { dot, tabulate } from "../../math/vectors";
import type { ModelSlopes, Seeds } from "../../models/model";
import { STANDARD_NORMAL } from "../../models/normal-law";
import { withSlopes } from "../../payoffs/continuous/slopes";
import { piecewiseOf } from "../../payoffs/piecewise";
import type { Plans, TradePlan } from "../../plans/plan";
import type { Lift } from "../../smoothing/lift";
import { FlowSlopes, paymentsOf } from "./flow-slopes";

/** What a reverse pass costs, in values of a path. */
export const PASSES = 3;

/** The share of the conditioning direction that is stepped along: where it is integrated whole, and where it is not. */
const ASIDE = { whole: 1e-4, sampled: 0.3 };
/** A slope is a value over a standard deviation of the log price, which is seldom under a thirtieth. */
const ROUNDINGS = 30;
/** The coarser of two grids has this many times the blur, so that their gap is three times its bias. */
const COARSE_BLUR = 2;

/** What rounding in terms that cancel leaves in a slope, on its number's scale. */
export function slopeRounding({ rounding, whole, closed }: Plans["reverse"]): number {
  // A book's slopes are differences over as short a step as a whole integral's.
  return rounding * (whole || closed ? 1 / ASIDE.whole : ROUNDINGS);
}

/** A row for the price, and then those of each kind of slope. */
export interface PathSlopes extends ModelSlopes {
  readonly price: Tile;
  /** In the log of each payment date's discount factor: the present value paid then. */
  readonly discounts: Tile;
  /** In the log of each price's forward. */
  readonly forwards?: Tile;
}

/** The normals that a pass takes beyond the plan's own: two for t, and one for each price that takes a random bump. */
export function spareInputs({ randomBumps }: Plans["reverse"], problem: () => Problem): number {
  return 2 + (randomBumps ? problem().forwards.length : 0);
}

/** A last bridge with less than this share of the path's deviation does not smooth a barrier. */
const ABRUPT = 0.03;

/** Whether a watched path ends with next to no noise, as it does after a dividend on its last day. */
export function endsAbruptly({ model, payoff: { between, times } }: Problem): boolean {
  const [before, whole] = [-2, -1].map((date) => model.width(0, times.at(date) ?? 0) ** 2);
  return Boolean(between) && whole - before < ABRUPT ** 2 * whole;
}

type Smoothing = TradePlan & Pick<Plans["reverse"], "blur">;

/** The line along which a tile's paths are smoothed, if they are. */
function smoothingLine(
  plan: Smoothing,
  problem: Problem,
  noise: Noise,
  logPrices: () => Tile,
): Lift | undefined {
  const { model, payoff, forwards } = problem;
  const { direction, first } = noise;
  if (direction && !model.gaussian) return liftOf(plan, problem, noise);
  if (!direction && !plan.blur) return undefined;
  const assets = forwards.length / payoff.times.length;
  const slopes = direction
    ? (model.gaussian?.slopes(direction) as Float64Array)
    : forwards.map(
        (_, row) => plan.blur * model.width(row % assets, payoff.times[Math.floor(row / assets)]),
      );
  const pushOut = plan.method.smoothing === "vpo";
  return { base: logPrices(), slopes, law: STANDARD_NORMAL, first, pushOut };
}

/** What a plan's smoothing leaves of the payoff. */
export function leftBy(machine: Machine, plan: Smoothing, { contract }: Parts, problem: Problem) {
  const { model, payoff, discount } = problem;
  const flows = new FlowSlopes(contract, plan.vanillas, discount);
  const liftFrom = (base: Tile, first: Tile): Lift => {
    const increments = first.affine(0, new Float64Array(model.dimension));
    const noise = { increments, first, direction: plan.direction, weight: 1 };
    return { ...(smoothingLine(plan, problem, noise, () => base) as Lift), base };
  };
  const { sampled, jumps } = machine.withProgram((program) =>
    flows.leftAlong(liftFrom(program.tile(problem.forwards.length), program.tile(1))),
  );
  const smoothed = (base: Tile, first: Tile) => flows.total(flows.values(liftFrom(base, first)));
  const paths = plan.method.points * plan.method.replicates;
  const isRough = payoff.steep || (payoff.jumps && jumps);
  return { sampled, jumps: isRough || leavesRamp(machine, problem, smoothed, paths) };
}

export function reversePass(
  planned: Plans["reverse"],
  { contract, view }: Parts,
  problem: Problem,
): (noise: Noise, spare: Tile) => PathSlopes {
  const plan = { ...planned, blur: planned.blur * (view.coarse ? COARSE_BLUR : 1) };
  if (plan.closed) return closedBook(plan, contract, problem);
  if (problem.payoff.between) return (noise) => betweenDates(plan, problem, noise);
  const { model, discount } = problem;
  const flows = new FlowSlopes(contract, plan.vanillas, discount);
  const known = plan.vanillas ? discount * vanillaControl(problem, plan.vanillas).mean : 0;

  return (given, spare) => {
    const noise = { ...given, first: given.first ?? spare.row(0) };
    const { increments, direction } = noise;
    const paths = model.reversible?.reversed(increments, plan.pairing);
    const logPrices = () => paths?.logPrices ?? model.logPrices(increments);
    const lift = smoothingLine(plan, problem, noise, logPrices);
    let found: { values: Tile; seeds: Seeds };
    if (lift && direction && model.gaussian) {
      const side = Math.sign(dot(model.gaussian.push(direction), lift.slopes));
      const t = plan.whole ? increments.program.constant(1) : spare.row(1);
      found = eitherSide(flows, lift, t, ASIDE[plan.whole ? "whole" : "sampled"], side, direction);
    } else {
      const { values, gradient } = flows.withGradient(lift ?? logPrices());
      const jumps =
        lift && plan.randomBumps && jumpsBy(plan, problem, flows, lift, gradient, spare);
      found = {
        values: lift && plan.blur ? flows.values(lift.base) : values,
        seeds: { logPrices: gradient.plus(jumps || 0) },
      };
    }
    const { values, seeds } = found;
    return {
      price: flows.total(values).plus(known),
      discounts: flows.presentValues(values),
      forwards: seeds.logPrices,
      ...paths?.pullBack(seeds),
    };
  };
}

/**
 * Vols and correlations also move the prices through t, so they need the mean of t times the gradient.
 * By Stein's lemma that is the smoothed gradient's slope along the direction. A small part of t's variance
 * is therefore left out of the integral, and stepped to either side.
 */
function eitherSide(
  flows: FlowSlopes,
  lift: Lift,
  t: Tile,
  aside: number,
  side: number,
  direction: Float64Array,
): { values: Tile; seeds: Seeds } {
  const slopes = lift.slopes.map((slope) => slope * Math.sqrt(1 - aside * aside));
  const step = t.affine(lift.slopes.map((slope) => aside * slope));
  const [below, above] = [lift.base.minus(step), lift.base.plus(step)].map((base) =>
    flows.withGradient({ ...lift, base, slopes }),
  );
  const along = above.gradient.minus(below.gradient).times(t.affine(side / (2 * aside)));
  return {
    values: above.values.plus(below.values).affine(0.5),
    seeds: {
      logPrices: above.gradient.plus(below.gradient).affine(0.5),
      along: { direction, logPrices: along },
    },
  };
}

/**
 * What jumps add to a gradient, where no line crosses them. Every log price takes a small random step
 * each way, and the change that the gradient does not explain is weighted by those steps' likelihood ratio.
 */
function jumpsBy(
  { blur }: Smoothing,
  { model, payoff, forwards }: Problem,
  flows: FlowSlopes,
  lift: Lift,
  gradient: Tile,
  spare: Tile,
): Tile {
  const { times } = payoff;
  const assets = forwards.length / times.length;
  const sizes = tabulate(forwards.length, (row) => {
    const date = Math.floor(row / assets);
    const [before, here, after] = [times[date - 1] ?? 0, times[date], times[date + 1] ?? Infinity];
    return blur * model.width(row % assets, Math.min(here - before, after - here));
  });
  const step = spare.slice(2).affine(sizes);
  const [below, above] = [lift.base.minus(step), lift.base.plus(step)].map((base) =>
    flows.total(flows.values({ ...lift, base })),
  );
  const unexplained = above.minus(below).affine(0.5).minus(step.times(gradient).fold("plus"));
  return spare
    .slice(2)
    .affine(sizes.map((size) => size && 1 / size))
    .times(unexplained);
}

/** A blur spreads the last price, where a strike's jump is all that the bridges leave. */
function betweenDates(plan: Plans["reverse"], problem: Problem, noise: Noise): PathSlopes {
  const { model, payoff, discount } = problem;
  const between = payoff.between as NonNullable<typeof payoff.between>;
  const smoothed = plan.method.smoothing !== "none";
  let paths: ReturnType<NonNullable<typeof model.reversible>["reversed"]> | undefined;
  const bridges = bridgesOf(problem, noise.increments, smoothed, (increments) => {
    paths = model.reversible?.reversed(increments, "none");
    return paths?.logPrices ?? model.logPrices(increments);
  });
  const blur = plan.blur * model.width(0, payoff.times[payoff.times.length - 1]);
  const { value, slopes } = withSlopes((each) => between(each).affine(discount), {
    ...bridges,
    spread: bridges.spread.plus(blur),
  });
  const price = blur ? between(bridges).affine(discount) : value;
  const seeds = { ...slopes, spread: smoothed ? slopes.spread : undefined };
  return { price, discounts: price, forwards: slopes.logPrices, ...paths?.pullBack(seeds) };
}

/** A book of vanillas has no paths, so all but its discounting is left to the forward equation. */
function closedBook(plan: Plans["reverse"], contract: Parts["contract"], problem: Problem) {
  const price = valuation(plan, problem);
  const paid = Float64Array.from(paymentsOf(contract), ({ amount, discount }) => {
    const payoff = { ...problem.payoff, known: 0, piecewise: () => piecewiseOf(amount) };
    return discount * bookValue({ ...problem, payoff });
  });
  return (noise: Noise): PathSlopes => ({
    price: price(noise),
    discounts: noise.increments.program.constant(0).affine(1, paid),
  });
}

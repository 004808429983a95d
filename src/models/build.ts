import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Method } from "../api/method";
import { sum } from "../math/vectors";
import { kindOf } from ".";
import { BlackScholes } from "./black-scholes";
import type { Diffusion } from "./local-tables";
import { localSteps, LocalVolModel } from "./local-vol";
import { carryTo, forwardSteps, isOwn, ownForward, type Underlying, type Vol } from "./market";
import type { Model } from "./model";
import { fitFor } from "./surface/fitted";
import { isSurface, raisedSurface } from "./surface/quotes";
import { shifted } from "./vols";

/** A model's size, known before any work is spent on it. */
export interface Blueprint {
  readonly dimension: number;
  /** The time steps in each interval between dates. Empty for a model that takes none. */
  readonly steps: readonly number[];
  /** The power of the step at which their bias falls. */
  readonly order: number;
  /** Builds the model, or one of the same shape for a slightly different market and dates. */
  build(underlying: Underlying, times: readonly number[]): Model;
}

/** How many times finer than usual the steps are, and whether they are those halved to measure their bias. */
export interface Refinement {
  readonly finer: number;
  readonly coarse?: boolean;
}

/** The rate at which the first asset's forward grows up to the last date. */
function carry(underlying: Underlying, times: readonly number[]): number {
  return carryTo(underlying, times.at(-1) ?? 1);
}

function diffusionsOf(underlying: Underlying, times: readonly number[]): Diffusion[] {
  const { dynamics, spots } = underlying;
  if (isOwn(dynamics) || !times.length) return spots.map(() => 0);
  return dynamics.vols.map((vol, asset) =>
    isSurface(vol)
      ? fitFor(vol, (time) => ownForward(underlying, asset, time), times.at(-1)).slices
      : vol,
  );
}

/** The time steps that the model would take in each interval between dates, if it takes any. */
export function stepsOf(
  underlying: Underlying,
  times: readonly number[],
  method: Method,
): number[] {
  const { dynamics } = underlying;
  if (dynamics.kind === "local")
    return localSteps(diffusionsOf(underlying, times), times, method.steps);
  return (isOwn(dynamics) && kindOf(dynamics).steps?.(dynamics, times, method)) || [];
}

function dimensionOf(
  { spots, dynamics }: Underlying,
  times: readonly number[],
  steps: readonly number[],
): number {
  return spots.length * ((dynamics.kind === "local" ? 0 : times.length) + sum(steps));
}

export function checkDimension(
  underlying: Underlying,
  times: readonly number[],
  steps: readonly number[],
): void {
  const dimension = dimensionOf(underlying, times, steps);
  if (dimension <= LIMITS.dimension) return;
  const cause = steps.length ? "fixings and time steps" : "fixings and assets";
  throw new QmcError(
    `The ${cause} make ${shown(dimension)} dimensions a path. The limit is ${shown(LIMITS.dimension)}.`,
  );
}

export function blueprintOf(
  base: Underlying,
  baseTimes: readonly number[],
  method: Method,
  steps: readonly number[],
  { finer, coarse }: Refinement = { finer: 1 },
): Blueprint {
  const build = (underlying: Underlying, times: readonly number[]): Model => {
    const { dynamics } = underlying;
    const forwards = forwardSteps(underlying, times);
    if (dynamics.kind === "black-scholes")
      return new BlackScholes(forwards, times, dynamics.vols, dynamics.corr);
    if (dynamics.kind === "local") {
      const resolution = Math.sqrt(finer) / (coarse ? 2 : 1);
      return new LocalVolModel(
        forwards,
        times,
        diffusionsOf(underlying, times),
        dynamics.corr,
        steps,
        resolution,
      );
    }
    const grid = { forwards, times, carry: carry(underlying, times), method, steps };
    return kindOf(dynamics).build(dynamics, grid);
  };
  const { dynamics } = base;
  const order = isOwn(dynamics) ? (kindOf(dynamics).order?.(dynamics, method) ?? 1) : 2;
  return { dimension: dimensionOf(base, baseTimes, steps), steps, order, build };
}

/** The market's vol after the move that vega measures. */
export function raisedVol(
  underlying: Underlying,
  times: readonly number[],
  asset: number,
  by: number,
): Vol {
  const { dynamics } = underlying;
  if (isOwn(dynamics)) return kindOf(dynamics).raised(dynamics, by, carry(underlying, times));
  const vol = dynamics.vols[asset];
  const raised = isSurface(vol) ? raisedSurface(vol, by) : shifted(vol, by);
  return dynamics.vols.map((each, k) => (k === asset ? raised : each));
}

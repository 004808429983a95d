import type { Method } from "../api/method";
import type { Rotation } from "../paths/rotation";
import type { Remainder } from "../smoothing/integral";

/** What a payoff may remember of its path: a knock at a level below or above, or a record. */
export const MEMORIES = ["down", "up", "max", "min"] as const;
export type Memory = (typeof MEMORIES)[number];

/** A call, for side 1, or a put on one row of the prices. A digital pays 1. */
export interface Vanilla {
  readonly row: number;
  readonly strike: number;
  readonly side: 1 | -1;
  readonly digital: boolean;
}

/** How a point becomes a value: the outcome of set-up, as plain data. */
export interface Recipe {
  /** With smoothing and control settled. */
  readonly method: Method;
  readonly rotation: Rotation;
  /** The inputs that the rotation takes. */
  readonly factors: number;
  /** Under smoothing: the increments that the first input makes. */
  readonly direction?: Float64Array;
  /** Present where only this share of that direction's standard deviation is integrated out. The first input is then drawn too. */
  readonly share?: number;
  /** Under smoothing: what it leaves of a payoff that it cannot wholly integrate. */
  readonly remainder?: Remainder;
  /** Under `control=forward`: how much of the sum is taken off. */
  readonly hedge?: number;
  /** Under `control=martingale`: what the payoff remembers. */
  readonly memory?: Memory;
  /** Under `control=vanilla`: those that are taken off, and how many of each. */
  readonly vanillas?: readonly (Vanilla & { readonly weight: number })[];
  /** False keeps the quadratic control from widening the leading inputs. */
  readonly widen?: boolean;
  /** Whether the rotation makes the increments of the model's mixture, and not the model's own. */
  readonly mixed?: boolean;
  /** Whether the price is in closed form, so that nothing is sampled. */
  readonly closed?: boolean;
}

/** What is needed to measure the bias of a model's time steps. */
export interface Stepping {
  readonly steps: readonly number[];
  /** The inputs that each step takes. */
  readonly width: number;
  readonly order: number;
  /** Unless a tolerance asks for more, the steps become no finer than takes this work for all of a path's values. */
  readonly mostWork: number;
  /** Nor do they become finer for a bias under this share of the price. */
  readonly negligible: number;
}

/** Whether smoothing still samples the first input, for all of the payoff or for a part. */
export function samplesFirst({ method, remainder }: Recipe): boolean {
  return method.smoothing === "vpo" || Boolean(remainder?.sampled);
}

/** Conditioning integrates the first input out, so the sampler's best dimension goes to the second. */
export function inputsOf(recipe: Recipe): number {
  if (recipe.closed) return 1;
  if (recipe.share) return recipe.factors + 1;
  const dropped =
    recipe.method.smoothing === "conditional" && Boolean(recipe.direction) && !samplesFirst(recipe);
  return Math.max(1, recipe.factors - Number(dropped));
}

/** Whether the integrand has a jump. */
export function leavesJumps({ method, remainder }: Recipe, payoff: { jumps?: boolean }): boolean {
  return Boolean(payoff.jumps && (method.smoothing === "none" || remainder?.jumps));
}

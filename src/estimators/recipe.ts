import type { Method } from "../api/method";
import type { Rotation } from "../paths/rotation";

/** How a point becomes a value: the outcome of set-up, as plain data. */
export interface Recipe {
  /** With smoothing and control settled. */
  readonly method: Method;
  readonly rotation: Rotation;
  /** The inputs that the rotation takes. */
  readonly factors: number;
  /** Under smoothing: the increments that the first input makes. */
  readonly direction?: Float64Array;
  /** Under `control=forward`: how much of the sum is taken off. */
  readonly hedge?: number;
  /** False keeps the quadratic control from widening the leading inputs. */
  readonly widen?: boolean;
}

/** Conditioning integrates the first input out, so the sampler's best dimension goes to the second. */
export function inputsOf({ method, factors }: Recipe): number {
  return Math.max(1, method.smoothing === "conditional" ? factors - 1 : factors);
}

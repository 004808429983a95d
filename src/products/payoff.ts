import type { Tile } from "../kernels/tile";
import type { Underlying } from "../models/market";
import type { Lift } from "./lift";
import type { SumOption } from "./sum-option";

/**
 * A payoff states the dates it needs and maps log prices on them, a row for each date and asset,
 * to what is paid at maturity. It knows nothing of models or constructions.
 */
export interface Payoff {
  /** After today, rising. None if what it pays is already known. */
  readonly times: readonly number[];
  value(logPrices: Tile): Tile;
  /** The gradient, in the log prices, of the quantity that mostly decides the payoff. */
  gradient(logPrices: Float64Array): Float64Array;

  /** The value with one direction of the paths integrated out. Throws a Conflict if it cannot be. */
  smoothed?(lift: Lift): Tile;
  /** Other gradients worth trying as that direction. */
  alternatives?(): Float64Array[];
  /** Whether the value jumps. */
  readonly jumps?: boolean;
  /** Whether the value grows without bound as prices do. */
  readonly unbounded?: boolean;
  /** Whether each date's price is tested by itself. */
  readonly watchesDates?: boolean;
  /** Spots at which the trade's price has a kink or a jump, since today's spot is watched. */
  readonly kinks?: readonly number[];
  /** Where that is a jump: whether the spot at it goes with those above, 1, or below. */
  readonly kinkSide?: 1 | -1;
  /** Present for an option on a sum, to which the controls for averages apply. */
  readonly option?: SumOption;
  /** Present where the value is smooth: its expansion about a path of one asset. */
  expansion?(logPrices: Float64Array): Expansion;
}

/** A gradient g, and a Hessian whose entry for dates i < j is carried[i]·g[j]. */
export interface Expansion {
  readonly gradient: Float64Array;
  readonly diagonal: Float64Array;
  readonly carried: Float64Array;
}

/** A trade, checked and taken apart. */
export interface Contract {
  readonly underlying: Underlying;
  readonly payoff: Payoff;
  readonly maturity: number;
  readonly discount: number;
  /** Present where the Greeks are duration and convexity: the yearly market rate, and a move in it. */
  readonly bond?: { readonly rate: number; moved(by: number): Contract };
}

import type { Graph, Kink } from "../graph/graph";
import type { Node } from "../graph/ops";
import type { Tile } from "../kernels/tile";
import type { Underlying } from "../models/market";
import type { Remainder } from "../smoothing/integral";
import type { Lift } from "../smoothing/lift";
import type { Bridges } from "./continuous/bridges";
import type { Piecewise } from "./piecewise";

export interface Flow {
  readonly time: number;
  readonly amount: Node;
  /** Whether it is paid at its time even if that is maturity and the trade's payment is later. */
  readonly atOnce?: boolean;
}

/** What a product builds: dated cash flows, as expressions of the log prices. It sees no model. */
export interface Claim {
  readonly graph: Graph;
  /** After today, rising. The graph's inputs are a row for each of them and each asset. */
  readonly times: readonly number[];
  /** Today or later. */
  readonly flows: readonly Flow[];
  /** Where the trade may end early: a flag for the paths that do so then, and when they are settled. */
  readonly stops?: readonly {
    readonly time: number;
    readonly settled: number;
    readonly flag: Node;
  }[];
  /** A path on which `code` is not 0 has no value, for the reason that `messages` gives. */
  readonly fault?: { readonly code: Node; readonly messages: ReadonlyMap<number, string> };
  readonly warnings?: readonly string[];
}

/** A function of the log prices, as an estimator uses it. */
export interface Valuer {
  value(logPrices: Tile): Tile;
  /** The value with one direction of the paths integrated out. Throws a Conflict if it cannot be. */
  smoothed?(lift: Lift): Tile;
  /** Present where smoothing may leave a part to be sampled: what it leaves, unless it is sure to leave nothing. */
  remainder?(lift: Lift): Remainder | undefined;
}

export interface Traits {
  readonly jumps?: boolean;
  /** Whether it takes the root or the log of what may reach 0, where its slope has no finite variance. */
  readonly steep?: boolean;
  /** Whether prices of several dates are tested one by one. */
  readonly watchesDates?: boolean;
  /** Whether it sets an asset's price on one date against that on another. */
  readonly readsReturns?: boolean;
  /** The prices that single rows are tested against. */
  readonly levels?: readonly { readonly row: number; readonly level: number }[];
  /** Whether the value grows without bound as prices do. */
  unbounded?(): boolean;
}

/** All of a trade's cash flows, valued at the date of its last. The passes over a claim make it. */
export interface Payoff extends Valuer, Traits {
  readonly times: readonly number[];
  /** Paid whatever the path, and not counted in the value. */
  readonly known?: number;
  /** What a path costs to value plainly, in multiply-adds, where that is not negligible. */
  cost?(): number;
  /** The gradient, in the log prices, of the quantity that mostly decides the payoff. */
  gradient(logPrices: Float64Array): Float64Array;
  /** Present for an option on a sum, to which the controls for averages apply. */
  readonly option?: SumOption;
  /** The value and what is `known`, if they are a sum of such functions of one price each. */
  piecewise?(): readonly Piecewise[] | undefined;
  /** Present where the value is smooth: its expansion about a path of one asset. */
  expansion?(logPrices: Float64Array): Expansion;
  /** Present where the path is watched between its dates: the value then, in place of `value`. */
  between?(bridges: Bridges): Tile;
  /** Present where the value is a difference of larger terms: what their rounding leaves uncertain. */
  readonly rounding?: number;
  /** Present where the value is a weighted sum of other payoffs', for which this one stands in set-up. */
  readonly parts?: readonly ({ readonly weight: number } & Pick<Contract, "payoff" | "claim">)[];
}

/** Σ coefficients[k]·exp(row k of exponents·logPrices) + cash */
export interface Sum {
  /** Row-major. Without it, each term is one price. */
  readonly exponents?: Float64Array;
  readonly coefficients: Float64Array;
  readonly cash: number;
}

/** Where side·sum > 0 it pays share·sum + fixed. */
export interface SumOption {
  readonly sum: Sum;
  readonly side: 1 | -1;
  readonly share: number;
  readonly fixed: number;
  /** A sum this near 0 is 0 but for rounding. Such a sum pays if this is negative. */
  readonly noise: number;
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
  readonly kinks: readonly Kink[];
  /** Absent where the payoff is a kernel of its own. */
  readonly claim?: Claim;
  /** Present where a grid stands for continuous fixings: the power of its step at which its error falls. */
  readonly order?: number;
  /** Whether the payoff reads the discount curve, to pay at a time that no fixing marks. */
  readonly timed?: boolean;
  /** Present where the Greeks are duration and convexity: the yearly market rate, and a move in it. */
  readonly bond?: { readonly rate: number; moved(by: number): Contract };
}

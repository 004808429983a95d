/** What a node of an expression graph can be. */

export type Op =
  /** `value`. */
  | "constant"
  /** Row `value` of the log prices. */
  | "input"
  /** Σ weights[k]·args[k] + `value`. */
  | "linear"
  | "times"
  | "over"
  | "max"
  | "min"
  /** 1 where the first is above the second by more than rounding, else 0. */
  | "above"
  /** The same for two numbers given by their logs. */
  | "logAbove"
  | "not"
  /** The second where the first is 1, and the third where it is 0. */
  | "select"
  | "exp"
  /** Anything below 1e-300 counts as 1e-300. */
  | "log"
  | "sqrt"
  | "floor"
  | "cdf"
  /** What `routine` makes of the arguments and `value`, outside the graph. */
  | "call"
  // The rest are for gradients alone.
  /** A product that is 0 where either factor is, even if the other is not finite. */
  | "chain"
  /** 1 where the two are exactly equal, else 0. */
  | "equal"
  /** Result number `value` of a call whose routine gives one for each argument. */
  | "part";

export interface Parts {
  readonly op: Op;
  readonly args: readonly Node[];
  readonly value: number;
  readonly weights: readonly number[];
  readonly routine: object | undefined;
}

export interface Node extends Parts {
  /** Its place in its graph, which is after all its arguments. */
  readonly id: number;
  /** Bounds that hold on every path. */
  low: number;
  high: number;
  /** Whether it is always 0 or 1. Among flags, `max` is "or" and `min` is "and". */
  flag: boolean;
  /** The log of the largest size that it is likely to have. */
  size: number;
  fact: Tally | FromSpot | undefined;
}

/** Of a sum of flags with positive weights. */
export interface Tally {
  readonly kind: "tally";
  /** The smallest weight. */
  readonly unit: number;
  readonly any: Node;
  readonly all: Node;
}

/** Of a constant that moves in proportion to one asset's spot. */
export interface FromSpot {
  readonly kind: "spot";
  readonly asset: number;
  /** Its change for each unit of the spot. */
  readonly slope: number;
}

/**
 * Numbers that differ by less than this share are equal, much as Excel compares to 15 digits.
 * A price is the exp of a sum of logs, so one that should be exactly at a level is only this near it.
 */
export const TIE = 1e-13;

export function isAbove(a: number, b: number): boolean {
  return b === -Infinity ? a > b : a > b + TIE * Math.abs(b);
}

export function isConstant(node: Node): boolean {
  return node.op === "constant";
}

export function isJump({ op }: Node): boolean {
  return op === "above" || op === "logAbove" || op === "floor";
}

/** Every question the core answers, and its answer. Both are plain data. */
import type { Choices, Method } from "./method";
import type { Market, Schedule, TestFunction, Trade } from "./trade";

export interface Estimate {
  readonly value: number;
  /** Null where there is no statistical error to give: an exact figure, or one replicate. */
  readonly se: number | null;
}

export interface Provenance {
  /** What was really used. Named in full in another request, it gives the same bits. */
  readonly method: Method;
  readonly warnings: readonly string[];
}

export interface PriceResult extends Provenance {
  readonly price: number;
  readonly se: number | null;
  /** The 95% interval, by Student's t. */
  readonly low: number | null;
  readonly high: number | null;
  readonly points: number;
  readonly replicates: number;
  readonly dimension: number;
}

/** The costly parts of an effective-dimension analysis, which can be asked for one by one. */
export type DimensionPart = "truncation" | "orders" | "profile";

export interface DimensionResult extends Provenance {
  readonly dimension: number;
  readonly variance: Estimate;
  /** Shares of the variance, from 0 to 1, on the first input and on the first two. */
  readonly first: Estimate;
  readonly firsttwo: Estimate;
  /** With the part `truncation`. */
  readonly truncation?: Estimate;
  /** With the part `orders`. The two bounds are equal where the estimates settle it. */
  readonly superposition?: { readonly low: number; readonly high: number };
  readonly mean?: Estimate;
  readonly additivity?: Estimate;
  /** With the part `profile`: the share of the variance on the first `inputs` inputs. */
  readonly profile?: readonly (Estimate & { readonly inputs: number })[];
}

export interface GreeksResult extends Provenance {
  /** In the order shown: `price`, `delta` (or `delta 1`, `delta 2`, …), `gamma`, and so on. */
  readonly greeks: readonly (Estimate & { readonly label: string })[];
}

export interface ComparisonRow extends Provenance {
  /** The options that set this row apart from the others. */
  readonly choice: Partial<Method>;
  readonly price: number;
  readonly se: number | null;
  /** Plain Monte Carlo's variance over this method's. Null where this method has no variance. */
  readonly reduction: number | null;
  /** Processor time, set-up included. */
  readonly seconds: number;
  /** 1 / (se² × seconds). */
  readonly efficiency: number | null;
}

export interface ConvergenceResult extends Provenance {
  readonly rows: readonly {
    readonly points: number;
    readonly price: number;
    readonly se: number | null;
  }[];
}

export interface RowsResult extends Provenance {
  readonly rows: readonly (readonly number[])[];
}

type Grid = Pick<Schedule, "maturity" | "fixings">;

interface Questions {
  price: { readonly trade: Trade };
  dimension: {
    readonly trade: Trade | TestFunction;
    /** The share of the variance that defines an effective dimension: 0.99 by default. */
    readonly level?: number;
    /** False estimates a test function's figures numerically. */
    readonly exact?: boolean;
    /** By default `truncation` and `orders`. */
    readonly parts?: readonly DimensionPart[];
  };
  /** `only` keeps the work to the one label. */
  greeks: { readonly trade: Trade; readonly only?: string };
  compare: { readonly trade: Trade };
  convergence: { readonly trade: Trade };
  explained: Grid & Pick<Market, "vol" | "corr">;
  points: { readonly count: number; readonly dimensions: number };
  paths: Grid & Market & { readonly count: number };
}

export interface Results {
  price: PriceResult;
  dimension: DimensionResult;
  greeks: GreeksResult;
  compare: { readonly rows: readonly ComparisonRow[] };
  convergence: ConvergenceResult;
  /** The cumulative share of path variance on the first 1, 2, … inputs. */
  explained: Provenance & { readonly shares: readonly number[] };
  points: RowsResult;
  /** A row a path, date-major. */
  paths: RowsResult;
}

export type RequestKind = keyof Results;
export type Request<K extends RequestKind = RequestKind> = {
  [Kind in K]: { readonly kind: Kind } & Questions[Kind] & Choices;
}[K];

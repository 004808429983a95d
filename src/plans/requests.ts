/** Every question the core answers, and its answer. Both are plain data. */
import type { Choices, Method } from "../api/method";
import type { OwnModel } from "../models";
import type { Market, VolSurface } from "../models/market";
import type { Bucket } from "../models/market-numbers";
import type { Schedule } from "../products/schedule";
import type { TestFunction } from "../products/test-functions";
import type { Trade } from "../products";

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
  /** The allowance for time steps, unless `steps` is named, and for a heavy tail. `se` holds it in quadrature. */
  readonly bias: number | null;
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

/** `bias` is the allowance for time steps, a heavy tail and any blur of a jump, which `se` holds. */
export type Sensitivity = Estimate & Pick<PriceResult, "bias">;

/** `desk` is per vol point, per basis point, per correlation point and per day. The default is per 1.00 and per year. */
export type Units = "plain" | "desk";

export interface GreeksResult extends Provenance {
  /**
   * In the order shown: `price`, `delta` (or `delta 1`, `delta 2`, …), `gamma`, and so on. Delta and gamma
   * are per 1.00 of spot, vega per 1.00 of vol, rho per 1.00 of rate, and theta per year that passes.
   */
  readonly greeks: readonly (Sensitivity & { readonly label: string })[];
}

/** The price's slope in one number of the market, all others held. It is null where that number cannot move alone. */
export type Risk = Bucket & (Sensitivity | Record<keyof Sensitivity, null>);

export interface RiskResult extends Provenance {
  readonly price: Sensitivity;
  readonly risks: readonly Risk[];
}

export interface CashflowsResult extends Provenance {
  readonly price: Estimate;
  /** For each date: its time, the present value of what it pays, and the chance of a stop there. */
  readonly flows: readonly (Estimate & { readonly time: number; readonly stop: Estimate })[];
  /** The expected time until the trade stops or matures, in years. */
  readonly life: Estimate;
}

/** The value of the unknown, with its error: the price's error over the price's slope. */
export interface SolveResult extends Estimate, Provenance {
  /** What the trade's price is with that value in it, by the same method. */
  readonly price: number;
}

export interface CalibrationResult {
  /** The fitted model, to be passed as `vol`. For a local-vol fit it is the surface itself. */
  readonly vol: OwnModel | VolSurface;
  /** The root mean square distance of the fitted vols from the quotes: 0.01 is one vol point. */
  readonly rmse: number;
  /** The largest such distance, without its sign. */
  readonly worst: number;
  /** The fitted vols, shaped as the surface's, with null where there is no quote or the fit leaves one out. */
  readonly fit: VolSurface["vols"];
  readonly warnings: readonly string[];
}

/** What is known of a valid trade before any path is simulated. */
export interface TradeCheck {
  readonly assets: number;
  readonly warnings: readonly string[];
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
  greeks: Questions["risk"] & {
    /** For theta under `desk`: 365 by default. */
    readonly daysInYear?: number;
  };
  /** `only` keeps the work to the one input. */
  risk: { readonly trade: Trade; readonly only?: string; readonly units?: Units };
  cashflows: { readonly trade: Trade };
  solve: {
    readonly trade: Trade;
    /** `strike`, `vol`, `barrier`, `spot`, `corr`, `rebate` or a `let` name. The search starts at its value in the trade. */
    readonly unknown: string;
    /** The price to reach. */
    readonly target: number;
  };
  calibrate: Pick<Market, "rate" | "dividend" | "forwards" | "cashdividends"> & {
    /** `surface` is the local-vol fit. */
    readonly model: CalibrationResult["vol"]["kind"];
    readonly spot: number;
    readonly surface: VolSurface;
  };
  check: { readonly trade: Trade };
  compare: { readonly trade: Trade };
  convergence: { readonly trade: Trade };
  explained: Grid & Pick<Market, "vol" | "corr">;
  points: { readonly count: number; readonly dimensions: number };
  paths: Grid & Omit<Market, "discount" | "payment"> & { readonly count: number };
}

export interface Results {
  price: PriceResult;
  dimension: DimensionResult;
  greeks: GreeksResult;
  risk: RiskResult;
  cashflows: CashflowsResult;
  solve: SolveResult;
  calibrate: CalibrationResult;
  check: TradeCheck;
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

/**
 * What can be priced, as plain data. Rates and vols are annual decimals, continuously compounded;
 * times are years from today; every payment is made at maturity.
 */

/** One number for every asset, or one per asset. */
export type PerAsset = number | readonly number[];
export type Table = readonly (readonly number[])[];

/** Zero rates by time: log-linear in discount factors, with a flat zero rate outside. */
export interface ZeroCurve {
  readonly times: readonly number[];
  readonly rates: readonly number[];
}

/** Implied vols by expiry, so piecewise-flat forward vol. The last forward vol carries on. */
export interface VolCurve {
  readonly kind: "curve";
  readonly times: readonly number[];
  readonly vols: readonly number[];
}

/** Instantaneous vol `end + (start − end)·exp(−t/tau)`. */
export interface VolDecay {
  readonly kind: "decay";
  readonly start: PerAsset;
  readonly end: PerAsset;
  readonly tau: PerAsset;
}

/** With `mu`: real-world parameters, priced under the Esscher measure. Without: risk-neutral. */
export interface Nig {
  readonly kind: "nig";
  readonly alpha: number;
  readonly beta: number;
  readonly delta: number;
  readonly mu?: number;
}

export interface Heston {
  readonly kind: "heston";
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
}

export type AssetVol = number | VolCurve | VolDecay;
export type ModelSpec = VolCurve | VolDecay | Nig | Heston;
export type Vol = number | ModelSpec | readonly AssetVol[];

export interface Market {
  readonly spot: PerAsset;
  readonly rate: number | ZeroCurve;
  readonly vol: Vol;
  readonly dividend?: PerAsset;
  /** One number for every pair, or the full symmetric matrix. Semidefinite is valid. */
  readonly corr?: number | Table;
}

export interface Schedule {
  readonly maturity: number;
  /** A count of equal steps that end at maturity, or times in order. Negative times are past. */
  readonly fixings: number | readonly number[];
  /** Values already fixed: a row per fixing and a column per asset, or a list for one asset. */
  readonly past?: readonly number[] | Table;
  /**
   * The list of fixings is the trade's whole calendar, as it is once it holds a negative time:
   * `past` must then match its past entries. Otherwise `past` holds further, earlier fixings.
   */
  readonly dated?: boolean;
}

interface Option extends Market {
  readonly type?: "call" | "put";
  readonly maturity: number;
}

export interface Averaging {
  readonly average?: "arithmetic" | "geometric";
  /** One per asset, or a fixings × assets table, past fixings first. Used as given. */
  readonly weights?: PerAsset | Table;
  /** One per fixing, past ones first; scaled to sum to 1. */
  readonly fixingweights?: readonly number[];
}

export interface Asian extends Option, Schedule, Averaging {
  readonly product: "asian";
  readonly strike: number | "floating";
}

export interface Basket extends Option {
  readonly product: "basket";
  readonly strike: number;
  readonly basket?: "sum" | "max" | "min";
  readonly average?: "arithmetic" | "geometric";
  /** By default 1/m each in a sum, and 1 each in a best-of or worst-of. */
  readonly weights?: PerAsset;
}

export interface European extends Option {
  readonly product: "european";
  readonly strike: number;
}

export interface Binary extends Option, Schedule, Averaging {
  readonly product: "binary";
  readonly strike: number;
  /** `asset` pays the average itself. */
  readonly pays?: "cash" | "asset";
  readonly cash?: number;
}

export interface Barrier extends Option, Schedule {
  readonly product: "barrier";
  readonly strike: number;
  readonly barrier: number;
  readonly knock?: "down-out" | "down-in" | "up-out" | "up-in";
  readonly rebate?: number;
}

export interface Lookback extends Option, Schedule {
  readonly product: "lookback";
  readonly strike: number | "floating";
}

/** The mortgage pool of Caflisch, Morokoff and Owen (1997), per unit of monthly payment. */
export interface Mbs {
  readonly product: "mbs";
  readonly monthlyRate: number;
  readonly monthlyVol: number;
  readonly months: number;
  /** K1 to K4 of the prepayment rate `K1 + K2·atan(K3·rate + K4)`. */
  readonly prepayment: readonly number[];
}

export type Trade = Asian | Basket | European | Binary | Barrier | Lookback | Mbs;

/** The product functions of Wang and Fang (2003), whose effective dimensions are known exactly. */
export type TestFunction =
  | { readonly product: "gfunction"; readonly a: readonly number[] }
  | { readonly product: "korobov"; readonly gamma: readonly number[] }
  | {
      readonly product: "product";
      readonly means: readonly number[];
      readonly variances: readonly number[];
    };

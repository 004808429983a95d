/** What set-up is asked for, what it makes, and what is then measured. All plain data. */
import type { Method } from "../api/method";
import type {
  CalibrationResult,
  DimensionResult,
  Request,
  RequestKind,
  TradeCheck,
} from "./requests";
import type { TestFunction } from "../products/test-functions";
import type { Trade } from "../products";
import type { Quoted } from "../models/fits";
import type { Market } from "../models/market";
import type { Rarity } from "./rarity";
import type { Recipe, Stepping } from "./recipe";
import type { Search } from "./search";
import type { Crew } from "../api/work";

/** `fit` is asked for by set-up alone. */
type Asked = { [K in RequestKind]: Request<K> } & {
  fit: { readonly kind: "fit"; readonly market: Quoted };
};

export type Spec<K extends keyof Plans = keyof Plans> = Asked[K] & { readonly kind: K } & {
  /** How many times finer than the model would choose the time steps are to be. */
  readonly finer?: number;
  /** Whether a search's pilot takes as many paths as the price does. */
  readonly thorough?: boolean;
};

/** A move of the market behind a Greek. */
export interface Bump {
  /** `time` is time passing. */
  readonly of: "spot" | "vol" | "rate" | "time";
  readonly asset: number;
  readonly size: number;
  /** Present where a spot's bump holds the paths and reweights them, about this rough price. */
  readonly reweighted?: { readonly about: number };
}

/**
 * The bumps along one axis, as multiples of its `size`, and the weights that their changes in value
 * take. Entry 0 of `weights` gives the first derivative times the size, and entry 1 the second times
 * its square.
 */
export interface Stencil extends Bump {
  readonly labels: readonly string[];
  /** Divided by the price, as duration and convexity are. */
  readonly relative?: boolean;
  readonly steps: readonly number[];
  readonly weights: readonly (readonly number[])[];
  /** The same, less what twice the step gives: a measure of the step's own error. */
  readonly checks: readonly (readonly number[])[];
}

interface Planned {
  /** With every choice made. */
  readonly method: Method;
  readonly warnings: readonly string[];
}

/** What is common to the plans that draw points. */
export interface Sampled extends Planned {
  /** The nominal dimension. */
  readonly dimension: number;
  /** The sampler's dimension: less one integrated out, and any components left out. */
  readonly inputs: number;
  /** The cost of one value on one path, in coordinates of a plain path. It sizes chunks. */
  readonly work: number;
}

export interface TradePlan extends Sampled, Recipe, Rarity {
  readonly trade: Trade;
  /** False if the value is the same on every path. */
  readonly random: boolean;
  /** The relative error that arithmetic leaves in a price, even where sampling leaves none. */
  readonly accuracy: number;
  /** Whether the covariance is a Kronecker product, so that KPA is PCA. */
  readonly separable: boolean;
  readonly finer: number;
  /** Present where the error must allow for time steps. */
  readonly stepping?: Stepping;
  readonly setUpSeconds: number;
}

export interface Plans {
  price: TradePlan;
  fit: Pick<Market, "vol">;
  check: Planned & TradeCheck;
  cashflows: TradePlan & {
    readonly times: readonly number[];
    /** For each row after the price, what an unseen event could change it by; null where it has the price's error. */
    readonly stakes: readonly (number | null)[];
  };
  greeks: TradePlan & { readonly stencils: readonly Stencil[] };
  solve: Planned & Search;
  calibrate: Planned & CalibrationResult;
  dimension:
    | (Planned & { readonly exact: DimensionResult })
    | ((TradePlan | (Sampled & { readonly test: TestFunction })) & { readonly centre: number });
  explained: Planned & { readonly shares: Float64Array };
  points: Sampled;
  paths: TradePlan & { readonly columns: Int32Array; readonly spots: readonly number[] };
}

export type Plan = Plans[keyof Plans];

/** With `gap`, each row is how much its value changes as the time steps are halved. */
export type Valuing = { readonly gap?: boolean } & (
  | { readonly kind: "price" | "cashflows" }
  | { readonly kind: "greeks"; readonly bumps: readonly Bump[] }
);

export type Measure =
  | Valuing
  | { readonly kind: "points" | "paths" | "orders" }
  /** `spread` adds the sums that give the variance. */
  | { readonly kind: "cuts"; readonly cuts: readonly number[]; readonly spread: boolean };

export type Workers = Crew<Spec, Plan, Measure>;

export function prepare<K extends keyof Plans>(crew: Workers, spec: Spec<K>): Promise<Plans[K]> {
  return crew.prepare(spec as Spec) as Promise<Plans[K]>;
}

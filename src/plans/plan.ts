/** What set-up is asked for, what it makes, and what is then measured. All plain data. */
import type { Choices, Method } from "../api/method";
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
import type { MarketNumber, Place } from "../models/market-numbers";
import type { Pairing } from "../models/pair-slopes";
import type { Response } from "../models/surface/response";
import type { Rarity } from "./rarity";
import type { Recipe, Stepping } from "./recipe";
import type { Search } from "./search";
import type { Crew } from "../api/work";

/** The kinds that no request has are steps of the jobs. */
type Asked = { [K in RequestKind]: Request<K> } & {
  fit: { readonly kind: "fit"; readonly market: Quoted };
  /** `moves` takes the place of the Greeks, and `without` lists those that are found another way. */
  greeks: { readonly moves?: readonly Move[]; readonly without?: readonly string[] | "all" };
  /** For the market's numbers, or for the first-order Greeks of several assets. */
  routes: Choices & {
    readonly kind: "routes";
    readonly trade: Trade;
    readonly only?: string;
    readonly greeks?: boolean;
    /** Whether one vol was given for all the assets, which a fit no longer shows. */
    readonly oneVol?: boolean;
  };
  reverse: Choices & {
    readonly kind: "reverse";
    readonly trade: Trade;
    readonly bumps: readonly Bump[];
  };
};

export type Spec<K extends keyof Plans = keyof Plans> = Asked[K] & { readonly kind: K } & {
  /** How many times finer than the model would choose the time steps are to be. */
  readonly finer?: number;
  /** Whether a search's pilot takes as many paths as the price does. */
  readonly thorough?: boolean;
};

/** A move of the market behind a Greek. */
export interface Bump {
  /** `time` is time passing, and `given` one number of the market, with all the others held. */
  readonly of: "spot" | "vol" | "rate" | "time" | "given";
  /** It is −1 for a number that serves every asset. */
  readonly asset: number;
  readonly size: number;
  /** Of a given number: where it stands, a correlation's second asset, and a quote's place in its surface. */
  readonly places?: readonly Place[];
  readonly other?: number;
  readonly quote?: number;
  /** Present where a spot's bump holds the paths and reweights them, about this rough price. */
  readonly reweighted?: { readonly about: number };
}

/** How a sensitivity is found. `none` is for a number that cannot change the price. */
export type Route = "reverse" | "differences" | "none";

/** A sensitivity that is asked for. The size of its bump is the scale on which its input varies. */
export interface Move {
  readonly label: string;
  readonly input: string;
  readonly bump: Bump;
  readonly number?: MarketNumber;
  readonly route: Route;
}

/**
 * The bumps along one axis, as multiples of its `size`, and the weights that their changes in value
 * take. Entry 0 of `weights` gives the first derivative times the size, and entry 1 the second times
 * its square.
 */
export interface Stencil extends Bump {
  readonly labels: readonly string[];
  readonly name?: string;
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
  /** Present where a chunk has many sums: how many. */
  readonly rows?: number;
}

export interface TradePlan extends Sampled, Recipe, Rarity {
  readonly trade: Trade;
  /** False if the value is the same on every path. */
  readonly random: boolean;
  /** The relative error that arithmetic leaves in a price, even where sampling leaves none. */
  readonly accuracy: number;
  /** What rounding leaves uncertain in a price whose terms cancel, as a present value. */
  readonly rounding: number;
  /** The height of a script's jump that rests on its one input, or 0. */
  readonly straddled: number;
  /** Present where the integrand has no finite variance: the order at which its moments end. */
  readonly tailIndex?: number;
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
  routes: Planned & { readonly moves: readonly Move[] };
  reverse: TradePlan & {
    readonly bumps: readonly Bump[];
    readonly pairing: Pairing;
    /** Whether conditioning leaves nothing to be sampled along its direction. */
    readonly whole: boolean;
    /** Where a jump is not conditioned away: the share of a log price's deviation that it is spread over. */
    readonly blur: number;
    /** Whether a jump is left even so, whose slopes then come from random steps. */
    readonly randomBumps: boolean;
    /** For each asset that has a surface. */
    readonly responses: readonly (Response | undefined)[];
  };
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
  | { readonly kind: "price" | "cashflows" | "reverse" }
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

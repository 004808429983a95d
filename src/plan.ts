/** What set-up is asked for, what it makes, and what is then measured. All plain data. */
import type { Bump } from "./analysis/bumps";
import type { Stencil } from "./analysis/stencils";
import type { Method } from "./api/method";
import type { DimensionResult, Request } from "./api/requests";
import type { TestFunction, Trade } from "./api/trade";
import type { Recipe } from "./estimators/recipe";
import type { Crew } from "./runtime/work";

export type Spec = Request<"price" | "dimension" | "greeks" | "explained" | "points" | "paths">;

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

export interface TradePlan extends Sampled, Recipe {
  readonly trade: Trade;
  /** False if the value is the same on every path. */
  readonly random: boolean;
  /** The relative error that arithmetic leaves in a price, even where sampling leaves none. */
  readonly accuracy: number;
  /** Whether the covariance is a Kronecker product, so that KPA is PCA. */
  readonly separable: boolean;
  readonly setUpSeconds: number;
}

export interface Plans {
  price: TradePlan;
  greeks: TradePlan & { readonly bumps: readonly Bump[]; readonly stencils: readonly Stencil[] };
  dimension:
    | (Planned & { readonly exact: DimensionResult })
    | ((TradePlan | (Sampled & { readonly test: TestFunction })) & { readonly centre: number });
  explained: Planned & { readonly shares: Float64Array };
  points: Sampled;
  paths: TradePlan & { readonly columns: Int32Array; readonly spots: readonly number[] };
}

export type Plan = Plans[keyof Plans];

export type Measure =
  | { readonly kind: "price" | "greeks" | "points" | "paths" | "orders" }
  /** `spread` adds the sums that give the variance. */
  | { readonly kind: "cuts"; readonly cuts: readonly number[]; readonly spread: boolean };

export type Workers = Crew<Spec, Plan, Measure>;

export function prepare<K extends Spec["kind"]>(
  crew: Workers,
  spec: Request<K>,
): Promise<Plans[K]> {
  return crew.prepare(spec as Spec) as Promise<Plans[K]>;
}

/** The typed API, on worker threads. The package's entry adds option text and checks the options. */
import type { Method } from "./api/method";
import type { Request, RequestKind, Results } from "./plans/requests";
import type { TestFunction } from "./products/test-functions";
import type { Trade } from "./products";
import { nodeRuntime } from "./runtime/node";

export interface RunOptions {
  /** Worker threads to use: by default one for each core, up to 16. No result depends on it. */
  readonly workers?: number;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** False computes afresh, set-up included, as a benchmark needs. */
  readonly cache?: boolean;
}

export interface CoreOptions extends RunOptions {
  readonly settings?: Partial<Method>;
}

/** A request without its kind and its choice of method. */
export type Question<K extends RequestKind> = Omit<Request<K>, "kind" | "method" | "settings">;
export type DimensionOptions = Omit<Question<"dimension">, "trade">;
export type GreeksOptions = Omit<Question<"greeks">, "trade">;
export type RiskOptions = Omit<Question<"risk">, "trade">;

async function ask<K extends RequestKind>(
  kind: K,
  question: Question<K>,
  method: Partial<Method> = {},
  { settings = {}, workers, signal, cache }: CoreOptions = {},
): Promise<Results[K]> {
  const request = { kind, ...question, method, settings } as unknown as Request<K>;
  // A copy, since the caller may change it and the cache keeps the original.
  return structuredClone(await nodeRuntime(workers).submit<K>(request, { signal, cache }));
}

export function price(trade: Trade, method?: Partial<Method>, options?: CoreOptions) {
  return ask("price", { trade }, method, options);
}

export function effectiveDimension(
  trade: Trade | TestFunction,
  method?: Partial<Method>,
  { level, exact, parts, ...options }: CoreOptions & DimensionOptions = {},
) {
  return ask("dimension", { trade, level, exact, parts }, method, options);
}

export function greeks(
  trade: Trade,
  method?: Partial<Method>,
  { only, units, daysInYear, ...options }: CoreOptions & GreeksOptions = {},
) {
  return ask("greeks", { trade, only, units, daysInYear }, method, options);
}

export function risk(
  trade: Trade,
  method?: Partial<Method>,
  { only, units, ...options }: CoreOptions & RiskOptions = {},
) {
  return ask("risk", { trade, only, units }, method, options);
}

export function cashflows(trade: Trade, method?: Partial<Method>, options?: CoreOptions) {
  return ask("cashflows", { trade }, method, options);
}

export function solve(goal: Question<"solve">, method?: Partial<Method>, options?: CoreOptions) {
  return ask("solve", goal, method, options);
}

export function calibrate(
  quotes: Question<"calibrate">,
  method?: Partial<Method>,
  options?: CoreOptions,
) {
  return ask("calibrate", quotes, method, options);
}

export function compare(trade: Trade, method?: Partial<Method>, options?: CoreOptions) {
  return ask("compare", { trade }, method, options);
}

export function convergence(trade: Trade, method?: Partial<Method>, options?: CoreOptions) {
  return ask("convergence", { trade }, method, options);
}

export function explained(
  grid: Question<"explained">,
  method?: Partial<Method>,
  options?: CoreOptions,
) {
  return ask("explained", grid, method, options);
}

export function points(size: Question<"points">, method?: Partial<Method>, options?: CoreOptions) {
  return ask("points", size, method, options);
}

export function paths(market: Question<"paths">, method?: Partial<Method>, options?: CoreOptions) {
  return ask("paths", market, method, options);
}

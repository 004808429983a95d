/** The package's entry: the worksheet functions and the typed API, on worker threads. */
import { evaluateFormula } from "./functions/formula";
import { isTrade } from "./functions/inputs/integrands";
import { invoke, type Cell, type Context } from "./functions/invoke";
import { DIMENSION_OPTIONS, GREEKS_OPTIONS, OPTIONS } from "./functions/library/options";
import { readMethod, readOptions, RISK_OPTIONS } from "./functions/library/options";
import type { MethodInput, Options } from "./functions/library/options";
import { check, isRecord } from "./functions/library/shape";
import { GOAL, GRID, INTEGRAND, MARKET, QUOTES, SIZE, TRADE } from "./functions/library/shapes";
import { factsOf } from "./functions/results/trade";
import * as core from "./src";
import { tested, text, type Field } from "./src/api/fields";
import type { TradeCheck } from "./src/plans/requests";
import type { Method } from "./src/api/method";
import type { TestFunction } from "./src/products/test-functions";
import type { Trade } from "./src/products";
import { asQmcError } from "./src/runtime/faults";
import { nodeRuntime } from "./src/runtime/node";
import { turn } from "./src/runtime/time-slices";

export { QmcError } from "./src/api/errors";
export { LIMITS } from "./src/api/limits";
export { DEFAULT_METHOD, type Method } from "./src/api/method";
export type * from "./src/plans/requests";
export type { PerAsset, Table } from "./src/api/fields";
export type * from "./src/models";
export type { CashDividends, ForwardCurve, ZeroCurve } from "./src/models/market";
export type { Market, ModelSpec, Vol, VolSurface } from "./src/models/market";
export type { Bucket } from "./src/models/market-numbers";
export type { AssetVol, VolCurve, VolDecay } from "./src/models/vols";
export type * from "./src/products";
export type { Averaging } from "./src/products/average";
export type { Schedule } from "./src/products/schedule";
export type { TestFunction } from "./src/products/test-functions";
export type { Cell, MethodInput, Options };

/** Every rejection is a `QmcError`, but for the reason of the caller's own signal. */
function rejection(error: unknown, options: Options | undefined): unknown {
  return options?.signal?.aborted && error === options.signal.reason ? error : asQmcError(error);
}

/** The caller may reuse its arrays and objects while a call waits for its turn. */
function snapshot<Data>(data: Data): Data {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(snapshot) as Data;
  if (!isRecord(data) || data instanceof AbortSignal) return data;
  const copy: Data = { ...data };
  for (const key in copy) copy[key] = snapshot(copy[key]);
  return copy;
}

/** Does next to nothing before its turn, as a loop may make thousands of calls at once. */
async function inTurn<Inputs, Result>(
  inputs: Inputs,
  options: Options | undefined,
  action: (inputs: Inputs, options: Options | undefined) => Promise<Result>,
): Promise<Result> {
  try {
    const [kept, keptOptions] = [snapshot(inputs), snapshot(options)];
    await turn();
    return await action(kept, keptOptions);
  } catch (error) {
    throw rejection(error, options);
  }
}

function contextOf(options: Options | undefined): Context {
  const { settings, workers, signal, cache } = readOptions(options);
  const runtime = nodeRuntime(workers);
  signal?.throwIfAborted();
  return { settings, submit: (request) => runtime.submit(request, { signal, cache }) };
}

/** The cells that a formula gives, such as `=QMC.ASIAN(100,100,4%,30%,1,16,"output=row")`. */
export function evaluate(formula: string, options?: Options): Promise<Cell[][]> {
  return inTurn(formula, options, (formula, options) => {
    check(text, formula, "formula");
    return evaluateFormula(formula, contextOf(options));
  });
}

const ARGUMENTS = tested("an array, with a range each", Array.isArray);

/** Calls a worksheet function with one range, an array of rows, for each argument as typed. */
export function call(name: string, args: readonly unknown[], options?: Options): Promise<Cell[][]> {
  return inTurn(args, options, (args, options) => {
    check(text, name, "name");
    check(ARGUMENTS, args, "args");
    return invoke(name, args, contextOf(options));
  });
}

type Typed<Subject, Result, Extra> = (
  subject: Subject,
  method?: MethodInput,
  options?: Options & Extra,
) => Promise<Result>;

function typed<Subject, Result, Extra>(
  ask: (
    subject: Subject,
    method: Partial<Method>,
    options: core.CoreOptions & Extra,
  ) => Promise<Result>,
  name: string,
  shape: Field,
  optionsShape = OPTIONS,
): Typed<Subject, Result, Omit<NonNullable<Extra>, keyof Options>> {
  return (subject, method, options) =>
    inTurn({ subject, method }, options, ({ subject, method }, options) => {
      check(shape, subject, name);
      const checked = readOptions(options, optionsShape) as core.CoreOptions & Extra;
      return ask(subject, readMethod(method, "method"), checked);
    });
}

/** The rows of `output=trade`, each a label and its text, and the warnings. Nothing is simulated. */
export function describeTrade(trade: Trade | TestFunction, options?: Options) {
  return inTurn(trade, options, async (trade, options) => {
    check(INTEGRAND, trade, "trade");
    const { settings, submit } = contextOf(options);
    const checked = isTrade(trade) && (await submit({ kind: "check", trade, settings }));
    const { assets = 1, warnings = [] } = (checked || {}) as Partial<TradeCheck>;
    return { rows: factsOf(trade, assets), warnings: [...warnings] };
  });
}

/** The price, its standard error and 95% interval, and the method that was used. */
export const price = typed(core.price, "trade", TRADE);
/** Truncation, superposition and mean dimension of a payoff or a test function. */
export const effectiveDimension = typed(
  core.effectiveDimension,
  "trade",
  INTEGRAND,
  DIMENSION_OPTIONS,
);
/** The price and its Greeks, each with a standard error: per 1.00 of spot, vol and rate, and per year that passes. */
export const greeks = typed(core.greeks, "trade", TRADE, GREEKS_OPTIONS);
/** The price's slope in each number of the market, per 1.00 and with all others held, each with a standard error. */
export const risk = typed(core.risk, "trade", TRADE, RISK_OPTIONS);
/** The present value paid on each date, the chance of stopping there, and the expected life. */
export const cashflows = typed(core.cashflows, "trade", TRADE);
/** The value of one of the trade's inputs at which its price is the target, with a standard error. */
export const solve = typed(core.solve, "goal", GOAL);
/** The Heston or NIG model nearest a surface's implied vols, and how near it or the local-vol fit comes. */
export const calibrate = typed(core.calibrate, "quotes", QUOTES);
/** A row for each method that applies, on equal budgets. */
export const compare = typed(core.compare, "trade", TRADE);
/** The price and its standard error at each power of two up to `points`. */
export const convergence = typed(core.convergence, "trade", TRADE);
/** The cumulative share of path variance on the first 1, 2, … dimensions. */
export const explained = typed(core.explained, "grid", GRID);
/** The sampler's uniform points, a row each. */
export const points = typed(core.points, "size", SIZE);
/** Price paths, a row each, date-major. */
export const paths = typed(core.paths, "market", MARKET);

/** For each function that needs the workers: its request, and how the answer is shown. */
import { QmcError } from "../src/api/errors";
import { LIMITS } from "../src/api/limits";
import type { DimensionPart, Request, RequestKind, Results } from "../src/api/requests";
import { readCount } from "./cells/values";
import { parseWord } from "./cells/words";
import { readAnalysisCall, readCall } from "./inputs/call";
import { INTEGRANDS } from "./inputs/integrands";
import { type Call, readDynamics, readMarket } from "./inputs/market";
import { PRODUCTS } from "./inputs/products";
import { readTimeline } from "./inputs/schedule";
import { checkSpill, type Rows } from "./results/spill";
import {
  comparisonTable,
  convergenceTable,
  DIMENSION_LABELS,
  dimensionTable,
  greeksTable,
  picked,
  PRICE_LABELS,
  priceTable,
  PROVENANCE_LABELS,
} from "./results/tables";

export interface Question<K extends RequestKind = RequestKind> {
  readonly request: Request<K>;
  show(result: Results[K]): Rows;
}

function ask<K extends RequestKind>(
  call: Call,
  request: Request<K> & { kind: K },
  show: (result: Results[K]) => Rows,
): Question {
  return { request: { ...request, method: call.options.method }, show } as Question;
}

function outputOf(call: Call, fallback: string, labels: readonly string[]): string {
  const text = call.options.text("output");
  if (text === undefined) return fallback;
  return parseWord(
    "output",
    text,
    labels.map((value) => ({ value })),
  );
}

function tableOutput(call: Call, fallback: string, labels: readonly string[]): string {
  return outputOf(call, fallback, ["table", "row", ...labels, ...PROVENANCE_LABELS]);
}

function price(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const trade = PRODUCTS[name](call);
  const output = tableOutput(call, "price", PRICE_LABELS);
  return ask(call, { kind: "price", trade }, (result) =>
    output === "row" ? [[result.price, result.se]] : picked(priceTable(result), output),
  );
}

const WHOLE_TABLE: readonly DimensionPart[] = ["truncation", "orders"];
/** The costly parts that each output needs. Those not listed need none. */
const PARTS: Readonly<Record<string, readonly DimensionPart[]>> = {
  table: WHOLE_TABLE,
  row: WHOLE_TABLE,
  warning: WHOLE_TABLE,
  truncation: ["truncation"],
  superposition: ["orders"],
  mean: ["orders"],
  additivity: ["orders"],
  profile: ["profile"],
};

function effectiveDimension(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = INTEGRANDS[call.name]?.read(call.args) ?? PRODUCTS[call.name](call);
  const output = tableOutput(call, "table", [...DIMENSION_LABELS, "profile"]);
  const [level, exact] = [call.options.number("level"), call.options.word("exact")];
  if (exact && call.name in PRODUCTS)
    throw new QmcError(
      `exact does not apply to ${call.name}. It is for GFUNCTION, KOROBOV and PRODUCT.`,
    );
  const parts = PARTS[output] ?? [];
  return ask(call, { kind: "dimension", trade, level, exact, parts }, (result) =>
    output === "profile"
      ? (result.profile ?? []).map(({ inputs, value, se }) => [inputs, value, se])
      : picked(dimensionTable(result), output),
  );
}

const OPTION_GREEKS = ["price", "delta", "gamma", "vega", "rho", "theta"];
const POOL_GREEKS = ["price", "duration", "convexity"];

function greeks(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = PRODUCTS[call.name](call);
  const labels = trade.product === "mbs" ? POOL_GREEKS : OPTION_GREEKS;
  const assets = trade.product === "mbs" ? 0 : [trade.spot].flat().length;
  const [, greek, asset] =
    /^(delta|gamma|vega)[ _]?([1-9]\d*)$/i.exec(call.options.text("output") ?? "") ?? [];
  if (Number(asset) > assets)
    throw new QmcError(`output asks for ${greek} of asset ${asset}, but the trade has ${assets}.`);
  const output = greek
    ? `${greek.toLowerCase()}${assets > 1 ? ` ${asset}` : ""}`
    : tableOutput(call, "table", labels);
  const only = greek || labels.includes(output) ? output : undefined;
  return ask(call, { kind: "greeks", trade, only }, (result) => {
    const rows = picked(greeksTable(result), output);
    if (rows.length > 0) return rows;
    throw new QmcError(`output is ${output}, which this trade's table does not have.`);
  });
}

function study(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = PRODUCTS[call.name](call);
  outputOf(call, "table", ["table"]);
  return name === "COMPARE"
    ? ask(call, { kind: "compare", trade }, comparisonTable)
    : ask(call, { kind: "convergence", trade }, convergenceTable);
}

/** The times of paths that start today. */
function futureGrid({ name, args, calendar }: Call) {
  const { maturity, fixings } = readTimeline(args.maturity, args.fixings, calendar);
  if (typeof fixings === "number" || fixings[0] >= 0) return { maturity, fixings };
  throw new QmcError(`fixings starts in the past. ${name} takes only fixings from today on.`);
}

function explained(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const { vol, corr } = readDynamics(call);
  return ask(call, { kind: "explained", vol, corr, ...futureGrid(call) }, ({ shares }) =>
    shares.map((share) => [share]),
  );
}

function points(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const count = readCount("count", call.args.count);
  const dimensions = readCount("dimensions", call.args.dimensions, { most: LIMITS.dimension });
  checkSpill("count × dimensions", count * dimensions);
  return ask(call, { kind: "points", count, dimensions }, ({ rows }) => rows);
}

function paths(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const { market, assets } = readMarket(call);
  const grid = futureGrid(call);
  const count = readCount("count", call.args.count);
  const dates = typeof grid.fixings === "number" ? grid.fixings : grid.fixings.length;
  checkSpill("count × fixings × assets", count * dates * assets.count);
  return ask(call, { kind: "paths", ...market, ...grid, count }, ({ rows }) => rows);
}

export const QUESTIONS: Readonly<Record<string, typeof price>> = {
  ...Object.fromEntries(Object.keys(PRODUCTS).map((name) => [name, price])),
  EFFDIM: effectiveDimension,
  GREEKS: greeks,
  COMPARE: study,
  CONVERGENCE: study,
  EXPLAINED: explained,
  POINTS: points,
  PATHS: paths,
};

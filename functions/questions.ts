/** For each function that needs the workers: its request, and how the answer is shown. */
import { QmcError } from "../src/api/errors";
import { LIMITS } from "../src/api/limits";
import type { Market } from "../src/models/market";
import type { DimensionPart, Request, RequestKind, Results } from "../src/plans/requests";
import { folded } from "./cells/text";
import { readCount } from "./cells/values";
import { parseWord } from "./cells/words";
import { readCalibration } from "./inputs/calibration";
import type { Call } from "./inputs/call";
import { readTarget, readUnknown } from "./inputs/goal";
import { INTEGRANDS } from "./inputs/integrands";
import { readDynamics, readMarket } from "./inputs/market";
import { readTimeline } from "./inputs/schedule";
import { timeOfDayWarning } from "./inputs/times-of-day";
import { findProduct, type ProductEntry, PRODUCTS } from "./products";
import { readAnalysisCall, readCall } from "./read-call";
import { calibrationOutputs, calibrationRows } from "./results/calibration";
import { RISK_INPUTS, riskRows } from "./results/risk";
import { checkSpill, type Rows } from "./results/spill";
import {
  cashflowsTable,
  comparisonTable,
  convergenceTable,
  DIMENSION_LABELS,
  dimensionTable,
  greeksTable,
  picked,
  PRICE_LABELS,
  priceTable,
  PROVENANCE_LABELS,
  SOLVE_LABELS,
  solveTable,
} from "./results/tables";
import type { Reading } from "./results/wording";

export interface Question<K extends RequestKind = RequestKind> {
  readonly request: Request<K>;
  /** The reader's doubts about the cells. */
  readonly warnings: readonly string[];
  readonly assets: number;
  readonly reading: Reading;
  /** Puts a message of the core's in terms of the cells. */
  readonly restate: (message: string) => string;
  /** Whether the answer is the trade itself, which needs no simulation. */
  readonly showsTrade: boolean;
  show(result: Results[K]): Rows;
}

const TRADE = "trade";

function ask<K extends RequestKind>(
  call: Call,
  request: Request<K> & { kind: K },
  show: (result: Results[K]) => Rows,
): Question {
  const { options, calendar, notes } = call;
  return {
    request: { ...request, method: options.method },
    warnings: [...new Set(notes.warnings.concat(timeOfDayWarning(call) ?? []))],
    assets: notes.assets?.count ?? 1,
    restate: notes.restate ?? String,
    reading: { names: notes.assets?.names, today: calendar.today, daysInYear: calendar.daysInYear },
    showsTrade: folded(options.text("output") ?? "") === TRADE,
    show,
  } as Question;
}

/** Of a call that is known to be a product's. */
const productOf = ({ name }: Call) => findProduct(name) as ProductEntry;

function outputOf(call: Call, fallback: string, labels: readonly string[]): string {
  const text = call.options.text("output");
  if (text === undefined) return fallback;
  return parseWord(
    "output",
    text,
    [...labels, TRADE].map((value) => ({ value })),
  );
}

function tableOutput(call: Call, fallback: string, labels: readonly string[]): string {
  return outputOf(call, fallback, ["table", "row", ...labels, ...PROVENANCE_LABELS]);
}

/** The allowance for time steps and heavy tails. It is in no table, since a spill may not grow. */
const BIAS = "bias";

function price(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const trade = productOf(call).read(call);
  const flows = productOf(call).cashflows ? ["cashflows", "life"] : [];
  const output = tableOutput(call, "price", [...PRICE_LABELS, BIAS, ...flows]);
  if (flows.includes(output))
    return ask(call, { kind: "cashflows", trade }, (result) =>
      output === "life" ? [[result.life.value]] : cashflowsTable(result),
    );
  return ask(call, { kind: "price", trade }, (result) => {
    if (output === BIAS) return [[result.bias]];
    return output === "row" ? [[result.price, result.se]] : picked(priceTable(result), output);
  });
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
  const trade = INTEGRANDS[call.name]?.read(call.args) ?? productOf(call).read(call);
  const output = tableOutput(call, "table", [...DIMENSION_LABELS, "profile"]);
  const [level, exact] = [call.options.number("level"), call.options.word("exact")];
  if (exact && !(call.name in INTEGRANDS))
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

function greeks(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = productOf(call).read(call);
  const labels = productOf(call).greeks ?? OPTION_GREEKS;
  const assets = call.notes.assets?.count ?? 0;
  const [, greek, asset] =
    /^(delta|gamma|vega)[ _]?([1-9]\d*)$/i.exec(call.options.text("output") ?? "") ?? [];
  if (Number(asset) > assets)
    throw new QmcError(`output asks for ${greek} of asset ${asset}, but the trade has ${assets}.`);
  const output = greek
    ? `${greek.toLowerCase()}${assets > 1 ? ` ${asset}` : ""}`
    : tableOutput(call, "table", [...labels, BIAS]);
  const only = greek || labels.includes(output) ? output : undefined;
  const units = call.options.word("units");
  const daysInYear = units && call.calendar.daysInYear;
  return ask(call, { kind: "greeks", trade, only, units, daysInYear }, (result) => {
    if (output === BIAS) return result.greeks.map(({ label, bias }) => [label, bias]);
    const rows = picked(greeksTable(result), output);
    if (rows.length > 0) return rows;
    throw new QmcError(`output is ${output}, which this trade's table does not have.`);
  });
}

function risk(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = productOf(call).read(call);
  const others = ["table", "price", ...PROVENANCE_LABELS, TRADE];
  const output = parseWord("output", call.options.text("output") ?? "table", [
    ...others.map((value) => ({ value })),
    ...RISK_INPUTS,
  ]);
  const only = output === "price" || !others.includes(output) ? output : undefined;
  return ask(call, { kind: "risk", trade, only, units: call.options.word("units") }, (result) =>
    riskRows(result, output, trade as Market, call),
  );
}

function solve(name: string, [sought, price, ...args]: readonly unknown[]): Question {
  const unknownIn = readUnknown(sought);
  const target = readTarget(price);
  const call = readAnalysisCall(name, args);
  const trade = productOf(call).read(call);
  const output = tableOutput(call, "value", SOLVE_LABELS);
  return ask(call, { kind: "solve", trade, unknown: unknownIn(trade), target }, (result) =>
    output === "row" ? [[result.value, result.se]] : picked(solveTable(result), output),
  );
}

function calibrate(name: string, args: readonly unknown[]): Question {
  const call = readCall(name, args);
  const { request, given } = readCalibration(call);
  const outputs = calibrationOutputs(request.model).map((value) => ({ value }));
  const output = parseWord("output", call.options.text("output") ?? "model", outputs);
  return ask(call, request, (result) => calibrationRows(result, output, given));
}

function study(name: string, args: readonly unknown[]): Question {
  const call = readAnalysisCall(name, args);
  const trade = productOf(call).read(call);
  outputOf(call, "table", ["table"]);
  return name === "COMPARE"
    ? ask(call, { kind: "compare", trade }, comparisonTable)
    : ask(call, { kind: "convergence", trade }, convergenceTable);
}

/** The times of paths that start today. */
function futureGrid(call: Call) {
  const { maturity, fixings } = readTimeline(call).schedule;
  if (typeof fixings !== "object" || fixings[0] >= 0) return { maturity, fixings };
  throw new QmcError(`fixings starts in the past. ${call.name} takes only fixings from today on.`);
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
  ...Object.fromEntries(PRODUCTS.map(({ name }) => [name, price])),
  EFFDIM: effectiveDimension,
  GREEKS: greeks,
  RISK: risk,
  SOLVE: solve,
  CALIBRATE: calibrate,
  COMPARE: study,
  CONVERGENCE: study,
  EXPLAINED: explained,
  POINTS: points,
  PATHS: paths,
};

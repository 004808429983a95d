/** The one way in for cells, formulas and the library: ranges in, a rectangle of cells out. */
import { QmcError } from "../src/api/errors";
import type { Method } from "../src/api/method";
import type { Request, RequestKind, Results } from "../src/plans/requests";
import { isTrade } from "./inputs/integrands";
import { findFunction } from "./catalogue";
import { checkWrittenModel, formatModel } from "./inputs/model-text";
import { findModel } from "./models";
import { type Question, QUESTIONS } from "./questions";
import { readArguments } from "./read-call";
import { goalFacts } from "./results/goal";
import { type Cell, type Rows, spill } from "./results/spill";
import { settingsTable } from "./results/tables";
import { factsOf } from "./results/trade";

export type { Cell };

export interface Context {
  /** The workbook's settings, which the formula's options beat. */
  readonly settings: Partial<Method>;
  submit(request: Request): Promise<Results[RequestKind]>;
  /** Gets all of a call's warnings, the reader's and the core's, when its result is ready. */
  onWarnings?(warnings: readonly string[]): void;
}

/** Leaves out what was not given, so that equal questions are equal data. */
function given<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

function completed(request: Request, settings: Partial<Method>): Request {
  const trade = "trade" in request ? given(request.trade) : undefined;
  return given({ ...request, trade, settings }) as Request;
}

interface Answer {
  readonly rows: Rows;
  readonly warnings: readonly string[];
}

function answerAtOnce(name: string, args: readonly unknown[], settings: Partial<Method>): Answer {
  const named = readArguments(name, args);
  const entry = findModel(name);
  if (!entry) return { rows: settingsTable(settings), warnings: [] };
  const warnings: string[] = [];
  const model = entry.read(named, (warning) => warnings.push(warning));
  checkWrittenModel(model);
  return { rows: [[formatModel(model)]], warnings };
}

/**
 * What `invoke` would submit, or null for a function that needs no worker.
 * Throws a QmcError if an argument cannot be read.
 */
export function requestOf(
  name: string,
  args: readonly unknown[],
  settings: Partial<Method>,
): Request | null {
  const bare = findFunction(name).name;
  return bare in QUESTIONS ? completed(QUESTIONS[bare](bare, args).request, settings) : null;
}

export interface Description extends Pick<Question, "warnings" | "restate"> {
  readonly rows: Cell[][];
}

function described({ request, assets, reading, warnings, restate }: Question): Description {
  const rows = "trade" in request ? factsOf(request.trade, assets, reading) : [];
  const goal = request.kind === "solve" ? goalFacts(request) : [];
  return { rows: [...goal, ...rows], warnings, restate };
}

/**
 * The rows of `output=trade` and the reader's warnings, or null for a function that takes no trade.
 * Throws a QmcError if an argument cannot be read. Whether the trade is valid is for a worker to say.
 */
export function describeCall(name: string, args: readonly unknown[]): Description | null {
  const { name: bare, group } = findFunction(name);
  if (group !== "Pricing" && group !== "Analysis") return null;
  return described(QUESTIONS[bare](bare, args));
}

/** In a comparison, a warning that only some methods have is not the call's. */
function warningsOf(result: Results[RequestKind]): readonly string[] {
  if ("warnings" in result) return result.warnings;
  const [first = [], ...others] = result.rows.map((row) => row.warnings);
  return first.filter((warning) => others.every((each) => each.includes(warning)));
}

async function submit(request: Request, { restate }: Question, context: Context) {
  try {
    return await context.submit(completed(request, context.settings));
  } catch (error) {
    if (!(error instanceof QmcError)) throw error;
    const message = restate(error.message);
    throw message === error.message ? error : new QmcError(message, error.code);
  }
}

/** The trade as it was read, once a worker has found it valid. */
async function answerWithTrade(question: Question, context: Context): Promise<Answer> {
  const { request } = question;
  const trade = "trade" in request && isTrade(request.trade) && request.trade;
  const checked =
    trade && (await submit({ kind: "check", trade, method: request.method }, question, context));
  const { rows, warnings } = described(question);
  return {
    rows,
    warnings: [...warnings, ...(checked ? warningsOf(checked).map(question.restate) : [])],
  };
}

async function answer(question: Question, context: Context): Promise<Answer> {
  if (question.showsTrade) return answerWithTrade(question, context);
  const result = await submit(question.request, question, context);
  const warnings = [...question.warnings, ...warningsOf(result).map(question.restate)];
  return { rows: question.show({ ...result, warnings }), warnings };
}

/** `args` holds a range, or null, for each argument, and then each option's range. */
export async function invoke(
  name: string,
  args: readonly unknown[],
  context: Context,
): Promise<Cell[][]> {
  const bare = findFunction(name).name;
  const { rows, warnings } =
    bare in QUESTIONS
      ? await answer(QUESTIONS[bare](bare, args), context)
      : answerAtOnce(bare, args, context.settings);
  const cells = spill(rows);
  context.onWarnings?.(warnings);
  return cells;
}

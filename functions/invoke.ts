/** The one way in for cells, formulas and the library: ranges in, a rectangle of cells out. */
import type { Method } from "../src/api/method";
import type { Request, RequestKind, Results } from "../src/api/requests";
import { findFunction } from "./catalogue";
import { readArguments } from "./inputs/call";
import { checkWrittenModel, formatModel, MODELS } from "./inputs/models";
import { QUESTIONS } from "./questions";
import { type Cell, type Rows, spill } from "./results/spill";
import { settingsTable } from "./results/tables";

export type { Cell };

export interface Context {
  /** The workbook's settings, which the formula's options beat. */
  readonly settings: Partial<Method>;
  submit(request: Request): Promise<Results[RequestKind]>;
}

/** Leaves out what was not given, so that equal questions are equal data. */
function given<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

function completed(request: Request, settings: Partial<Method>): Request {
  const trade = "trade" in request ? given(request.trade) : undefined;
  return given({ ...request, trade, settings }) as Request;
}

function answerAtOnce(name: string, args: readonly unknown[], settings: Partial<Method>): Rows {
  const named = readArguments(name, args);
  if (name === "SETTINGS") return settingsTable(settings);
  const model = MODELS[name](named);
  checkWrittenModel(model);
  return [[formatModel(model)]];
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

/** `args` holds a range, or null, for each argument, and then each option's range. */
export async function invoke(
  name: string,
  args: readonly unknown[],
  context: Context,
): Promise<Cell[][]> {
  const bare = findFunction(name).name;
  if (!(bare in QUESTIONS)) return spill(answerAtOnce(bare, args, context.settings));
  const { request, show } = QUESTIONS[bare](bare, args);
  return spill(show(await context.submit(completed(request, context.settings))));
}

/** Evaluates a formula's text outside Excel, through the same functions as the cells. */
import { QmcError } from "../src/api/errors";
import { type FormulaCall, parseFormula } from "./formula-syntax";
import { type Cell, type Context, invoke } from "./invoke";

async function evaluateCall({ name, args }: FormulaCall, context: Context): Promise<Cell[][]> {
  const ranges: unknown[] = [];
  for (const argument of args)
    ranges.push(argument && "name" in argument ? await evaluateCall(argument, context) : argument);
  return invoke(name, ranges, context);
}

export async function evaluateFormula(text: string, context: Context): Promise<Cell[][]> {
  if (typeof text !== "string")
    throw new QmcError('The formula is not text. It takes one such as "=QMC.SETTINGS()".');
  return evaluateCall(parseFormula(text), context);
}

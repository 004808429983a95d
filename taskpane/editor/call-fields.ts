/** The fields that stand for the arguments of a cell's call. */
import { findFunction } from "../../functions/catalogue";
import { cropped, extentOf, type Grid, gridOf, isVacant } from "../../functions/cells/grid";
import { letsOf } from "../../functions/inputs/let-names";
import { usageOf } from "../../functions/inputs/usage";
import { requestOf } from "../../functions/invoke";
import { readOptions } from "../../functions/options/given";
import { formatMethod } from "../../functions/options/method-options";
import type { Entry, Given } from "../../functions/options/option";
import type { CellCall } from "../../functions/session";
import type { Scripted } from "../../src/products";
import { ARGUMENTS, type Draft, OPTIONS, termOf, type Texts } from "./draft";
import { textOf } from "./field-cells";
import { LISTS } from "./inputs";
import { readTrade } from "./reading";

/** The options that are no terms of the trade. */
const NO_TERMS = ["output", "let"];

/** Of a call to PAYOFF, or of an analysis of one: the place of `spot` among its arguments. */
export function startOf({ name, args }: CellCall): number | undefined {
  if (name === "PAYOFF") return 0;
  const at = findFunction(name).parameters.findIndex((each) => each.name === "product");
  const product = at < 0 ? "" : String(gridOf("product", args[at])[0][0]);
  return /^(qmc\.)?payoff$/i.test(product) ? at + 1 : undefined;
}

export function tradeOf({ name, args }: CellCall): Scripted {
  return (requestOf(name, args, {}) as { trade: Scripted }).trade;
}

/** A cell that shows an error is still worth opening. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function letTexts(entries: readonly Entry[], script: string, read: Scripted["let"] = {}): Texts {
  const { words, dates } = usageOf(script);
  const texts = letsOf(entries, words).map(({ name, list: { cells, header, labels } }) => {
    const key = name.toLowerCase();
    const filled = cells.slice(0, cells.findLastIndex((cell) => !isVacant(cell)) + 1 || 1);
    // Headers, labels and blank cells change what the cells mean, and a field has none of them.
    const isPlain = !header && !labels?.length && filled.length === cells.length;
    const values = isPlain || !Object.hasOwn(read, name) ? filled : [read[name]].flat();
    const [first] = values;
    if (values.length === 1 && typeof first === "string") return [key, first];
    const shown = dates.has(key) ? "date" : undefined;
    return [key, values.map((value) => textOf([[value]], shown, true)).join(", ")];
  });
  return Object.fromEntries(texts);
}

/** On the desktop the blank cells at the end of a range are zeros. */
function withoutEndZeros(range: Grid): Grid {
  const { rows, columns } = extentOf(range);
  return cropped(range, rows || 1, columns || 1);
}

/** Throws a QmcError if the call's options cannot be told apart. */
export function draftOf(call: CellCall, start: number, script: string): Draft {
  const args = call.args.slice(start);
  const scopes = [call.name, "PAYOFF"].map(findFunction);
  const options: Given<Record<string, unknown>> = readOptions(
    args.slice(ARGUMENTS.length + 1),
    scopes,
  );
  const keys = Object.keys(scopes[1].options ?? {}).filter((key) => !NO_TERMS.includes(key));
  const ranges = [
    ...ARGUMENTS.map((key, index) => [key, gridOf(key, args[index])] as const),
    ...keys.map((key) => [key, options.range(key)] as const),
  ];
  const trade = unlessRefused(() => tradeOf(call));
  const lets = letTexts(options.named("let"), script, trade?.let);

  const [trimmed, whole] = [withoutEndZeros, (range: Grid) => range].map((cut): Draft => {
    const texts = ranges.flatMap(([key, range]) =>
      range ? [[key, textOf(cut(range), termOf(key).shown, LISTS.includes(key))]] : [],
    );
    const terms = { ...Object.fromEntries(texts), [OPTIONS]: formatMethod(options.method) };
    return { script, lets, terms };
  });
  const marketOf = (each?: Scripted) =>
    JSON.stringify({
      ...each,
      script: undefined,
      let: undefined,
      tenors: undefined,
      dates: undefined,
    });
  const tidier = unlessRefused(() => readTrade(trimmed, {}).request.trade);
  return tidier && (!trade || marketOf(tidier) === marketOf(trade)) ? trimmed : whole;
}

/** A script in cells: text, or a row or a column with a line in each cell. No cell is a header. */
import { LRUCache } from "lru-cache";
import { QmcError } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Scripted } from "../../src/products";
import { isTradeDate } from "../../src/script/date-signs";
import { type Grid, isVacant, transposed, type Value } from "../cells/grid";
import { quoted } from "../cells/text";
import type { Entry } from "../options/option";
import type { Call } from "./call";
import { readLets } from "./lets";
import { fixingCount } from "./schedule";
import { readPath } from "./terms";
import { type Usage, usageOf } from "./usage";

interface Script extends Usage {
  /** The text of each cell, which may hold several lines. */
  readonly cells: readonly string[];
}

const usages = new LRUCache<string, Usage>({ max: 32, memoMethod: usageOf });

const isCode = (value: Value) => !isVacant(value) && /^(?!\/\/)./m.test(String(value));

/** The one column or row that holds code. Others may hold comments. */
function cellsOf(range: Grid): readonly Value[] {
  const rows = range.filter((row) => row.some(isCode));
  if (rows.length === 0)
    throw new QmcError('script is blank. It takes text such as "MAX(S - 100, 0)", or a range.');
  const first = rows[0].findIndex(isCode);
  const isElsewhere = (value: Value, column: number) => column !== first && isCode(value);
  const stray = rows.find((row) => row.some(isElsewhere));
  if (!stray && range.length > 1) return transposed(range)[first];
  if (rows.length === 1) return rows[0];
  throw new QmcError(
    `script has a second column, with ${quoted(stray?.find(isElsewhere) ?? null)}. ` +
      "It takes one column or one row. Select that alone, or start each note with //.",
  );
}

function textOf(value: Value, index: number): string {
  if (isVacant(value)) return "";
  if (typeof value === "string") return value;
  throw new QmcError(
    `script line ${index + 1} is ${quoted(value)}, not text. If Excel calculated the cell, type ' before ` +
      `its =. For a fixed amount write PAY and the amount.`,
  );
}

function readScript(range: Grid): Script {
  const values = cellsOf(range);
  const cells = values.slice(0, values.findLastIndex((value) => !isVacant(value)) + 1).map(textOf);
  if (cells.length === 1 && /^let( [\p{L}_][^\n]*)?$/iu.test(cells[0]))
    throw new QmcError("script is missing: the options start in its place. Give it before let.");
  // The core refuses a longer script.
  return { cells, ...usages.memo(cells.join("\n").slice(0, LIMITS.script)) };
}

/** Where cells hold several lines, turns the core's count of lines into one of cells. */
function inCellNumbers(cells: readonly string[], message: string): string {
  if (cells.length === 1) return message;
  const places = cells.flatMap((text, cell) => {
    const lines = text.split("\n");
    return lines.map((_, k) => `${cell + 1}${lines.length > 1 ? ` (line ${k + 1} in it)` : ""}`);
  });
  return message.replace(/(?<=\bline )\d+/i, (line) => places[Number(line) - 1] ?? line);
}

/** Whether a `let` holds a number that only the valuation date shows to be a date. */
function namesDate(trade: Omit<Scripted, "product" | "script">, { calendar }: Call): boolean {
  const { fixings, maturity, spot } = trade;
  const times = typeof fixings === "object" ? fixings : [];
  const clock = { times, maturity, valuation: calendar.today, daysInYear: calendar.daysInYear };
  const spots = [spot].flat();
  return Object.entries(trade.let ?? {})
    .flatMap(([name, value]) => (trade.dates?.includes(name) ? [] : value))
    .some((value) => isTradeDate(value, clock, spots));
}

export function readScripted(call: Call, lets: readonly Entry[]): Scripted {
  const { assets, timeline, terms } = readPath(call);
  const { cells, ...usage } = readScript(call.args.script);
  const { words } = usage;
  call.notes.restate = (message) => inCellNumbers(cells, message);
  const { count } = fixingCount(terms);
  const named = readLets(lets, { ...usage, assets, timeline, fixings: count }, call);
  // Without dates to read, a trade is the same request from one day to the next.
  const hasDates = words.has("on") || words.has("at") || namesDate({ ...terms, ...named }, call);
  const valuation = hasDates ? call.calendar.today : undefined;
  return {
    product: "payoff",
    ...terms,
    script: cells,
    ...named,
    valuation,
    daycount: valuation === undefined ? undefined : call.options.word("daycount"),
  };
}

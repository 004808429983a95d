/** A field's text as cells, and cells as a field's text. */
import { isDate, isoDate, LAST_DATE, looksLikeDate, parseDate } from "../../functions/cells/dates";
import {
  type Grid,
  isVacant,
  typedExtentOf,
  cropped,
  type Value,
} from "../../functions/cells/grid";
import { readingsOf } from "../../functions/cells/numbers";
import { parseTenor } from "../../functions/cells/tenors";
import { tidy } from "../../functions/cells/text";
import { parseFormula } from "../../functions/formula-syntax";
import { formatModel } from "../../functions/inputs/model-text";
import { findModel } from "../../functions/models";
import { splitList } from "../../functions/options/list-text";
import { readArguments } from "../../functions/read-call";
import { QmcError } from "../../src/api/errors";
import { tokensOf } from "../../src/script/tokens";
import { messageOf } from "../shared/text";
import type { Term } from "./draft";

export interface FieldCell {
  readonly value: Value;
  /** How it was typed, which is how a sheet shows it. */
  readonly shown?: Term["shown"];
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
/** A model's text. */
const PHRASE = /^\p{L}.*[(=]/su;

const isOneItem = (text: string) => PHRASE.test(text) || looksLikeDate(text) || parseTenor(text);

export const quotedText = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** What is neither a number nor a plain date stays text, for the add-in's readers to judge. */
function cellOf(name: string, item: string): FieldCell {
  if (/^["“”].*["“”]$/s.test(item)) return { value: item.slice(1, -1).replaceAll('""', '"') };
  if (ISO_DATE.test(item)) return { value: parseDate(name, item) ?? item, shown: "date" };
  const readings = readingsOf(item);
  if (readings.length !== 1) return { value: item || null };
  return { value: readings[0], shown: item.endsWith("%") ? "percent" : undefined };
}

/** The items of a table in braces that has quoted text, inside which nothing separates. */
function quotedItems(text: string): string[][] {
  const inner = text.replace(/^\{(.*)\}$/s, "$1");
  const rows: string[][] = [[]];
  let from = 0;
  for (const { kind, key, start, end } of tokensOf(inner, "formula")) {
    if (kind !== "end" && key !== "," && key !== ";") continue;
    rows[rows.length - 1].push(inner.slice(from, start).trim());
    if (key === ";") rows.push([]);
    from = end;
  }
  return rows;
}

/** The text of a model that is written as its worksheet function is: `QMC.HESTON(4%, 1.5, …)`. */
function modelIn(name: string, text: string): string | undefined {
  const [, title = "", rest] = /^(?:qmc\.)?(\w+) ?(\([^=]*)$/is.exec(text) ?? [];
  const entry = findModel(title.toUpperCase());
  if (!entry) return undefined;
  try {
    const { args } = parseFormula(`QMC.${entry.name}${rest}`);
    return formatModel(entry.read(readArguments(entry.name, args), () => undefined));
  } catch (error) {
    throw new QmcError(`${name} is a model that cannot be read. ${messageOf(error)}`);
  }
}

function itemsOf(name: string, text: string, mayBeList: boolean): string[][] {
  if (/^\{?[^(=]*["“”]/.test(text)) return quotedItems(text);
  if (isOneItem(text)) return [[text]];
  // Neither `0,25` nor `2,5%` is a list that anyone means, but `100,50` may be.
  const isDecimal = !mayBeList || /^-?0,|%$/.test(text);
  const list = text.replace(/ ?[,;]$/, "");
  const isTable = /^[^{[(]*, .*;/.test(list);
  return splitList(name, isTable ? `{${list}}` : list, () => (isDecimal ? "number" : undefined));
}

/** `mayBeList` says that the trade may have several assets, so that `100,50` has two readings. */
export function cellsOf(name: string, typed: string, mayBeList: boolean): FieldCell[][] {
  const text = tidy(typed).replace(/^= ?/, "");
  const model = modelIn(name, text);
  if (model) return [[{ value: model }]];
  const rows = itemsOf(name, text, mayBeList);
  if (rows.some((row) => row.length !== rows[0].length))
    throw new QmcError(`${name} has rows that differ in length. Write a table as {1, 2; 3, 4}.`);
  const cells = rows.map((row) => row.map((item) => cellOf(name, item)));
  if (cells.length > 1 || cells[0].length === 1 || text.startsWith("{")) return cells;
  // A 0 at the end of a range may be a blank cell, and as text it cannot.
  const filled = cells[0].findLastIndex(({ value }) => !isVacant(value));
  return [cells[0].map((cell, k) => (k > filled && cell.value === 0 ? { value: "0" } : cell))];
}

function itemOf(value: Value, shown: Term["shown"]): string {
  if (typeof value === "string") return /^[\w./%-]+$/.test(value) ? value : quotedText(value);
  if (typeof value !== "number") return String(value ?? "").toUpperCase();
  if (shown === "date" && isDate(value) && value <= LAST_DATE && Number.isInteger(value))
    return isoDate(value);
  const percent = `${Number((100 * value).toPrecision(15))}%`;
  return shown === "percent" && readingsOf(percent)[0] === value ? percent : String(value);
}

/** The text that `cellsOf` reads as these cells. With `isList`, a column is as good as a row. */
export function textOf(range: Grid, shown: Term["shown"], isList: boolean): string {
  const { rows, columns } = typedExtentOf(range);
  const grid = cropped(range, rows, columns);
  const cells = grid.flat();
  if (cells.length === 1 && typeof cells[0] === "string" && isOneItem(cells[0])) return cells[0];
  const isLine = columns === 1 ? isList || rows === 1 : rows <= 1;
  if (isLine && (cells.length < 2 || !cells.some(isVacant)))
    return cells.map((value) => itemOf(value, shown)).join(", ");
  // A table's columns hold different things, such as times and rates.
  const items = grid.map((row) => row.map((value) => itemOf(value, isLine ? shown : undefined)));
  return `{${items.map((row) => row.join(", ")).join("; ")}}`;
}

/** The option arguments, in any of their three forms, as a list of keys and values. */
import { QmcError } from "../../src/api/errors";
import {
  cropped,
  extentOf,
  type Grid,
  gridOf,
  isVacant,
  transposed,
  type Value,
} from "../cells/grid";
import { isLabel } from "../cells/headers";
import { folded, quoted } from "../cells/text";
import { findKey, isKey, isNearKey, type Key, pairFor, unknownKey } from "./keys";
import { splitPairs } from "./option-text";

export interface Entry {
  readonly key: Key;
  readonly value: Grid;
  /** From a range of keys and values, where a key often stands beside an empty cell. */
  readonly tabled?: boolean;
}

const MOST_CELLS = 20_000;
const HEADER = /^(option|key|setting|name|param(eter)?|field|input|item|label|value|choice)s?$/;

function keyOf(text: string, value?: Value): Key {
  const key = findKey(text);
  if (key === undefined) throw unknownKey(text, String(value ?? ""));
  return key;
}

function noValue(key: Key): QmcError {
  return new QmcError(`${key} has no value. Write ${key}=…, or give the value after the key.`);
}

function notAKey(value: Value): QmcError {
  return new QmcError(
    `The options hold ${quoted(value)} where a key such as "path" should be. ` +
      "Is there an argument too many?",
  );
}

/** Its pairs, and the key it ends at if it leaves the value to the next argument. */
function readText(text: Value): { entries: Entry[]; open?: Key } {
  if (typeof text !== "string") throw notAKey(text);
  const pairs = splitPairs(text, isKey);
  const entries: Entry[] = [];
  for (const [index, pair] of pairs.entries()) {
    const key = keyOf(pair.key, pair.value);
    if (pair.value !== "") entries.push({ key, value: gridOf(key, pair.value) });
    else if (index === pairs.length - 1) return { entries, open: key };
    else throw noValue(key);
  }
  return { entries };
}

function holdsPairs(value: Value): boolean {
  if (typeof value !== "string" || isKey(value)) return false;
  return splitPairs(value, isKey).some((pair) => pair.value !== "");
}

function isHeaderWord(value: Value): boolean {
  return HEADER.test(folded(String(value)));
}

/** `Option | Value`, or a title alone. A key we do not know, with its value, is neither. */
function isHeader(row: readonly Value[]): boolean {
  const filled = row.filter((value) => !isVacant(value));
  const isPlain = (value: Value) =>
    isLabel(value) && !isKey(value) && !holdsPairs(value) && !pairFor(String(value));
  if (!filled.every(isPlain)) return false;
  return filled.some(isHeaderWord) || (filled.length === 1 && !isNearKey(String(filled[0])));
}

/** A row such as `path | pca | points | 1024`, cut before each key that follows a value. */
function cutAtKeys(row: readonly Value[]): Value[][] {
  const parts: Value[][] = [[]];
  for (const value of row) {
    const part = parts[parts.length - 1];
    if (part.length > 1 && isKey(value) && isKey(part[0])) parts.push([value]);
    else part.push(value);
  }
  return parts;
}

function entriesOfRow(row: readonly Value[]): Entry[] {
  const [first, ...rest] = row;
  const filled = row.filter((value) => !isVacant(value));
  if (holdsPairs(filled[0]))
    return filled.flatMap((text) => {
      const { entries, open } = readText(text);
      if (open) throw noValue(open);
      return entries;
    });
  if (isVacant(first)) throw unknownKey("", String(filled[0]));
  if (typeof first !== "string") throw notAKey(first);
  const key = keyOf(first, rest[0]);
  if (rest.length === 0) throw noValue(key);
  const length = Math.max(rest.findLastIndex((value) => value !== null) + 1, 1);
  return [{ key, value: [rest.slice(0, length)], tabled: true }];
}

/** Keys along the top, with each value under its key. */
function runsAcross(rows: Grid): boolean {
  const keys = rows[0].filter((value) => !isVacant(value));
  if (rows.length < 2 || !keys.every(isKey) || holdsPairs(rows[1][0])) return false;
  if (rows[0].length === 1) return true;
  return keys.length > 1 && !rows.every(([first]) => isVacant(first) || isKey(first));
}

function entriesOfTable(range: Grid): Entry[] {
  const used = extentOf(range);
  if (used.rows * used.columns > MOST_CELLS)
    throw new QmcError('The options hold a large range with no key before it, such as "corr".');
  // One row more keeps a 0 that stands under a key.
  const grid = cropped(range, used.rows + 1, Math.min(range[0].length, MOST_CELLS));
  const isEmpty = (row: readonly Value[]) => row.every(isVacant);
  const margin = transposed(grid).findIndex((column) => !isEmpty(column));
  if (margin < 0) return [];
  const rows = grid.map((row) => row.slice(margin));
  const start = rows.findIndex((row) => !isEmpty(row) && !isHeader(row));
  if (start < 0 && rows[0].some(isHeaderWord)) return [];
  // Other headers with nothing under them are more likely misspelt keys.
  const body = start < 0 ? rows : rows.slice(start);
  return (runsAcross(body) ? transposed(body) : body)
    .filter((row) => !isEmpty(row))
    .flatMap(cutAtKeys)
    .flatMap(entriesOfRow);
}

export function entriesOf(args: readonly unknown[]): Entry[] {
  const entries: Entry[] = [];
  let open: Key | undefined;
  for (const argument of args) {
    const grid = gridOf(open ?? "options", argument);
    if (open) {
      entries.push({ key: open, value: grid });
      open = undefined;
    } else if (grid.length > 1 || grid[0].length > 1) {
      entries.push(...entriesOfTable(grid));
    } else if (!isVacant(grid[0][0])) {
      const text = readText(grid[0][0]);
      entries.push(...text.entries);
      open = text.open;
    }
  }
  if (open) throw noValue(open);
  return entries;
}

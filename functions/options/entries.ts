/** The option arguments, in any of their three forms, as a list of keys and values. */
import { QmcError } from "../../src/api/errors";
import {
  extentOf,
  type Grid,
  gridOf,
  isVacant,
  MOST_TABLE_CELLS,
  transposed,
  type Value,
  withoutMargins,
} from "../cells/grid";
import { isHeaderWord, isLabel } from "../cells/labels";
import { quoted } from "../cells/text";
import { findKey, isKey, isNearKey, nameAfterKey, pairFor, unknownKey } from "./keys";
import type { Entry } from "./option";
import { splitPairs } from "./option-text";

type Subject = Pick<Entry, "key" | "name">;

function subjectOf(text: string, value?: Value): Subject {
  const key = findKey(text);
  if (key === undefined) throw unknownKey(text, String(value ?? ""));
  return { key, name: nameAfterKey(text) };
}

function titleOf({ key, name }: Subject): string {
  return name === undefined ? key : `${key} ${name}`;
}

function noValue(subject: Subject): QmcError {
  const key = titleOf(subject);
  return new QmcError(`${key} has no value. Write ${key}=…, or give the value after the key.`);
}

function notAKey(value: Value): QmcError {
  return new QmcError(
    `The options hold ${quoted(value)} where a key such as "path" should be. ` +
      "Is there an argument too many?",
  );
}

/** Its pairs, and the key it ends at if it leaves the value to the next argument. */
function readText(text: Value): { entries: Entry[]; open?: Subject } {
  if (typeof text !== "string") throw notAKey(text);
  const pairs = splitPairs(text, isKey);
  const entries: Entry[] = [];
  for (const [index, pair] of pairs.entries()) {
    const before = entries.at(-1);
    if (before?.name && !isNearKey(pair.key) && !isKey(pair.key) && /^\w{1,40}$/.test(pair.key))
      throw unknownKey(pair.key, pair.value, `For a name, write "${before.key} ${pair.key}=…".`);
    const subject = subjectOf(pair.key, pair.value);
    if (pair.value !== "")
      entries.push({ ...subject, value: gridOf(titleOf(subject), pair.value) });
    else if (index === pairs.length - 1) return { entries, open: subject };
    else throw noValue(subject);
  }
  return { entries };
}

function holdsPairs(value: Value): boolean {
  if (typeof value !== "string" || isKey(value)) return false;
  return splitPairs(value, isKey).some((pair) => pair.value !== "");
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
  const subject = subjectOf(first, rest[0]);
  if (rest.length === 0) throw noValue(subject);
  const length = Math.max(rest.findLastIndex((value) => value !== null) + 1, 1);
  return [{ ...subject, value: [rest.slice(0, length)], tabled: true }];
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
  if (used.rows * used.columns > MOST_TABLE_CELLS)
    throw new QmcError('The options hold a large range with no key before it, such as "corr".');
  const rows = withoutMargins("options", range);
  if (rows.length === 0) return [];
  const isEmpty = (row: readonly Value[]) => row.every(isVacant);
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
  let open: Subject | undefined;
  for (const argument of args) {
    const grid = gridOf(open ? titleOf(open) : "options", argument);
    if (open) {
      entries.push({ ...open, value: grid });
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

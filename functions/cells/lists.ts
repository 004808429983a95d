/** A row or a column of values, in a range that may be longer than they are. */
import { counted } from "../../src/api/checks";
import { QmcError } from "../../src/api/errors";
import { extentOf, type Grid, isVacant, typedExtentOf, type Value } from "./grid";
import { type Labels, withoutHeaders, wrongShape } from "./headers";
import { isKnownHeader } from "./labels";
import { quoted } from "./text";
import type { Headed, Warn } from "./units";
import { missing, type Reader } from "./values";

/** Its cells include the blanks at its end. */
export interface List extends Headed {
  /** The label beside each entry, such as an asset's name. */
  readonly labels?: Labels;
  /** Whether several cells run along a row. */
  readonly across?: boolean;
  /** Where each entry stood in the range, if they have been put in another order. */
  readonly places?: readonly number[];
}

/** How many values a list must have, and why: `spot has 3`. */
export interface Expected {
  readonly count: number;
  readonly reason: string;
}

export function listOf(name: string, range: Grid): List {
  const { grid, top, side, titles } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  // With one value or none, the zeros show which way the list runs.
  const reach = rows * columns > 1 ? { rows, columns } : typedExtentOf(grid);
  const across = grid.length === 1 || reach.columns > reach.rows;
  if (Math.min(rows, columns) > 1) throw wrongShape(name, grid, "one row or one column");
  const cells = across ? grid[0] : grid.map((row) => row[0]);
  const [labels, [header]] = across ? [top, side] : [side, top];
  if (cells.length > 1) return { name, cells, header, labels, titles, across };
  // Either of one cell's labels may be its header.
  const [first, ...others] = [labels[0], header].filter((label) => label !== undefined);
  return { name, cells, header: first, labels: others, titles: [...others, ...titles] };
}

/**
 * A vendor's message in unfamiliar words would pass for a header, and hide an entry. A phrase is
 * always doubted, and a word or a name where the list `mayBeShort`, since nothing else counts it.
 */
export function doubtHeader(list: List, warn: Warn, mayBeShort = false): void {
  const { name, header = "", labels = [] } = list;
  const isPhrase = /\p{L} \p{Ll}/u.test(header);
  if ((isPhrase || mayBeShort) && !isKnownHeader(header) && labels.length === 0)
    warn(
      `${name} starts with ${quoted(header)}, which is read as a header. If a value belongs there, it is missing.`,
    );
}

export function isSingle(list: List): boolean {
  return list.cells.length === 1;
}

/** Its length without the blanks and zeros at its end. */
export function filledLength(list: List): number {
  return list.cells.findLastIndex((value) => !isVacant(value)) + 1;
}

/** Its length without the cells at its end that are certainly blank. */
export function typedLength(list: List): number {
  return list.cells.findLastIndex((value) => value !== null) + 1;
}

/** Its first `count` values, among which `isGap` finds no blank. */
export function firstValues<T>(
  list: List,
  count: number,
  read: Reader<T>,
  isGap: (value: Value, index: number) => boolean = (value) => value === null,
): T[] {
  if (count === 0) throw missing(list.name);
  return list.cells.slice(0, count).map((value, index) => {
    const entry = (list.places?.[index] ?? index) + 1;
    const name = isSingle(list) ? list.name : `${list.name} (entry ${entry})`;
    if (!isGap(value, index)) return read(name, value);
    const what = value === null ? "blank" : "blank or 0";
    throw new QmcError(`${name} is ${what}. Fill it in, or close the gap.`);
  });
}

/** The values of a list in which 0 cannot be meant, so that it is a blank. */
export function nonZeroValues<T>(list: List, read: Reader<T>): T[] {
  if (list.cells[0] === 0 && filledLength(list) === 0)
    throw new QmcError(`${list.name} is blank or 0.`);
  return firstValues(list, filledLength(list), read, isVacant);
}

/** The values of a list in which 0 is valid: only zeros past the expected count are blanks. */
export function expectedValues<T>(list: List, { count, reason }: Expected, read: Reader<T>): T[] {
  const typed = typedLength(list);
  if (typed === 0) throw missing(list.name);
  // A title over the names has a blank beside it, which would pass for a first value of 0.
  const titled = list.cells[0] === 0 && (list.labels?.filter(Boolean).length ?? 0) > count;
  const length = titled ? typed : Math.max(filledLength(list), Math.min(typed, count));
  if (length === count) return firstValues(list, count, read);
  throw new QmcError(`${list.name} has ${counted(length, "value")}, but ${reason}.`);
}

/** As `expectedValues`, but a single cell serves for all. */
export function oneOrEach<T>(list: List, expected: Expected, read: Reader<T>): T | T[] {
  if (isSingle(list)) return read(list.name, list.cells[0]);
  const values = expectedValues(list, expected, read);
  return values.length === 1 ? values[0] : values;
}

/** The length that lists of one value for each asset share, if one of them plainly shows it. */
export function sharedLength(lists: readonly List[]): Expected | undefined {
  const ranges = lists.filter((list) => !isSingle(list));
  if (!ranges.some((list) => filledLength(list) === typedLength(list))) return undefined;
  return longestOf(ranges, filledLength);
}

export function longestOf(lists: readonly List[], lengthOf: (list: List) => number): Expected {
  const longest = lists.reduce((best, list) => (lengthOf(list) > lengthOf(best) ? list : best));
  const count = Math.max(lengthOf(longest), 1);
  return { count, reason: `${longest.name} has ${count}` };
}

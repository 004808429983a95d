/** The options of one formula, checked against its function. Later ones beat earlier ones. */
import { QmcError } from "../../src/api/errors";
import { type Grid, gridOf, isVacant } from "../cells/grid";
import { isLabel } from "../cells/labels";
import { listOf, nonZeroValues } from "../cells/lists";
import { parseCount } from "../cells/numbers";
import { listed } from "../cells/text";
import { readNumber, soleValue } from "../cells/values";
import type { FunctionEntry } from "../entry";
import { entriesOf } from "./entries";
import { findKey, isMethodKey, SCOPED_OPTIONS } from "./keys";
import { splitList } from "./list-text";
import { METHOD_OPTIONS, type MethodKey } from "./method-options";
import type { Declared, Entry, Given, TradeOption } from "./option";
import { RESULT_OPTIONS, type SharedOptions } from "./trade-options";

type Scope = Pick<FunctionEntry, "name" | "options" | "several">;

function isAll(value: Grid, test: (cell: Grid[number][number]) => boolean): boolean {
  return value.every((row) => row.every(test));
}

/** A key whose cells are blank is as good as left out. */
function isBlank({ value, tabled }: Entry, { zero }: Declared): boolean {
  const zeroCounts = zero === "value" || (!tabled && zero === "mistake");
  return isAll(value, zeroCounts ? (cell) => cell === null : isVacant);
}

function textOf(key: string, range: Grid): string {
  const filled = range.flat().filter((value) => !isVacant(value));
  if (filled.length === 1 && isLabel(filled[0]) && findKey(filled[0]) !== key)
    return String(filled[0]);
  // A word under a header looks like a second header, so the header must be the key.
  if (filled.length === 2 && filled.every(isLabel)) {
    if (findKey(filled[0]) === key) return String(filled[1]);
    throw new QmcError(`${key} is a range of several words. It takes one.`);
  }
  return String(soleValue(key, range) ?? "");
}

function methodText(key: MethodKey, range: Grid): string {
  if (key !== "lss" || range.flat().filter((value) => !isVacant(value)).length < 2)
    return textOf(key, range);
  const sizes = nonZeroValues(listOf(key, range), (name, size) => parseCount(name, String(size)));
  return `{${sizes.join(",")}}`;
}

/** The cells of a trade option, with a list typed as text laid out as a range. */
function rangeOf({ key, value, tabled }: Entry, option: TradeOption): Grid {
  const { list, perAsset, zeroAsText } = option;
  const [first, ...rest] = value[0];
  if (zeroAsText && isAll(value, isVacant))
    throw new QmcError(`${key} is blank or 0. ${zeroAsText}, write "${key}=0".`);
  if (tabled && perAsset && first !== 0 && rest.length > 0 && rest.every((cell) => cell === 0))
    throw new QmcError(
      `${key} is one value and then cells that may be blank or 0. Give "${key}" and its own range.`,
    );
  if (!list || typeof first !== "string" || value.length > 1 || rest.length > 0) return value;
  return gridOf(
    key,
    splitList(key, first, () => (list === "always" ? undefined : "number")),
  );
}

/** `scopes` is the function called, and after an analysis its product. */
export function readOptions(
  args: readonly unknown[],
  scopes: readonly Scope[],
): Given<SharedOptions> {
  const declared = (key: string) => scopes.find(({ options }) => options?.[key])?.options?.[key];
  const method: Record<string, unknown> = {};
  const ranges = new Map<string, Grid>();
  const named: Entry[] = [];
  for (const entry of entriesOf(args)) {
    const { key, value, tabled } = entry;
    const option = declared(key);
    if (isMethodKey(key)) {
      if (!isBlank(entry, METHOD_OPTIONS[key]))
        method[key] = METHOD_OPTIONS[key].parse(methodText(key, value));
    } else if (option?.named) {
      named.push(entry);
    } else if (option) {
      if (!isBlank(entry, option)) ranges.set(key, rangeOf(entry, option));
    } else if (!isBlank(entry, SCOPED_OPTIONS[key]) && !(tabled && isAll(value, isVacant))) {
      const { name, several } = scopes[key in RESULT_OPTIONS ? 0 : scopes.length - 1];
      const mend = several && SCOPED_OPTIONS[key].betweenAssets ? ` ${several}` : "";
      const homes = listed(SCOPED_OPTIONS[key].functions, "and");
      throw new QmcError(`${key} does not apply to ${name}. It is for ${homes}.${mend}`);
    }
  }

  function reading<T>(key: string, read: (key: string, range: Grid) => T): T | undefined {
    const range = ranges.get(key);
    return range && read(key, range);
  }
  return {
    method,
    takes: (key) => declared(key) !== undefined,
    range: (key) => ranges.get(key),
    named: (key) => named.filter((entry) => entry.key === key),
    text: (key) => reading(key, textOf),
    number: (key) => reading(key, readNumber),
    word: (key) => reading(key, (_, range) => declared(key)?.parse?.(textOf(key, range)) as never),
  };
}

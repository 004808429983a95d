/** The options of one formula, checked against its function. Later ones beat earlier ones. */
import { QmcError } from "../../src/api/errors";
import type { Method } from "../../src/api/method";
import { type Grid, gridOf, isVacant } from "../cells/grid";
import { isLabel } from "../cells/headers";
import { listOf, nonZeroValues } from "../cells/lists";
import { parseCount } from "../cells/numbers";
import { listed } from "../cells/text";
import { readNumber, soleValue } from "../cells/values";
import { entriesOf, type Entry } from "./entries";
import { findKey, isMethodKey, type Key, SCOPED_OPTIONS, type ScopedKey } from "./keys";
import { splitList } from "./list-text";
import { METHOD_OPTIONS, type MethodKey } from "./method-options";
import { RESULT_OPTIONS, TRADE_OPTIONS } from "./trade-options";

const WORD_OPTIONS = { ...TRADE_OPTIONS, ...RESULT_OPTIONS };
type Declarations = typeof WORD_OPTIONS;
type WordKey = {
  [K in ScopedKey]: Declarations[K] extends { parse: unknown } ? K : never;
}[ScopedKey];
type WordOf<K extends WordKey> = ReturnType<Declarations[K]["parse"]>;

export interface Given {
  readonly method: Partial<Method>;
  range(key: ScopedKey): Grid | undefined;
  text(key: ScopedKey): string | undefined;
  number(key: ScopedKey): number | undefined;
  word<K extends WordKey>(key: K): WordOf<K> | undefined;
}

const ZERO_IS_A_VALUE: readonly Key[] = [
  "dividend",
  "corr",
  "cash",
  "rebate",
  "seed",
  "antithetic",
  "exact",
];
/** Given right after its key, a 0 here is more likely a mistake than a blank, and is refused. */
const ZERO_IS_A_MISTAKE: readonly Key[] = [
  "weights",
  "fixingweights",
  "level",
  "points",
  "replicates",
];

function isAll(value: Grid, test: (cell: Grid[number][number]) => boolean): boolean {
  return value.every((row) => row.every(test));
}

/** A key whose cells are blank is as good as left out. */
function isBlank({ key, value, tabled }: Entry): boolean {
  const zeroCounts = ZERO_IS_A_VALUE.includes(key) || (!tabled && ZERO_IS_A_MISTAKE.includes(key));
  return isAll(value, zeroCounts ? (cell) => cell === null : isVacant);
}

function textOf(key: Key, range: Grid): string {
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
function rangeOf(key: ScopedKey, { value, tabled }: Entry): Grid {
  const { list } = SCOPED_OPTIONS[key];
  const [first, ...rest] = value[0];
  if (key === "cash" && isAll(value, isVacant))
    throw new QmcError('cash is blank or 0. For a binary that pays nothing, write "cash=0".');
  const perAsset = key === "dividend" || key === "weights";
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

/** `functions` is the function called, and after an analysis its product. */
export function readOptions(args: readonly unknown[], functions: readonly string[]): Given {
  const method: Record<string, unknown> = {};
  const ranges = new Map<ScopedKey, Grid>();
  for (const entry of entriesOf(args)) {
    const { key, value, tabled } = entry;
    if (isBlank(entry)) continue;
    if (isMethodKey(key)) {
      method[key] = METHOD_OPTIONS[key].parse(methodText(key, value));
      continue;
    }
    const homes = SCOPED_OPTIONS[key].functions;
    if (functions.some((name) => homes.includes(name))) ranges.set(key, rangeOf(key, entry));
    else if (!(tabled && isAll(value, isVacant))) {
      const here = key in RESULT_OPTIONS ? functions[0] : functions.at(-1);
      throw new QmcError(`${key} does not apply to ${here}. It is for ${listed(homes, "and")}.`);
    }
  }

  function reading<T>(key: ScopedKey, read: (key: ScopedKey, range: Grid) => T): T | undefined {
    const range = ranges.get(key);
    return range && read(key, range);
  }
  return {
    method,
    range: (key) => ranges.get(key),
    text: (key) => reading(key, textOf),
    number: (key) => reading(key, readNumber),
    word: <K extends WordKey>(key: K) =>
      reading(key, (_, range) => WORD_OPTIONS[key].parse(textOf(key, range)) as WordOf<K>),
  };
}

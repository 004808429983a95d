/** Which cells each `let` name is given, singly or in a table of names and values. */
import { QmcError } from "../../src/api/errors";
import { type Grid, isVacant, transposed, type Value, withoutMargins } from "../cells/grid";
import { isHeaderWord, isLabel } from "../cells/labels";
import { type List, listOf } from "../cells/lists";
import { quoted } from "../cells/text";
import type { Entry } from "../options/option";
import { splitPairs } from "../options/option-text";

export interface Let {
  readonly name: string;
  readonly list: List;
  /** Its cells are a row of a table, and run as far as the table's longest. */
  readonly padded: boolean;
  /** It stands in a table of names, which may serve other scripts too. */
  readonly shared: boolean;
}

type Words = ReadonlySet<string>;

const bare = (label: Value) => String(label).replace(/^let |\s?[:=]$/gi, "");
const isWords = (value: Value) => isVacant(value) || isLabel(value);

/** The table with a name at the start of each row. The script's words show where the names are. */
function upright(grid: Grid, words: Words): Grid {
  const known = (line: readonly Value[]) =>
    line.filter((value) => typeof value === "string" && words.has(bare(value).toLowerCase()))
      .length;
  const columns = transposed(grid);
  const top = grid.findIndex((row) => known(row) > 0 && row.every(isWords));
  if (top < 0) return grid;
  const lead = known(grid[top]) - known(columns[0]);
  const hasValueBelow = !columns[0].slice(top).every(isWords);
  return lead > 0 || (lead === 0 && hasValueBelow) ? transposed(grid.slice(top)) : grid;
}

function fromTable(range: Grid, words: Words): Let[] {
  const grid = withoutMargins("let", range);
  if (grid.length === 0) return [];
  const [only, ...more] = grid.flat();
  if (more.length === 0 && typeof only === "string" && !only.includes("="))
    throw new QmcError(`let is ${quoted(only)}. Write "let K=95", or "let K" and then its value.`);
  const padded = !grid.some((row) => isLabel(row[0]) && row.includes(null));
  let heads: (string | undefined)[] = [];
  const entry = (name: string, cells: readonly Value[]): Let => {
    const over = heads.filter(Boolean).length > 1 ? { labels: heads } : { header: heads[0] };
    return { name, list: { name: `let ${name}`, cells, ...over }, padded, shared: true };
  };
  return upright(grid, words).flatMap(([first, ...cells]) => {
    const isEmpty = cells.every(isVacant);
    if (isEmpty && typeof first === "string" && /=./.test(first))
      return splitPairs(first, () => false).map(({ key, value }) => entry(bare(key), [value]));
    const isUsed = typeof first === "string" && words.has(bare(first).toLowerCase());
    if (!isUsed && cells.every(isWords) && typeof (first || "") === "string") {
      if (isEmpty) return [];
      // One word beside another name is that term's value, and states no unit for the rest.
      if (isVacant(first) || isHeaderWord(first) || cells.filter(isLabel).length > 1) {
        heads = cells.map((value) => (isVacant(value) ? undefined : String(value)));
        return [];
      }
    }
    if (typeof first === "string") return entry(bare(first), cells.length ? cells : [null]);
    throw new QmcError(
      `let has ${quoted(first || (cells.find((value) => !isVacant(value)) ?? null))} with no name before it. ` +
        'It takes names beside values. For one name write "let K", and then its value.',
    );
  });
}

/** The last that is given for each name, in whatever case. */
export function letsOf(entries: readonly Entry[], words: Words): Let[] {
  const lets = entries.flatMap(({ name, value, tabled = false }): Let[] => {
    if (name === undefined) return fromTable(value, words);
    const list = listOf(`let ${name}`, value);
    const padded = tabled && !value[0].includes(null);
    return [{ name, list, padded, shared: tabled }];
  });
  return [...new Map(lets.map((each) => [each.name.toLowerCase(), each])).values()];
}

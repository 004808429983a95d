/** Headers above or beside a range, which people select along with its values. */
import { startsWithMonth } from "./dates";
import { type Grid, isVacant, type Value } from "./grid";

const STANDS_FOR_A_VALUE =
  /^(n\.?\/?a\.?|nan|null|none|nil|tb[acd]|inf(inity)?|true|false|(usd|eur|gbp|jpy|chf) ?\d.*)$/i;
export const MODEL_TEXT = /^=?(?:qmc\.)?(volcurve|voldecay|nig|heston) ?\((.*)$/is;

/**
 * Text that names something. To drop a mistyped value as a header would shift every other value,
 * so `1OO`, `n/a` and `Mar-27` are not labels.
 */
export function isLabel(value: Value): boolean {
  return (
    typeof value === "string" &&
    /^[^\p{L}\d]*\p{L}/u.test(value) &&
    !STANDS_FOR_A_VALUE.test(value) &&
    !MODEL_TEXT.test(value) &&
    !startsWithMonth(value)
  );
}

function survey(line: readonly Value[]): { clear: boolean; named: boolean } {
  return {
    clear: line.every((value) => isVacant(value) || isLabel(value)),
    named: line.some((value, index) => index > 0 && isLabel(value)),
  };
}

export interface Body {
  readonly grid: Grid;
  /** How many entries the headers name, where they name them one by one. */
  readonly named: number;
}

export function withoutHeaders(grid: Grid): Body {
  const [height, width] = [grid.length, grid[0].length];
  if (height * width === 1) return { grid, named: 0 };
  const side = grid.map((row) => row[0]);
  const top = survey(grid[0]);
  const left = survey(side);
  // A label alone in the corner heads the row, unless there are values beside it.
  const corner = isLabel(grid[0][0]);
  const dropColumn =
    width > 1 && left.clear && (left.named || (corner && (!top.clear || height === 1)));
  const dropRow = height > 1 && top.clear && (top.named || (corner && !dropColumn));

  const rows = dropRow ? grid.slice(1) : grid;
  const names = left.named && dropColumn ? side.slice(dropRow ? 1 : 0) : dropRow ? grid[0] : [];
  return {
    grid: dropColumn ? rows.map((row) => row.slice(1)) : rows,
    named: names.filter(isLabel).length,
  };
}

/** A grid of sensitivities, made small enough for the pane by adding up neighbours. */
import { largest, sum } from "../../src/math/vectors";

export interface Figure {
  readonly value: number | null;
  readonly se: number | null;
}

export interface Axis {
  readonly name: string;
  /** Short enough to stand over a column. */
  readonly labels: readonly string[];
  /** Where they say more than the labels. */
  readonly names?: readonly string[];
}

export interface Heat {
  readonly rows: Axis;
  readonly columns: Axis;
  /** A place that is not listed is empty. */
  readonly cells: readonly (Figure & { readonly row: number; readonly column: number })[];
}

export interface Total extends Figure {
  /** How many figures it adds up. With several, `se` is an upper bound. */
  readonly count: number;
}

const MOST_COLUMNS = 8;
const MOST_ROWS = 24;
/** The characters that fit across the columns. */
const ROOM = 36;

/** The errors come from the same paths, so they are added whole and not in quadrature. */
export function totalOf(figures: readonly Figure[]): Total {
  const known = figures.filter(({ value }) => value !== null);
  const all = (key: keyof Figure) =>
    known.length > 0 && known.every((figure) => figure[key] !== null)
      ? sum(known.map((figure) => Number(figure[key])))
      : null;
  return { value: all("value"), se: all("se"), count: figures.length };
}

function bucketsOf({ name, labels, names = labels }: Axis, most: number) {
  const size = Math.ceil(labels.length / most);
  const starts = [...labels.keys()].filter((index) => index % size === 0);
  const span = (start: number) =>
    [...new Set([labels[start], labels[Math.min(start + size, labels.length) - 1]])].join("–");
  const spans = starts.map(span);
  return { name, size, labels: spans, names: size > 1 ? spans : names };
}

/** How many columns there is room for, with no label broken. */
function roomFor({ labels }: Axis): number {
  const longest = largest(labels.map(({ length }) => length));
  return Math.max(Math.min(Math.floor(ROOM / longest), MOST_COLUMNS), 1);
}

/** The longer axis goes down the side if it cannot go across. */
export function fitted(heat: Heat) {
  const [down, across] = [heat.rows.labels.length, heat.columns.labels.length];
  const isTurned = across > roomFor(heat.columns) && across > down;
  const rows = bucketsOf(isTurned ? heat.columns : heat.rows, MOST_ROWS);
  const top = isTurned ? heat.rows : heat.columns;
  const columns = bucketsOf(top, roomFor(top));
  const members = rows.labels.map(() => columns.labels.map((): Figure[] => []));
  for (const cell of heat.cells) {
    const [row, column] = isTurned ? [cell.column, cell.row] : [cell.row, cell.column];
    members[Math.floor(row / rows.size)][Math.floor(column / columns.size)].push(cell);
  }
  const totals = members.map((row) => row.map(totalOf));
  const peak = largest(totals.flat().map(({ value }) => Math.abs(value ?? 0)));
  return { rows, columns, totals, peak };
}

/** The unit, a power of 1,000, and the decimals that give the largest figure up to three digits. */
export function scaleFor(peak: number): { unit: number; decimals: number } {
  const exponent = peak > 0 ? Math.floor(Math.log10(peak)) : 0;
  const power = exponent === -1 ? 0 : 3 * Math.floor(exponent / 3);
  return { unit: Number(`1e${power}`), decimals: Math.min(2 - exponent + power, 2) };
}

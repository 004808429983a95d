/** Where a surface's vols stand in their range, and which way round. */
import { counted } from "../../../src/api/checks";
import { QmcError } from "../../../src/api/errors";
import { LIMITS } from "../../../src/api/limits";
import { cropped, extentOf, type Grid, isVacant, transposed, type Value } from "../../cells/grid";
import { isTitle, MOST_TITLE_ROWS, withoutHeaders, wrongShape } from "../../cells/headers";
import { listOf } from "../../cells/lists";
import { readingsOf } from "../../cells/numbers";
import { formatTenor, parseTenor } from "../../cells/tenors";
import type { Doubt } from "./written";

/** The cells of the expiries or of the strikes, without blanks. */
export interface Axis {
  readonly cells: readonly Value[];
  /** Whether they run along a row. */
  readonly across: boolean;
}

export interface Layout {
  /** A row for each expiry: with a cell for each strike, or in a list with one cell. */
  readonly cells: Grid;
  readonly isList: boolean;
  readonly transposed: boolean;
  /** The titles and labels that were selected with the vols, nearest first. */
  readonly texts: readonly string[];
  /** What heads the expiries, where they were selected with the vols. */
  readonly expiriesHeader?: string;
  /** Whether the strikes were selected with the vols. */
  readonly hasStrikes?: boolean;
  readonly doubts: readonly Doubt[];
}

/** One way to take the range. */
interface Reading extends Pick<Layout, "transposed" | "texts" | "expiriesHeader" | "hasStrikes"> {
  /** From the first vol on, with a row for each expiry and any spare cells. */
  readonly body: Grid;
  /** The cells that repeat the expiries or the strikes. */
  readonly headers: readonly Value[];
}

type Place = readonly [row: number, column: number];

/** The same for `100` and `"100"`, and for `12M` and `1Y`. */
function meaningOf(value: Value = null): Value {
  if (typeof value !== "string") return value;
  const tenor = parseTenor(value);
  return tenor ? formatTenor(tenor) : (readingsOf(value)[0] ?? value);
}

function mayBeVol(value: Value): boolean {
  const number = meaningOf(value);
  return typeof number === "number" && number > 0 && number <= LIMITS.vol;
}

const isText = (value: Value): value is string => typeof value === "string";
const isMargin = (value: Value) => isVacant(value) || isTitle(value);

/** Where the cells first stand in a row, or down a column, near the top left. */
function placeOf(cells: readonly Value[], grid: Grid, across: boolean): Place | undefined {
  const meanings = cells.map(meaningOf);
  const [down, along] = across ? [0, 1] : [1, 0];
  for (let row = 0; row <= MOST_TITLE_ROWS; row++)
    for (let column = 0; column <= MOST_TITLE_ROWS; column++) {
      const at = (k: number) => meaningOf(grid[row + k * down]?.[column + k * along]);
      if (meanings.every((meaning, k) => meaning === at(k))) return [row, column];
    }
  return undefined;
}

/** The range under a row that repeats the strikes, beside a column that repeats the expiries, or both. */
function headedReadings(grid: Grid, expiries: Axis, strikes: Axis, isTurned: boolean): Reading[] {
  const [above, beside] = [
    placeOf(strikes.cells, grid, true),
    placeOf(expiries.cells, grid, false),
  ];
  const reading = (top?: Place, side?: Place): Reading[] => {
    const row = side?.[0] ?? (top ? top[0] + 1 : 0);
    const column = top?.[1] ?? (side ? side[1] + 1 : 0);
    if ((top && top[0] >= row) || (side && side[1] >= column) || row >= grid.length) return [];
    const margins = grid.flatMap((cells, r) =>
      cells.slice(0, r < row ? undefined : column).flatMap((value, c) => {
        const isHeader =
          (r === top?.[0] && c - column in strikes.cells) ||
          (c === side?.[1] && r - row in expiries.cells);
        // Beyond a header, a title may have a date or the spot beside it.
        const isBeyond = isTurned ? side && c < side[1] : top && r < top[0];
        return isHeader || (isBeyond && !isText(value) && !mayBeVol(value)) ? [] : [value];
      }),
    );
    if (!margins.every(isMargin)) return [];
    const corner = side && grid[row - 1]?.[side[1]];
    return [
      {
        body: grid.slice(row).map((cells) => cells.slice(column)),
        transposed: isTurned,
        headers: [...(top ? strikes.cells : []), ...(side ? expiries.cells : [])],
        texts: margins.filter(isText).reverse(),
        expiriesHeader: typeof corner === "string" ? corner : undefined,
        hasStrikes: top !== undefined,
      },
    ];
  };
  return [
    ...(above && beside ? reading(above, beside) : []),
    ...(above ? reading(above) : []),
    ...(beside ? reading(undefined, beside) : []),
  ];
}

/** The range under any text. Blank rows below a title are expiries with no quotes, if that fits. */
function plainReadings(range: Grid, fits: (reading: Reading) => boolean): Reading[] {
  const { grid, top, side, titles } = withoutHeaders(range);
  const texts = [...top, ...side, ...titles].filter((text) => text !== undefined);
  const bothWays = (body: Grid) =>
    [body, transposed(body)]
      .map((way, k): Reading => ({ body: way, transposed: k > 0, texts, headers: [] }))
      .filter(fits);
  const whole = bothWays(grid);
  const first = grid.findIndex((row) => !row.every(isVacant));
  return whole.length || !texts.length || first < 1 ? whole : bothWays(grid.slice(first));
}

const hasRepeats = ({ cells }: Axis) => new Set(cells).size < cells.length;

function asList(range: Grid, count: number): Layout | undefined {
  const { rows, columns } = extentOf(withoutHeaders(range).grid);
  if (Math.min(rows, columns) > 1) return undefined;
  const { cells, header, titles = [], across = false } = listOf("vols", range);
  const filled = Math.max(rows, columns);
  if (cells.length < count || filled > count) return undefined;
  return {
    cells: cells.slice(0, count).map((cell) => [cell]),
    isList: true,
    transposed: across,
    texts: header === undefined ? titles : [header, ...titles],
    doubts: filled < count && cells.length > count ? ["alignment"] : [],
  };
}

/** Of the readings that fit. The expiries and the strikes lie as a table's headers would. */
function chosen(readings: readonly Reading[], expiries: Axis, strikes: Axis) {
  const [best] = readings;
  const mayBeQuote = best.headers.length === 1 && mayBeVol(best.headers[0]);
  if (mayBeQuote && readings.some(({ headers }) => !headers.length))
    throw new QmcError(
      "vols starts with the same number as expiries or strikes, which may be a header or quotes. Select the vols alone, with no spare cells.",
    );
  const ways = readings.filter(({ headers }) => headers.length === best.headers.length);
  if (ways.every((way) => way.transposed === best.transposed))
    return { reading: best, isGuess: false };
  const isSettled = expiries.across !== strikes.across;
  const isTurned = isSettled && expiries.across;
  return { reading: ways.find((way) => way.transposed === isTurned) ?? best, isGuess: !isSettled };
}

function isSymmetric(cells: Grid): boolean {
  return cells.every((row, r) => row.every((cell, c) => (cell || 0) === (cells[c]?.[r] || 0)));
}

/** A range that slipped onto its own header has the right size, and years or FX strikes pass for vols. */
function checkNoHeader({ cells }: Layout, name: string, axis: Axis): void {
  const meanings = axis.cells.map(meaningOf);
  const repeats = (line: readonly Value[]) =>
    new Set(line).size > 1 && line.every((cell, k) => meaningOf(cell) === meanings[k]);
  const edges = [cells[0], cells.map(([first]) => first)];
  if (edges.some((edge) => repeats(edge) || (!mayBeVol(edge[0]) && repeats(edge.slice(1)))))
    throw new QmcError(
      `vols starts with the same values as ${name}, and is too small to hold them as a header. Select the vols themselves.`,
    );
}

function fitted(range: Grid, expiries: Axis, strikes: Axis): Layout {
  const [height, width] = [expiries.cells.length, strikes.cells.length];
  const fits = ({ body }: Reading) => {
    const { rows, columns } = extentOf(body);
    return body.length >= height && body[0].length >= width && rows <= height && columns <= width;
  };
  // Spare cells past these tell nothing, and whole columns have a great many.
  const used = extentOf(range);
  const reach = Math.max(height, width) + MOST_TITLE_ROWS + 2;
  const grid = cropped(range, Math.max(used.rows, reach), Math.max(used.columns, reach));
  const readings = [
    ...headedReadings(grid, expiries, strikes, false).filter(fits),
    ...headedReadings(transposed(grid), expiries, strikes, true).filter(fits),
    ...plainReadings(grid, fits),
  ].sort((a, b) => b.headers.length - a.headers.length);

  const mayBeList = !readings.length || hasRepeats(expiries) || hasRepeats(strikes);
  const list = height === width && mayBeList ? asList(grid, height) : undefined;
  if (list) return list;
  if (!readings.length)
    throw wrongShape(
      "vols",
      withoutHeaders(grid).grid,
      `a row for each expiry and a column for each strike, or three lists of one length: expiries has ${counted(height, "value")} and strikes has ${width}`,
    );

  const { reading, isGuess } = chosen(readings, expiries, strikes);
  const { body } = reading;
  const cells = cropped(body, height, width);
  const { rows, columns } = extentOf(cells);
  const isShort =
    (rows < height && body.length > height) || (columns < width && body[0].length > width);
  const doubts: Doubt[] = [];
  if (isGuess && Math.min(height, width) > 1 && !(height === width && isSymmetric(cells)))
    doubts.push("orientation");
  if (isShort) doubts.push("alignment");
  return { ...reading, cells, isList: false, doubts };
}

export function layoutOf(range: Grid, expiries: Axis, strikes: Axis): Layout {
  const layout = fitted(range, expiries, strikes);
  checkNoHeader(layout, "expiries", expiries);
  checkNoHeader(layout, "strikes", strikes);
  return layout;
}

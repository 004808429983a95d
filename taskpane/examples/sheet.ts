/** An example sheet as plain data, and the few words in which the examples are written. */

export interface Style {
  readonly numberFormat?: string;
  readonly bold?: boolean;
  /** In points. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly wrap?: boolean;
  readonly align?: "Left" | "Center" | "Right";
}

/** A rectangle to fill and format. Where blocks overlap, the later adds to the earlier. */
export interface Block {
  /** `B4` or `B4:C9`. The next four fields say the same in numbers, counted from 0. */
  readonly address: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  /** Text that starts with `=` is a formula. Absent where a block only formats, as under a spill. */
  readonly cells?: (string | number)[][];
  readonly style: Style;
}

export interface Example {
  /** The sheet's name. */
  readonly sheet: string;
  readonly title: string;
  readonly summary: string;
  /** In points (3/4 of a pixel), by column letter. */
  readonly widths: Readonly<Record<string, number>>;
  readonly blocks: readonly Block[];
}

export const PRICE: Style = { numberFormat: "0.0000000" };
export const ERROR: Style = { numberFormat: "0.0E+00" };
export const PERCENT: Style = { numberFormat: "0.00%" };
export const FIGURE: Style = { numberFormat: "0.0000" };
export const MONEY: Style = { numberFormat: "#,##0" };
export const DATE: Style = { numberFormat: "yyyy-mm-dd" };
export const NOTE: Style = { color: "#595959" };
/** Blue on pale yellow marks what may be changed. */
export const INPUT: Style = { color: "#0000ff", fill: "#fffbe6", align: "Right" };
const HEADER: Style = { bold: true, color: "#ffffff", fill: "#1f3864" };

/** Stands on every sheet whose numbers could be taken for a market's. */
export const MADE_UP = "The market data is made up.";

const A = "A".charCodeAt(0);
const DAY = 86_400_000;

/** Excel's number for a date such as `2027-03-15`. */
export const serial = (date: string) => (Date.parse(date) - Date.parse("1899-12-30")) / DAY;

/** Examples stay within columns A to Z. */
function position(cell: string): { row: number; column: number } {
  return { row: Number(cell.slice(1)) - 1, column: cell.charCodeAt(0) - A };
}

export function format(address: string, style: Style): Block {
  const [first, last = first] = address.split(":").map(position);
  const size = { rows: last.row - first.row + 1, columns: last.column - first.column + 1 };
  return { address, ...first, ...size, style };
}

/** Rows of cells, from a top-left corner. */
export function put(corner: string, cells: (string | number)[][], style: Style = {}): Block {
  return { ...format(span(corner, cells.length, cells[0].length), style), cells };
}

export function down(corner: string, cells: readonly (string | number)[], style?: Style): Block {
  return put(
    corner,
    cells.map((cell) => [cell]),
    style,
  );
}

/** Words to stand to the right of a column of numbers, set a little apart from it. */
export function remarks(corner: string, texts: readonly string[]): Block {
  return down(corner, texts.map(indented), NOTE);
}

export const indented = (text: string) => `  ${text}`;

/** The cell so many rows below and columns to the right. */
export function offset(cell: string, rows: number, columns = 0): string {
  return String.fromCharCode(cell.charCodeAt(0) + columns) + (Number(cell.slice(1)) + rows);
}

/** The address of a range, from its top-left corner and its size. */
export function span(corner: string, rows: number, columns = 1): string {
  return rows * columns === 1 ? corner : `${corner}:${offset(corner, rows - 1, columns - 1)}`;
}

/** Column headings: the first `labels` stand over text, and the rest over numbers. */
export function header(corner: string, names: readonly (string | number)[], labels = 1): Block[] {
  const row = put(corner, [[...names]], { ...HEADER, align: "Right" });
  if (labels === 0) return [row];
  return [row, put(corner, [names.slice(0, labels)], { align: "Left" })];
}

/** A heading, and under it a label and a value a row, each value with its own format if given. */
export function inputs(
  corner: string,
  heading: string,
  entries: readonly (readonly [label: string, value: string | number, style?: Style])[],
): Block[] {
  const rows = entries.flatMap(([label, value, style], index) => {
    const cell = offset(corner, 1 + index);
    return [put(cell, [[label]]), put(offset(cell, 0, 1), [[value]], { ...INPUT, ...style })];
  });
  return [...header(corner, [heading, "Value"]), ...rows];
}

/** Puts the title in A1 and the hint in A2. */
export function example({ hint, ...sheet }: Example & { readonly hint: string }): Example {
  const heading = [
    put("A1", [[sheet.title]], { bold: true, size: 14, color: "#1f3864" }),
    put("A2", [[hint]], NOTE),
  ];
  return { ...sheet, blocks: [...heading, ...sheet.blocks] };
}

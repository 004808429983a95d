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
export const DATE: Style = { numberFormat: "yyyy-mm-dd" };
export const NOTE: Style = { color: "#595959" };
/** Blue on pale yellow marks what may be changed. */
export const INPUT: Style = { color: "#0000ff", fill: "#fffbe6", align: "Right" };
const HEADER: Style = { bold: true, color: "#ffffff", fill: "#1f3864" };

const A = "A".charCodeAt(0);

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
  const { row, column } = position(corner);
  const last = `${String.fromCharCode(A + column + cells[0].length - 1)}${row + cells.length}`;
  return { ...format(last === corner ? corner : `${corner}:${last}`, style), cells };
}

export function down(corner: string, cells: readonly (string | number)[], style?: Style): Block {
  return put(
    corner,
    cells.map((cell) => [cell]),
    style,
  );
}

function rightOf(cell: string): string {
  return String.fromCharCode(cell.charCodeAt(0) + 1) + cell.slice(1);
}

/** Column headings: the first `labels` stand over text, and the rest over numbers. */
export function header(corner: string, names: readonly string[], labels = 1): Block[] {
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
    const cell = corner[0] + (position(corner).row + 2 + index);
    return [put(cell, [[label]]), put(rightOf(cell), [[value]], { ...INPUT, ...style })];
  });
  return [...header(corner, [heading, ""]), ...rows];
}

/** Puts the title in A1 and the hint in A2. */
export function example({ hint, ...sheet }: Example & { readonly hint: string }): Example {
  const heading = [
    put("A1", [[sheet.title]], { bold: true, size: 14, color: "#1f3864" }),
    put("A2", [[hint]], NOTE),
  ];
  return { ...sheet, blocks: [...heading, ...sheet.blocks] };
}

/** Reading and writing Univer's ranges the way Excel does. */
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  WrapStrategy,
} from "@univerjs/presets";
import type { Scalar } from "../host/wire";

export interface Style {
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly wrap?: boolean;
  readonly align?: "Left" | "Center" | "Right";
}

/** Columns are wide enough for ten digits of a price. */
export const BLANK_SHEET = { rowCount: 5000, columnCount: 260, defaultColumnWidth: 104 };
const ALIGNMENTS = {
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};

export function pixels(points: number): number {
  return Math.round((points * 4) / 3);
}

export function addSheet(book: FWorkbook, name: string): FWorksheet {
  return book.insertSheet(name, { sheet: { ...BLANK_SHEET } });
}

export function addressOf(range: FRange): string {
  const name = range.getSheetName();
  const sheet = /^[A-Z_]\w*$/i.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
  return `${sheet}!${range.getA1Notation()}`;
}

/** Unformatted, spills included. An error is its code, and a blank is empty text. */
export function valuesOf(range: FRange): Scalar[][] {
  const cells = range.getCellDataGrid();
  return range
    .getValues()
    .map((row, i) =>
      row.map((value, j) =>
        cells[i][j]?.t === CellValueType.BOOLEAN ? Boolean(value) : (value ?? ""),
      ),
    );
}

export function cellOf(content: Scalar): ICellData {
  if (content === "") return { v: null, f: null };
  if (typeof content === "number") return { v: content, f: null, t: CellValueType.NUMBER };
  if (typeof content === "boolean") return { v: +content, f: null, t: CellValueType.BOOLEAN };
  return content.startsWith("=")
    ? { v: null, f: content }
    : { v: content, f: null, t: CellValueType.STRING };
}

export function write(range: FRange, contents: readonly (readonly Scalar[])[]): void {
  range.setValues(contents.map((row) => row.map(cellOf)));
}

export function styleData({
  numberFormat,
  bold,
  size,
  color,
  fill,
  wrap,
  align,
}: Style): IStyleData {
  const data: IStyleData = {};
  if (numberFormat) data.n = { pattern: numberFormat };
  if (bold !== undefined) data.bl = Number(bold);
  if (size) data.fs = size;
  if (color) data.cl = { rgb: color };
  if (fill) data.bg = { rgb: fill };
  if (wrap !== undefined) data.tb = wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW;
  if (align) data.ht = ALIGNMENTS[align];
  return data;
}

/** Adds to the style that the cells have. */
export function setStyle(range: FRange, style: Style): void {
  range.setValue({ s: styleData(style) });
}

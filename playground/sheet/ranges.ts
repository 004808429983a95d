/** Reading and writing Univer's ranges the way Excel does. */
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData } from "@univerjs/presets";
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

export const SHEET_SIZE = { rows: 5000, columns: 260 };
const PIXELS_A_POINT = 4 / 3;
// Univer's name for right alignment is "normal".
const ALIGNMENTS = { Left: "left", Center: "center", Right: "normal" } as const;

export function addSheet(book: FWorkbook, name: string): FWorksheet {
  return book.create(name, SHEET_SIZE.rows, SHEET_SIZE.columns);
}

export function addressOf(range: FRange): string {
  const name = range.getSheetName();
  const sheet = /^[A-Z_]\w*$/i.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
  return `${sheet}!${range.getA1Notation()}`;
}

/** Unformatted, spills included. An error is its code, and a blank is empty text. */
export function valuesOf(range: FRange): Scalar[][] {
  return range.getValues().map((row) => row.map((value) => value ?? ""));
}

function cellOf(content: Scalar): ICellData {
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

export function setStyle(range: FRange, style: Style): void {
  if (style.numberFormat) range.setNumberFormat(style.numberFormat);
  if (style.bold !== undefined) range.setFontWeight(style.bold ? "bold" : "normal");
  if (style.size) range.setFontSize(style.size);
  if (style.color) range.setFontColor(style.color);
  if (style.fill) range.setBackground(style.fill);
  if (style.wrap !== undefined) range.setWrap(style.wrap);
  if (style.align) range.setHorizontalAlignment(ALIGNMENTS[style.align]);
}

export function setColumnWidth(sheet: FWorksheet, range: FRange, points: number): void {
  sheet.setColumnWidths(range.getColumn(), range.getWidth(), Math.round(points * PIXELS_A_POINT));
}

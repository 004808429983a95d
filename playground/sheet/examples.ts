/** A new workbook: the sheets of the add-in's examples.json, and then a blank one. */
import type { ICellData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import type { Scalar } from "../host/wire";
import { BLANK_SHEET, type Style, cellOf, pixels, styleData } from "./ranges";

interface Block {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  readonly cells?: Scalar[][];
  readonly style: Style;
}

export interface Example {
  readonly sheet: string;
  /** In points, by column letter from A to Z. */
  readonly widths: Readonly<Record<string, number>>;
  /** Where they overlap, the later adds to the earlier. */
  readonly blocks: readonly Block[];
}

function sheetData({ sheet, widths, blocks }: Example): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  for (const { row, column, rows, columns, cells, style } of blocks)
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) {
        const cell = ((cellData[row + i] ??= {})[column + j] ??= {});
        const s = { ...(cell.s as object), ...styleData(style) };
        Object.assign(cell, cells && cellOf(cells[i][j]), { s });
      }
  const columnData = Object.entries(widths).map(([letter, points]) => [
    letter.charCodeAt(0) - "A".charCodeAt(0),
    { w: pixels(points) },
  ]);
  return { ...BLANK_SHEET, name: sheet, cellData, columnData: Object.fromEntries(columnData) };
}

export function newWorkbook(examples: readonly Example[]): Partial<IWorkbookData> {
  const sheets = [...examples, { sheet: "Sheet1", widths: {}, blocks: [] }].map(
    (example, index) => ({ ...sheetData(example), id: `sheet${index}` }),
  );
  return {
    id: "playground",
    name: "Playground",
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
}

/** Fills a new workbook from the add-in's examples.json. */
import type { Scalar } from "../host/wire";
import { type Style, addSheet, setColumnWidth, setStyle, write } from "./ranges";
import type { Spreadsheet } from "./spreadsheet";

export interface Example {
  readonly sheet: string;
  readonly widths: Readonly<Record<string, number>>;
  readonly blocks: readonly { address: string; cells?: Scalar[][]; style: Style }[];
}

/** The examples go before the workbook's one blank sheet. */
export function addExamples({ book, clearUndo }: Spreadsheet, examples: readonly Example[]): void {
  for (const [index, example] of examples.entries()) {
    const sheet = addSheet(book, example.sheet);
    book.moveSheet(sheet, index);
    for (const [column, points] of Object.entries(example.widths))
      setColumnWidth(sheet, sheet.getRange(`${column}1`), points);
    for (const { address, cells, style } of example.blocks) {
      const range = sheet.getRange(address);
      if (cells) write(range, cells);
      setStyle(range, style);
    }
  }
  book.getSheets()[0].activate();
  clearUndo();
}

/** Univer copies only what cells hold, and a spill's cells hold nothing but for the first. */
import {
  type FWorkbook,
  FormulaDataModel,
  ISheetClipboardService,
} from "@univerjs/preset-sheets-core";
import {
  type ICellDataWithSpanAndDisplay,
  type IRange,
  type Univer,
  getIntersectRange,
} from "@univerjs/presets";

export function copySpills(univer: Univer, book: FWorkbook): void {
  const injector = univer.__getInjector();
  const spilled = new Map<string, ICellDataWithSpanAndDisplay>();

  injector.get(ISheetClipboardService).addClipboardHook({
    id: "spills",
    onBeforeCopy(bookId, sheetId, copied) {
      const sheet = book.getSheetBySheetId(sheetId)?.getSheet();
      const model = injector.get(FormulaDataModel);
      const values = model.getArrayFormulaCellData()[bookId]?.[sheetId];
      const spills = Object.values(model.getArrayFormulaRange()[bookId]?.[sheetId] ?? {});
      for (const spill of spills.flatMap((row) => Object.values<IRange>(row))) {
        const part = getIntersectRange(spill, copied);
        if (!part) continue;
        // A pasted formula spills again, and needs its cells free. Other programs get the text.
        const withFormula =
          part.startRow === spill.startRow && part.startColumn === spill.startColumn;
        for (let row = part.startRow; row <= part.endRow; row++)
          for (let column = part.startColumn; column <= part.endColumn; column++) {
            const [own, value] = [sheet?.getCellRaw(row, column), values?.[row]?.[column]];
            if (!value || own?.f || own?.si) continue;
            const displayV = String(sheet?.getCell(row, column)?.v ?? "");
            const content = withFormula ? {} : { v: value.v, t: value.t };
            spilled.set(`${row},${column}`, { ...own, ...content, displayV });
          }
      }
    },
    getCellValueBySpecialMatrix: (row, column) => spilled.get(`${row},${column}`),
    onAfterCopy: () => spilled.clear(),
  });
}

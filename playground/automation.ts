/** What browser tests and benchmarks may ask of the page, as `window.playground`. */
import type { Scalar } from "./host/wire";
import { valuesOf, write } from "./sheet/ranges";
import type { Spreadsheet } from "./sheet/spreadsheet";

const POLL = 25;

/** An address is `B4` or `B4:C9`, on the sheet in view. */
export function automation({ api, book, grid, calculator }: Spreadsheet) {
  const rangeAt = (address: string) => book.getActiveSheet().getRange(address);
  function cellAt(address: string) {
    const range = rangeAt(address);
    return { sheetId: range.getSheetId(), row: range.getRow(), column: range.getColumn() };
  }

  /** Univer puts calculation off a little, so ask for one and wait for that one to end. */
  async function flush(): Promise<void> {
    const engine = api.getFormula();
    const next = (event: "calculationStart" | "calculationEnd", then: () => void) => {
      const listener = engine[event](() => {
        listener.dispose();
        then();
      });
    };
    await new Promise<void>((resolve) => {
      next("calculationStart", () => next("calculationEnd", resolve));
      grid.recalculate([]);
    });
  }

  return {
    async settled(): Promise<void> {
      do {
        while (calculator.runningCount > 0) await new Promise((wake) => setTimeout(wake, POLL));
        await flush();
      } while (calculator.runningCount > 0 || grid.busyFormulas().length > 0);
    },
    sheets: () => book.getSheets().map((sheet) => sheet.getSheetName()),
    activeSheet: () => book.getActiveSheet().getSheetName(),
    activate(name: string): void {
      const sheet = book.getSheetByName(name);
      if (!sheet) throw new Error(`There is no sheet ${name}.`);
      sheet.activate();
    },
    selected: () => book.getActiveCell()?.getA1Notation(),
    rename: (name: string) => void book.getActiveSheet().setName(name),
    editing: () => book.isCellEditing(),
    select: (address: string) => void rangeAt(address).activate(),
    write(corner: string, rows: Scalar[][]): void {
      const { row, column } = cellAt(corner);
      write(book.getActiveSheet().getRange(row, column, rows.length, rows[0].length), rows);
    },
    values: (address: string) => valuesOf(rangeAt(address)),
    text: (address: string) => rangeAt(address).getDisplayValue(),
    formula: (address: string) => rangeAt(address).getFormula(),
    message: (address: string) => calculator.errorOf(cellAt(address))?.message,
    /** What the add-in returned to the cell's outermost call, before Univer rounded it. */
    result(address: string): unknown {
      const outcome = calculator.outcomesOf(cellAt(address)).at(-1);
      return outcome && "value" in outcome ? outcome.value : undefined;
    },
    errors(): string[] {
      const sheet = book.getActiveSheet();
      const used = sheet.getRange(0, 0, sheet.getLastRow() + 1, sheet.getLastColumn() + 1);
      return valuesOf(used).flatMap((row, i) =>
        row.flatMap((value, j) => {
          if (!/^#[A-Z]/.test(String(value))) return [];
          const address = sheet.getRange(i, j).getA1Notation();
          return `${address} ${value} ${calculator.errorOf(cellAt(address))?.message ?? ""}`;
        }),
      );
    },
  };
}

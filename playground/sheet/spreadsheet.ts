/** A Univer workbook whose formulas can call the add-in's functions. */
import {
  CalculationMode,
  type FWorkbook,
  SetTriggerFormulaCalculationStartMutation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import enUS from "@univerjs/preset-sheets-core/locales/en-US";
import {
  CommandType,
  type FUniver,
  type IWorkbookData,
  LocaleType,
  createUniver,
  mergeLocales,
} from "@univerjs/presets";
import type { OfficeHost } from "../host/office-host";
import type { Metadata } from "../host/wire";
import { Calculator, type CellPosition, type Grid } from "./calculator";
import { copySpills } from "./copying";
import { displayLikeExcel, explainErrors } from "./display";
import { readEntries } from "./entry";
import { BUSY, type Conventions, univerFunctions } from "./executors";
import { addressOf } from "./ranges";
import { keepQuotedTextWhole } from "./array-constants";
import { keepTextFromNumbers } from "./text-values";

export interface Spreadsheet {
  readonly api: FUniver;
  readonly book: FWorkbook;
  readonly grid: Grid;
  readonly calculator: Calculator;
}

/** Hears each change that is the user's or the add-in's, and none that comes of calculating. */
export function onEdit({ api }: Spreadsheet, listener: () => void): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    if (type === CommandType.MUTATION && id.startsWith("sheet.") && !options?.onlyLocal) listener();
  });
}

function gridOf(api: FUniver, book: FWorkbook): Grid {
  function rangeAt({ sheetId, row, column }: CellPosition) {
    const sheet = book.getSheetBySheetId(sheetId);
    const exists = sheet && row < sheet.getMaxRows() && column < sheet.getMaxColumns();
    return exists ? sheet.getRange(row, column) : undefined;
  }
  return {
    activeSheetId: () => book.getActiveSheet().getSheetId(),
    busyFormulas() {
      const sheet = book.getActiveSheet();
      const cells = sheet.getSheet().getCellMatrix();
      const formulas: string[] = [];
      cells.forValue((row, column, cell) => {
        if (cell?.v === BUSY) formulas.push(sheet.getRange(row, column).getFormula());
      });
      return formulas.filter(Boolean);
    },
    addressOf(cell) {
      const range = rangeAt(cell);
      return range ? addressOf(range) : "";
    },
    formulaOf: (cell) => rangeAt(cell)?.getFormula() ?? "",
    recalculate(cells) {
      const dirtyRanges = cells?.map(({ sheetId, row, column }) => ({
        unitId: book.getId(),
        sheetId,
        range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
      }));
      const request = { dirtyRanges, forceCalculation: !cells };
      void api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, request, {
        onlyLocal: true,
      });
    },
  };
}

/** `onEntry` hears why something typed or pasted was kept as text, or nothing if it was not. */
export function openSpreadsheet(
  container: HTMLElement,
  addin: { host: OfficeHost; metadata: Metadata; conventions: Conventions },
  workbook: Partial<IWorkbookData>,
  onEntry: (message: string) => void,
): Spreadsheet {
  keepTextFromNumbers();
  keepQuotedTextWhole();
  const functions = univerFunctions(addin.metadata, addin.conventions, (...call) =>
    calculator.call(...call),
  );
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(enUS) },
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        footer: { menus: false, zoomSlider: false },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        formula: { ...functions, initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  const book = api.createWorkbook(workbook);
  displayLikeExcel(univer);
  readEntries(univer, api, onEntry);
  copySpills(univer, book);
  const grid = gridOf(api, book);
  const calculator = new Calculator(grid, addin.host);
  explainErrors(univer, calculator);
  api.getFormula().calculationEnd(() => calculator.calculated());
  api.addEvent(api.Event.ActiveSheetChanged, () => calculator.send());
  return { api, book, grid, calculator };
}

/** The part of Excel's object model that the task pane uses, over a Univer workbook. */
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import type { Calculator } from "../sheet/calculator";
import {
  addSheet,
  addressOf,
  cellOf,
  pixels,
  setStyle,
  styleData,
  valuesOf,
} from "../sheet/ranges";
import type { HostObject, ObjectModel } from "./batch";
import { type CallResult, ExcelError, type Scalar, unsupported } from "./wire";

/** Excel takes one value for the whole range, or a grid of exactly its shape. */
function gridFor<T>(range: FRange, given: T | T[][]): T[][] {
  const [rows, columns] = [range.getHeight(), range.getWidth()];
  if (!Array.isArray(given)) return Array.from({ length: rows }, () => Array(columns).fill(given));
  if (given.length === rows && given.every((row) => row.length === columns)) return given;
  throw new ExcelError("InvalidArgument", `The array does not fit ${addressOf(range)}.`);
}

/** As in Excel, text that starts with a sign is a formula, and any after an apostrophe is text. */
function enter(range: FRange, given: Scalar[][]): void {
  const entered = (content: Scalar) => {
    if (typeof content !== "string") return cellOf(content);
    if (content.startsWith("'")) return { v: content.slice(1), f: null, t: CellValueType.STRING };
    return cellOf(/^[+-]./.test(content) ? `=${content}` : content);
  };
  range.setValues(gridFor(range, given).map((row) => row.map(entered)));
}

function formatObject(sheet: FWorksheet, range: FRange): HostObject {
  return {
    kind: "RangeFormat",
    Font: {
      kind: "RangeFont",
      set Bold(bold: boolean) {
        setStyle(range, { bold });
      },
      set Size(size: number) {
        setStyle(range, { size });
      },
      set Color(color: string) {
        setStyle(range, { color });
      },
    },
    Fill: {
      kind: "RangeFill",
      set Color(fill: string) {
        setStyle(range, { fill });
      },
    },
    set ColumnWidth(points: number) {
      sheet.setColumnWidths(range.getColumn(), range.getWidth(), pixels(points));
    },
    set WrapText(wrap: boolean) {
      setStyle(range, { wrap });
    },
    set HorizontalAlignment(align: string) {
      if (align !== "Left" && align !== "Center" && align !== "Right")
        throw unsupported(`the alignment ${align}`);
      setStyle(range, { align });
    },
  };
}

function rangeObject(sheet: FWorksheet, range: FRange): HostObject {
  return {
    kind: "Range",
    _ReferenceId: JSON.stringify([sheet.getSheetId(), range.getA1Notation()]),
    // The reference describes the range in full, so there is nothing to keep or release.
    _KeepReference() {},
    Select() {
      range.activate();
      const view = sheet.getVisibleRange();
      const [row, column] = [range.getRow(), range.getColumn()];
      const inside =
        view &&
        row >= view.startRow &&
        row < view.endRow &&
        column >= view.startColumn &&
        column < view.endColumn;
      if (!inside) sheet.scrollToCell(Math.max(row - 3, 0), Math.max(column - 2, 0));
    },
    Address: addressOf(range),
    Format: formatObject(sheet, range),
    get Values() {
      return valuesOf(range);
    },
    set Values(values: Scalar[][]) {
      enter(range, values);
    },
    get Formulas() {
      const formulas = range.getFormulas();
      return valuesOf(range).map((row, i) => row.map((value, j) => formulas[i][j] || value));
    },
    set Formulas(formulas: Scalar[][]) {
      enter(range, formulas);
    },
    set NumberFormat(formats: string[][]) {
      const cells = gridFor(range, formats).map((row) =>
        row.map((numberFormat) => ({ s: styleData({ numberFormat }) })),
      );
      range.setValues(cells);
    },
  };
}

function sheetObject(sheet: FWorksheet): HostObject {
  return {
    kind: "Worksheet",
    Id: sheet.getSheetId(),
    Name: sheet.getSheetName(),
    GetRange: (address: string) => rangeObject(sheet, sheet.getRange(address)),
    Activate: () => void sheet.activate(),
  };
}

/** `onReady` runs each time the add-in's page has loaded and can take calls. */
export function objectModel(
  book: FWorkbook,
  calculator: Calculator,
  onReady: () => void,
): ObjectModel {
  const named = (name: string) =>
    book.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
  function sheetOf(key: string): FWorksheet {
    const sheet = book.getSheetBySheetId(key) ?? named(key);
    if (!sheet) throw new ExcelError("ItemNotFound", `There is no sheet ${key}.`);
    return sheet;
  }
  function onActiveSheet(range: FRange | null): HostObject {
    const sheet = book.getActiveSheet();
    return rangeObject(sheet, range ?? sheet.getRange("A1"));
  }

  const workbook: HostObject = {
    kind: "Workbook",
    _RemoveReference() {},
    GetActiveCell: () => onActiveSheet(book.getActiveCell()),
    GetSelectedRange: () => onActiveSheet(book.getActiveRange()),
    Application: {
      kind: "Application",
      get CalculationMode() {
        return calculator.manual ? "Manual" : "Automatic";
      },
      Calculate(type: string) {
        if (type !== "Full") throw unsupported(`calculate("${type}")`);
        calculator.calculateFull();
      },
    },
    Worksheets: {
      kind: "WorksheetCollection",
      get Items() {
        return book.getSheets().map(sheetObject);
      },
      // The playground raises the first for every edit, whether or not it was asked for.
      _RegisterDataChangedEvent() {},
      _RegisterDeletedEvent() {},
      GetItem: (key: string) => sheetObject(sheetOf(key)),
      GetActiveWorksheet: () => sheetObject(book.getActiveSheet()),
      Add(name: string) {
        if (named(name)) throw new ExcelError("ItemAlreadyExists", `There is a sheet ${name}.`);
        return sheetObject(addSheet(book, name));
      },
    },
  };

  const customFunctions: HostObject = {
    kind: "CustomFunctions",
    _SetOsfControlContainerReadyForCustomFunctions: () => void setTimeout(onReady),
    SetInvocationArrayResults: (results: CallResult[]) => calculator.receive(results),
  };

  return {
    workbook,
    creatable: {
      "Microsoft.ExcelServices.CustomFunctions": customFunctions,
    },
    byReference(id) {
      const [sheetId, address] = JSON.parse(id) as [string, string];
      const sheet = sheetOf(sheetId);
      return rangeObject(sheet, sheet.getRange(address));
    },
  };
}

/** Every call the pane makes to Excel. The playground answers exactly these. */
import type { Place } from "../functions/host/address";
import type { Block, Example } from "./examples/sheet";

export interface ActiveCell {
  /** With its sheet: `Sheet1!B4`, or `'First Asian'!B4`. */
  readonly address: string;
  /** Empty where the cell holds a constant or part of another cell's spill. */
  readonly formula: string;
  readonly value: unknown;
}

/** Excel refuses calls while a cell is being edited, so wait until the user has finished. */
export function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export function isCalculationManual(): Promise<boolean> {
  return run(async (context) => {
    const application = context.workbook.application.load("calculationMode");
    await context.sync();
    return application.calculationMode === "Manual";
  });
}

/** Excel does not know that cells depend on our settings, so only a full calculation reruns them. */
export function recalculate(): Promise<void> {
  return run(async (context) => {
    context.workbook.application.calculate("Full");
    await context.sync();
  });
}

/** The active cell rather than the selection, which may be a million cells or several areas. */
export function readActiveCell(): Promise<ActiveCell> {
  return run(async (context) => {
    const cell = context.workbook.getActiveCell().load("address,formulas,values");
    await context.sync();
    const content = String(cell.formulas[0][0]);
    const formula = content.startsWith("=") ? content : "";
    return { address: cell.address, formula, value: cell.values[0][0] };
  });
}

/** With its sheet. Excel refuses a selection of several areas. */
export function readSelectedAddress(): Promise<string> {
  return run(async (context) => {
    const range = context.workbook.getSelectedRange().load("address");
    await context.sync();
    return range.address;
  });
}

export function readRanges(
  references: readonly { sheet: string; address: string }[],
  part: "values" | "formulas" = "values",
): Promise<unknown[][][]> {
  return run(async (context) => {
    const ranges = references.map(({ sheet, address }) =>
      context.workbook.worksheets.getItem(sheet).getRange(address).load(part),
    );
    await context.sync();
    return ranges.map((range) => range[part]);
  });
}

/**
 * Excel reads what is written to a cell as if it were typed, so `=x`, `-x` and `1/2` would not stay
 * text. An apostrophe before it keeps any text as it is, and is no part of the cell's value.
 */
export function asText(text: string): string {
  return text && `'${text}`;
}

/** A cell that is given several lines wraps, or Excel would show them as one. */
export function writeCells(
  sheet: string,
  cells: readonly { cell: string; entry: string | number | boolean }[],
): Promise<void> {
  return run(async (context) => {
    const worksheet = context.workbook.worksheets.getItem(sheet);
    for (const { cell, entry } of cells) {
      const range = worksheet.getRange(cell);
      range.formulas = [[entry]];
      if (/^'.*\n/.test(String(entry))) range.format.wrapText = true;
    }
    await context.sync();
  });
}

export function sheetNames(): Promise<string[]> {
  return run(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    return sheets.items.map((sheet) => sheet.name);
  });
}

export function selectCell({ sheet, cell }: Place): Promise<void> {
  return run(async (context) => {
    const worksheet = context.workbook.worksheets.getItem(sheet);
    worksheet.activate();
    worksheet.getRange(cell).select();
    await context.sync();
  });
}

/** Adds the example as a new sheet, shows it, and returns the name it got. */
export async function insertExample(example: Example): Promise<string> {
  const name = freeName(example.sheet, await sheetNames());
  return run(async (context) => {
    const sheet = context.workbook.worksheets.add(name);
    for (const [column, width] of Object.entries(example.widths))
      sheet.getRange(`${column}1`).format.columnWidth = width;
    for (const block of example.blocks) write(sheet.getRange(block.address), block);
    sheet.activate();
    await context.sync();
    return name;
  });
}

/** Sheet names that differ only in case clash. */
function freeName(wanted: string, names: readonly string[]): string {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} (${copy})`;
  return name;
}

function write(range: Excel.Range, { cells, rows, columns, style }: Block): void {
  const { numberFormat, bold, size, color, fill, wrap, align } = style;
  if (cells) range.formulas = cells;
  if (numberFormat)
    range.numberFormat = Array.from({ length: rows }, () => Array(columns).fill(numberFormat));
  if (bold) range.format.font.bold = true;
  if (size) range.format.font.size = size;
  if (color) range.format.font.color = color;
  if (fill) range.format.fill.color = fill;
  if (wrap) range.format.wrapText = true;
  if (align) range.format.horizontalAlignment = align;
}

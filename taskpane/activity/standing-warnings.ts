/**
 * Excel tells a function nothing when its cell is cleared, moved or given another formula. So the
 * logged warnings are held against the formulas that the cells have now.
 */
import { type Place, positionOf } from "../../functions/host/address";
import type { WarnedCell, WarningLog } from "../../functions/session";
import { functionsIn } from "../diagnose/written-call";
import type { readRanges } from "../excel";

/** It is quicker to read this many cells between two in a column than to ask for another range. */
const WIDEST_GAP = 20;
const RANGES_AT_ONCE = 250;

export interface Warned extends Place {
  readonly warnings: readonly string[];
}

/** A formula with two calls of a function made that function's last two. */
function warningsOf({ calls }: WarnedCell, formula: string): string[] {
  const names = functionsIn(formula);
  const made = calls.filter(({ name }, index) => {
    const later = calls.slice(index + 1).filter((call) => call.name === name);
    return later.length < names.filter((each) => each === name).length;
  });
  return [...new Set(made.flatMap((call) => call.warnings))];
}

/** Cells that are near each other in one column, in order. */
function runsOf(cells: readonly WarnedCell[]) {
  const placed = cells.map((entry) => ({ entry, sheet: entry.sheet, ...positionOf(entry.cell) }));
  placed.sort(
    (a, b) =>
      Number(a.sheet > b.sheet) - Number(a.sheet < b.sheet) || a.column - b.column || a.row - b.row,
  );
  const runs: (typeof placed)[] = [];
  placed.forEach((next, index) => {
    const last = placed[index - 1];
    const near =
      last?.sheet === next.sheet &&
      last.column === next.column &&
      next.row - last.row <= WIDEST_GAP;
    if (near) runs[runs.length - 1].push(next);
    else runs.push([next]);
  });
  return runs;
}

export interface Workbook {
  readonly readRanges: typeof readRanges;
  sheetNames(): Promise<string[]>;
}

export class StandingWarnings {
  /** Of the log's entries that have been checked since the workbook last changed. */
  private checked = new WeakMap<WarnedCell, readonly string[]>();

  constructor(
    private readonly log: WarningLog,
    private readonly workbook: Workbook,
  ) {}

  workbookChanged(): void {
    this.checked = new WeakMap();
  }

  /** In the order of the sheets, columns and rows. `lost` names sheets renamed or deleted since. */
  async list(): Promise<{ cells: Warned[]; lost: string[] }> {
    const { checked } = this;
    const logged = this.log.get().cells;
    if (logged.length === 0) return { cells: [], lost: [] };
    const sheets = (await this.workbook.sheetNames()).map((name) => name.toLowerCase());
    const sheetOf = ({ sheet }: Place) => sheets.indexOf(sheet.toLowerCase());
    const present = logged.filter((cell) => sheetOf(cell) >= 0);

    const runs = runsOf(present.filter((cell) => !checked.has(cell)));
    for (let start = 0; start < runs.length; start += RANGES_AT_ONCE) {
      const batch = runs.slice(start, start + RANGES_AT_ONCE);
      const references = batch.map((run) => ({
        sheet: run[0].sheet,
        address: `${run[0].entry.cell}:${run[run.length - 1].entry.cell}`,
      }));
      const columns = await this.workbook.readRanges(references, "formulas");
      batch.forEach((run, index) => {
        for (const { entry, row } of run) {
          const content = String(columns[index][row - run[0].row][0]);
          const warnings = content.startsWith("=") ? warningsOf(entry, content) : [];
          checked.set(entry, warnings);
          if (warnings.length === 0) this.log.forget(entry);
        }
      });
    }

    const cells = runsOf(present)
      .sort((a, b) => sheetOf(a[0].entry) - sheetOf(b[0].entry))
      .flat()
      .map(({ entry }) => ({
        sheet: entry.sheet,
        cell: entry.cell,
        warnings: checked.get(entry) ?? [],
      }))
      .filter(({ warnings }) => warnings.length > 0);
    const lost = logged.filter((cell) => sheetOf(cell) < 0).map(({ sheet }) => sheet);
    return { cells, lost: [...new Set(lost)] };
  }

  /** Once the user has been told of these sheets, and has had their cells calculated again. */
  forgetSheets(names: readonly string[]): void {
    for (const cell of this.log.get().cells) if (names.includes(cell.sheet)) this.log.forget(cell);
  }
}

/**
 * The calls that cells make to the add-in. Univer would await asynchronous cells one at a time, so
 * a cell is busy at first and is calculated again when its result has come.
 */
import type { OfficeHost } from "../host/office-host";
import type { Argument, CallResult, FunctionMetadata } from "../host/wire";

export interface CellPosition {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export interface CellError {
  readonly code: string;
  readonly message: string;
}

export type Outcome = { readonly value: unknown } | CellError;

/** What the calculator needs of the spreadsheet. */
export interface Grid {
  activeSheetId(): string;
  /** The formulas of the busy cells in view. */
  busyFormulas(): string[];
  addressOf(cell: CellPosition): string;
  /** Empty if the cell has none, or is gone. */
  formulaOf(cell: CellPosition): string;
  /** These cells and their dependents, or every formula. */
  recalculate(cells?: readonly CellPosition[]): void;
}

interface Call {
  readonly id: number;
  readonly cell: CellPosition;
  readonly metadata: FunctionMetadata;
  readonly args: Argument[];
  outcome?: Outcome;
}

interface CellCalls {
  readonly cell: CellPosition;
  readonly formula: string;
  /** By function and arguments, in the order made: the outermost is last. */
  calls: Map<string, Call>;
  /** Those that the calculation under way has asked for, if it has reached this cell. */
  wanted?: Map<string, Call>;
}

const ERROR_CODES: Readonly<Record<number, string>> = {
  1: "#N/A",
  5: "#DIV/0!",
  6: "#NUM!",
  8: "#NULL!",
};

const keyOf = ({ sheetId, row, column }: CellPosition) => `${sheetId}!${row},${column}`;

export class Calculator {
  /** In manual mode a finished cell keeps its result until its formula changes or it is told. */
  manual = false;
  private readonly cells = new Map<string, CellCalls>();
  private readonly unsent = new Set<Call>();
  private readonly running = new Map<number, Call>();
  /** Answered, but not yet in their cells. */
  private readonly unread = new Set<Call>();
  private cancelled: number[] = [];
  private lastId = 0;
  private listening = false;

  constructor(
    private readonly grid: Grid,
    private readonly host: OfficeHost,
  ) {}

  get runningCount(): number {
    return this.running.size;
  }

  call(cell: CellPosition, metadata: FunctionMetadata, args?: Argument[]): Outcome | undefined {
    const entry = this.entryOf(cell);
    entry.wanted ??= new Map();
    if (!args) return undefined;
    const key = JSON.stringify([metadata.id, args]);
    const call =
      entry.wanted.get(key) ??
      entry.calls.get(key) ??
      (this.manual ? staleCall(entry, metadata) : undefined) ??
      this.newCall(cell, metadata, args);
    entry.wanted.set(key, call);
    this.unread.delete(call);
    return call.outcome;
  }

  /** Univer has finished a calculation: forget what no cell wants, and send what is new. */
  calculated(): void {
    let moved = false;
    for (const [key, entry] of this.cells) {
      if (this.grid.formulaOf(entry.cell) !== entry.formula) {
        this.forget(key, entry);
        moved = true;
      } else if (entry.wanted) {
        const kept = new Set(entry.wanted.values());
        for (const call of entry.calls.values()) if (!kept.has(call)) this.drop(call);
        entry.calls = entry.wanted;
        entry.wanted = undefined;
      }
    }
    // The formula may have been deleted, or moved to a cell that must now make the call.
    if (moved) this.grid.recalculate();
    this.send();
  }

  /** Sheets out of view wait their turn, so that they never delay the one being looked at. */
  send(): void {
    if (!this.listening) return;
    const active = this.grid.activeSheetId();
    let due = [...this.unsent].filter((call) => call.cell.sheetId === active);
    const idle = due.length + this.running.size + this.unread.size === 0;
    if (idle && this.unsent.size > 0) due = this.awaitedElsewhere();
    for (const call of due) {
      this.unsent.delete(call);
      this.running.set(call.id, call);
    }
    this.host.invoke(
      due.map(({ id, cell, metadata, args }) => ({
        id,
        name: metadata.id,
        args,
        address: metadata.options?.requiresAddress ? this.grid.addressOf(cell) : null,
        cancelable: metadata.options?.cancelable ?? false,
      })),
    );
    this.host.cancel(this.cancelled.splice(0));
  }

  receive(results: readonly CallResult[]): void {
    const finished: CellPosition[] = [];
    for (const result of results) {
      // office.js answers even a cancelled call.
      const call = this.running.get(result[0]);
      if (!call) continue;
      this.running.delete(call.id);
      call.outcome = result[1]
        ? { value: result[2] }
        : { code: ERROR_CODES[result[3]] ?? "#VALUE!", message: result[2] };
      this.unread.add(call);
      finished.push(call.cell);
    }
    if (finished.length > 0) this.grid.recalculate(finished);
  }

  calculateFull(): void {
    for (const [key, entry] of this.cells) this.forget(key, entry);
    this.grid.recalculate();
  }

  /** The add-in's page has loaded. If it was reloaded, it has lost the calls it was running. */
  addinStarted(): void {
    this.listening = true;
    for (const call of this.running.values()) this.unsent.add(call);
    this.running.clear();
    this.send();
  }

  /** Innermost first. */
  outcomesOf(cell: CellPosition): Outcome[] {
    const calls = this.cells.get(keyOf(cell))?.calls.values() ?? [];
    return [...calls].flatMap((call) => call.outcome ?? []);
  }

  /** Of the innermost failed call, which is the cause. */
  errorOf(cell: CellPosition): CellError | undefined {
    return this.outcomesOf(cell).find((outcome) => "code" in outcome);
  }

  cellsOn(sheetId: string): CellPosition[] {
    const cells = [...this.cells.values()].map((entry) => entry.cell);
    return cells.filter((cell) => cell.sheetId === sheetId);
  }

  /** A busy cell with no call of its own waits for the sheet it names, or else for some other. */
  private awaitedElsewhere(): Call[] {
    const formulas = this.grid.busyFormulas();
    if (formulas.length === 0) return [];
    const named = [...this.unsent].filter(({ cell }) => {
      const sheet = this.grid.addressOf(cell).replace(/[^!]*$/, "");
      return formulas.some((formula) => formula.includes(sheet));
    });
    return named.length > 0 ? named : [...this.unsent];
  }

  private entryOf(cell: CellPosition): CellCalls {
    const key = keyOf(cell);
    const formula = this.grid.formulaOf(cell);
    const known = this.cells.get(key);
    if (known?.formula === formula) return known;
    if (known) this.forget(key, known);
    const entry = { cell, formula, calls: new Map() };
    this.cells.set(key, entry);
    return entry;
  }

  private newCall(cell: CellPosition, metadata: FunctionMetadata, args: Argument[]): Call {
    const call = { id: ++this.lastId, cell, metadata, args };
    this.unsent.add(call);
    return call;
  }

  private forget(key: string, { calls, wanted }: CellCalls): void {
    for (const call of [...calls.values(), ...(wanted?.values() ?? [])]) this.drop(call);
    this.cells.delete(key);
  }

  private drop(call: Call): void {
    this.unsent.delete(call);
    this.unread.delete(call);
    if (this.running.delete(call.id)) this.cancelled.push(call.id);
  }
}

/** The call that the formula made at this point the last time. */
function staleCall(entry: CellCalls, metadata: FunctionMetadata): Call | undefined {
  const call = [...entry.calls.values()][entry.wanted?.size ?? 0];
  return call?.metadata === metadata ? call : undefined;
}

/** Takes a cell's call from Excel to its result, through cancellations and changes of settings. */
import { QmcError } from "../../src/api/errors";
import type { Request } from "../../src/plans/requests";
import { asQmcError } from "../../src/runtime/faults";
import type { Runtime, SubmitOptions } from "../../src/runtime/runtime";
import { turn } from "../../src/runtime/time-slices";
import { invoke, type Cell } from "../invoke";
import type { Session } from "../session";
import type { WorkbookSettings } from "../workbook-settings";
import { ActiveCells, type Listing } from "./active-cells";
import type { Outbox } from "./outbox";
import { RecentCalls } from "./recent-calls";
import { WarnedCells } from "./warned-cells";

/**
 * Excel cancels a cell and calls it again in either order. Its work goes on for this long, so that
 * a new call with the same inputs takes it over.
 */
const GRACE_MS = 20;

/** Shared, since thousands of cells may be cancelled at once and an error is costly to make. */
const CANCELLED = new QmcError("This calculation was cancelled. Calculate the cell again.", "#N/A");
const PREVIEW = new QmcError("QMC calculates once the formula is entered.", "#N/A");

/** Declared out here, where it holds on to no call. */
const TOO_LATE = () => undefined;

export type Invocation = Pick<
  CustomFunctions.CancelableInvocation,
  "address" | "isInValuePreview" | "onCanceled"
>;

type Cells = Cell[][];

interface Calculation {
  readonly name: string;
  readonly args: unknown[];
  readonly listing: Listing;
  cancelled: boolean;
  /** Those of its latest result. */
  warnings: readonly string[];
  /** Stops the work being done under one state of the settings. */
  attempt?: AbortController;
}

export class Calculator implements Session {
  readonly activity = new ActiveCells();
  readonly calls = new RecentCalls();
  readonly warnings = new WarnedCells();
  private readonly calculations = new Set<Calculation>();
  private readonly justCancelled: AbortController[] = [];

  constructor(
    readonly settings: WorkbookSettings,
    readonly runtime: Runtime,
    /** Gives none where Excel takes results of any size. */
    private readonly outbox: () => Outbox | undefined = () => undefined,
  ) {
    settings.subscribe(() => this.calculations.forEach(({ attempt }) => this.abandon(attempt)));
  }

  /** Always settles, and rejects only with a `QmcError`. */
  async calculate(name: string, args: unknown[], invocation: Invocation): Promise<Cells> {
    // Nothing more happens before the cell's turn, as Office.js makes thousands of calls in a row.
    let cancelled = false;
    invocation.onCanceled = () => void (cancelled = true);
    try {
      await turn();
      if (cancelled) throw CANCELLED;
      return await (invocation.isInValuePreview
        ? this.preview(name, args)
        : this.begin(name, args, invocation));
    } finally {
      // Office.js keeps an invocation until it is cancelled, and its handler would keep the ranges.
      invocation.onCanceled = TOO_LATE;
    }
  }

  private begin(name: string, args: unknown[], invocation: Invocation): Promise<Cells> {
    const address = invocation.address ?? "";
    const logEnd = this.calls.start(address, { name, args });
    const logWarnings = this.warnings.start(address, name);
    return new Promise((resolve, reject) => {
      const end = (error?: QmcError) => {
        if (!this.calculations.delete(calculation)) return false;
        calculation.listing.remove();
        logEnd(error && { code: error.code, message: error.message });
        logWarnings(error ? [] : calculation.warnings);
        if (error) reject(error);
        return true;
      };
      const cancel = () => {
        if (!end(CANCELLED)) return;
        calculation.cancelled = true;
        if (calculation.attempt) this.abandonAfterGrace(calculation.attempt);
      };
      const listing = this.activity.add(address, name, cancel);
      const calculation: Calculation = { name, args, listing, cancelled: false, warnings: [] };
      this.calculations.add(calculation);
      invocation.onCanceled = cancel;
      this.underLatestSettings(calculation).then(
        (cells) => end() && resolve(cells),
        (error: unknown) => end(asQmcError(error)),
      );
    });
  }

  /** Shows what is wrong with the arguments, and results that need no worker, and nothing more. */
  private async preview(name: string, args: unknown[]): Promise<Cells> {
    await this.settings.loaded();
    try {
      const settings = this.usableSettings();
      return await invoke(name, args, { settings, submit: () => Promise.reject(PREVIEW) });
    } catch (error) {
      throw asQmcError(error);
    }
  }

  private async underLatestSettings(calculation: Calculation): Promise<Cells> {
    const { name, args, listing } = calculation;
    await this.settings.loaded();
    for (;;) {
      await turn();
      if (calculation.cancelled) throw CANCELLED;
      const settings = this.usableSettings();
      calculation.attempt = new AbortController();
      const { signal } = calculation.attempt;
      const current = () => this.settings.get().values === settings && !signal.aborted;
      const options = { signal, onProgress: listing.progress };
      const submit = (request: Request) => this.submit(request, options);
      const onWarnings = (warnings: readonly string[]) => void (calculation.warnings = warnings);
      try {
        const cells = await invoke(name, args, { settings, submit, onWarnings });
        await this.outbox()?.admit(cells, () => current() && !calculation.cancelled);
        if (current()) return cells;
      } catch (error) {
        if (current()) throw error;
      }
      listing.progress(null);
    }
  }

  private submit(request: Request, options: SubmitOptions) {
    // One job, or one fault, can answer thousands of cells at once.
    return this.runtime.submit(request, options).finally(turn);
  }

  private usableSettings() {
    const { values, problem } = this.settings.get();
    if (!problem) return values;
    throw new QmcError(problem.message, problem.kind === "unreadable" ? "#N/A" : "#VALUE!");
  }

  /** One timer serves all that are cancelled together, which may be thousands. */
  private abandonAfterGrace(attempt: AbortController): void {
    if (this.justCancelled.push(attempt) > 1) return;
    queueMicrotask(() => {
      const attempts = this.justCancelled.splice(0);
      setTimeout(() => attempts.forEach((each) => this.abandon(each)), GRACE_MS);
    });
  }

  private abandon(attempt: AbortController | undefined): void {
    if (attempt) void turn().then(() => attempt.abort(CANCELLED));
  }
}

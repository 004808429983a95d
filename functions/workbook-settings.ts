/** The method settings, saved in the workbook as option text under a format version. */
import type { Method } from "../src/api/method";
import { messageOf } from "../src/runtime/faults";
import { formatMethod, parseMethodText } from "./options/method-options";
import type { SettingsProblem, SettingsState, SettingsStore } from "./session";

export const SETTINGS_KEY = "qmc.settings";
/** Raise this with any change that an earlier release would misread, a new option included. */
const FORMAT_VERSION = 1;

type Callback = (result: { status: unknown; error?: { message: string } }) => void;

/** The part of `Office.context.document.settings` that is used. */
export interface DocumentSettings {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  remove(name: string): void;
  saveAsync(options: { overwriteIfStale: boolean }, callback: Callback): void;
  refreshAsync(callback: Callback): void;
  addHandlerAsync(event: unknown, handler: () => void): void;
}

function completion(start: (callback: Callback) => void): Promise<void> {
  return new Promise((resolve, reject) =>
    start(({ status, error }) =>
      status === "succeeded" ? resolve() : reject(error ?? "Excel gave no reason."),
    ),
  );
}

function withProblem(kind: SettingsProblem["kind"], message: string): SettingsState {
  return { values: {}, problem: { kind, message } };
}

function damaged(cause: string): SettingsState {
  const message = "This workbook's QMC settings are damaged. Replace them in the task pane.";
  return withProblem("damaged", `${message} Cause: ${cause}`);
}

function decode(saved: unknown): SettingsState {
  if (saved === null || saved === undefined) return { values: {}, problem: null };
  const { version, method } = saved as { version?: unknown; method?: unknown };
  if (Number.isInteger(version) && Number(version) > FORMAT_VERSION)
    return withProblem(
      "newer",
      `This workbook's QMC settings come from a newer version of the add-in (format ${version}). ` +
        "Update the add-in, or replace them in the task pane.",
    );
  if (version !== FORMAT_VERSION) return damaged("they have no valid format version.");
  if (typeof method !== "string") return damaged("they hold no option text.");
  try {
    return { values: parseMethodText(method), problem: null };
  } catch (error) {
    return damaged(messageOf(error));
  }
}

export class WorkbookSettings implements SettingsStore {
  ready: Promise<void>;
  private state = withProblem("unreadable", "This workbook's QMC settings are not read yet.");
  private document: DocumentSettings | null = null;
  private reading = false;
  private lastStep: Promise<unknown> = Promise.resolve();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly openDocument: () => Promise<DocumentSettings>) {
    this.ready = this.read();
  }

  readonly get = (): SettingsState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** As `ready`, but it tries again if the last read failed. */
  loaded(): Promise<void> {
    if (!this.document && !this.reading) this.ready = this.read();
    return this.ready;
  }

  save(values: Partial<Method>, { overwrite = false } = {}): Promise<void> {
    return this.inTurn(() => this.write(values, overwrite));
  }

  /** One at a time, or a failed save or a refresh could undo a later save. */
  private inTurn<T>(step: () => Promise<T>): Promise<T> {
    const done = this.lastStep.then(step);
    this.lastStep = done.catch(() => undefined);
    return done;
  }

  private async read(): Promise<void> {
    this.reading = true;
    let state: SettingsState;
    try {
      const document = await this.openDocument();
      state = decode(document.get(SETTINGS_KEY));
      document.addHandlerAsync("settingsChanged", () => this.inTurn(() => this.refresh(document)));
      this.document = document;
    } catch (error) {
      const message = "This workbook's QMC settings could not be read; calculate again to retry.";
      state = withProblem("unreadable", `${message} Cause: ${messageOf(error)}`);
    }
    this.reading = false;
    this.update(state);
  }

  /** Takes up what a co-author has saved: Office's copy in memory does not follow by itself. */
  private async refresh(document: DocumentSettings): Promise<"same" | "changed" | "unknown"> {
    try {
      await completion((callback) => document.refreshAsync(callback));
    } catch {
      return "unknown";
    }
    const state = decode(document.get(SETTINGS_KEY));
    const meaning = ({ values, problem }: SettingsState) =>
      problem?.message ?? formatMethod(values);
    if (meaning(state) === meaning(this.state)) return "same";
    this.update({ ...state, fromCoAuthor: true });
    return "changed";
  }

  private async write(values: Partial<Method>, overwrite: boolean): Promise<void> {
    await this.loaded();
    const { document } = this;
    const { problem } = this.state;
    if (!document || (problem && !overwrite)) throw new Error(problem?.message);
    const method = formatMethod(values);
    // What is in force is what the next opening will read.
    const state = { values: parseMethodText(method), problem: null };
    const found = await this.refresh(document);
    if (found === "changed")
      throw new Error(
        "The settings were not saved, because someone else has just changed them. " +
          "Check them, and apply again.",
      );
    const before = document.get(SETTINGS_KEY);
    try {
      document.set(SETTINGS_KEY, { version: FORMAT_VERSION, method });
      // Without a fresh copy, only Excel can tell whether a co-author's save would be lost.
      const overwriteIfStale = found === "same";
      await completion((callback) => document.saveAsync({ overwriteIfStale }, callback));
    } catch (error) {
      // Office keeps a copy in memory, which any later save would write.
      if (before === null || before === undefined) document.remove(SETTINGS_KEY);
      else document.set(SETTINGS_KEY, before);
      throw new Error(`The settings were not saved. Cause: ${messageOf(error)}`, { cause: error });
    }
    this.update(state);
  }

  private update(state: SettingsState): void {
    this.state = state;
    // Each in a microtask of its own, so that one's fault cannot make a save seem to fail.
    for (const listener of this.listeners) queueMicrotask(listener);
  }
}

/**
 * The one state that the cells and the pane share. They run in one page but are separate bundles,
 * so the functions bundle publishes it on `globalThis`. Each bundle has its own `QmcError` class:
 * read the `message` and `code` of an error that comes from here, and do not use `instanceof`.
 */
import type { Method } from "../src/api/method";
import type { Runtime } from "../src/runtime/runtime";
import type { Place } from "./host/address";

/** Fits React's `useSyncExternalStore`: `get` returns the same object until something changes. */
export interface Store<State> {
  readonly get: () => State;
  /** Returns the function that unsubscribes. */
  readonly subscribe: (listener: () => void) => () => void;
}

export interface SettingsProblem {
  readonly kind: "damaged" | "newer" | "unreadable";
  readonly message: string;
}

export interface SettingsState {
  /** Only what the workbook sets. Empty while there is a problem. */
  readonly values: Partial<Method>;
  /** Why the saved settings cannot be used. Cells show it as their error until it is resolved. */
  readonly problem: SettingsProblem | null;
  /** Someone else saved these while the workbook was open here. */
  readonly fromCoAuthor?: boolean;
}

export interface SettingsStore extends Store<SettingsState> {
  /** Settles, and never rejects, once the workbook's settings have been read. */
  readonly ready: Promise<void>;
  /**
   * Replaces all the settings. If it rejects, with a message fit to show, nothing was saved.
   * It rejects if it finds that a co-author has saved others, which are then in force.
   * While there is a problem it rejects unless `overwrite` says that the user asked for it.
   * Cells still calculating start again by themselves; the caller recalculates the finished ones.
   */
  save(values: Partial<Method>, options?: { readonly overwrite?: boolean }): Promise<void>;
}

export interface ActiveCell {
  readonly id: number;
  /** As Excel gave it, such as `Sheet1!B4`. Empty where it gave none. */
  readonly address: string;
  /** The function's name without the namespace, such as `ASIAN`. */
  readonly name: string;
  readonly state: "queued" | "running";
  /** From 0 to 1. */
  readonly progress: number;
}

/** The cells being calculated, oldest first: maybe thousands. Listeners hear ten times a second. */
export interface Activity extends Store<readonly ActiveCell[]> {
  /** The cell shows `#N/A`, with a message that says it was cancelled. */
  cancel(id: number): void;
  cancelAll(): void;
}

export interface CellCall {
  readonly name: string;
  /** As `invoke` and `requestOf` take them. */
  readonly args: unknown[];
  /** Set once the call has failed. */
  readonly error?: { readonly code: string; readonly message: string };
}

export interface CallLog {
  /**
   * The latest call made from a cell since the workbook opened: of nested calls, the outermost.
   * Takes `Sheet1!B4` or `'My sheet'!$B$4`. Excel does not say when a formula is moved or deleted,
   * so check that the cell still holds one that calls `name`.
   */
  last(address: string): CellCall | undefined;
  /** Listeners hear, ten times a second at most, that calls have started or ended. */
  readonly subscribe: (listener: () => void) => () => void;
}

export interface WarnedCell extends Place {
  /** Its latest calls, oldest first. Only its formula can tell which of them still count. */
  readonly calls: readonly { readonly name: string; readonly warnings: readonly string[] }[];
}

/** The cells that have had a warning. `overflowed` says that there was no room for some. */
export interface WarningLog extends Store<{
  readonly cells: readonly WarnedCell[];
  readonly overflowed: boolean;
}> {
  /** Drops a cell whose warnings no longer count, unless it has been called again since. */
  forget(cell: WarnedCell): void;
}

export interface Session {
  readonly settings: SettingsStore;
  readonly runtime: Runtime;
  readonly activity: Activity;
  readonly calls: CallLog;
  readonly warnings: WarningLog;
}

const page = globalThis as { qmcSession?: Session };

export function publishSession(session: Session): void {
  page.qmcSession = session;
}

/** The page loads the functions bundle before the pane's, so the session is there by then. */
export function getSession(): Session {
  if (!page.qmcSession) throw new Error("The QMC functions did not load. Reload the add-in.");
  return page.qmcSession;
}

/** Keeps the workbook, and the add-in's settings in it, in this browser. */
import type { IWorkbookData } from "@univerjs/presets";
import type { DocumentSettings } from "./host/office-host";
import { type Spreadsheet, onEdit } from "./sheet/spreadsheet";

const KEY = {
  workbook: "qmc-playground/workbook",
  settings: "qmc-playground/settings",
  sheet: "qmc-playground/sheet",
  manual: "qmc-playground/manual",
};
const SAVE_DELAY = 500;

function item<T>(key: string) {
  return {
    read: () => (JSON.parse(localStorage.getItem(key) ?? "null") as T | null) ?? undefined,
    write: (value: T) => localStorage.setItem(key, JSON.stringify(value)),
  };
}

export const savedManualMode = item<boolean>(KEY.manual);
const savedSettings = item<Record<string, string>>(KEY.settings);

export const documentSettings: DocumentSettings = {
  read: () => savedSettings.read() ?? {},
  write: savedSettings.write,
};

/** Another tab is to this one what a co-author is in Excel. */
export function onSettingsSavedElsewhere(listener: () => void): void {
  addEventListener("storage", ({ key }) => (key === KEY.settings || key === null) && listener());
}

/** `outdated`: another tab has saved or reset the workbook since this one read it. */
export type SaveState = "saved" | "no room" | "outdated";

/** The saved workbook, which this tab never writes over a version that it has not seen. */
export class SavedWorkbook {
  private seen = localStorage.getItem(KEY.workbook);
  private unsaved = false;
  private timer: number | undefined;
  private book?: Spreadsheet["book"];

  constructor(private readonly report: (state: SaveState) => void) {}

  read(): IWorkbookData | undefined {
    return this.seen === null ? undefined : (JSON.parse(this.seen) as IWorkbookData);
  }

  /** Saves after the user's edits only, so that an untouched workbook follows the examples. */
  follow(spreadsheet: Spreadsheet): void {
    this.book = spreadsheet.book;
    onEdit(spreadsheet, () => {
      this.unsaved = true;
      this.timer ??= window.setTimeout(() => this.save(), SAVE_DELAY);
    });
    addEventListener("storage", () => this.outdated() && this.report("outdated"));
    addEventListener("pagehide", () => this.save());
    addEventListener("beforeunload", (event) => {
      this.save();
      if (this.unsaved) event.preventDefault();
    });
  }

  /** Saves this tab's workbook over another's, whose tab is then outdated in turn. */
  overwrite(): void {
    this.seen = localStorage.getItem(KEY.workbook);
    this.unsaved = true;
    this.save();
  }

  /** Gives up this tab's edits, and opens what is saved. */
  reopen(): void {
    this.unsaved = false;
    location.reload();
  }

  private outdated(): boolean {
    return localStorage.getItem(KEY.workbook) !== this.seen;
  }

  private save(): void {
    this.timer = undefined;
    if (!this.unsaved) return;
    if (this.outdated()) return this.report("outdated");
    try {
      const text = JSON.stringify(this.book?.save());
      localStorage.setItem(KEY.workbook, text);
      this.seen = text;
      this.unsaved = false;
      this.report("saved");
    } catch {
      this.report("no room");
    }
  }
}

/** Returns to the sheet that was in view, and remembers it from now on. */
export function keepActiveSheet({ api, book }: Spreadsheet): void {
  const saved = item<string>(KEY.sheet);
  book.getSheetByName(saved.read() ?? "")?.activate();
  api.addEvent(api.Event.ActiveSheetChanged, ({ activeSheet }) =>
    saved.write(activeSheet.getSheetName()),
  );
}

export function discardSaved(): void {
  for (const key of Object.values(KEY)) localStorage.removeItem(key);
}

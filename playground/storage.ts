/** Keeps the workbook, and the add-in's settings in it, in this browser. */
import { CommandType, type IWorkbookData } from "@univerjs/presets";
import type { DocumentSettings } from "./host/office-host";
import type { Spreadsheet } from "./sheet/spreadsheet";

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

export const savedWorkbook = item<IWorkbookData>(KEY.workbook);
export const savedManualMode = item<boolean>(KEY.manual);
const savedSettings = item<Record<string, string>>(KEY.settings);

export const documentSettings: DocumentSettings = {
  read: () => savedSettings.read() ?? {},
  write: savedSettings.write,
};

let pendingSave: number | undefined;

/**
 * Saves after the user's edits only, so that an idle tab never overwrites another's work and an
 * untouched workbook follows the examples. `report` hears whether each save worked.
 */
export function saveOnEdit({ api, book }: Spreadsheet, report: (saved: boolean) => void): void {
  function save(): void {
    if (pendingSave === undefined) return;
    pendingSave = undefined;
    try {
      savedWorkbook.write(book.save());
      report(true);
    } catch {
      report(false);
    }
  }
  api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    if (type !== CommandType.MUTATION || !id.startsWith("sheet.") || options?.onlyLocal) return;
    pendingSave ??= window.setTimeout(save, SAVE_DELAY);
  });
  addEventListener("pagehide", save);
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
  pendingSave = undefined;
  for (const key of Object.values(KEY)) localStorage.removeItem(key);
}

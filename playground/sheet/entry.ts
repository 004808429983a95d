/** Passes what is typed or pasted through `readEntry` before Univer reads it. */
import {
  AFTER_CELL_EDIT,
  ISheetClipboardService,
  type ISetRangeValuesMutationParams,
  SetRangeValuesMutation,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { CellValueType, type FUniver, type Univer, isTextFormat } from "@univerjs/presets";
import { type DecimalMark, type Entry, markShownBy, readEntry } from "./typed-text";

/** Hears, after each entry, what was kept as text and why. Empty if all was well. */
type Report = (message: string) => void;

/** Univer cannot be told to leave pasted text alone, but reads none that starts with this. */
const SHIELD = "\uE000";
const CELL_OF_TEXT = /[^\t\r\n"](?:[^\t\r\n]*[^\t\r\n"])?/g;
const DECLARED_MARK = /mso-displayed-decimal-separator:\s*"\\?([.,])"/;

function refusalsAmong(entries: readonly Entry[]): string {
  const [first, ...others] = entries.filter(({ refusal }) => refusal);
  if (!first) return "";
  const more = others.length > 0 ? ` The same goes for ${others.length} more.` : "";
  return `${first.text.trim()} was kept as text, because ${first.refusal}.${more}`;
}

function readTyping(univer: Univer, api: FUniver, report: Report): void {
  // Univer respells a formula's numbers before any interceptor sees it, so that 0,05 becomes 0,5.
  let typed = "";
  api.addEvent(api.Event.BeforeSheetEditEnd, ({ value }) => {
    typed = value.getData().body?.dataStream.replace(/\r\n$/, "") ?? "";
  });
  const { writeCellInterceptor } = univer.__getInjector().get(SheetInterceptorService);
  writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: Number.MAX_SAFE_INTEGER,
    handler(cell, { worksheet, row, col }, next) {
      const text = typed;
      typed = "";
      const wantsText = isTextFormat(worksheet.getCellStyle(row, col)?.n?.pattern);
      const entry = wantsText ? { text } : readEntry(text);
      report(refusalsAmong([entry]));
      const blank = { ...cell, v: null, f: null, si: null, p: null };
      if (entry.refusal) return { ...blank, v: text, t: CellValueType.STRING };
      if (entry.text === text) return next(cell);
      return next({ ...blank, [text.startsWith("=") ? "f" : "v"]: entry.text });
    },
  });
}

/** The text that each cell is to be pasted as. */
function respelt(texts: readonly string[], report: Report, declared?: DecimalMark): string[] {
  const surroundings = { declared, shown: markShownBy(texts) };
  const entries = texts.map((text) => readEntry(text, surroundings));
  report(refusalsAmong(entries));
  return entries.map(({ text, refusal }) => (refusal ? SHIELD + text : text));
}

function respeltClipboard(html: string, text: string, report: Report) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const cells = [...page.querySelectorAll("td, th")];
  if (cells.length === 0) {
    const fields = respelt(text.match(CELL_OF_TEXT) ?? [], report).values();
    const plain = text.replace(CELL_OF_TEXT, () => fields.next().value ?? "");
    return { html: plain === text ? html : "", text: plain };
  }
  const texts = cells.map((cell) => cell.textContent.trim());
  const declared = DECLARED_MARK.exec(html)?.[1] as DecimalMark | undefined;
  const wanted = respelt(texts, report, declared);
  const changed = [...cells.keys()].filter((index) => wanted[index] !== texts[index]);
  for (const index of changed) cells[index].textContent = wanted[index];
  return { html: changed.length > 0 ? page.documentElement.outerHTML : html, text };
}

function readPasting(univer: Univer, api: FUniver, report: Report): void {
  const clipboard = univer.__getInjector().get(ISheetClipboardService);
  function read(html = "", text = "") {
    // A copy made in this page is pasted from the cells themselves, and not from their text.
    const own = clipboard.copyContentCache().get(/data-copy-id="([^"]+)"/.exec(html)?.[1] ?? "");
    return own ? { html, text } : respeltClipboard(html, text, report);
  }

  // The keyboard pastes through the first of these, and the menus through the second.
  const pasteByKey = clipboard.legacyPaste.bind(clipboard);
  clipboard.legacyPaste = (givenHtml, givenText, ...rest) => {
    const { html, text } = read(givenHtml, givenText);
    return pasteByKey(html, text, ...rest);
  };
  const pasteByMenu = clipboard.paste.bind(clipboard);
  clipboard.paste = async (item, ...rest) => {
    const part = async (type: string) =>
      item.types.includes(type) ? (await item.getType(type)).text() : "";
    const { html, text } = read(await part("text/html"), await part("text/plain"));
    const parts: Partial<Record<string, string>> = { "text/html": html, "text/plain": text };
    const getType = async (type: string) =>
      parts[type] === undefined ? item.getType(type) : new Blob([parts[type]], { type });
    return pasteByMenu({ types: item.types, getType } as ClipboardItem, ...rest);
  };

  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id !== SetRangeValuesMutation.id) return;
    for (const row of Object.values((params as ISetRangeValuesMutationParams).cellValue ?? {}))
      for (const cell of Object.values(row ?? {}) as { v?: unknown }[])
        if (typeof cell?.v === "string" && cell.v.includes(SHIELD))
          Object.assign(cell, { v: cell.v.replaceAll(SHIELD, ""), t: CellValueType.STRING });
  });
}

export function readEntries(univer: Univer, api: FUniver, report: Report): void {
  readTyping(univer, api, report);
  readPasting(univer, api, report);
}

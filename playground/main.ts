/**
 * The playground's page: a spreadsheet, and beside it the built add-in in a frame.
 * `?blanks=null` passes blank cells as Excel on the web does, `?pane=closed` starts with the pane
 * hidden, and `?examples=none` leaves the examples out of a new workbook.
 */
import "@univerjs/preset-sheets-core/lib/index.css";
import { SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import { automation } from "./automation";
import { objectModel } from "./host/object-model";
import { OfficeHost } from "./host/office-host";
import type { Metadata } from "./host/wire";
import { type Example, newWorkbook } from "./sheet/examples";
import { type Spreadsheet, onEdit, openSpreadsheet } from "./sheet/spreadsheet";
import { element, say, showCellError, showProgress } from "./status";
import {
  SavedWorkbook,
  discardSaved,
  documentSettings,
  keepActiveSheet,
  onSettingsSavedElsewhere,
  savedManualMode,
} from "./storage";

const ADDIN = "addin";
const START_TIMEOUT = 60_000;
const query = new URLSearchParams(location.search);

async function addinFile(name: string): Promise<Response> {
  const response = await fetch(`${ADDIN}/${name}`);
  if (!response.ok) throw new Error(`${name} is missing from the built add-in.`);
  return response;
}

async function readAddin() {
  const [manifest, metadata, examples] = await Promise.all([
    addinFile("manifest.xml").then((file) => file.text()),
    addinFile("functions.json").then((file) => file.json() as Promise<Metadata>),
    addinFile("examples.json").then((file) => file.json() as Promise<Example[]>),
  ]);
  const xml = new DOMParser().parseFromString(manifest, "text/xml");
  const resource = xml.querySelector("Namespace")?.getAttribute("resid");
  const namespace = xml.querySelector(`[id="${resource}"]`)?.getAttribute("DefaultValue");
  if (!namespace) throw new Error("The manifest names no namespace.");
  return { namespace, metadata, examples };
}

function wirePaneButton(host: OfficeHost): void {
  const [button, pane] = [element("toggle-pane"), element("pane")];
  function show(open: boolean): void {
    pane.hidden = !open;
    host.showPane(open);
    button.setAttribute("aria-pressed", String(open));
  }
  show(query.get("pane") !== "closed");
  button.onclick = () => show(Boolean(pane.hidden));
}

function wireCalculation({ calculator }: Spreadsheet): void {
  const manual = element<HTMLInputElement>("manual");
  manual.checked = calculator.manual = savedManualMode.read() ?? false;
  manual.onchange = () => {
    calculator.manual = manual.checked;
    if (!manual.checked) calculator.calculateFull();
    savedManualMode.write(manual.checked);
  };
  element("calculate").onclick = () => calculator.calculateFull();
}

/** Resolves once the add-in can take calls. */
function startAddin(host: OfficeHost, spreadsheet: Spreadsheet): Promise<void> {
  const { book, calculator } = spreadsheet;
  return new Promise((resolve) => {
    const model = objectModel(book, calculator, () => {
      calculator.addinStarted();
      resolve();
    });
    // bridge.js, in the frame, makes this its `window.external`.
    Object.assign(window, { excelHost: () => host.external(model, documentSettings) });
    element<HTMLIFrameElement>("pane").src = `${ADDIN}/taskpane.html`;
  });
}

function followSpreadsheet(host: OfficeHost, spreadsheet: Spreadsheet): void {
  const { api, book, grid } = spreadsheet;
  function refresh(): void {
    showProgress(spreadsheet);
    showCellError(spreadsheet);
  }
  let selection = "";
  function noticeSelection(): void {
    const now = `${grid.activeSheetId()}!${book.getActiveCell()?.getA1Notation()}`;
    if (now !== selection) host.raise("selectionChanged");
    selection = now;
    refresh();
  }
  onEdit(spreadsheet, () => host.workbookChanged());
  api.getFormula().calculationEnd(refresh);
  api.addEvent(api.Event.ActiveSheetChanged, noticeSelection);
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    if (id === SetSelectionsOperation.id) noticeSelection();
  });
  refresh();
}

function wireSaving(): SavedWorkbook {
  const saved = new SavedWorkbook((state) => {
    element("conflict").hidden = state !== "outdated";
    say("problem", state === "no room" ? "This browser has no room to save the workbook." : "");
  });
  element("take-theirs").onclick = () => saved.reopen();
  element("keep-mine").onclick = () => saved.overwrite();
  element("reset").onclick = () => {
    if (!confirm("Discard this workbook and its settings, and start from the examples?")) return;
    discardSaved();
    saved.reopen();
  };
  return saved;
}

async function start(): Promise<void> {
  const saved = wireSaving();
  const host = new OfficeHost();
  wirePaneButton(host);
  onSettingsSavedElsewhere(() => host.raise("settingsChanged"));

  const { namespace, metadata, examples } = await readAddin();
  const conventions = { namespace, blank: query.get("blanks") === "null" ? null : (0 as const) };
  const workbook = saved.read() ?? newWorkbook(query.get("examples") === "none" ? [] : examples);
  const spreadsheet = openSpreadsheet(
    element("sheet"),
    { host, metadata, conventions },
    workbook,
    (message) => say("entry", message),
  );
  keepActiveSheet(spreadsheet);
  wireCalculation(spreadsheet);
  saved.follow(spreadsheet);

  say("progress", "Starting the add-in…");
  const complain = () => say("problem", "The add-in has not started. See the browser's console.");
  const timer = setTimeout(complain, START_TIMEOUT);
  await startAddin(host, spreadsheet);
  clearTimeout(timer);
  say("problem", "");
  followSpreadsheet(host, spreadsheet);
  Object.assign(window, { playground: automation(spreadsheet) });
}

start().catch((error: Error) => {
  say("progress", "");
  say(
    "problem",
    `The playground could not start: ${error.message} If the saved workbook is damaged, choose Reset workbook.`,
  );
});

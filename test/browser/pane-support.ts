/** What the pane's browser tests share. */

export const ASIAN = "=QMC.ASIAN(100,100,4%,30%,1,16)";
/** Runs for minutes unless it is cancelled. */
export const slow = (seed) => `=QMC.ASIAN(100,100,4%,30%,1,250,"points=2^24; seed=${seed}")`;

export const showView = (sheet, name) => sheet.pane.getByRole("tab", { name }).click();
export const button = (sheet, name) => sheet.pane.getByRole("button", { name, exact: true });
export const field = (sheet, label) => sheet.pane.getByLabel(label, { exact: true });
export const sees = (sheet, text) => sheet.pane.getByText(text).first().waitFor();

export async function openSection(sheet, name) {
  const header = sheet.pane.getByRole("button", { name });
  if ((await header.getAttribute("aria-expanded")) !== "true") await header.click();
}

/** The settings as the workbook holds them, in the playground's storage. */
export const STORAGE = "qmc-playground/settings";

export async function stored(sheet) {
  const all = await sheet.page.evaluate((key) => localStorage.getItem(key), STORAGE);
  return JSON.parse(JSON.parse(all ?? "{}")["qmc.settings"] ?? "null");
}

/** Starts the add-in afresh, as opening the workbook does, with these saved settings if given. */
export async function reopen(sheet, settings?) {
  if (settings) {
    const entry = [STORAGE, JSON.stringify({ "qmc.settings": JSON.stringify(settings) })];
    await sheet.page.evaluate(([key, value]) => localStorage.setItem(key, value), entry);
  }
  const frame = sheet.paneFrame();
  await frame.goto(frame.url());
  await button(sheet, "Apply").waitFor();
}

/** The value beside a term of the Diagnose view's first list. */
export function fact(sheet, term) {
  return sheet.pane.locator(`dt:text-is("${term}") + dd`).first().innerText();
}

/** A chart's legend as `{ name: figure }`. */
export async function legend(sheet, caption) {
  const table = sheet.pane.getByRole("table", { name: caption });
  await table.waitFor();
  const rows = await table.locator("tr").allInnerTexts();
  return Object.fromEntries(rows.map((row) => row.trim().split("\t")));
}

/** Waits until the payoff editor shows a price that matches, and returns it. */
export async function livePrice(sheet, pattern = /^-?\d/) {
  const price = sheet.pane.getByRole("status", { name: "Live price" }).getByText(pattern);
  return Number(await price.innerText());
}

/** Follows docs/tutorial.md by typing and clicking. All that it types and expects is read from the page. */
import { FENCE, PAGES, rowsOf, TABLE } from "../docs/pages";
import { button, field, livePrice, sees, showView } from "./pane-support";

const page = PAGES.get("docs/tutorial.md");
const prose = page.replace(/\s+/g, " ");
const [script, ...formulas] = [...page.matchAll(FENCE)].map(([, , text]) => text);
const fields = [...page.matchAll(/^\| (\w+) +\| `(.*)`/gm)];

/** The page states the value, to as many decimals as it gives. */
function expectStated(value: number, phrase: RegExp) {
  const [, figure] = phrase.exec(prose);
  expect(value.toFixed(figure.split(".")[1]?.length ?? 0)).toBe(figure);
}

export async function followTutorial(sheet) {
  const { keyboard } = sheet.page;
  const [priced, ...typed] = formulas;
  const cells = [...prose.matchAll(/Type this in (\w+):/g)].map(([, cell]) => cell);
  async function typeNext() {
    const cell = cells.shift();
    const formula = typed.shift();
    // The grid colours a formula's ranges anew at each key, so its arguments go in as one input.
    const [, name, rest] = /^(.*?\()(.*)\)$/.exec(formula);
    await sheet.focus(cell);
    await keyboard.type(name);
    await keyboard.insertText(rest);
    await keyboard.type(")");
    while (await sheet.ask("editing")) await keyboard.press("Enter", { delay: 200 });
    expect(await sheet.ask("formula", cell)).toBe(formula);
    return cell;
  }

  await showView(sheet, "Payoff");
  await field(sheet, "Start from").selectOption("New script");
  await field(sheet, "Script").click();
  await keyboard.type(script);
  await sees(sheet, 'Line 1: "initial"');
  for (const [, label, text] of fields) {
    if (label === "Spot") await sheet.pane.getByRole("button", { name: "Market and" }).click();
    await field(sheet, label).click({ clickCount: 3 });
    await keyboard.type(text);
  }
  expectStated(await livePrice(sheet), /a price of about ([\d.]*\d)/);
  await sees(sheet, "Paid in all");
  const called = sheet.pane.getByRole("row", { name: /^3M/ }).getByRole("cell").first();
  expectStated(Number(await called.innerText()), /a chance of (\d+)%/);

  await button(sheet, "Insert").click();
  await sees(sheet, "Added the sheet");
  expect(await sheet.ask("formula", "B5")).toBe(priced);
  const price = await sheet.read("B5");
  expectStated(price, /a price of about ([\d.]*\d)/);

  expectStated(await sheet.read(await typeNext()), /It gives ([\d.]*\d)/);
  const [, coupon, cell] = /Type `(.*?)` over the coupon in (\w+)/.exec(prose);
  await sheet.type(cell, coupon);
  expectStated(await sheet.changed("B5", price), /B5 comes to ([\d.]*\d)/);

  await typeNext();
  const spilt = await sheet.read("A25:F40");
  const [, ...stated] = rowsOf(page.match(TABLE).at(-1));
  for (const [input, asset, figure] of stated) {
    const row = spilt.find((cells) => `\`${cells[0]}\`` === input && String(cells[1]) === asset);
    expect([input, row[spilt[0].indexOf("value")].toFixed(2)]).toEqual([input, figure]);
  }
  expect([typed, await sheet.errors()]).toEqual([[], []]);
}

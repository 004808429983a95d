import { FUNCTIONS, signatureOf } from "../../functions/catalogue";
import { helpPages, helpPath } from "../../scripts/addin/help-pages";
import { escaped } from "../../scripts/addin/markup";
import * as options from "../../taskpane/examples/search/options";
import { MORE, WORKED } from "../../taskpane/examples/worked";
import { cells } from "../functions/sheet";

const NUMBER = /(?<![a-z\d])-?\d+(?:\.(\d+))?(?:e[-+]?\d+)?/g;
const PAGES = helpPages({ FUNCTIONS, signatureOf, WORKED, ...options });

/** The cell's text, with each of its numbers rounded as the stated text's is. */
function roundedAs(stated, cell) {
  const places = [...(stated ?? "").matchAll(NUMBER)].map(([, decimals = ""]) => decimals.length);
  return String(cell).replace(NUMBER, (number) => Number(number).toFixed(places.shift()));
}

/** The items as far as the stated ones go, if those end in `…` and there really are more. */
function cutAs(stated, items, show, more) {
  const isCut = String(stated?.at(-1)) === MORE && items.length >= stated.length;
  return isCut ? [...items.slice(0, stated.length - 1).map(show), more] : items.map(show);
}

test("the worked examples are those of the functions", () => {
  expect(Object.keys(WORKED).sort()).toEqual(FUNCTIONS.map(({ name }) => name).sort());
});

test.each(FUNCTIONS)("$name gives what its help page states", async ({ name, example }) => {
  const { gives, reading } = WORKED[name];
  const shown = (row, i) => cutAs(gives[i], row, (cell, j) => roundedAs(gives[i]?.[j], cell), MORE);
  expect(cutAs(gives, await cells(example), shown, [MORE])).toEqual(gives);

  const figures = `${example} ${gives.flat().join(" ")}`.match(NUMBER);
  for (const quoted of reading.match(/\d+\.\d+/g) ?? []) expect(figures).toContain(quoted);
  for (const text of [example, ...gives.flat(), reading])
    expect(PAGES[helpPath(name)]).toContain(`>${escaped(text)}<`);
});

import { PAGES, rowsOf, TABLE } from "./pages";
import { TABLES } from "./tables";

/** The body of the first table under a heading. */
function tableUnder(page, heading) {
  const [table] = PAGES.get(`docs/${page}`).split(`# ${heading}\n`)[1].match(TABLE);
  return rowsOf(table).slice(1);
}

describe.each(Object.entries(TABLES))("docs/%s", (page, tables) => {
  test.each(Object.keys(tables))("%s says what the code declares", (heading) =>
    expect(tableUnder(page, heading)).toEqual(tables[heading]),
  );
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TABLES } from "./tables";

/** The body of the first table under a heading. */
function tableUnder(page, heading) {
  const text = readFileSync(join(__dirname, "../../docs", page), "utf8").replaceAll("\r", "");
  const [table] = /^(\|.*\n)+/m.exec(text.split(`# ${heading}\n`)[1]);
  const [, , ...rows] = table.trim().split("\n");
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe.each(Object.entries(TABLES))("docs/%s", (page, tables) => {
  test.each(Object.keys(tables))("%s says what the code declares", (heading) =>
    expect(tableUnder(page, heading)).toEqual(tables[heading]),
  );
});

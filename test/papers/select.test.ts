import { imaiTan } from "../../papers/imai-tan";
import { sabino } from "../../papers/sabino";
import { select } from "../../papers/select";

const chosen = (...words) =>
  select([imaiTan, sabino], words).map(({ paper, table }) => `${paper.name} ${table.id}`);

test("no words choose every table", () => {
  expect(chosen()).toHaveLength(imaiTan.tables.length + sabino.tables.length);
});

test("a table belongs to the paper before it, and a paper alone gives all of its own", () => {
  expect(chosen("Sabino", "4", "11", "imai")).toEqual([
    "sabino 4",
    "sabino 11",
    "imai-tan 1",
    "imai-tan 2",
    "imai-tan 3",
  ]);
});

test.each([[["4"]], [["imai-tan", "4"]], [["owen"]]])("%j is refused with the choices", (words) => {
  expect(() => chosen(...words)).toThrow(/neither a paper nor a table[^]*imai-tan 1 2 3/);
});

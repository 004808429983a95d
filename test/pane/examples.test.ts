import { EXAMPLE_GROUPS, EXAMPLES } from "../../taskpane/examples";
import { IMAI_TAN } from "../../taskpane/examples/imai-tan";
import { MADE_UP } from "../../taskpane/examples/sheet";

describe.each(EXAMPLES)("the example $sheet", (example) => {
  test("is plain data, with a name that Excel takes even as a tenth copy", () => {
    expect(JSON.parse(JSON.stringify(example))).toEqual(example);
    expect(`${example.sheet} (10)`).toMatch(/^[^:\\/?*[\]]{1,31}$/);
  });

  test("fills rectangles, and never puts two things in one cell", () => {
    const filled = new Map();
    for (const { cells = [], row, column, columns } of example.blocks)
      cells.forEach((line, i) => {
        expect(line).toHaveLength(columns);
        line.forEach((cell, j) => {
          const place = `${row + i},${column + j}`;
          expect([place, filled.get(place) ?? cell]).toEqual([place, cell]);
          filled.set(place, cell);
        });
      });
  });
});

const cellsOf = ({ blocks }) => blocks.flatMap(({ cells = [] }) => cells.flat());

test.each(EXAMPLE_GROUPS["Desk work"])("$sheet says that its market is made up", (example) => {
  expect(cellsOf(example).join(" ")).toContain(MADE_UP);
});

test("the Imai-Tan sheet quotes the price that was published for its own LT columns", () => {
  // Imai and Tan (2002), Table 3: positive correlation, 4,096 points, blocks of 50.
  const published = { 100: 5.657, 50: 5.656 };
  const at = (address) => IMAI_TAN.blocks.find((block) => block.address.startsWith(address)).cells;
  const row = at("A5:").findIndex(([, options]) => /path=lt/.test(String(options)));
  const [, columns] = /ltcolumns=(\d+)/.exec(String(at("A5:")[row][1]));
  expect(at("E5:")[row][0]).toBe(published[columns]);
});

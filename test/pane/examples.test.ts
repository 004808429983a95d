import { EXAMPLES } from "../../taskpane/examples";
import { searchFunctions } from "../../taskpane/examples/search";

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

test.each([
  ["=qmc.barrier(", "BARRIER"],
  ["heston", "HESTON"],
  ["prepayment", "MBS"],
  ["  Effective   DIMENSION ", "EFFDIM"],
  ["basket", "BASKET"],
  ["autocallable", "PAYOFF"],
  ["range accrual", "PAYOFF"],
  ["commodity average", "ASIAN"],
  ["quanto vanilla", "EUROPEAN"],
  ["foreign rate rebate", "BARRIER"],
])("a search for %p finds %s first", (query, name) => {
  expect(searchFunctions(query)[0].name).toBe(name);
});

// Wang and Fang (2003).
import { TABLE_1, TABLE_2 } from "../../papers/wang-fang";
import { submit } from "../support/inline";

describe.each([
  [1, TABLE_1],
  [2, TABLE_2],
])("Table %i", (_, entries) => {
  test.each(entries)("$label", async ({ integrand, truncation, superposition }) => {
    expect(await submit({ kind: "dimension", trade: integrand })).toMatchObject({
      truncation: { value: truncation },
      superposition: { low: superposition, high: superposition },
    });
  });
});

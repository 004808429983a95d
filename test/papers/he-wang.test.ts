// He and Wang (2017), Table 1, at 16 dates.
import { BLACK_SCHOLES, BUDGET, ESTIMATES, METHODS, examples } from "../../papers/he-wang";
import { variancePerPoint } from "../../papers/table";
import { price, submit } from "../support/inline";

const [{ vol, dates, printed }] = BLACK_SCHOLES;
const COLUMN = Object.keys(METHODS).indexOf("VPO + MQR");

test.each(examples(vol, dates))("VPO + MQR on example $number", async (example) => {
  const { number, trade, scale } = example;
  const plain = await submit({ kind: "dimension", trade, method: { path: "standard" }, parts: [] });
  const result = await price(trade, { ...BUDGET, ...METHODS["VPO + MQR"] });
  const reduction = plain.variance.value / variancePerPoint(result);
  expect(reduction).toBeGreaterThan(printed[number - 1][COLUMN] / 2);

  // Their estimate has an error of the size of ours, and is rounded to six places.
  const difference = scale * result.price - ESTIMATES[dates][number - 1][COLUMN];
  expect(Math.abs(difference)).toBeLessThan(4 * Math.SQRT2 * scale * result.se + 5e-7);
});

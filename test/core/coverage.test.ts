// The 95% interval holds the true price. `npm run bench -- honesty` does the same at full size.
import { price } from "../support/inline";

const market = { spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 6 };

test.each([
  { product: "asian" },
  { product: "asian", strike: 200 },
  { product: "binary" },
  { product: "barrier", barrier: 90 },
])("on at least 180 of 200 seeds, for %j", async (terms) => {
  const trade = { ...market, ...terms };
  const truth = (await price(trade, { points: 2 ** 15, seed: 200 })).price;
  let held = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { low, high } = await price(trade, { points: 256, seed });
    held += Number(low <= truth && truth <= high);
  }
  expect(held).toBeGreaterThanOrEqual(180);
  expect(held).toBeLessThan(200);
});

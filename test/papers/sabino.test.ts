// Sabino (2007), sections 9.1 and 9.3. He counts the factors still under 99%, which is one fewer.
import { basket } from "../../papers/imai-tan";
import { componentsKept, decaying } from "../../papers/sabino";
import { price, submit } from "../support/inline";

test.each([
  ["constant vol, uncorrelated", 171, basket(0)],
  ["constant vol, correlated", 144, basket(0.4)],
  ["decaying vol, uncorrelated", 151, decaying(0)],
  ["decaying vol, correlated", 127, decaying(0.4)],
])("under %s, PCA first explains 99%% at %i factors", async (_, factors, trade) => {
  const { vol, corr, maturity, fixings } = trade;
  const method = { path: "pca" };
  const { shares } = await submit({ kind: "explained", vol, corr, maturity, fixings, method });
  expect(shares.findIndex((share) => share >= 0.99) + 1).toBe(factors);
});

test.each([
  [0, 174],
  [0.4, 146],
])("at correlation %d, KPA keeps %i factors for 99%%", async (corr, factors) => {
  const method = { path: "kpa", components: 0.99, points: 16, replicates: 2 };
  expect(componentsKept((await price(decaying(corr), method)).warnings)).toBe(factors);
});

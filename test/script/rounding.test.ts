// Scripts in which rounding could decide the price, each against a phrasing in which it cannot.
import { combined, expectNear } from "../pricing/support";
import { price } from "../support/inline";

const ONE = { product: "payoff", spot: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 4 };
const THREE = { ...ONE, spot: [100, 90, 110], corr: 0, let: { initial: [97, 93, 108] } };

async function expectAlike(trade, script, safe, maxSe) {
  const truth = await price({ ...trade, script: safe }, { points: 1024, smoothing: "none" });
  for (const smoothing of ["auto", "none"]) {
    const found = await price({ ...trade, script }, { points: 1024, smoothing, seed: 1 });
    expectNear(combined([1, found], [-1, truth]), 0, maxSe);
  }
}

test.each(["r - MIN(r) > 0", "ABS(r - MIN(r)) > 0", "IF(r - MIN(r), 1, 0)", "MIN(r) - r < 0"])(
  "the worst asset is no distance from the worst: %s",
  async (test) => {
    // Nothing proves the count certain, so its error is a bound on an unseen event. Its value is exact.
    const trade = { ...THREE, script: `r = S / initial - 1\nSUM(${test})` };
    for (const smoothing of ["auto", "none"]) {
      const found = await price(trade, { points: 1024, smoothing, seed: 1 });
      expect(found.price).toBeCloseTo(2 * Math.exp(-0.04), 12);
    }
  },
);

test("a floored price is no distance from its floor", () =>
  expectAlike(ONE, "ABS(MAX(S, 95.5) / 97 - 95.5 / 97) <= 0", "S <= 95.5", 0.01));

test("a ratio that is at most 1 can still be 1", () =>
  expectAlike(ONE, "98 / MAX(S, 98) - 1 < 0", "S > 98", 0.01));

test("floors and caps that add up to 0 tie with it", () => {
  const cliquet = (level) => `a = a + MAX(MIN(S / 97 - 1, 3%), -1%)\na >= ${level}`;
  return expectAlike(ONE, cliquet("0"), cliquet("-1e-9"), 0.01);
});

test.each([
  ["MIN(AVERAGE(HISTORY(S)), 1e18)", "AVERAGE(HISTORY(S))"],
  ["MIN(AVERAGE(HISTORY(S)), 1e99)", "AVERAGE(HISTORY(S))"],
  ["IF(S < 1e4, S, 1e18)", "S"],
  ["a = a + MAX(S - 100, 0); MIN(a, 1e99)", "a = a + MAX(S - 100, 0); a"],
])("a cap that is out of reach changes nothing: %s", (script, safe) =>
  expectAlike(ONE, script, safe, 0.1),
);

test("a high power of a small difference keeps its digits", async () => {
  const script = "(S - 100)^8 * (ABS(S - 100) < 1)";
  const density = Math.exp(-0.5 * (0.005 / 0.3) ** 2) / (30 * Math.sqrt(2 * Math.PI));
  const truth = (2 / 9) * density * Math.exp(-0.04);
  expectNear(await price({ ...ONE, script }), truth, 2e-4, 1e-3 * truth);
});

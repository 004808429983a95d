/** Path-dependent prices on one asset against quadrature, under Black–Scholes and NIG. */
import { quadraturePrice } from "./reference/quadrature";
import {
  combinations,
  ESSCHER,
  expectPrice,
  KNOCKS,
  MARKET,
  NIG,
  TYPES,
  VOL_CURVE,
  ZERO_CURVE,
} from "./support";

test("the quadrature gives published values", () => {
  // Broadie, Glasserman and Kou (1997), table 2.1; Fusai and Meucci (2008), table 6.
  const barrier = { product: "barrier", rate: 0.1, maturity: 0.2, fixings: 50, barrier: 99 };
  expect(Math.abs(quadraturePrice({ ...MARKET, ...barrier }) - 2.337)).toBeLessThan(1e-3);
  const fixings = Array.from({ length: 13 }, (_, k) => k / 12);
  const asian = { product: "asian", rate: 0.0367, vol: 0.17801, fixings };
  expect(quadraturePrice({ ...MARKET, ...asian })).toBeCloseTo(4.8821, 3);
});

const UNEVEN = [0.15, 0.4, 0.55, 0.8];

describe.each([
  ["flat vol", { fixings: 6 }],
  ["curves and a late maturity", { vol: VOL_CURVE, rate: ZERO_CURVE, fixings: UNEVEN }],
  ["NIG and a late maturity", { vol: NIG, rate: ZERO_CURVE, fixings: UNEVEN }],
  ["Esscher NIG", { vol: ESSCHER, fixings: 4 }],
])("under %s", (_, setting) => {
  const market = { ...MARKET, dividend: 0.015, ...setting };

  async function expectByEachMethod(trade, autoSe, plainSe) {
    const truth = quadraturePrice(trade);
    await expectPrice(trade, truth, autoSe, {}, 1e-7);
    await expectPrice(trade, truth, plainSe, { path: "mqr", smoothing: "vpo" }, 1e-7);
    await expectPrice(trade, truth, plainSe, { path: "bridge" }, 1e-7);
  }

  test.each(combinations({ knock: KNOCKS, type: TYPES }))("a barrier %j", async (terms) => {
    const barrier = terms.knock.startsWith("down") ? 88 : 118;
    const trade = { ...market, product: "barrier", barrier, ...terms };
    await expectByEachMethod(trade, 0.03, 0.1);
    // With the strike on the far side of the barrier.
    const strike = barrier + (barrier > 100 ? 5 : -5);
    await expectByEachMethod({ ...trade, strike, rebate: 3 }, 0.04, 0.15);
  });

  test.each(
    combinations({ strike: [92, 110, "floating"], type: TYPES, past: [[], [86, 115, 104]] }),
  )("a lookback %j", (terms) =>
    expectByEachMethod({ ...market, product: "lookback", ...terms }, 0.025, 0.06),
  );

  test.each(
    combinations({ strike: [85, 105], type: TYPES, past: [[], [96, 111]] }).flatMap((terms) => [
      { ...terms, product: "asian" },
      { ...terms, product: "binary", cash: 10 },
    ]),
  )("an average %j", (terms) => expectByEachMethod({ ...market, ...terms }, 0.01, 0.05));

  test.each(TYPES)("an asset-or-nothing %s on the average", (type) =>
    expectByEachMethod({ ...market, product: "binary", pays: "asset", type }, 0.04, 0.5),
  );
});

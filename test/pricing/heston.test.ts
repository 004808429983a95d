/** Heston's model against Fourier prices and its Black–Scholes limit. */
import { price } from "../support/inline";
import { fourierPrice } from "./reference/fourier";
import { quadraturePrice } from "./reference/quadrature";
import { combinations, expectPrice, HESTON, MARKET, TYPES, ZERO_CURVE } from "./support";

const heston = (v0, kappa, theta, xi, rho) => ({ kind: "heston", v0, kappa, theta, xi, rho });
const CALL = { ...MARKET, product: "european" };

/** Andersen (2008), table 1. All three break the Feller condition. */
const ANDERSEN = [
  { rate: 0, maturity: 10, vol: heston(0.04, 0.5, 0.04, 1, -0.9) },
  { rate: 0, maturity: 15, vol: heston(0.04, 0.3, 0.04, 0.9, -0.5) },
  { rate: 0, maturity: 5, vol: heston(0.09, 1, 0.09, 1, -0.3) },
];
const allowedBias = (truth) => 0.001 * truth + 0.01;

test("the Fourier reference gives published prices", () => {
  const lewis = { rate: 0.01, dividend: 0.02, vol: heston(0.04, 4, 0.25, 1, -0.5) };
  expect(fourierPrice({ ...CALL, ...lewis })).toBeCloseTo(16.070154917029, 9);
  expect(fourierPrice({ ...CALL, ...ANDERSEN[0], strike: 70 })).toBeCloseTo(35.8497697, 6);
});

test.each(combinations({ market: ANDERSEN, strike: [70, 100, 140] }))(
  "the default steps leave a bias under 0.1%% plus 0.01: %j",
  async ({ market, strike }) => {
    const trade = { ...CALL, ...market, strike };
    const truth = fourierPrice(trade);
    // Parity leaves the bias as it is, and here the call itself is the steadier side.
    const found = await price(trade, { points: 8192, control: "none" });
    expect(found.se).toBeLessThan(allowedBias(truth));
    expect(Math.abs(found.price - truth)).toBeLessThan(allowedBias(truth) + 3 * found.se);
  },
);

describe.each(["qe", "euler"])("scheme=%s", (scheme) => {
  test.each([
    { vol: HESTON, rate: ZERO_CURVE, dividend: 0.02 },
    { vol: HESTON, maturity: 0.05 },
    { vol: heston(0.2, 1, 0.2, 0.2, 0.5) },
    { vol: heston(0.04, 0, 0.04, 0.2, -0.3) },
    { vol: heston(0, 3, 0.09, 0.3, 0) },
  ])("gives vanillas and digitals their Fourier prices: %j", async (market) => {
    const payoffs = [{ product: "european" }, { product: "binary", fixings: 1, cash: 10 }];
    for (const { payoff, ...terms } of combinations({ payoff: payoffs, type: TYPES })) {
      const trade = { ...CALL, strike: 103, ...market, ...payoff, ...terms };
      const truth = fourierPrice(trade);
      await expectPrice(trade, truth, 0.02, { scheme, control: "none" }, allowedBias(truth));
    }
  });

  test("carries the variance across uneven fixings", () => {
    const trade = { ...CALL, product: "asian", vol: HESTON, fixings: [0.02, 0.3, 0.35, 1] };
    const truth = fourierPrice(trade);
    const lastOnly = { ...trade, fixingweights: [0, 0, 0, 1] };
    return expectPrice(
      lastOnly,
      truth,
      0.02,
      { scheme, points: 2048, control: "none" },
      allowedBias(truth),
    );
  });

  test.each([
    { product: "asian" },
    { product: "barrier", barrier: 90 },
    { product: "lookback", strike: "floating" },
  ])("with xi=0 prices %j as Black–Scholes does", (terms) => {
    const trade = { ...MARKET, fixings: 4, ...terms };
    const still = { ...trade, vol: heston(0.09, 2, 0.09, 0, -0.5) };
    return expectPrice(still, quadraturePrice(trade), 0.04, { scheme }, 1e-3);
  });
});

test("steps too long for the scheme bring a warning of bias", async () => {
  const { warnings } = await price(
    { ...CALL, ...ANDERSEN[0] },
    { steps: 5, points: 64, control: "none" },
  );
  expect(warnings.join()).toMatch(/bias/);
});

test("scheme=euler warns where the variance can reach 0", async () => {
  const { warnings } = await price(
    { ...CALL, ...ANDERSEN[0] },
    { scheme: "euler", points: 16, control: "none" },
  );
  expect(warnings.join()).toMatch(/euler.*biased/);
});

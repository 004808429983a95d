/** Payoffs that divide by a price or compound, whose worst cases say nothing of their errors. */
import { derivatives, integral } from "../pricing/reference/calculus";
import { nigCumulant, nigDensity } from "../pricing/reference/nig";
import { expectNear, FEW, greeksOf } from "../pricing/support";
import { price, submit } from "../support/inline";
import { normalsFrom } from "./random-trades";

test("a put paid in the asset has the price of quadrature, and its digits", async () => {
  const vol = { kind: "nig", alpha: 15, beta: -5, delta: 0.5 };
  const script = "MAX(100 - S, 0) / S";
  const trade = { product: "payoff", spot: 100, rate: 0, vol, maturity: 1, fixings: 1, script };
  const truthAt = (by) => {
    const drift = Math.log(1 + by / 100) - nigCumulant(vol, 1);
    return integral((x) => nigDensity(vol, x) * Math.expm1(-x - drift), -6, -drift, 0.1);
  };
  const found = await greeksOf(trade);
  expectNear(found.price, truthAt(0), 1e-10);
  expectNear(found.delta, derivatives(truthAt, 0.1)[0], 1e-8);
});

describe("a call on an index that targets a vol of 10%, under Heston", () => {
  const vol = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.04, xi: 0.3, rho: -0.7 };
  const DATES = 52;
  const trade = {
    ...{ product: "payoff", spot: 100, rate: 0.03, vol, maturity: 1, fixings: DATES },
    script: [
      "x = x * (1 + w * (S / before - 1))",
      "w = MIN(1.5, 10% / SQRT(n * v))",
      "v = 0.9 * v + 0.1 * LN(S / before)^2",
      "before = S",
      "MAX(x - K, 0)",
    ],
    let: { before: 100, x: 100, w: 0.5, v: 0.04 / DATES, K: 100 },
  };

  /** Each path's payoff, by Euler's scheme in plain arithmetic. Every call takes the same normals. */
  function payoffs({ spot = 100, rate = 0.03, root = 0.2, strike = 100 }) {
    const { kappa, xi, rho } = vol;
    const [normal, step] = [normalsFrom(1), 1 / DATES];
    return Array.from({ length: 20_000 }, () => {
      let [now, before, variance] = [spot, 100, root * root];
      let [x, w, v] = [100, 0.5, 0.04 / DATES];
      for (let date = 0; date < DATES; date++) {
        const [a, b, spread] = [normal(), normal(), Math.sqrt(Math.max(variance, 0) * step)];
        now *= Math.exp(
          rate * step - spread ** 2 / 2 + spread * (rho * a + Math.sqrt(1 - rho ** 2) * b),
        );
        variance += kappa * (root * root * step - spread ** 2) + xi * spread * a;
        x *= 1 + w * (now / before - 1);
        w = Math.min(1.5, 0.1 / Math.sqrt(DATES * v));
        [v, before] = [0.9 * v + 0.1 * Math.log(now / before) ** 2, now];
      }
      return Math.exp(-rate) * Math.max(x - strike, 0);
    });
  }

  /** The sample's mean, with four of its errors as slack. */
  function expectMean(found, sample, maxSe) {
    const mean = sample.reduce((total, x) => total + x) / sample.length;
    const squares = sample.reduce((total, x) => total + (x - mean) ** 2, 0);
    expectNear(found, mean, maxSe, (4 * Math.sqrt(squares)) / sample.length);
  }

  function slopes(input, at, step) {
    const [below, above] = [-1, 1].map((side) => payoffs({ [input]: at + side * step }));
    return above.map((value, path) => (value - below[path]) / (2 * step));
  }

  test("has the price and the Greeks of plain Monte Carlo", async () => {
    const found = await greeksOf(trade);
    expectMean(found.price, payoffs({}), 0.03);
    expectMean(found.delta, slopes("spot", 100, 0.5), 0.003);
    expectMean(found.vega, slopes("root", 0.2, 0.01), 0.3);
    expectMean(found.rho, slopes("rate", 0.03, 0.005), 0.3);
    expect(found.gamma.se).toBeLessThan(0.001);
    expect(found.theta.se).toBeLessThan(0.4);
  });

  test("is solved for its strike", async () => {
    const { value, se } = await submit({
      kind: "solve",
      trade,
      unknown: "K",
      target: 4,
      method: FEW,
    });
    expect(se).toBeLessThan(0.1);
    expectMean({ value: 4, se: se / 2 }, payoffs({ strike: value }), 0.05);
  });

  test("meets a tolerance in a few doublings", async () => {
    const found = await price(trade, { points: 256, tolerance: 0.02 });
    expect(found.high - found.price).toBeLessThan(0.02);
    expect(found.points).toBeLessThanOrEqual(4096);
  });

  test("struck out of reach, has the bound on an event of the strike's size", async () => {
    const found = await price({ ...trade, let: { ...trade.let, K: 400 } }, FEW);
    expectNear(found, 0, (3 * 400) / (16 * FEW.points));
    expect(found.se).toBeGreaterThan(0);
  });
});

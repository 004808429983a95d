/** The allowance for a model's time steps. */
import fc from "fast-check";
import { price, submit } from "../support/inline";
import { cells } from "../functions/sheet";
import { fourierPrice } from "./reference/fourier";
import { bumpedGreeks } from "./reference/greeks";
import { greeksOf, MARKET, NIG } from "./support";

const heston = (v0, kappa, theta, xi, rho) => ({ kind: "heston", v0, kappa, theta, xi, rho });
/** The default steps leave this call 0.002 too low, which is seven times its sampling error. */
const BIASED = {
  ...MARKET,
  product: "european",
  strike: 122,
  rate: 0.03,
  vol: heston(0.02, 3, 0.05, 1, -0.8),
};
const PLAIN = { control: "none" };
const holds = ({ low, high }, truth) => low <= truth && truth <= high;

test("with steps named, the error is statistical and misses the price", async () => {
  const found = await price(BIASED, { ...PLAIN, steps: 24 });
  expect(found).toMatchObject({ bias: 0, dimension: 25 });
  expect(fourierPrice(BIASED) - found.price).toBeGreaterThan(5 * found.se);
});

test.each([PLAIN, { path: "pca", points: 16384 }])(
  "steps=auto takes finer steps under %j",
  async (method) => {
    const found = await price(BIASED, method);
    expect(found.dimension).toBeGreaterThan(25);
    expect(Math.abs(found.price - fourierPrice(BIASED))).toBeLessThan(3 * found.se);
    expect(found.se).toBeLessThan(0.005);
    expect(found.bias).toBeLessThan(found.se);
  },
);

test("a tolerance is met by the whole error", async () => {
  const found = await price(BIASED, { ...PLAIN, points: 256, tolerance: 1e-3 });
  expect(found.high - found.price).toBeLessThan(1e-3);
  expect(Math.abs(found.price - fourierPrice(BIASED))).toBeLessThan(1.5e-3);
  expect(found.warnings).toEqual([]);
});

/** The variance all but follows its mean, so sampling leaves far less error than even the finest steps. */
const SMOOTH = { ...MARKET, product: "european", vol: heston(0.01, 2, 0.2, 0.002, 0) };

test.each(["qe", "euler"])(
  "what the finest steps of scheme=%s leave is in the error",
  async (scheme) => {
    const found = await price(SMOOTH, { ...PLAIN, scheme, points: 64 });
    const bias = Math.abs(found.price - fourierPrice(SMOOTH));
    expect(found.bias).toBeGreaterThan(0.9 * found.se);
    expect(found.bias).toBeGreaterThan(0.9 * bias);
    expect(found.bias).toBeLessThan(4 * bias);
  },
);

test("so it is where each interval has one step", async () => {
  const fixingweights = Array.from({ length: 200 }, (_, k) => Number(k === 199));
  const trade = { ...SMOOTH, product: "asian", fixings: 200, fixingweights };
  const found = await price(trade, { ...PLAIN, scheme: "euler", points: 64 });
  expect(Math.abs(found.price - fourierPrice(SMOOTH))).toBeLessThan(3 * found.se);
  expect(found.se).toBeLessThan(0.3);
});

test("a tolerance that the steps cannot meet says so", async () => {
  const { warnings } = await price(SMOOTH, {
    ...PLAIN,
    scheme: "euler",
    points: 16,
    tolerance: 1e-7,
  });
  expect(warnings.join()).toMatch(/tolerance .* limit of the time steps/);
});

test("each Greek has its own allowance", async () => {
  const found = await greeksOf(SMOOTH, { ...PLAIN, scheme: "euler", points: 64 });
  const truths = bumpedGreeks(fourierPrice, SMOOTH, 0.3);
  for (const [label, truth] of Object.entries(truths)) {
    const { value, se, bias } = found[label];
    expect(Math.abs(value - truth)).toBeLessThan(2 * se);
    expect(se).toBeLessThan(0.01 * Math.abs(truth));
    expect(Math.abs(value - truth)).toBeGreaterThan(0.3 * bias);
  }
});

test("cash flows and convergence have the price's error", async () => {
  const { strike, ...market } = SMOOTH;
  const trade = { ...market, product: "payoff", fixings: 1, script: `MAX(S - ${strike}, 0)` };
  const method = { ...PLAIN, points: 64 };
  const own = await price(trade, method);
  const { flows } = await submit({ kind: "cashflows", trade, method });
  const { rows } = await submit({ kind: "convergence", trade, method });
  expect(rows.at(-1)).toEqual({ points: 64, price: own.price, se: own.se });
  expect(flows[0].se / own.se).toBeCloseTo(1, 1);
});

test("intervals hold the Fourier prices of vanillas", async () => {
  const unit = fc.noBias(fc.integer({ min: 0, max: 100 })).map((k) => k / 100);
  const draws = fc.sample(fc.array(unit, { minLength: 6, maxLength: 6 }), {
    seed: 12,
    numRuns: 40,
  });
  let held = 0;
  for (const [seed, [a, b, c, d, e, f]] of draws.entries()) {
    const vol = heston(0.01 + 0.08 * a, 0.5 + 2.5 * b, 0.02 + 0.07 * c, 0.1 + 0.9 * d, -0.9 * e);
    const trade = { ...MARKET, product: "european", strike: 85 + 35 * f, vol };
    const found = await price(trade, { ...PLAIN, points: 512, seed });
    expect(found.se).toBeLessThan(0.03);
    held += Number(holds(found, fourierPrice(trade)));
  }
  expect(held).toBeGreaterThanOrEqual(35);
});

test("a model that takes no steps has no allowance", async () => {
  for (const vol of [0.3, NIG])
    expect(
      (await price({ ...MARKET, product: "lookback", fixings: 4, vol }, { points: 64 })).bias,
    ).toBe(0);
});

test("output=bias gives the allowance, and no table grows", async () => {
  const call = (name, more) =>
    cells(
      `=QMC.${name}100,100,4%,QMC.HESTON(0.01,2,0.2,0.002,0),1,"control=none; points=64; ${more}")`,
    );
  const { bias } = await price(SMOOTH, { ...PLAIN, points: 64 });
  expect(await call("EUROPEAN(", "output=bias")).toEqual([[bias]]);
  expect(await call("EUROPEAN(", "output=table")).toHaveLength(9);
  const greeks = await call('GREEKS("EUROPEAN",', "output=bias");
  expect(greeks.map(([label]) => label)).toEqual([
    "price",
    "delta",
    "gamma",
    "vega",
    "rho",
    "theta",
  ]);
  expect(greeks[0][1]).toBeCloseTo(bias, 9);
});

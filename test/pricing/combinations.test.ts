/** Every product, model, construction, smoothing and control: one price, or advice that works. */
import { CONTROLS, PATHS, SMOOTHINGS } from "../../src/api/method";
import { price } from "../support/inline";
import { combinations, combined, HESTON, MARKET, MBS, miss, NIG, VOL_CURVE } from "./support";

const PRODUCTS = [
  { product: "european", type: "put" },
  { product: "asian" },
  { product: "asian", average: "geometric", type: "put" },
  { product: "asian", strike: "floating", past: [97] },
  { product: "binary", cash: 20 },
  { product: "barrier", barrier: 130, knock: "up-out", rebate: 1 },
  { product: "barrier", barrier: 88, knock: "down-in", type: "put" },
  { product: "lookback" },
  { product: "lookback", strike: "floating" },
];
const PAIR = { ...MARKET, spot: [100, 95], vol: [0.3, VOL_CURVE], corr: 0.4, fixings: 2 };
const TRADES = [
  ...combinations({ terms: PRODUCTS, vol: [VOL_CURVE, NIG, HESTON] }).map(({ terms, vol }) => ({
    ...MARKET,
    fixings: [0.2, 0.5, 0.9],
    vol,
    ...terms,
  })),
  { ...PAIR, product: "asian" },
  { ...PAIR, product: "binary", corr: -0.6, cash: 20 },
  { ...PAIR, product: "asian", weights: [1, -1], strike: 3 },
  { ...PAIR, product: "basket", basket: "min" },
  { ...MBS, months: 12 },
];
const METHODS = combinations({
  path: PATHS,
  smoothing: SMOOTHINGS.filter((choice) => choice !== "auto"),
  control: CONTROLS.filter((choice) => choice !== "auto"),
});

test.each(TRADES)("%j", async (trade) => {
  const budget = { points: 128, steps: 2 };
  const best = await price(trade, { ...budget, points: 1024, seed: 1 });
  const faults = [];
  for (const method of METHODS) {
    const fault = await price(trade, { ...budget, ...method }).then(
      (found) => miss(combined([1, found], [-1, best]), 0, 0.3),
      ({ code, message }) => {
        const optional = method.smoothing !== "none" || method.control !== "none";
        const promised = method.path === "mqr" && method.control === "none" && trade.spot === 100;
        const advised = code === "#VALUE!" && /(Use|use) (path|smoothing|control)=/.test(message);
        return optional && advised && !promised ? "" : message;
      },
    );
    if (fault) faults.push(`${Object.values(method)}: ${fault}`);
  }
  expect(faults).toEqual([]);
});

test.each([
  { sampler: "faure" },
  { sampler: "halton" },
  { sampler: "lattice" },
  { sampler: "lhs" },
  { sampler: "mc" },
  { lss: [2] },
  { qmcdims: 2, padding: "mc" },
  { antithetic: true },
  { antithetic: true, smoothing: "vpo" },
])("%j leaves each model's price as it is", async (method) => {
  for (const vol of [0.3, NIG, HESTON]) {
    const trade = { ...MARKET, product: "barrier", fixings: 4, barrier: 90, vol };
    const best = await price(trade, { points: 1024, seed: 1 });
    const found = await price(trade, { points: 512, ...method });
    expect(miss(combined([1, found], [-1, best]), 0, 0.35)).toBeUndefined();
  }
});

/** Markets that the pricing tests share, and how they judge an estimate. */
import { price, priceBySeed, submit } from "../support/inline";

export const MARKET = { spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1 };
export const ZERO_CURVE = { times: [0.3, 0.8, 2], rates: [0.01, 0.035, 0.05] };
export const VOL_CURVE = { kind: "curve", times: [0.4, 0.9, 2], vols: [0.35, 0.28, 0.26] };
export const VOL_DECAY = { kind: "decay", start: 0.4, end: 0.2, tau: 0.7 };
export const NIG = { kind: "nig", alpha: 25, beta: -6, delta: 1.2 };
export const ESSCHER = { kind: "nig", alpha: 30, beta: -8, delta: 1.5, mu: 0.5 };
export const HESTON = { kind: "heston", v0: 0.06, kappa: 1.5, theta: 0.09, xi: 0.5, rho: -0.6 };
export const MODELS = { flat: 0.3, VOL_CURVE, VOL_DECAY, NIG, ESSCHER, HESTON };
export const MBS = {
  product: "mbs",
  monthlyRate: 0.007,
  monthlyVol: 0.02,
  months: 36,
  prepayment: [0.04, 0.0222, -1500, 7],
};

export const TYPES = ["call", "put"];
export const KNOCKS = ["down-out", "down-in", "up-out", "up-in"];
export const FEW = { points: 512 };

/** Student's t with 15 degrees of freedom passes this once in 6,000 times. */
const MOST_ERRORS = 5;

/**
 * Why an estimate misses the truth, if it does. `maxSe` keeps a wide error from excusing a wrong
 * value, and `slack` is the reference's own error, with any bias that the method is allowed.
 */
export function miss(estimate, truth, maxSe, slack = 1e-9) {
  const { se } = estimate;
  const value = estimate.price ?? estimate.value;
  if (!(se <= maxSe)) return `se ${se} is over ${maxSe} (value ${value})`;
  if (Math.abs(value - truth) <= MOST_ERRORS * se + slack) return undefined;
  return `${value} ± ${se} misses ${truth} by ${value - truth}`;
}

export const expectNear = (estimate, truth, maxSe, slack?) =>
  expect(miss(estimate, truth, maxSe, slack)).toBeUndefined();

export const expectPrice = async (trade, truth, maxSe, method = {}, slack?) =>
  expectNear(await price(trade, { ...FEW, ...method }), truth, maxSe, slack);

/**
 * The 95% interval holds the price from many more points on at least 180 of 200 seeds, and not on all.
 * No seed's error is over five times what the prices really miss by.
 */
export async function expectHonest(trade, points) {
  const truth = (await price(trade, { points: 128 * points, seed: 200 })).price;
  const priceOn = priceBySeed(trade, { points });
  let [held, squares, widest] = [0, 0, 0];
  for (let seed = 0; seed < 200; seed++) {
    const found = await priceOn(seed);
    held += Number(found.low <= truth && truth <= found.high);
    squares += (found.price - truth) ** 2;
    widest = Math.max(widest, found.se);
  }
  expect(widest).toBeLessThan(5 * Math.sqrt(squares / 200));
  expect(held).toBeGreaterThanOrEqual(180);
  expect(held).toBeLessThan(200);
  expect(await priceOn(199)).toEqual(await price(trade, { points, seed: 199 }));
}

/** Σ weight × estimate, with an error that holds however the estimates are correlated. */
export const combined = (...terms) => ({
  value: terms.reduce((sum, [weight, { price, value }]) => sum + weight * (price ?? value), 0),
  se: terms.reduce((sum, [weight, { se }]) => sum + Math.abs(weight) * se, 0),
});

/** The Greeks by label. */
export async function greeksOf(trade, method = {}) {
  const { greeks } = await submit({ kind: "greeks", trade, method: { ...FEW, ...method } });
  return Object.fromEntries(greeks.map((greek) => [greek.label, greek]));
}

/** Every way to take one value for each key. */
export const combinations = (lists) =>
  Object.entries(lists).reduce(
    (sofar, [key, values]) => sofar.flatMap((row) => values.map((v) => ({ ...row, [key]: v }))),
    [{}],
  );

export const refused = (message) => ({
  name: "QmcError",
  code: "#VALUE!",
  message: expect.stringMatching(message),
});

import fc from "fast-check";
import { doubtsOf } from "../../src/analysis/calibrate/doubts";
import { FAMILIES } from "../../src/analysis/calibrate/families";
import { descend, trialAt } from "../../src/analysis/calibrate/least-squares";
import { spreadOfLogPrice } from "../../src/models/log-black";
import { price, submit } from "../support/inline";
import { black } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { discount, forward, sideOf } from "./reference/market";
import { HESTON, NIG, refused, ZERO_CURVE } from "./support";

const PLAIN = { spot: 100, rate: 0.03, dividend: 0.01 };
const [EXPIRIES, STRIKES] = [
  [0.25, 0.5, 1, 2],
  [75, 90, 100, 110, 125],
];

/** The option that is out of the money. */
function optionAt(market, maturity, strike) {
  const type = strike < forward(market, maturity) ? "put" : "call";
  return { product: "european", ...market, maturity, strike, type };
}

function impliedVol(option, premium) {
  const { maturity, strike } = option;
  const [mean, paid] = [forward(option, maturity), premium / discount(option, maturity)];
  let [low, high] = [1e-3, 5];
  while (high - low > 1e-12) {
    const vol = (low + high) / 2;
    const { vanilla } = black(mean, strike, vol * vol * maturity, sideOf(option));
    [low, high] = vanilla < paid ? [vol, high] : [low, vol];
  }
  return low;
}

function modelVol(vol, market, expiry, strike) {
  const option = optionAt(market, expiry, strike);
  return impliedVol(option, fourierPrice({ ...option, vol }));
}

const grid = (volAt, expiries = EXPIRIES, strikes = STRIKES) => ({
  kind: "surface",
  expiries,
  strikes,
  vols: expiries.map((expiry) => strikes.map((strike) => volAt(expiry, strike))),
});
const surfaceOf = (vol, market = PLAIN, ...axes) =>
  grid((expiry, strike) => modelVol(vol, market, expiry, strike), ...axes);
const fit = (model, surface, market = PLAIN) =>
  submit({ kind: "calibrate", model, ...market, surface });

const namesOf = (vol) => Object.keys(vol).filter((name) => name !== "kind");
/** The largest relative error of a parameter. */
const errorOf = (found, truth) =>
  Math.max(...namesOf(truth).map((name) => Math.abs(found[name] / truth[name] - 1)));
const missesOf = (vols, surface) => vols.flat().map((vol, k) => vol - surface.vols.flat()[k]);
const rootMeanSquare = (misses) => Math.hypot(...misses) / Math.sqrt(misses.length);

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => low + ((high - low) * k) / 1000);
const eitherSign = (low, high) =>
  fc.tuple(between(low, high), fc.constantFrom(-1, 1)).map(([size, sign]) => size * sign);
const MODELS = {
  heston: fc.record({
    kind: fc.constant("heston"),
    v0: between(0.02, 0.3),
    kappa: between(0.3, 8),
    theta: between(0.02, 0.3),
    xi: between(0.2, 1.2),
    rho: eitherSign(0.05, 0.85),
  }),
  nig: fc.record({
    kind: fc.constant("nig"),
    alpha: between(8, 40),
    beta: eitherSign(0.5, 6),
    delta: between(0.4, 2),
  }),
};

test.each(Object.keys(MODELS))("recovers a random %s model from its vols", (model) =>
  fc.assert(
    fc.asyncProperty(MODELS[model], async (truth) => {
      const { vol, rmse } = await fit(model, surfaceOf(truth));
      expect(rmse).toBeLessThan(1e-6);
      expect(errorOf(vol, truth)).toBeLessThan(2e-4);
    }),
    { seed: 1, numRuns: 6, endOnFailure: true },
  ),
);

describe.each([HESTON, NIG])("$kind", (truth) => {
  const exact = surfaceOf(truth);
  const noise = fc.sample(between(-0.004, 0.004), { seed: 1, numRuns: exact.vols.flat().length });
  const noisy = { ...exact, vols: exact.vols.map((row) => row.map((vol) => vol + noise.pop())) };

  test("on noisy quotes, no neighbour is nearer by the independent pricer", async () => {
    const { vol, rmse, worst, fit: vols } = await fit(truth.kind, noisy);
    const distanceOf = (model) => rootMeanSquare(missesOf(surfaceOf(model).vols, noisy));
    expect(rmse).toBeCloseTo(distanceOf(vol), 8);
    expect(worst).toBe(Math.max(...missesOf(vols, noisy).map(Math.abs)));
    expect(rmse).toBeLessThan(distanceOf(truth));
    for (const name of namesOf(truth))
      for (const factor of [0.999, 1.001])
        expect(distanceOf({ ...vol, [name]: vol[name] * factor })).toBeGreaterThan(rmse);
  });

  test("its vols are those of EUROPEAN's prices, from a week to five years", async () => {
    const expiries = [1 / 52, 0.5, 5];
    const skew = grid((_, strike) => 0.25 - 0.2 * Math.log(strike / 100), expiries);
    const { vol, fit: vols } = await fit(truth.kind, skew);
    for (const [row, expiry] of expiries.entries())
      for (const [column, strike] of STRIKES.entries()) {
        const option = optionAt(PLAIN, expiry, strike);
        const premium = (await price({ ...option, vol }, { points: 16 })).price;
        expect(vols[row][column]).toBeCloseTo(impliedVol(option, premium), 7);
      }
  });

  test("holes are left out, and a list in any order gives the grid's bits", async () => {
    const isHole = (row, column) => (row + column) % 3 === 0;
    const vols = exact.vols.map((each, row) =>
      each.map((vol, column) => (isHole(row, column) ? (row % 2 ? 0 : null) : vol)),
    );
    const holed = await fit(truth.kind, { ...exact, vols });
    expect(errorOf(holed.vol, truth)).toBeLessThan(1e-4);
    expect(holed.warnings).toEqual([]);
    expect(holed.fit).toEqual(
      vols.map((row) => row.map((vol) => (vol ? expect.closeTo(vol, 6) : null))),
    );
    const listed = await fit(truth.kind, {
      kind: "surface",
      expiries: EXPIRIES.flatMap((expiry) => STRIKES.map(() => expiry)).reverse(),
      strikes: EXPIRIES.flatMap(() => STRIKES).reverse(),
      vols: vols.flat().reverse(),
    });
    expect(listed).toEqual({ ...holed, fit: holed.fit.flat().reverse() });
  });
});

test.each([
  ["a rate curve", { rate: ZERO_CURVE, dividend: 0.02 }],
  ["forwards", { rate: 0.03, forwards: { times: [0.5, 2], prices: [96, 108] } }],
  ["cash dividends", { rate: 0.03, cashdividends: { times: [0.4, 1.4], amounts: [3, 4] } }],
])("takes its forwards from %s", async (_, terms) => {
  const market = { spot: 100, ...terms };
  const { vol } = await fit("nig", surfaceOf(NIG, market), market);
  expect(errorOf(vol, NIG)).toBeLessThan(1e-4);
});

test("a quote whose price is too small for a number still has its vol", async () => {
  // A day's option at half the spot is 66 deviations away.
  const { fit: vols } = await fit(
    "heston",
    grid(() => 0.2, [1 / 365, 1], [50, 100, 200]),
  );
  for (const vol of vols.flat()) expect(vol).toBeCloseTo(0.2, 4);
});

test.each([-24, -26, 24, 26, 35])("Black's formula is inverted %d deviations away", (away) => {
  const option = optionAt({ spot: 1, rate: 0 }, 1, Math.exp(0.1 * away));
  // The payoff against the normal density, with the density at the strike taken out.
  const [side, edge] = [Math.sign(away), Math.abs(away + 0.05)];
  let integral = 0;
  for (let u = 5e-6; u < 2; u += 1e-5)
    integral += 1e-5 * side * Math.expm1(0.1 * side * u) * Math.exp(-edge * u - (u * u) / 2);
  const logPrice = Math.log((option.strike * integral) / Math.sqrt(2 * Math.PI)) - edge ** 2 / 2;
  expect(spreadOfLogPrice(0.1 * away, logPrice, 0.3).spread).toBeCloseTo(0.1, 9);
});

describe("the local-vol fit", () => {
  test("reports the vols of EUROPEAN's prices on the surface", async () => {
    const surface = surfaceOf(HESTON);
    const { vol, fit: vols, rmse, worst, warnings } = await fit("surface", surface);
    expect([vol, warnings]).toEqual([surface, []]);
    expect(worst).toBeLessThan(1e-3);
    expect(rmse).toBeCloseTo(rootMeanSquare(missesOf(vols, surface)), 12);
    for (const [row, column] of [
      [0, 0],
      [1, 2],
      [3, 4],
    ]) {
      const option = optionAt(PLAIN, EXPIRIES[row], STRIKES[column]);
      const premium = (await price({ ...option, vol }, { points: 16 })).price;
      expect(vols[row][column]).toBeCloseTo(impliedVol(option, premium), 7);
    }
  });

  test("leaves out quotes that are all but worthless, and says so", async () => {
    const skew = grid((_, strike) => 0.3 - strike / 1000, [1 / 365, 1], [50, 80, 100, 120]);
    const { fit: vols, worst, warnings } = await fit("surface", skew);
    expect(vols[0]).toEqual([null, null, expect.closeTo(0.2, 3), null]);
    expect(warnings.join()).toMatch(/leaves out 3 quotes over 5 deviations/);
    expect(worst).toBeLessThan(0.002);
  });

  test.each([
    ["a flat surface", () => 0.2],
    ["one with no smile", (expiry) => 0.2 + 0.02 * expiry],
  ])("meets %s exactly, as prices on it do", async (_, volAt) =>
    expect((await fit("surface", grid(volAt))).worst).toBeLessThan(1e-12),
  );
});

test.each(["surface", "nig"])("%s warns once of quotes that allow arbitrage", async (model) => {
  const falling = grid((expiry, strike) => (expiry < 1 ? 0.5 : 0.3) - strike / 1000, [0.5, 1]);
  const { warnings } = await fit(model, falling);
  expect(warnings.filter((warning) => /arbitrage/.test(warning))).toHaveLength(1);
});

describe("warnings", () => {
  const warningsOf = async (...call) => (await fit(...call)).warnings.join(" ");

  test("one expiry settles NIG, but not Heston's term structure", async () => {
    expect(await warningsOf("nig", surfaceOf(NIG, PLAIN, [0.25]))).toBe("");
    expect(await warningsOf("heston", surfaceOf(HESTON, PLAIN, [1]))).toMatch(
      /do not settle v0, kappa.* theta.*one expiry/,
    );
  });

  test("fewer quotes than parameters are met exactly", async () => {
    const { rmse, warnings } = await fit(
      "nig",
      grid(() => 0.2, [1], [100]),
    );
    expect(rmse).toBeLessThan(1e-7);
    expect(warnings).toEqual([expect.stringMatching(/do not settle alpha.*1 quote for 3 param/)]);
  });

  test("a flat surface settles Heston's variances and nothing else", async () => {
    const { vol, warnings } = await fit(
      "heston",
      grid(() => 0.2),
    );
    expect([vol.v0, vol.theta]).toEqual([expect.closeTo(0.04, 5), expect.closeTo(0.04, 5)]);
    expect(warnings.at(-1)).toMatch(/do not settle kappa, xi and rho:.*is flat/);
  });

  test("a parameter past its bound ends exactly on it, and the others make up for it", async () => {
    const truth = { ...HESTON, kappa: 0, xi: 0.3 };
    const { vol, rmse, warnings } = await fit("heston", surfaceOf(truth));
    expect(rmse).toBeLessThan(1e-5);
    expect(vol.kappa).toBe(0.001);
    expect(warnings[0]).toMatch(/^kappa ended on its lower bound, 0.001/);
  });

  test("a flat surface takes NIG's tails to their bounds", async () => {
    expect(
      await warningsOf(
        "nig",
        grid(() => 0.2),
      ),
    ).toMatch(/ended on its upper bound, 10,000/);
  });

  test("a rate that looks like a percentage", async () => {
    const market = { spot: 100, rate: 0.3 };
    expect(await warningsOf("nig", surfaceOf(NIG, market, [0.25, 0.5]), market)).toMatch(
      /^rate holds 0.3/,
    );
  });

  describe("where the slopes alone would settle every parameter", () => {
    const smiles = [1, 2].map((expiry) => [0.2, 0.3].map((vol) => ({ expiry, vol })));
    const slopes = () => [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 1, 1],
    ];
    const end = (point, squares) => ({ point, squares, misses: [0, 0, 0, 0], slopes });
    const doubts = (rested, ...others) =>
      doubtsOf(FAMILIES.nig, smiles, { ends: [end([2, 2, -1], 1e-6), ...others], rested });

    test("another start that ends elsewhere counts only if it fits as well", () => {
      expect(doubts(true, end([2, 2, 0], 1.1e-6))).toEqual([
        expect.stringMatching(/not settle delta:/),
      ]);
      expect(doubts(true, end([2, 2, 0], 1e-4))).toEqual([]);
    });

    test("a search that was cut short says so", () =>
      expect(doubts(false)).toEqual([expect.stringMatching(/ran out of steps/)]));
  });
});

test("the descent follows Rosenbrock's valley, and then a bound", () => {
  const objective = ([x, y]) => ({
    misses: [10 * (y - x * x), 1 - x],
    slopes: () => [
      [-20 * x, 10],
      [-1, 0],
    ],
  });
  const within = (high) =>
    descend(objective, trialAt(objective, [-1.2, 1]), {
      box: [
        [-5, -5],
        [high, 5],
      ],
      steps: 150,
      gain: 1e-12,
      exact: 1e-10,
      damping: 0.3,
    }).best.point;
  expect(within(5)).toEqual([expect.closeTo(1, 7), expect.closeTo(1, 7)]);
  expect(within(0.5)).toEqual([0.5, expect.closeTo(0.25, 6)]);
});

test.each([
  ["strikes as shares of the spot", grid(() => 0.2, [1], [0.9, 1, 1.1]), /shares of the spot/],
  ["vols in points", grid(() => 20), /0\.2/],
  ["no quotes", grid(() => null), /no quotes/],
  ["a variance past the model's limit", grid(() => 5, [50]), /cannot be fitted/],
])("refuses %s", (_, surface, message) =>
  expect(fit("heston", surface)).rejects.toMatchObject(refused(message)),
);

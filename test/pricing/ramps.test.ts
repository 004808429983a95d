/** Ramps that are narrow beside the paths' spread, which have the price and the risk of a jump. */
import fc from "fast-check";
import { engine, price, submit } from "../support/inline";
import { derivatives, integral, Phi, phi } from "./reference/calculus";
import { lognormalPrice } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { displaced, ssvi, surfaceOf } from "./reference/surfaces";
import { combined, expectNear, FEW, greeksOf, HESTON, NIG } from "./support";

/** Ways to rise from 0 to 1 as x passes 0, each even about it. */
const FORMS = {
  "a floor and a cap": (x, width) => `MEDIAN(0, (${x}) / ${width} + 0.5, 1)`,
  "two calls": (x, width) =>
    `(MAX(${x} + ${width} / 2, 0) - MAX(${x} - ${width} / 2, 0)) / ${width}`,
  "a normal distribution": (x, width) => `NORM.S.DIST((${x}) / ${width}, TRUE)`,
  "a softened sign": (x, width) => `(0.5 + 0.5 * (${x}) / SQRT((${x})^2 + ${width}^2))`,
};
const { "a floor and a cap": capped, "a normal distribution": sigmoid } = FORMS;
const EACH_FORM = Object.entries(FORMS);
const MARKET = { spot: 100, rate: 0.03, vol: 0.2, maturity: 1 };
const DIGITAL = { ...MARKET, product: "binary", strike: 100, cash: 100, fixings: 1 };
const SKEW = surfaceOf(ssvi, [1], [70, 85, 100, 115, 135]);

const scripted = (script, more = {}) => ({
  ...MARKET,
  product: "payoff",
  fixings: 1,
  script,
  ...more,
});
const rowsOf = async (trade, method = {}) =>
  (await submit({ kind: "risk", trade, method: { ...FEW, ...method } })).risks;
const slopeIn = (input, step, reference = lognormalPrice, trade = DIGITAL) =>
  derivatives((by) => reference({ ...trade, [input]: trade[input] + by }), step)[0];
const expectAlike = (own, sharp, maxSe) => expectNear(combined([1, own], [-1, sharp]), 0, maxSe);

describe.each(EACH_FORM)("%s, 0.0001 wide", (_, form) => {
  const ramp = `100 * ${form("S - 100", 0.0001)}`;

  test.each([{}, { path: "bridge" }])("has a digital's RISK under %j", async (method) => {
    const [spot, , vol] = await rowsOf(scripted(ramp), method);
    expectNear(spot, slopeIn("spot", 0.1), 0.03, 1e-6);
    expectNear(vol, slopeIn("vol", 0.001), 8, 1e-4);
  });

  test("has its price and delta under NIG", async () => {
    const found = await greeksOf(scripted(ramp, { vol: NIG }));
    const digital = { ...DIGITAL, vol: NIG };
    expectNear(found.price, fourierPrice(digital), 0.05, 1e-8);
    expectNear(found.delta, slopeIn("spot", 0.1, fourierPrice, digital), 0.02, 1e-6);
  });

  test.each([
    ["three assets", "MIN(S) - 100", { spot: [100, 100, 100], corr: 0.5 }],
    ["a spread", "S[1] - S[2]", { spot: [100, 100, 100], corr: 0.5 }],
    ["two surfaces", "MIN(S) - 100", { spot: [100, 100], corr: 0.5, vol: SKEW }],
  ])("has the sharp test's delta on %s", async (_, gap, market) => {
    const deltaOf = async (paid) => {
      const trade = scripted(`MIN(S) + 100 * ${paid}`, market);
      return (await submit({ kind: "greeks", trade, only: "delta 1", method: FEW })).greeks[0];
    };
    expectAlike(await deltaOf(form(gap, 0.0001)), await deltaOf(`(${gap} > 0)`), 0.1);
  });

  test("is not hidden by a note's true jumps, nor by a larger smooth part", async () => {
    const spotRowOf = async (paid) => {
      const script = `IF S > 130 THEN PAY 3; STOP\nPAY MAX(S - 90, 0) + 5 * ${paid}`;
      return (await rowsOf(scripted(script, { fixings: 2 })))[0];
    };
    expectAlike(await spotRowOf(form("S - 95", 0.0001)), await spotRowOf("(S > 95)"), 0.02);
  });
});

test.each([
  ["a surface", SKEW],
  ["Heston", HESTON],
])("a ramp on an average has the sharp test's spot row under %s", async (_, vol) => {
  const gap = "AVERAGE(HISTORY(S)) - 100";
  const [sharp, ...ramps] = await Promise.all(
    [`(${gap} > 0)`, capped(gap, 0.0001), sigmoid(gap, 0.0001)].map(async (paid) => {
      const trade = scripted(`100 * ${paid}`, { vol, fixings: 4 });
      return (await submit({ kind: "risk", trade, only: "spot", method: FEW })).risks[0];
    }),
  );
  for (const ramp of ramps) expectAlike(ramp, sharp, 0.15);
});

test("a low ramp at a call's own strike is not lost in its kink", async () => {
  const trade = scripted(`MAX(S - 100, 0) + 0.1 * ${capped("S - 100", 0.0001)}`);
  const [spot] = await rowsOf(trade, { path: "bridge", points: 4096 });
  const call = slopeIn("spot", 0.1, lognormalPrice, { ...DIGITAL, product: "european" });
  expectNear(spot, call + slopeIn("spot", 0.1) / 1000, 0.0004);
});

test("a rare jump's Greeks keep an error where no step moves a path across it", async () => {
  const trade = scripted("100 * (MIN(S) > 125)", { spot: Array(5).fill(100), corr: 0 });
  const one = { ...DIGITAL, strike: 125, cash: 1 };
  const chance = lognormalPrice(one) * Math.exp(0.03);
  const truth = 100 * chance ** 4 * slopeIn("spot", 0.1, lognormalPrice, one);
  for (const seed of [1, 2, 3]) {
    const method = { path: "bridge", seed };
    expectNear((await greeksOf(trade, method))["delta 1"], truth, 0.02);
    expectNear((await rowsOf(trade, method))[0], truth, 0.02);
  }
});

test("a sigmoid of any width and level has the delta of quadrature", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(10, 1, 0.1, 0.01, 1e-4, 1e-6),
      fc.integer({ min: 65, max: 160 }),
      fc.constantFrom({}, { path: "standard" }),
      async (width, level, method) => {
        // It is a digital whose strike is normal.
        const digital = (z) =>
          slopeIn("spot", 0.1, lognormalPrice, { ...DIGITAL, strike: level + width * z });
        const truth = integral((z) => phi(z) * digital(z), -6, 6, 1);
        const [spot] = await rowsOf(scripted(`100 * ${sigmoid(`S - ${level}`, width)}`), method);
        expectNear(spot, truth, 0.04, 1e-6);
      },
    ),
    { seed: 20, numRuns: 25 },
  ));

test.each([1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12])(
  "the rounding of a call spread %d wide is in its errors",
  async (width) => {
    const trade = scripted(`100 * ${capped("S - 100", width)}`);
    const [{ price: own, delta }, [spot, , vol]] = [await greeksOf(trade), await rowsOf(trade)];
    // The two narrowest are digitals but for rounding, and are priced as such.
    const rounding = width < 1e-9 ? 1e-10 : 1e-10 / width;
    // A spread differs from the digital by about the square of its width.
    const slack = width < 1e-9 ? 2 * width : width ** 2 / 100;
    expectNear(own, lognormalPrice(DIGITAL), rounding, slack);
    for (const found of [delta, spot])
      expectNear(found, slopeIn("spot", 0.1), 1e-6 + 20 * rounding, slack + 1e-8);
    expectNear(vol, slopeIn("vol", 0.001), Math.min(1e-4 + 1e5 * rounding, 5), 10 * slack + 1e-6);
  },
);

test("a tolerance below that rounding stops at once", async () => {
  const trade = scripted(`100 * ${capped("S - 100", 1e-6)}`);
  const { points, warnings } = await price(trade, { points: 16, tolerance: 1e-9 });
  expect([points, warnings.join()]).toEqual([16, expect.stringMatching(/arithmetic's precision/)]);
});

test("where one input decides, the error allows for the point that straddles a ramp", async () => {
  // The level is near the edge of one of the 512 cells, so that cell's point is mostly on one side.
  const z = 0.04848;
  const level = 100 * Math.exp(0.01 + 0.2 * z);
  const trade = scripted(`100 * ${FORMS["a softened sign"](`S - ${level}`, 0.0001)}`);
  const found = await price(trade, FEW);
  expectNear(found, 100 * Math.exp(-0.03) * Phi(-z), 0.06);
  expect(found.se).toBeGreaterThan(0.01);
  expect(found.warnings.join()).toMatch(/jump rests on one input/);
});

test("partial smoothing gives a narrow ramp the price of the jump, on the same points", async () => {
  const method = { ...FEW, steps: 2, smoothing: "conditional", control: "none", path: "bridge" };
  const [ramp, sharp] = await Promise.all(
    [capped("S - 100", 0.00001), "(S > 100)"].map((paid) => {
      const script = `100 * ${paid} * (MIN(HISTORY(S)) > 90)`;
      return price(scripted(script, { vol: displaced(1, 0.13).surface, fixings: 4 }), method);
    }),
  );
  expect(Math.abs(ramp.price - sharp.price)).toBeLessThan(1e-3);
});

test.each([
  ["a wide call spread", "MEDIAN(0, (AVERAGE(HISTORY(S)) - 100) / 5, 1)"],
  ["a lookback", "MAX(HISTORY(S)) - S"],
  ["a cliquet", "x = x + MEDIAN(0, S / before - 1, 3%)\nbefore = S\nMAX(x, 10%)"],
])("%s is no jump, and is not blurred", (_, script) => {
  const trade = scripted(script, { vol: SKEW, fixings: 12, let: { before: 100 } });
  const bumps = [{ of: "spot", asset: 0, size: 100 }];
  expect(engine.prepare({ kind: "reverse", trade, bumps, method: FEW }).blur).toBe(0);
});

/** Trades as a desk holds them: seasoned, weighted, forward-starting and paid late. */
import { evaluateFormula } from "../../functions/formula";
import { price, submit } from "../support/inline";
import { integral, phi } from "./reference/calculus";
import { black, lognormalPrice } from "./reference/closed-forms";
import { fourierPrice } from "./reference/fourier";
import { covariance, discount, forward, sideOf } from "./reference/market";
import { quadraturePrice } from "./reference/quadrature";
import {
  combinations,
  combined,
  expectNear,
  expectPrice,
  FEW,
  HESTON,
  MARKET,
  NIG,
  refused,
  TYPES,
  VOL_CURVE,
  ZERO_CURVE,
} from "./support";

const ASIAN = { ...MARKET, product: "asian", rate: ZERO_CURVE, dividend: 0.02 };
const SEASONED = { fixings: [-0.3, -0.1, 0, 0.25, 0.5, 0.75], past: [93, 108] };

describe.each([
  ["Black–Scholes", VOL_CURVE, 2e-5],
  ["NIG", NIG, 0.006],
])("under %s", (_, vol, maxSe) => {
  test.each([
    ["today's fixing is the spot", SEASONED],
    ["today's fixing is given", { ...SEASONED, past: [93, 108, 102] }],
    ["fixings have weights", { ...SEASONED, fixingweights: [1, 2, 0, 5, 0, 3] }],
    ["averaging starts next year", { fixings: [1.25, 1.5, 1.75, 2], maturity: 2 }],
    ["payment is long after", { fixings: [0.25, 0.5], maturity: 3 }],
    ["dates repeat", { fixings: [0.25, 0.25, 0.5, 1, 1, 1] }],
    ["rates are negative", { fixings: 4, rate: -0.03 }],
  ])("an Asian and a binary match quadrature when %s", async (_, terms) => {
    for (const kind of combinations({ product: ["asian", "binary"], type: TYPES })) {
      const trade = { ...ASIAN, vol, ...terms, ...kind };
      await expectPrice(trade, quadraturePrice(trade), maxSe, {}, 1e-7);
    }
  });

  test.each([
    { product: "barrier", barrier: 90 },
    { product: "barrier", barrier: 120, knock: "up-in", rate: -0.03 },
    { product: "barrier", barrier: 90, fixings: [0.7, 0.7, 1], past: [] },
    { product: "lookback" },
    { product: "lookback", strike: "floating", type: "put", rate: -0.03 },
    { product: "lookback", fixings: [0.7, 0.7, 1], past: [] },
  ])("%j matches quadrature", (terms) => {
    const trade = { ...ASIAN, vol, ...SEASONED, ...terms };
    return expectPrice(trade, quadraturePrice(trade), 0.02, {}, 1e-7);
  });
});

describe.each([365, 360])("with dates and daycount=act/%d", (year) =>
  test.each([
    ["ASIAN", "", {}],
    ["BINARY", "", {}],
    ["BARRIER", ",90", { barrier: 90 }],
    ["LOOKBACK", "", {}],
  ])("%s matches quadrature", async (name, more, terms) => {
    const years = (days) => days.map((count) => count / year);
    const trade = {
      ...MARKET,
      ...terms,
      product: name.toLowerCase(),
      rate: { times: years([100, 400]), rates: [0.02, 0.05] },
      vol: { kind: "curve", times: years([150, 400]), vols: [0.35, 0.3] },
      maturity: 365 / year,
      fixings: years([-30, 0, 90, 181, 273]),
      past: [104],
    };
    // 46377 is 21 December 2026.
    const formula =
      `=QMC.${name}(100,100,{46477,2%;46777,5%},QMC.VOLCURVE({46527,46777},{0.35,0.3}),"2027-12-21",` +
      `{46347,46377,46467,46558,46650}${more},"valuation=46377; daycount=act/${year}; past=104; output=row")`;
    const [[value, se]] = await evaluateFormula(formula, { settings: FEW, submit });
    expectNear({ value, se }, quadraturePrice(trade), 0.005, 1e-7);
  }),
);

test.each([NIG, HESTON])("one fixing left is a vanilla under %j", async (vol) => {
  const trade = { ...ASIAN, vol, fixings: [-0.2, 0, 0.5], past: [94] };
  const vanilla = fourierPrice({ ...trade, strike: 106, maturity: 0.5 });
  const truth = ((vanilla / 3) * discount(trade, 1)) / discount(trade, 0.5);
  await expectPrice(trade, truth, 0.002, {}, vol === HESTON ? 0.003 : 1e-9);
});

test.each([NIG, HESTON])("an average strike wholly fixed is a vanilla under %j", (vol) => {
  const trade = { ...ASIAN, vol, strike: "floating", fixings: [-0.2, -0.1], past: [94, 102] };
  const truth = fourierPrice({ ...trade, strike: 98 });
  return expectPrice(trade, truth, 0.01, {}, vol === HESTON ? 0.02 : 1e-9);
});

test.each(combinations({ type: TYPES, average: ["arithmetic", "geometric"] }))(
  "a seasoned average strike is Black's price given its last fixing: %j",
  (terms) => {
    const schedule = { fixings: [-0.2, 0.4], past: [94], fixingweights: [1, 3] };
    const trade = { ...ASIAN, vol: VOL_CURVE, strike: "floating", ...schedule, ...terms };
    const [early, whole] = [0.4, 1].map((time) => covariance(trade, time));
    const given = (z) => {
      const move = Math.exp(Math.sqrt(early) * z - early / 2);
      const fixing = forward(trade, 0.4) * move;
      const strike =
        terms.average === "geometric" ? 94 ** 0.25 * fixing ** 0.75 : 94 / 4 + 0.75 * fixing;
      return phi(z) * black(forward(trade, 1) * move, strike, whole - early, sideOf(trade)).vanilla;
    };
    return expectPrice(trade, discount(trade, 1) * integral(given, -9, 9, 1), 1e-3);
  },
);

// Known fixings leave the future prices a power below 1, which the first increment's law must follow.
test.each(combinations({ vol: [NIG, HESTON], strike: [100, "floating"], type: TYPES }))(
  "a seasoned geometric average has one price, smoothed or not: %j",
  async (terms) => {
    const trade = {
      ...ASIAN,
      average: "geometric",
      fixings: [0.6, 0.8],
      past: [85, 110],
      ...terms,
    };
    const plain = await price(trade, { path: "bridge", points: 2048, seed: 1 });
    for (const smoothing of ["conditional", "vpo"]) {
      const smoothed = await price(trade, { ...FEW, smoothing });
      expectNear(combined([1, smoothed], [-1, plain]), 0, 0.04);
    }
  },
);

describe("weights by fixing and asset", () => {
  const PAIR = { ...ASIAN, spot: [100, 80], vol: [0.3, VOL_CURVE], corr: 0.5, strike: 90 };
  const schedule = { fixings: [-0.1, 0.3, 0.8], past: [[97, 84]] };
  const weights = [
    [0.1, 0.2],
    [0, 0.3],
    [0.4, 0],
  ];

  test("are a geometric average's exponents", () => {
    const trade = { ...PAIR, ...schedule, weights, average: "geometric" };
    return expectPrice(trade, lognormalPrice(trade), 1e-10);
  });

  test("give Black's price once the earlier asset is known", () => {
    const trade = { ...PAIR, ...schedule, weights };
    const spread = Math.sqrt(covariance(trade, 0.3, 1));
    const slope = covariance(trade, 0.3, 0, 1) / spread;
    const given = (z) => {
      const earlier = 0.3 * forward(trade, 0.3, 1) * Math.exp(spread * z - spread ** 2 / 2);
      const later = 0.4 * forward(trade, 0.8) * Math.exp(slope * z - slope ** 2 / 2);
      const strike = 90 - 0.1 * 97 - 0.2 * 84 - earlier;
      return phi(z) * black(later, strike, covariance(trade, 0.8) - slope ** 2, 1).vanilla;
    };
    return expectPrice(trade, discount(trade, 1) * integral(given, -9, 9, 0.5), 1e-4, {}, 1e-8);
  });

  test("agree with weights by asset times fixingweights", async () => {
    const apart = { weights: [0.7, 0.3], fixingweights: [1, 1, 2] };
    const table = [0.25, 0.25, 0.5].map((share) => [0.7 * share, 0.3 * share]);
    const first = await price({ ...PAIR, ...schedule, ...apart }, FEW);
    const second = await price({ ...PAIR, ...schedule, weights: table }, FEW);
    expectNear(combined([1, first], [-1, second]), 0, 1e-4);
  });
});

test.each([
  [{ fixings: [0.5, 1.2] }, /fixings entry 2.*after maturity/],
  [{ fixings: [0.6, 0.5] }, /rising order/],
  [{ ...SEASONED, past: [93] }, /past has 1 value for 2 fixings/],
  [{ ...SEASONED, past: [93, 94, 95, 96] }, /past has 4 values/],
  [{ ...SEASONED, past: [93, 0] }, /past fixing 2/],
  [{ fixings: [0.5, 1], dated: true, past: [93] }, /past has 1 value for 0 fixings/],
  [{ fixings: 4, maturity: -0.1 }, /expired/],
])("%j is refused for every product with fixings", async (terms, message) => {
  for (const product of ["asian", "binary", "barrier", "lookback"]) {
    const trade = { ...ASIAN, product, barrier: 80, ...terms };
    await expect(price(trade)).rejects.toMatchObject(refused(message));
  }
});

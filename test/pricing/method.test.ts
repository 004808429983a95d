/** How a method is settled and reported, and the analyses that repeat a price. */
import { price, submit } from "../support/inline";
import { quadraturePrice } from "./reference/quadrature";
import { combinations, expectNear, HESTON, MARKET, MBS, NIG, refused, VOL_DECAY } from "./support";

const ASIAN = { ...MARKET, product: "asian", fixings: 5 };
const PAIR = { ...ASIAN, spot: [100, 90], vol: [0.3, VOL_DECAY], corr: 0.5, fixings: 3 };
const TRADES = [
  ASIAN,
  { ...ASIAN, vol: 0 },
  { ...ASIAN, strike: 400 },
  { ...ASIAN, vol: 2.5 },
  { ...ASIAN, strike: "floating", vol: NIG },
  { ...ASIAN, product: "barrier", barrier: 90, vol: HESTON },
  { ...ASIAN, product: "lookback" },
  { ...PAIR, weights: [1, -1], strike: 10 },
  { ...PAIR, product: "binary", corr: -0.8 },
  { ...PAIR, product: "basket", basket: "max", corr: -0.5 },
  MBS,
];
const SMALL = { points: 64, replicates: 4 };
const SETTINGS = {
  ...{ path: "kpa", sampler: "halton", scramble: "shift", lss: [2], qmcdims: 3, padding: "mc" },
  ...{ points: 32, replicates: 3, seed: 9, tolerance: 1e-9, ltcolumns: 2, components: 2 },
  ...{ smoothing: "vpo", control: "geometric", antithetic: true, scheme: "euler", steps: 3 },
};

describe.each(["price", "greeks", "dimension", "convergence"])("the method of %s", (kind) =>
  test.each(TRADES)("reproduces it under other settings: %j", async (trade) => {
    const choices = [{}, { sampler: "mc" }, { sampler: "lattice" }, { path: "lt" }];
    for (const choice of choices) {
      const first = await submit({ kind, trade, method: { ...SMALL, ...choice } });
      const again = await submit({ kind, trade, method: first.method, settings: SETTINGS });
      expect({ ...again, warnings: [] }).toEqual({ ...first, warnings: [] });
    }
  }),
);

test.each([
  [{ path: "pca", smoothing: "vpo" }, ASIAN, /smoothing=vpo/, /path=mqr/],
  [{ control: "geometric" }, { ...ASIAN, vol: NIG }, /control=geometric/, /control=auto/],
  [
    { control: "quadratic" },
    { ...ASIAN, product: "lookback" },
    /control=quadratic/,
    /control=auto/,
  ],
  [{ smoothing: "conditional" }, MBS, /smoothing=conditional/, /smoothing=none/],
  [{ smoothing: "vpo" }, MBS, /smoothing=vpo/, /smoothing=none/],
  [{ components: 2 }, ASIAN, /components=2/, /path=pca/],
  [{ sampler: "lattice", scramble: "owen" }, ASIAN, null, /shift/],
  [{ sampler: "lattice", scramble: "matousek" }, ASIAN, /scramble=matousek/, /shift/],
  [{ scramble: "none", tolerance: 0.1 }, ASIAN, /tolerance=0.1/, /another scramble/],
])("%j falls back as a setting and is refused when named", async (choice, trade, fell, advice) => {
  const fallen = await submit({ kind: "price", trade, method: SMALL, settings: choice });
  expect(fallen.warnings.join()).toMatch(fell ?? /^$/);
  expect((await price(trade, fallen.method)).price).toBe(fallen.price);
  await expect(price(trade, { ...SMALL, ...choice })).rejects.toMatchObject(refused(advice));
});

test.each([{ path: "pca" }, { sampler: "mc" }, { sampler: "lhs" }])(
  "%j is the textbook method, with no smoothing or control",
  async (choice) =>
    expect((await price(ASIAN, { ...SMALL, ...choice })).method).toMatchObject({
      smoothing: "none",
      control: "none",
    }),
);

const SAMPLING = [
  {},
  { path: "bridge", antithetic: true },
  { sampler: "mc" },
  { sampler: "lhs" },
  { sampler: "faure" },
  { sampler: "halton" },
  { sampler: "lattice" },
  { scramble: "faure-tezuka" },
  { lss: [2] },
  { qmcdims: 2 },
];
const BARRIER = { ...ASIAN, product: "barrier", barrier: 90 };

test.each(SAMPLING)("under %j each row of a convergence is a direct run", async (choice) => {
  const method = { ...choice, points: 512 };
  const { rows } = await submit({ kind: "convergence", trade: BARRIER, method });
  expect(rows.map(({ points }) => points)).toEqual([16, 32, 64, 128, 256, 512]);
  for (const row of rows)
    expect(await price(BARRIER, { ...choice, points: row.points })).toMatchObject(row);
});

test.each(SAMPLING)(
  "under %j tolerance stops at the first direct run to meet it",
  async (choice) => {
    const start = await price(BARRIER, { ...choice, points: 32 });
    const tolerance = (start.high - start.price) / 5;
    const met = await price(BARRIER, { ...choice, points: 32, tolerance });
    const direct = await price(BARRIER, { ...choice, points: met.points });
    const before = await price(BARRIER, { ...choice, points: met.points / 2 });
    expect([met.price, met.se]).toEqual([direct.price, direct.se]);
    expect(met.high - met.price).toBeLessThan(tolerance);
    expect(before.high - before.price).toBeGreaterThan(tolerance);
    expectNear(met, quadraturePrice(BARRIER), tolerance);
  },
);

test("a tolerance that cannot be met gives the price with a warning", async () => {
  const { warnings } = await price({ ...ASIAN, fixings: 1 }, { tolerance: 1e-20, points: 16 });
  expect(warnings.join()).toMatch(/tolerance 1e-20 was not met/);
});

test.each(combinations({ product: ["asian", "barrier"], vol: [0.3, NIG] }))(
  "a comparison prices %j by each method on one budget",
  async (terms) => {
    const trade = { ...BARRIER, ...terms };
    const truth = quadraturePrice(trade);
    const { rows } = await submit({ kind: "compare", trade, method: { points: 256 } });
    expect(rows[0]).toMatchObject({ choice: { sampler: "mc" }, reduction: 1 });
    expect(rows.at(-1).choice).toEqual({ path: "auto" });
    expect(rows.at(-1).reduction).toBeGreaterThan(20);
    for (const row of rows) {
      expectNear(row, truth, 0.5);
      const direct = await price(trade, row.method);
      expect(direct).toMatchObject({ price: row.price, se: row.se, points: 256, replicates: 16 });
      expect(row.reduction / (rows[0].se / row.se) ** 2).toBeCloseTo(1, 12);
      expect(row.efficiency * row.se ** 2 * row.seconds).toBeCloseTo(1, 12);
    }
  },
);

test("a comparison leaves out what does not apply, and has no ratio without variance", async () => {
  const compared = async (trade) => (await submit({ kind: "compare", trade, method: SMALL })).rows;
  expect((await compared(MBS)).map(({ method }) => method.smoothing)).not.toContain("vpo");
  for (const row of await compared({ ...ASIAN, vol: 0 }))
    expect(row).toMatchObject({ se: 0, reduction: null, efficiency: null });
});

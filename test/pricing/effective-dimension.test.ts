/** Effective dimension, exact and estimated, against an ANOVA written out subset by subset. */
import { submit } from "../support/inline";
import { range, total } from "./reference/calculus";
import { expectNear, HESTON, MARKET, MBS, NIG } from "./support";

/** For a product of independent factors with these means and variances. */
function anova(means, variances, level) {
  const inputs = range(means.length);
  const subsets = range(2 ** means.length - 1).map((k) => {
    const members = inputs.filter((input) => ((k + 1) >> input) & 1);
    const part = (input) => (members.includes(input) ? variances[input] : means[input] ** 2);
    const variance = inputs.reduce((product, input) => product * part(input), 1);
    return { order: members.length, last: members.at(-1) + 1, variance };
  });
  const variance = total(subsets.map((subset) => subset.variance));
  const share = (weight) => total(subsets.map((each) => weight(each) * each.variance)) / variance;
  const reaching = (key) => 1 + inputs.find((k) => share((each) => each[key] <= k + 1) >= level);
  return {
    figures: {
      variance,
      first: share(({ last }) => last <= 1),
      firsttwo: share(({ last }) => last <= 2),
      additivity: share(({ order }) => order === 1),
      mean: share(({ order }) => order),
    },
    profile: inputs.map((k) => share(({ last }) => last <= k + 1)),
    truncation: reaching("last"),
    superposition: reaching("order"),
  };
}

const ones = (list) => list.map(() => 1);
const gFunction = (a) => [
  { product: "gfunction", a },
  ones(a),
  a.map((each) => 1 / (3 * (1 + each) ** 2)),
];
// Each factor is 1 + gamma·2π²·B₂(u), and the Bernoulli polynomial has variance 1/180.
const korobov = (gamma) => [
  { product: "korobov", gamma },
  ones(gamma),
  gamma.map((each) => (2 * Math.PI ** 2 * each) ** 2 / 180),
];
const product = (means, variances) => [{ product: "product", means, variances }, means, variances];

describe.each([
  gFunction(range(10)),
  gFunction(range(10).map((k) => k * k)),
  gFunction([0, 0, 0, 0, 0, 0]),
  gFunction([99, 99, 9, 99, 0, 99]),
  gFunction(Array(10).fill(30)),
  korobov(range(8).map((k) => 1 / (k + 1))),
  korobov([1, 1, 1, 1]),
  product([0, 0, 0], [1, 2, 3]),
  product([2, -1, 0, 3, 1], [0.5, 0.1, 1, 0, 0.001]),
  product([3], [2]),
])("%j", (trade, means, variances) => {
  const parts = ["truncation", "orders", "profile"];

  test.each([0.99, 0.9, 0.6])("is exact at level %d", async (level) => {
    const truth = anova(means, variances, level);
    const found = await submit({ kind: "dimension", trade, level, parts });
    for (const [label, value] of Object.entries(truth.figures))
      expect(found[label].value).toBeCloseTo(value, 10);
    expect(found.truncation.value).toBe(truth.truncation);
    expect(found.superposition).toEqual({ low: truth.superposition, high: truth.superposition });
  });

  test.each([0.99, 0.9, 0.6])("is estimated within its errors at level %d", async (level) => {
    const truth = anova(means, variances, level);
    const method = { points: 2048 };
    const found = await submit({ kind: "dimension", trade, level, parts, exact: false, method });
    for (const [label, value] of Object.entries(truth.figures))
      expectNear(found[label], value, 0.06 * Math.max(value, 1));
    truth.profile.forEach((share, k) => expectNear(found.profile[k], share, 0.03));
    // A share within its error of the level may fall on either side of it.
    const cut = found.truncation.value;
    expect(truth.profile[cut - 1]).toBeGreaterThan(level - 5 * found.profile[cut - 1].se);
    if (cut > 1) expect(truth.profile[cut - 2]).toBeLessThan(level + 5 * found.profile[cut - 2].se);
    expect(found.superposition.low).toBeLessThanOrEqual(truth.superposition);
    expect(found.superposition.high).toBeGreaterThanOrEqual(truth.superposition);
  });
});

const ASIAN = { ...MARKET, product: "asian", fixings: 4 };
const analysed = (trade, method = {}) =>
  submit({ kind: "dimension", trade, method: { points: 1024, ...method } });

test("a final price is a product of its increments", async () => {
  const trade = { ...ASIAN, strike: 0, rate: 0, spot: 1, fixingweights: [0, 0, 0, 1] };
  const truth = anova([1, 1, 1, 1], Array(4).fill(Math.expm1(0.09 / 4)), 0.99);
  const found = await analysed(trade, { path: "standard" });
  for (const [label, value] of Object.entries(truth.figures))
    expectNear(found[label], value, 0.03 * value);
  expect((await analysed(trade, { path: "bridge" })).truncation.value).toBe(1);
});

test.each([
  { ...ASIAN, vol: 0 },
  { ...ASIAN, fixings: [-0.1], past: [120] },
  { ...ASIAN, product: "binary", strike: 0, vol: NIG },
  { ...ASIAN, product: "barrier", barrier: 105, vol: HESTON, rebate: 1 },
  { ...ASIAN, type: "put", strike: -1 },
  { ...MBS, monthlyVol: 0 },
  { product: "product", means: [1, 2], variances: [0, 0] },
])("%j has no variance, and says so", async (trade) => {
  const found = await analysed(trade);
  expect(found).toMatchObject({ variance: { value: 0 }, truncation: { value: 0 } });
  expect(found.warnings.join()).toMatch(/no variance/);
});

import fc from "fast-check";
import { invoke } from "../../functions/invoke";
import { asian, BLANKS, column, ranges, refusal, row } from "./sheet";

const noWorkers = { settings: {}, submit: () => Promise.reject(new Error("No worker is needed.")) };
const model = async (name, ...args) => (await invoke(name, ranges(args), noWorkers))[0][0];

test("a model is short readable text", async () => {
  expect(await model("HESTON", "4%", 1.5, 0.04, 0.5, -0.7)).toBe(
    "Heston(v0=0.04, kappa=1.5, theta=0.04, xi=0.5, rho=-0.7)",
  );
  expect(await model("NIG", 15, -5, 0.5, null)).toBe("NIG(alpha=15, beta=-5, delta=0.5)");
  expect(await model("NIG", 15, -5, 0.5, 0)).toBe("NIG(alpha=15, beta=-5, delta=0.5, mu=0)");
});

test("the text carries every bit", async () => {
  const unit = fc.double({ min: 1e-9, max: 0.99, noNaN: true });
  await fc.assert(
    fc.asyncProperty(unit, unit, unit, async (a, b, c) => {
      const heston = { kind: "heston", v0: a, kappa: b, theta: c, xi: a, rho: -b };
      expect(asian({ vol: await model("HESTON", a, b, c, a, -b) }).trade.vol).toEqual(heston);
      const decay = { kind: "decay", start: [a, b], end: c, tau: [b, a] };
      const vol = await model("VOLDECAY", row(a, b), c, column(b, a));
      expect(asian({ vol }).trade.vol).toEqual(decay);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a curve keeps its dates, and each trade measures them from its own valuation", async () => {
  const vol = await model("VOLCURVE", row(46450, "2027-12-21"), row(0.3, 0.25));
  expect(vol).toBe("VolCurve(times={2027-03-04, 2027-12-21}, vols={0.3, 0.25})");
  expect(asian({ vol }, "valuation", 46377).trade.vol.times).toEqual([0.2, 1]);
  expect(asian({ vol }, "valuation", 46414, "daycount=act/360").trade.vol.times[0]).toBe(0.1);
  expect(refusal(() => asian({ vol }))).toMatch(/^vol holds the date 2027-03-04.*valuation/);
});

describe.each(BLANKS)("with blanks as %p", (_) => {
  test("ranges may have headers and spare cells", async () => {
    expect(await model("VOLCURVE", column("T", 1, 2, _), column("Vol", 0.3, 0.25, _))).toBe(
      "VolCurve(times={1, 2}, vols={0.3, 0.25})",
    );
    const vol = await model("VOLDECAY", column(0.3, 0.4, _, _), 0.1, 1.5);
    expect(asian({ spot: row(100, 90), vol }).trade.vol.start).toEqual([0.3, 0.4]);
  });

  test("a range of vols mixes numbers and one-asset models", async () => {
    const curve = await model("VOLCURVE", 1, 0.3);
    const vol = column(curve, "20%", await model("VOLDECAY", 0.4, 0.2, 1), _);
    expect(asian({ spot: row(100, 90, 80), vol }).trade.vol).toEqual([
      { kind: "curve", times: [1], vols: [0.3] },
      0.2,
      { kind: "decay", start: 0.4, end: 0.2, tau: 1 },
    ]);
  });
});

test("text that is not a whole model is refused", async () => {
  const heston = await model("HESTON", 0.04, 1.5, 0.04, 0.5, -0.7);
  expect(refusal(() => asian({ vol: row(heston, 0.3) }))).toMatch(/^vol \(entry 1\).*stand alone/);
  expect(refusal(() => asian({ vol: String(heston).slice(0, -2) }))).toMatch(/^vol.*QMC\.HESTON/);
  expect(refusal(() => asian({ vol: "NIG(alpha=15, beta=-5)" }))).toMatch(/^delta is missing/);
});

test.each([
  ["HESTON", [0.04, 1.5, 0.04, 0.5, -2], /rho/],
  ["HESTON", [0.04, 1.5, 0.04, 0.5], /^rho is missing/],
  ["HESTON", [0.04, 1.5, 0.04, 0.5, 0, 1], /6 arguments/],
  ["NIG", [2, 3, 0.5], /beta/],
  ["VOLCURVE", [row(1, 2), row(0.3, 0.1)], /expiry|variance/],
  ["VOLCURVE", [row(1, 2), 0.3], /^vols has 1 value, but times has 2/],
  ["VOLCURVE", [46742, 30], /3000%/],
  ["VOLDECAY", [row(0.3, 0.2), row(0.1, 0.1, 0.1), 1], /^start has 2 values, but end has 3/],
])("%s%j is refused in its own cell", (name, args, message) =>
  expect(model(name, ...args)).rejects.toThrow(message),
);

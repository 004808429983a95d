import { evaluateFormula } from "../../functions/formula";
import { formatMethod } from "../../functions/options/method-options";
import manifest from "../../package.json";
import { DEFAULT_METHOD } from "../../src/api/method";
import { submitted } from "./sheet";

const METHOD = formatMethod(DEFAULT_METHOD);
const TRADE = "{100,90},100,4%,30%,1,4";

/** The cells that show a given answer. */
function shown(formula, answer, settings = {}) {
  const submit = async () => ({ method: DEFAULT_METHOD, warnings: [], ...answer });
  return evaluateFormula(formula, { settings, submit });
}
const estimate = (value, se = null) => ({ value, se });

describe("a price", () => {
  const price = { price: 8, se: 0.5, low: 7, high: 9, points: 64, replicates: 2, dimension: 4 };
  const cells = (output, changes = {}) =>
    shown(`QMC.ASIAN(${TRADE},"${output}")`, { ...price, ...changes });

  test("spills what output picks", async () => {
    expect(await cells("")).toEqual([[8]]);
    expect(await cells("output=row")).toEqual([[8, 0.5]]);
    expect(await cells("output=High")).toEqual([[9]]);
    expect(await cells("output=table", { warnings: ["One.", "Two."] })).toEqual([
      ...Object.entries(price),
      ["method", METHOD],
      ["warning", "One. Two."],
    ]);
  });

  test("shows no error as empty text, never 0", async () =>
    expect(await cells("output=row", { se: null })).toEqual([[8, ""]]));

  test.each([NaN, Infinity])("never shows %d", (se) =>
    expect(cells("output=row", { se })).rejects.toMatchObject({ code: "#VALUE!" }),
  );
});

describe("EFFDIM", () => {
  const answer = {
    ...{ dimension: 8, variance: estimate(150, 2), truncation: estimate(5) },
    ...{ first: estimate(0.7, 0.01), firsttwo: estimate(0.9, 0.02) },
    ...{
      superposition: { low: 3, high: 8 },
      mean: estimate(1.2, 0.1),
      additivity: estimate(0.8, 0.03),
    },
    profile: [
      { inputs: 1, value: 0.7, se: 0.01 },
      { inputs: 8, value: 1, se: null },
    ],
  };
  const cells = (output, changes = {}) =>
    shown(`QMC.EFFDIM(${TRADE},"${output}")`, { ...answer, ...changes });

  test("spills a padded table, or a part of it", async () => {
    expect(await cells("")).toEqual([
      ["truncation", 5, ""],
      ["superposition", "3 to 8", ""],
      ["mean", 1.2, 0.1],
      ["additivity", 0.8, 0.03],
      ["first", 0.7, 0.01],
      ["firsttwo", 0.9, 0.02],
      ["dimension", 8, ""],
      ["variance", 150, 2],
      ["method", METHOD, ""],
      ["warning", "", ""],
    ]);
    expect(await cells("output=row")).toEqual([[5, "3 to 8", 1.2, 0.8, 0.7, 0.9, 8, 150]]);
    expect(await cells("output=first")).toEqual([[0.7]]);
    expect(await cells("output=superposition", { superposition: { low: 2, high: 2 } })).toEqual([
      [2],
    ]);
    expect(await cells("output=profile")).toEqual([
      [1, 0.7, 0.01],
      [8, 1, ""],
    ]);
  });

  test.each([
    ["table", ["truncation", "orders"]],
    ["truncation", ["truncation"]],
    ["mean", ["orders"]],
    ["profile", ["profile"]],
    ["firsttwo", []],
  ])("output=%s asks only for %j", async (output, parts) =>
    expect(await submitted(`QMC.EFFDIM(${TRADE},"output=${output}")`)).toMatchObject({ parts }),
  );

  test("takes the test integrands", async () => {
    expect(await submitted('QMC.EFFDIM("gfunction",{0,0},"level=95%; exact=no")')).toMatchObject({
      trade: { product: "gfunction", a: [0, 0] },
      level: 0.95,
      exact: false,
    });
    expect(await submitted('QMC.EFFDIM("PRODUCT",1,{0.5,0.2})')).toMatchObject({
      trade: { means: [1, 1], variances: [0.5, 0.2] },
    });
  });
});

describe("GREEKS", () => {
  const greeks = ["price", "delta 1", "delta 2"].map((label, value) => ({ label, value, se: 0.5 }));
  const cells = (output) => shown(`QMC.GREEKS(${TRADE},"${output}")`, { greeks });

  test("spills a table, a row, one asset's figure or every asset's", async () => {
    expect(await cells("")).toEqual([
      ...greeks.map(Object.values),
      ["method", METHOD, ""],
      ["warning", "", ""],
    ]);
    expect(await cells("output=row")).toEqual([[0, 1, 2]]);
    expect(await cells("output=delta")).toEqual([[1], [2]]);
    expect(await cells("output=Delta2")).toEqual([[2]]);
    await expect(cells("output=delta 3")).rejects.toThrow(/asset 3.*has 2/);
    await expect(cells("output=duration")).rejects.toThrow(/^output is "duration"/);
  });

  test("asks only for the label it shows", async () => {
    expect(await submitted(`QMC.GREEKS(${TRADE},"output=vega")`)).toMatchObject({ only: "vega" });
    expect(await submitted(`QMC.GREEKS(${TRADE})`)).not.toHaveProperty("only");
  });
});

test("an analysis takes a product's name, or is of an Asian", async () => {
  expect(await submitted(`QMC.COMPARE(" asian ",${TRADE})`)).toEqual(
    await submitted(`QMC.COMPARE(${TRADE})`),
  );
  expect(await submitted('QMC.GREEKS("Barrier",100,100,0,0.3,1,4,90,"rebate=1")')).toMatchObject({
    trade: { product: "barrier", barrier: 90, rebate: 1 },
  });
  await expect(submitted(`QMC.GREEKS("BARIER",${TRADE})`)).rejects.toThrow(/Did you mean BARRIER/);
  await expect(submitted('QMC.GREEKS("KOROBOV",1)')).rejects.toThrow(/^product is "KOROBOV"/);
});

test("COMPARE and CONVERGENCE have a header row, and EXPLAINED has none", async () => {
  const figures = { price: 8, se: 0, reduction: null, seconds: 2, efficiency: null };
  const rows = [{ choice: { path: "pca" }, points: 64, ...figures }];
  expect(await shown(`QMC.COMPARE(${TRADE})`, { rows })).toEqual([
    ["method", "price", "se", "variance reduction", "seconds", "efficiency"],
    ["path=pca", 8, 0, "", 2, ""],
  ]);
  expect(await shown(`QMC.CONVERGENCE(${TRADE})`, { rows })).toEqual([
    ["points", "price", "se"],
    [64, 8, 0],
  ]);
  expect(await shown("QMC.EXPLAINED(30%,1,2)", { shares: [0.8, 1] })).toEqual([[0.8], [1]]);
});

test("SETTINGS lists every setting and the version", async () =>
  expect(Object.fromEntries(await shown("QMC.SETTINGS()", {}, { lss: [50, 25], seed: 7 }))).toEqual(
    {
      ...DEFAULT_METHOD,
      lss: "{50,25}",
      seed: 7,
      version: manifest.version,
    },
  ));

/** `output=trade`, and the warnings that a host is told of. */
import { FUNCTIONS } from "../../functions/catalogue";
import { evaluateFormula } from "../../functions/formula";
import { describeCall, invoke } from "../../functions/invoke";
import { submit } from "../support/inline";
import { ranges, row } from "./sheet";

const idle = {
  settings: {},
  submit: (request) =>
    request.kind === "check" ? submit(request) : Promise.reject(new Error("Nothing is simulated.")),
};
const facts = async (formula) =>
  Object.fromEntries(await evaluateFormula(`${formula.slice(0, -1)},"output=Trade")`, idle));

test("each fact is in words, with its units, dates and names", async () =>
  expect(
    await facts(
      '=QMC.ASIAN({"A","B";100,90},95,{"1Y",0.04},{"B",0.3;"A",0.2},"1Y",{46742;46304},' +
        '"valuation=20261221; q=1%; type=put","corr",{1,0.4;0.4,1},"past",{46304,99,88})',
    ),
  ).toEqual({
    product: "ASIAN, on 2 assets",
    valuation: "2026-12-21, with 365 days a year",
    spot: "A: 100; B: 90",
    strike: "95",
    rate: "continuously compounded zero rates of 4% to 2027-12-21 (1 year)",
    vol: "A: 20% a year; B: 30% a year",
    maturity: "2027-12-21 (1 year)",
    fixings: "1 past, 1 to come: 2026-10-09 (-0.2 years), 2027-12-21 (1 year)",
    type: "put: pays below the strike",
    average: "arithmetic: the weighted sum (the default)",
    dividend: "1% a year for every asset",
    corr: "A with B: 0.4",
    weights: "equal (the default)",
    fixingweights: "equal (the default)",
    past: "1 fixing, oldest first: 99, 88",
  }));

test.each(FUNCTIONS.filter(({ group }) => ["Pricing", "Analysis", "Models"].includes(group)))(
  "the example of $name has a row for each of its product's arguments",
  async ({ example }) => {
    const rows = await facts(example);
    const product = FUNCTIONS.find(({ name }) => rows.product.startsWith(name));
    const names = product.parameters.filter(({ repeating }) => !repeating).map(({ name }) => name);
    expect(Object.keys(rows)).toEqual(expect.arrayContaining(names));
    expect(Object.values(rows).join()).not.toMatch(/undefined|NaN|object/);
  },
);

test("a long list keeps its ends", async () => {
  const times = Array.from({ length: 2000 }, (_, k) => (k + 1) / 2000);
  const { fixings } = await facts(`=QMC.ASIAN(100,100,4%,30%,1,{${times}})`);
  expect(fixings).toMatch(/^2000 to come: 0\.0005 years, .* … 1940 more …, .*, 1 year$/);
});

test.each([
  ["=QMC.ASIAN(100,100,4%,30,1,12)", /^vol is 30/],
  ["=QMC.ASIAN(100,100,4%,500%,50,12)", /^vol² × maturity/],
  ['=QMC.GREEKS("ASIAN",100,100,4%,30%,1,{-0.1,1})', /^past has 0 values/],
  ['=QMC.BASKET(100,100,4%,30%,1,"corr",{1,0.9,0.9;0.9,1,-0.9;0.9,-0.9,1})', /semidefinite/],
])("%s is refused as it is for a price", (formula, message) =>
  expect(facts(formula)).rejects.toThrow(message),
);

describe("a call with a doubt of the reader's and one of the core's", () => {
  const args = [100, 100, row("Rate (%)", 0.04), 0.3, 1, 4, 130, "points=16"];
  const both = [expect.stringMatching(/^rate is headed/), expect.stringMatching(/knocked out/)];

  test.each([
    ["BARRIER", "price"],
    ["BARRIER", "trade"],
    ["GREEKS", "delta"],
    ["COMPARE", "table"],
    ["CONVERGENCE", "table"],
  ])("%s with output=%s reports both", async (name, output) => {
    const onWarnings = jest.fn();
    const all = [...(name === "BARRIER" ? [] : ["BARRIER"]), ...args, `output=${output}`];
    await invoke(name, ranges(all), { settings: {}, submit, onWarnings });
    expect(onWarnings.mock.calls).toEqual([[both]]);
  });

  test("shows both as its warning", async () =>
    expect(
      await invoke("BARRIER", ranges([...args, "output=warning"]), { settings: {}, submit }),
    ).toEqual([[expect.stringMatching(/^rate is headed.*knocked out/)]]));

  test("is described at once, with the reader's", async () => {
    const rows = await invoke("BARRIER", ranges([...args, "output=trade"]), idle);
    expect(describeCall("BARRIER", ranges(args))).toEqual({
      rows,
      warnings: [both[0]],
      restate: expect.any(Function),
    });
    expect(describeCall("POINTS", ranges([4, 2]))).toBeNull();
  });
});

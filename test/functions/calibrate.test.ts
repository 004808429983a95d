import { describeCall, invoke } from "../../functions/invoke";
import * as qmc from "../../index";
import { callsSeveral, subjectOf } from "../../taskpane/diagnose/subject";
import { search } from "../../taskpane/examples/search";
import { submit } from "../support/inline";
import { cells, column, flipped, ranges, refusal, request, row, submitted } from "./sheet";

const [EXPIRIES, STRIKES] = [
  [0.5, 1],
  [85, 100, 115],
];
const VOLS = [
  [0.25, 0.21, 0.19],
  [0.235, null, 0.2],
];
const SURFACE = { kind: "surface", expiries: EXPIRIES, strikes: STRIKES, vols: VOLS };
const WRITTEN = "QMC.VOLSURFACE({0.5;1},{85,100,115},{0.25,0.21,0.19;0.235,0,0.2})";

const call = (name, ...args) => invoke(name, ranges(args), { settings: {}, submit });
const textOf = async (...args) => (await call("VOLSURFACE", ...args))[0][0];
const nig = (output, surface = text) =>
  call("CALIBRATE", "NIG", 100, 0.03, surface, "output", output);

let text, result;
beforeAll(async () => {
  text = await textOf(column(...EXPIRIES), row(...STRIKES), VOLS);
  result = await submit({
    kind: "calibrate",
    model: "nig",
    spot: 100,
    rate: 0.03,
    surface: SURFACE,
  });
});

test("its text is the model at full precision, and serves as vol", async () => {
  const { alpha, beta, delta } = result.vol;
  const calibrated = `QMC.CALIBRATE("NIG",100,3%,${WRITTEN})`;
  expect(await cells(calibrated)).toEqual(await call("NIG", alpha, beta, delta));
  const [[premium]] = await cells(`QMC.EUROPEAN(100,115,3%,${calibrated},1)`);
  const [[black]] = await call("EUROPEAN", 100, 115, 0.03, result.fit[1][2], 1);
  expect(premium).toBeCloseTo(black, 8);
});

test("each label of the table is an output, and row has its numbers", async () => {
  const { vol, rmse, worst } = result;
  const numbers = { alpha: vol.alpha, beta: vol.beta, delta: vol.delta, rmse, worst };
  const table = await nig("table");
  expect(table).toEqual([
    ...Object.entries(numbers),
    ["model", expect.stringMatching(/^NIG\(alpha=/)],
    ["warning", result.warnings.join(" ")],
  ]);
  for (const [label, value] of table) expect(await nig(label.toUpperCase())).toEqual([[value]]);
  expect(await nig("row")).toEqual([Object.values(numbers)]);
});

test("Heston's table names its own parameters, and warns of five quotes", async () => {
  const table = await call("CALIBRATE", "heston", 100, 0.03, text, "output=table");
  expect(table.map(([label]) => label).join(" ")).toBe(
    "v0 kappa theta xi rho rmse worst model warning",
  );
  expect(table.at(-1)[1]).toMatch(/do not settle/);
});

test("SURFACE has the same outputs, no parameters, and its own text for a model", async () => {
  const local = (...more) => call("CALIBRATE", "SURFACE", 100, 0.03, text, ...more);
  expect(await local()).toEqual([[text]]);
  expect(await local("output=table")).toEqual([
    ["rmse", expect.closeTo(0, 2)],
    ["worst", expect.closeTo(0, 2)],
    ["model", text],
    ["warning", ""],
  ]);
  expect(await local("output=fit")).toEqual(
    VOLS.map((vols) => vols.map((vol) => (vol ? expect.closeTo(vol, 2) : ""))),
  );
});

test("fit lies as the quotes' cells do, with a blank for a hole", async () => {
  const fit = result.fit.map((vols) => vols.map((vol) => vol ?? ""));
  expect(fit[1][1]).toBe("");
  expect(await nig("fit")).toEqual(fit);
  const turned = await textOf(row(...EXPIRIES), column(...STRIKES), flipped(VOLS));
  expect(await nig("fit", turned)).toEqual(flipped(fit));
  const lists = [
    [1, 0.5, 0.5, 0.5, 1],
    [115, 85, 100, 115, 85],
    [0.2, 0.25, 0.21, 0.19, 0.235],
  ];
  const listed = [fit[1][2], ...fit[0], fit[1][0]];
  for (const lay of [row, column])
    expect(await nig("fit", await textOf(...lists.map((list) => lay(...list))))).toEqual(
      lay(...listed),
    );
});

test("reads the market's forwards and dates", async () => {
  const dated =
    'QMC.VOLSURFACE({"2027-01-31";"2027-06-30"},{90,100,110},{0.3,0.2,0.2;0.3,0.2,0.2})';
  const options = '"valuation=2027-01-01; daycount=act/360","cashdividends",{"2027-04-01",2}';
  expect(
    await submitted(`QMC.CALIBRATE("Heston",100,{1,0.02;2,0.03},${dated},${options})`),
  ).toMatchObject({
    model: "heston",
    rate: { times: [1, 2], rates: [0.02, 0.03] },
    surface: { expiries: [30 / 360, 0.5] },
    cashdividends: { times: [0.25], amounts: [2] },
  });
  const plain = (...more) => request("CALIBRATE", "NIG", 100, 0.03, text, ...more);
  expect(plain("dividend=2%").dividend).toBe(0.02);
  expect(
    plain("forwards", [
      [0.5, 101],
      [1, 103],
    ]).forwards,
  ).toEqual({ times: [0.5, 1], prices: [101, 103] });
});

test("cash dividends after the last expiry get a warning", async () => {
  const late = [
    [2, 1.5],
    [3, 1.5],
  ];
  const [[warning]] = await call(
    "CALIBRATE",
    "NIG",
    100,
    0.03,
    text,
    "cashdividends",
    late,
    "output=warning",
  );
  expect(warning).toMatch(/^cashdividends starts at 2 years/);
});

test("headers may stand over its arguments, and every output asks one question", () => {
  const headed = [column("Model", "NIG"), column("Spot", 100), 0.03, column("Surface", text)];
  expect(request("CALIBRATE", ...headed, "output=fit")).toEqual(
    request("CALIBRATE", "nig", 100, 0.03, text),
  );
});

test.each([
  [{ model: "Hestn" }, /Did you mean heston/],
  [{ model: null }, /model is blank/],
  [{ model: row("HESTON", "NIG") }, /model is several cells/],
  [{ spot: row(100, 90) }, /on one asset/],
  [{ surface: 0.2 }, /surface is 0.2. It takes QMC.VOLSURFACE/],
  [{ surface: null }, /surface is blank/],
  [{ surface: VOLS }, /surface is a range of several cells/],
  [{ surface: "NIG(alpha=15, beta=-5, delta=0.5)" }, /It takes QMC.VOLSURFACE/],
  [{ options: "output=kappa" }, /It takes model, alpha, beta, delta, rmse/],
  [{ options: "fxvol=10%" }, /does not apply to CALIBRATE/],
])("refuses %j", (changes, message) => {
  const args = { model: "NIG", spot: 100, rate: 0.03, surface: text, ...changes };
  expect(refusal(() => request("CALIBRATE", ...Object.values(args)))).toMatch(message);
});

test("the typed API gives the same bits from a worker, and checks its input", async () => {
  const quotes = { model: "nig", spot: 100, rate: 0.03, surface: SURFACE };
  expect(await qmc.calibrate(quotes, {}, { workers: 1 })).toEqual(result);
  await expect(qmc.calibrate({ ...quotes, model: "sabr" })).rejects.toThrow(/model/);
  await expect(qmc.calibrate({ ...quotes, surface: VOLS })).rejects.toThrow(/surface/);
});

test("the pane finds it, and takes it for a model and not a trade", () => {
  const args = ranges(["NIG", 100, 0.03, text]);
  expect(search("heston calibration").found.flatMap(({ entry }) => entry?.name ?? [])).toEqual([
    "CALIBRATE",
  ]);
  expect(subjectOf({ formula: "", value: "" }, { name: "CALIBRATE", args }, {})).toMatchObject({
    kind: "calibration",
    request: { kind: "calibrate", model: "nig", spot: 100, rate: 0.03 },
  });
  expect(describeCall("CALIBRATE", args)).toBeNull();
  expect(callsSeveral('=QMC.EUROPEAN(100,100,3%,QMC.CALIBRATE("NIG",100,3%,A1),1)')).toBe(false);
});

import { parseFormula } from "../../functions/formula-syntax";
import { fitsOf, smilesOf, worstOf } from "../../taskpane/diagnose/fits";
import { tenorLabel, timeLabel } from "../../taskpane/diagnose/labels";
import { misspeltIn } from "../../taskpane/diagnose/misspelt";
import { subjectOf } from "../../taskpane/diagnose/subject";
import { withError } from "../../taskpane/shared/text";
import { cells, column, ranges, request } from "../functions/sheet";
import { submit } from "../support/inline";

describe("a misspelt function", () => {
  const said = (formula, value: unknown = "#NAME?") => misspeltIn({ formula, value }).join(" ");

  test.each([
    ["=QMC.ASAIN(1)", "QMC.ASAIN", "ASIAN"],
    ["=2*QMC.EUROPEAN(1,qmc.hestn (1))", "QMC.hestn", "HESTON"],
    ["=_xldudf_QMC_BARIER(1)", "QMC.BARIER", "BARRIER"],
    ["=QMC.VOL_SURFACE(1)", "QMC.VOL_SURFACE", "VOLSURFACE"],
    ["=QCM.ASIAN(1)", "QCM.ASIAN", "ASIAN"],
    ["=QMC_GREEK(1)", "QMC_GREEK", "GREEKS"],
    ["=SUM(Asian(1))", "Asian", "ASIAN"],
  ])("in %s is named", (formula, typed, meant) =>
    expect(said(formula)).toBe(`"${typed}" is not a QMC function. Did you mean QMC.${meant}?`),
  );

  test("is named although IFERROR hides it, and beats the error of the call around it", () => {
    const formula = "=IFERROR(QMC.ASIAN(QMC.XYZZY(1)),0)";
    const call = { name: "ASIAN", args: [], error: { code: "#VALUE!", message: "spot is bad" } };
    expect(subjectOf({ formula, value: 0 }, call, {})).toMatchObject({
      code: "#NAME?",
      message: expect.stringMatching(/^"QMC.XYZZY" is not a QMC function. Search/),
    });
  });

  test.each([
    ['=QMC.ASIAN("QMC.ASAIN(")', "#NAME?"],
    ["=SUM('QMC.OLD (2)'!A1,ASIN(1),SUMM(1))", "#NAME?"],
    ["=OTHER.ASIAN(1)", "#NAME?"],
    ["=BASKET(1)", 4],
  ])("is not found in %s", (formula, value) => expect(said(formula, value)).toBe(""));
});

describe("the smiles of a trade", () => {
  const QUOTES = "{2;0.5},{60,40,50},{0.21,0.3,0.25;0.2,0,0.26}";
  let surface;
  beforeAll(async () => {
    [[surface]] = await cells(`=QMC.VOLSURFACE(${QUOTES})`);
  });
  const table = (text) => parseFormula(`=QMC.POINTS(${text})`).args[0];

  test.each([
    ["dividend", "{0.01;0.06}", "0.06"],
    ["forwards", '{"6M",101,48;"2Y",103,45}', '{"6M",48;"2Y",45}'],
    ["cashdividends", '{"3M",1,0;"9M",0,2}', '{"3M",0;"9M",2}'],
  ])("are fitted on the asset's own %s", (key, both, own) => {
    const market = [column(100, 50), 70, 0.03, column(0.2, surface), 1];
    const { trade } = request("BASKET", ...market, "corr=0.5", key, table(both));
    const alone = request("CALIBRATE", "SURFACE", 50, 0.03, surface, key, table(own));
    const [fit, ...others] = fitsOf(trade, 2);
    const flat = (value) => JSON.stringify(value ?? null).replace(/[[\]]/g, "");
    expect([fit.asset, others]).toEqual([1, []]);
    for (const field of ["model", "spot", "rate", "surface", key])
      expect(flat(fit.request[field])).toBe(flat(alone[field]));
  });

  test("pair each quote with its own fitted vol, in order of expiry and strike", async () => {
    const args = ranges(["NIG", 50, 0.03, surface]);
    const subject = subjectOf({ formula: "", value: "" }, { name: "CALIBRATE", args }, {});
    if (subject.kind !== "calibration") throw new Error(subject.kind);
    const { fit, worst } = await submit(subject.request);
    const smiles = smilesOf(subject.request.surface, fit);
    expect(smiles.map((smile) => smile.map((q) => [q.expiry, q.strike, q.vol, q.fitted]))).toEqual([
      [
        [0.5, 50, 0.26, fit[1][2]],
        [0.5, 60, 0.2, fit[1][0]],
      ],
      [
        [2, 40, 0.3, fit[0][1]],
        [2, 50, 0.25, fit[0][2]],
        [2, 60, 0.21, fit[0][0]],
      ],
    ]);
    const { vol, fitted } = worstOf(smiles.flat());
    expect(Math.abs(fitted - vol)).toBe(worst);
  });
});

test("a time is labelled as a tenor, or as its date", () => {
  const tenors = [0, 2, 1.5, 30 / 365, 5 / 52, 0.1234567].map((time) => tenorLabel(time, {}));
  expect(tenors).toEqual(["today", "2Y", "18M", "30D", "5W", "0.1235Y"]);
  const dated = [182, 183, 731].map((days) => tenorLabel(days / 365, { today: 46377 }));
  expect(dated).toEqual(["6M", "183D", "2Y"]);
  expect(timeLabel(0.25, { today: 46377, daysInYear: 360 })).toBe("2027-03-21");
  expect(timeLabel(0.25, { today: 46377, daysInYear: 365 })).toBe("3M");
});

test.each([
  [58.3401, 0.03, "58.340 ± 0.030"],
  [7.75491172, 2e-7, "7.7549 ± 2e-7"],
  [-0.00001, 0.02, "0 ± 0.020"],
  [-1234567, 1234, "-1,234,600 ± 1,200"],
  [3.21987e-7, 1.1e-9, "3.22e-7 ± 1.1e-9"],
  [2, null, "2"],
])("%p with an error of %p reads %s", (value, se, text) =>
  expect(withError({ value, se })).toBe(text),
);

/** Formulas as people write them, priced by the real core. */
import { FUNCTIONS } from "../../functions/catalogue";
import { evaluateFormula } from "../../functions/formula";
import { submit } from "../support/inline";

const cells = (formula, settings = {}) =>
  evaluateFormula(formula, { settings: { points: 256, replicates: 4, ...settings }, submit });

const PCA = '=QMC.ASIAN(100,100,4%,30%,1,16,"path=pca")';

test.each([
  ['=qmc.asian(100, 100, 4%, 30%, 1, 16, " Path = PCA ; ")', PCA],
  ['=QMC.ASIAN("100"," 100 ","4%","0,3",1,"16","path","pca")', PCA],
  [
    '=QMC.ASIAN(100,100,4%,30%,1,16,{"Path:","PCA";"","";"Points","4,096"})',
    '=QMC.ASIAN(100,100,4%,30%,1,16,"path=pca; points=4096")',
  ],
  [
    '=QMC.ASIAN(100,100,4%,30%,46742,{46450,46523,46742,0,0},"valuation",46377)',
    "=QMC.ASIAN(100,100,4%,30%,1,{0.2,0.4,1})",
  ],
  [
    '=QMC.ASIAN(100,100,4%,30%,46742,{46304,46377,46742},"valuation=2026-12-21; past=104")',
    '=QMC.ASIAN(100,100,4%,30%,1,{-0.2,0,1},"past=104")',
  ],
  [
    '=QMC.EUROPEAN(100,100,{46450,3%;46742,4%},QMC.VOLCURVE({46450,46742},{0.3,0.25}),46523,"valuation",46377)',
    "=QMC.EUROPEAN(100,100,{0.2,3%;1,4%},QMC.VOLCURVE({0.2,1},{0.3,0.25}),0.4)",
  ],
])("%s gives the same bits as the clean formula", async (typed, clean) =>
  expect(await cells(typed)).toEqual(await cells(clean)),
);

test.each([
  ["=QMC.ASIAN(100,100,4%,20,1,16)", /vol is 20, which means 2000%.*0\.2/],
  ["=QMC.ASIAN(100,100,4,30%,1,16)", /rate is 4, which means 400%.*0\.04/],
  ['=QMC.ASIAN(100,100,4%,30%,1,16,"pth=pca")', /path/],
  ['=QMC.BINARY(100,100,4%,30%,1,16,"path=pca; smoothing=vpo")', /mqr/],
  [
    '=QMC.BASKET({100,100,100},100,4%,30%,1,"corr",{1,0.9,0.9;0.9,1,-0.9;0.9,-0.9,1})',
    /corr.*-0\.8/,
  ],
  ["=QMC.ASIAN(100,100,4%,30%,46742,12)", /valuation/],
  ['=QMC.ASIAN(100,100,4%,30%,"03/04/2027",12,"valuation",46377)', /maturity/],
  ['=QMC.ASIAN(100,100,4%,30%,46742,{46300,46330,46742},"valuation=46377; past=99")', /past/],
  ['=QMC.ASIAN(100,100,4%,30%,46742,{46400,46742},"valuation=46377; past=99")', /past/],
  ["=QMC.ASIAN(100,100,4%,30%,1,10001)", /fixings.*10,000/],
  ["=QMC.ASIAN(100,100,4%,30%,1,-1)", /fixings/],
  [`=QMC.ASIAN({${Array(11).fill(100)}},100,4%,30%,1,10000)`, /100,000/],
  ['=QMC.ASIAN(100,100,4%,30%,1,250,"points=2^24; replicates=1024")', /coordinates/],
])("%s is #VALUE! and names the cause", (formula, message) =>
  expect(cells(formula)).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  }),
);

const OTHER_SETTINGS = {
  ...{ path: "bridge", sampler: "halton", scramble: "shift", lss: [2], qmcdims: 3, padding: "mc" },
  ...{ points: 32, replicates: 3, seed: 9, tolerance: 1e-9, ltcolumns: 2, components: 2 },
  ...{ smoothing: "none", control: "none", antithetic: true, scheme: "euler", steps: 3 },
};

test.each(FUNCTIONS.filter(({ group }) => ["Pricing", "Models"].includes(group)))(
  "the method of $name's example reproduces it under other settings",
  async ({ example }) => {
    const adding = (options) => `${example.slice(0, -1)},"${options}")`;
    const { price, se, method } = Object.fromEntries(await cells(adding("output=table")));
    expect(await cells(adding(`${method}; output=row`), OTHER_SETTINGS)).toEqual([[price, se]]);
  },
);

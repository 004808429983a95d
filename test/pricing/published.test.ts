/** Formulas with known answers, at the default budget unless they name another. */
import { evaluateFormula } from "../../functions/formula";
import { submit } from "../support/inline";
import { range } from "./reference/calculus";
import { expectNear } from "./support";

const cells = (call) => evaluateFormula(`=QMC.${call}`, { settings: {}, submit });
const list = (count, entry) => `{${range(count).map(entry)}}`;
const grid = (from, to, count) => list(count, (k) => from + ((to - from) * k) / (count - 1));
const spots = (count) => list(count, () => 100);

async function priced(call) {
  const [[price, se]] = await cells(`${call.slice(0, -1)},"output=row")`);
  return { price, se };
}

/** A row is a call, its price, the uncertainty of that price, and the largest se allowed. */
const prices = (source, rows) =>
  describe(source, () =>
    test.each(rows)("%s", async (call, truth, slack, maxSe) =>
      expectNear(await priced(call), truth, maxSe, slack),
    ),
  );

const asian = (options) => `ASIAN(100,100,4%,30%,1,16,"${options}")`;
const ASIAN = [8.11161904, 3.9e-7];
const VOLS = grid(0.1, 0.5, 10);
const imaiTan = (vol, options) => `ASIAN(${spots(10)},100,4%,${vol},1,250,"${options}")`;
const DECAY = `QMC.VOLDECAY(${VOLS},9%,1.5)`;
const WANG_FANG = `${spots(16)},100,10%,20%,1,"corr=0.3"`;
const LINEAR = "0.007,0.02,360,{0.01,-0.005,10,0.5}";
const NONLINEAR = "0.007,0.02,360,{0.04,0.0222,-1500,7}";
const VPO = '"path=mqr; smoothing=vpo"';

prices("He and Wang's (2017) Asian call, recomputed with SciPy", [
  ...Object.entries({
    "path=auto": 1e-6,
    "path=standard": 0.01,
    "path=bridge": 0.003,
    "path=pca": 0.0015,
    "path=lt": 0.0015,
    "path=pca; scramble=matousek": 0.002,
    "path=pca; scramble=faure-tezuka": 0.002,
    "path=pca; scramble=shift": 0.006,
    "path=pca; sampler=faure": 0.01,
    "path=pca; sampler=halton": 0.01,
    "path=pca; sampler=lattice": 0.01,
    "path=pca; sampler=lhs": 0.01,
    "path=pca; sampler=mc": 0.08,
  }).map(([options, maxSe]) => [asian(options), ...ASIAN, maxSe]),
  ["ASIAN(100,100,4%,30%,1,250)", 7.7549116631, 3.5e-7, 1e-6],
  ['ASIAN(100,102,4%,30%,1,16,"past",{104,108,112,116})', 6.489295232, 1e-6, 0.001],
]);

test("a digital shift prices it too, with an error that varies much by seed", async () => {
  const runs = await Promise.all(
    range(9).map((seed) => priced(asian(`path=pca; scramble=digital-shift; seed=${seed}`))),
  );
  for (const run of runs) expectNear(run, ASIAN[0], 0.01);
  expect(runs.map(({ se }) => se).sort((a, b) => a - b)[4]).toBeLessThan(0.002);
});

prices("He and Wang's (2017) binaries and barriers, recomputed with SciPy", [
  [`BINARY(100,100,4%,30%,1,16,${VPO})`, 0.4848072025, 8.4e-7, 2e-5],
  ['BINARY(100,100,4%,30%,1,16,"path=qr")', 0.4848072025, 8.4e-7, 5e-4],
  [`BINARY(100,100,4%,30%,1,128,${VPO})`, 0.4848230957, 9.8e-7, 1e-4],
  ["BINARY(100,100,4%,30%,1,128)", 0.4848230957, 9.8e-7, 2e-6],
  [`BARRIER(100,100,4%,30%,1,16,90,${VPO})`, 10.98376878, 1e-5, 0.015],
  ['BARRIER(100,100,4%,30%,1,16,90,"knock=down-in")', 2.76949586, 1e-5, 0.035],
  [`BARRIER(100,100,4%,QMC.NIG(105.96,-26.15,4.032,1.2528),1,16,90,${VPO})`, 9.2083188, 1e-5, 0.02],
]);

// The rows of 2,500 inputs take a quarter of the usual points, and allow four times the usual error.
prices("Baskets of Imai and Tan (2002), Sabino (2007) and Wang and Fang (2003), recomputed", [
  ['ASIAN({100,100},100,2%,{0.3,0.4},1,5,"corr=0; path=pca")', 7.1699230796, 3.1e-5, 0.002],
  ['ASIAN({100,100},100,2%,{0.3,0.4},1,5,"corr=0.4; path=pca")', 8.2830155349, 3.7e-6, 0.002],
  [`BASKET(${WANG_FANG},"path=pca")`, 10.7380419847, 1.2e-6, 0.002],
  ...[
    [VOLS, "corr=0; path=lt; lss=50; replicates=10", 3.4436576707, 1e-4, 0.002],
    [VOLS, "corr=0.4; path=lt; lss=50; replicates=10", 5.6572930862, 1.2e-5, 0.002],
    [VOLS, "corr=0.4; path=pca; lss=25; replicates=10", 5.6572930862, 1.2e-5, 0.002],
    [VOLS, "corr=0", 3.4436576707, 1e-4, 1.5e-4],
    [VOLS, "corr=0.4", 5.6572930862, 1.2e-5, 1e-5],
    [DECAY, "corr=0.4; path=kpa; lss=50; replicates=10", 5.2007387414, 5.3e-6, 0.002],
    [DECAY, "corr=0; path=standard", 3.2041916597, 6.1e-5, 0.01],
  ].map(([vol, options, truth, slack, maxSe]) => [
    imaiTan(vol, `${options}; points=1024`),
    truth,
    slack,
    4 * maxSe,
  ]),
]);

prices(
  "The mortgage pools of Caflisch, Morokoff and Owen (1997), recomputed with SciPy",
  Object.entries({
    "path=bridge; antithetic=true": 0.001,
    "path=bridge; sampler=faure; qmcdims=32; padding=lhs; points=1024": 0.008,
    "sampler=lhs; path=standard": 0.01,
    "sampler=mc; antithetic=true; control=quadratic; path=standard; points=512": 0.02,
  }).flatMap(([options, maxSe]) => [
    [`MBS(${LINEAR},"${options}")`, 131.78703, 1.1e-5, maxSe],
    [`MBS(${NONLINEAR},"${options}")`, 130.712366, 1.2e-4, maxSe],
  ]),
);

const levy = (strike, first, count, options) =>
  `ASIAN(90,${strike},2.5%,13%,${first + 11 / 12},${grid(first, first + 11 / 12, count)},"dividend=6%; ${options}")`;

prices("The Asians of Levy (1997), recomputed with SciPy", [
  [levy(87, 0, 2, "type=put"), 1.3939722, 2.2e-5, 0.007],
  [levy(87, 1 / 12, 52, "type=put"), 2.1484773, 4.6e-5, 0.009],
  [levy(87, 0.25, 12, "type=put"), 2.8583137, 9.1e-5, 0.01],
  [levy('"floating"', 0, 12, "type=call"), 1.7874253, 9.3e-4, 0.008],
  [levy('"floating"', 1 / 12, 12, "type=call"), 1.7789103, 0.0011, 0.008],
  [levy('"floating"', 0.25, 12, "type=call"), 1.7612052, 9.2e-4, 0.008],
]);

prices("Fusai and Meucci (2008), table 6", [
  [`ASIAN(100,100,3.67%,0.17801,1,${grid(0, 1, 13)})`, 4.8821, 2.5e-4, 0.02],
  [`ASIAN(100,110,3.67%,0.17801,1,${grid(0, 1, 51)})`, 1.40264, 2.5e-4, 0.007],
]);

prices("L'Ecuyer's SSJ tutorial", [["ASIAN(100,100,5%,50%,1,12)", 13.12, 0.004, 0.04]]);

prices("QuantLib's geometric average-strike test", [
  [
    `ASIAN(100,"floating",6%,20%,0.9,${grid(0, 0.9, 10)},"dividend=3%; average=geometric")`,
    4.97109,
    1e-5,
    0.02,
  ],
]);

const G7_CORR =
  "{1,0.35,0.1,0.27,0.04,0.17,0.71;0.35,1,0.39,0.27,0.5,-0.08,0.15;0.1,0.39,1,0.53,0.7,-0.23,0.09;" +
  "0.27,0.27,0.53,1,0.46,-0.22,0.32;0.04,0.5,0.7,0.46,1,-0.29,0.13;" +
  "0.17,-0.08,-0.23,-0.22,-0.29,1,-0.03;0.71,0.15,0.09,0.32,0.13,-0.03,1}";
const G7 =
  `${spots(7)},100,6.3%,{0.1155,0.2068,0.1453,0.1799,0.1559,0.1462,0.1568},3,"corr",${G7_CORR},` +
  '"dividend",{0.0169,0.0239,0.0136,0.0192,0.0081,0.0362,0.0166},' +
  '"weights",{0.1,0.15,0.15,0.05,0.2,0.1,0.25}';

prices("Krekel et al. (2004) and Milevsky and Posner (1998), with digits after Choi (2018)", [
  [`BASKET(${spots(4)},50,0,40%,5,"corr=0.5")`, 54.31017605, 1e-4, 0.2],
  [`BASKET(${spots(4)},100,0,40%,5,"corr=0.1")`, 21.69209648, 1e-4, 0.07],
  [`BASKET(${spots(4)},100,0,{0.8,0.8,0.8,1},5,"corr=0.5; type=put")`, 56.77721984, 1e-3, 0.2],
  [`BASKET(${G7})`, 13.74255801, 1e-4, 0.04],
]);

prices("Broadie, Glasserman and Kou (1997), table 2.1", [
  ["BARRIER(100,100,10%,30%,0.2,50,85)", 6.322, 0.001, 0.03],
  ["BARRIER(100,100,10%,30%,0.2,50,99)", 2.337, 0.001, 0.03],
]);

// These allow the scheme's bias: 0.1% of the price plus 0.01.
const WEEKS = grid(8 / 365, 1, 52);
prices("Heston: Kim et al. (2016), Lewis, Andersen (2008), van Haastrecht and Pelsser (2010)", [
  [
    `ASIAN(100,90,5%,QMC.HESTON(0.09,1.15,0.0348,0.39,-0.64),1,${WEEKS},"average=geometric")`,
    13.695,
    0.044,
    0.04,
  ],
  ['EUROPEAN(100,100,1%,QMC.HESTON(0.04,4,0.25,1,-0.5),1,"dividend=2%")', 16.070155, 0.026, 0.05],
  ["EUROPEAN(100,70,0,QMC.HESTON(0.04,0.5,0.04,1,-0.9),10)", 35.8497697, 0.046, 0.1],
  ["EUROPEAN(100,100,0,QMC.HESTON(0.04,0.3,0.04,0.9,-0.5),15)", 16.649, 0.028, 0.05],
  ["EUROPEAN(100,140,5%,QMC.HESTON(0.09,1,0.09,1,-0.3),5)", 18.157, 0.029, 0.06],
]);

prices("Desk trades, by closed form or recomputed with SciPy", [
  ["EUROPEAN(100,100,4%,QMC.VOLCURVE({0.5,1,2},{0.3,0.25,0.22}),1.5)", 14.050423772263, 1e-8, 1e-8],
  [
    'ASIAN(100,100,5%,20%,46391,{46300,46330,46360},"valuation=2026-12-21","past",{105,110,115})',
    9.980840296,
    1e-10,
    0,
  ],
  ["ASIAN(100,100,5%,0,0.5,6)", 1.43525429935, 1e-10, 0],
  ['BASKET({100,100},100,5%,20%,1,"corr=1")', 10.450583572186, 1e-8, 1e-8],
  ["BARRIER(85,100,5%,20%,1,12,90)", 0, 0, 0],
  [`ASIAN(100,"floating",3%,25%,1.25,${grid(1 / 12, 1, 12)},"dividend=1%")`, 7.902, 0.002, 0.005],
]);

const ONE_ASSET = "100,100,10%,20%,1,16";
const [RISING, ONES, FALLING] = [(k) => k + 1, () => 1, (k) => 1 / (k + 1)].map((f) => list(20, f));

/** A row is a call, and for each label its value and how far off it may be. */
test.each([
  // Imai and Tan (2002), equation 16.
  ['EFFDIM(100,100,4%,30%,1,64,"average=geometric; path=lt")', { truncation: [1, 0] }],
  // Wang and Fang (2003), tables 3 and 6, recomputed with SciPy.
  [`EFFDIM(${ONE_ASSET},"path=standard")`, { truncation: [14, 1], firsttwo: [0.2703, 0.01] }],
  [`EFFDIM(${ONE_ASSET},"path=bridge")`, { truncation: [7, 1], firsttwo: [0.9348, 0.01] }],
  [`EFFDIM(${ONE_ASSET},"path=pca")`, { truncation: [2, 0], firsttwo: [0.9978, 0.001] }],
  [
    `EFFDIM("BASKET",${WANG_FANG},"path=standard")`,
    { truncation: [15, 1], firsttwo: [0.5026, 0.01] },
  ],
  [`EFFDIM("BASKET",${WANG_FANG},"path=pca")`, { truncation: [1, 0], firsttwo: [0.9982, 0.001] }],
  // Their tables 1 and 2.
  [`EFFDIM("GFUNCTION",${RISING})`, { truncation: [18, 0], superposition: [2, 0] }],
  [`EFFDIM("GFUNCTION",${ONES})`, { truncation: [20, 0], superposition: [5, 0] }],
  [`EFFDIM("KOROBOV",${FALLING})`, { truncation: [19, 0], superposition: [4, 0] }],
  [`EFFDIM("KOROBOV",${ONES})`, { truncation: [20, 0], superposition: [18, 0] }],
  // Recomputed with SciPy.
  [
    "GREEKS(100,100,4%,30%,1,16)",
    { delta: [0.565923, 1e-3], gamma: [0.021158, 4e-5], vega: [23.164, 0.05], rho: [22.931, 0.05] },
  ],
])("%s", async (call, expected) => {
  const table = Object.fromEntries(await cells(call));
  for (const [label, [value, slack]] of Object.entries(expected))
    expect(Math.abs(table[label] - value)).toBeLessThanOrEqual(slack);
});

test("the nonlinear pool is 94% additive: Caflisch, Morokoff and Owen (1997), 6.2", async () => {
  const [[share]] = await cells(
    `EFFDIM("MBS",${NONLINEAR},"path=standard; points=1024; output=additivity")`,
  );
  expect(Math.abs(share - 0.941)).toBeLessThan(0.015);
});

test.each([
  ["standard", 0.7],
  ["bridge", 0.9],
  ["pca", 0.929086],
])("two inputs of path=%s explain %d: Imai and Tan (2002), table 1", async (path, share) =>
  expect((await cells(`EXPLAINED(100%,4,4,"path=${path}")`))[1][0]).toBeCloseTo(share, 6),
);

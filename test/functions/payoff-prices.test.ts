/** QMC.PAYOFF at its defaults, against figures found by other means. */
import { normalCdf } from "../docs/plain-monte-carlo";
import { cells } from "./sheet";

const PHOENIX =
  '{"worst = MIN(S / initial)";"owed = owed + coupon";"IF worst >= 70% THEN PAY owed; owed = 0";"IF worst >= 100% THEN PAY 100; STOP";"IF last THEN PAY 100 * IF(worst < 60%, worst, 1)"}';
const TWO_CALLS =
  '3500,4%,30%,2,2,{"IF S >= 4000 THEN PAY 100 + 10 * i; STOP";"IF last THEN PAY 100 * S / 4000"}';

// The formula, the figure, the figure's own accuracy, and the largest standard error that will do.
test.each([
  // Recomputed with NumPy/SciPy.
  [
    `=QMC.PAYOFF(100,4%,30%,1,250,"MAX(AVERAGE(HISTORY(S)) - 100, 0)")`,
    7.75491166312,
    3.4e-7,
    3e-7,
  ],
  [`=QMC.PAYOFF(100,4%,30%,1,16,"AVERAGE(HISTORY(S)) > 100")`, 0.484807202478, 1e-6, 1e-7],
  [
    `=QMC.PAYOFF(100,0.03,0.25,3,12,${PHOENIX},"let initial",100,"let coupon",2,"dividend",0.02)`,
    99.5604230479,
    0.0093,
    0.003,
  ],
  [
    `=QMC.PAYOFF({100,50,200},0.03,{0.25,0.3,0.2},3,12,${PHOENIX},"let initial",{100,50,200},"let coupon",2,"corr",0.5,"dividend",0.02)`,
    92.9258089614,
    0.034,
    0.016,
  ],
  [
    `=QMC.PAYOFF({100,100},0.03,{0.25,0.3},2,104,{"worst = MIN(S / initial)";"IF worst < 65% THEN hit = 1";"IF ON(calls) THEN k = k + 1";"IF ON(calls) AND worst >= trigger[MAX(k, 1)] THEN PAY 100 + 4 * k AT t + 5 / 365; STOP";"IF last THEN PAY 100 * IF(hit, MIN(worst, 1), 1) AT t + 5 / 365"},"let initial",{100,100},"let calls",{0.5,1,1.5,2},"let trigger",{1,0.95,0.9,0.85},"corr",0.6)`,
    90.2914044399,
    0.092,
    0.2,
  ],
  [
    `=QMC.PAYOFF(100,0.03,0.25,5,5,{"total = total + MEDIAN(0, S / before - 1, 8%)";"before = S";"IF last THEN PAY 100 * MAX(total, 16%)"},"let before",100)`,
    17.28900977,
    0.0048,
    0.03,
  ],
  [
    `=QMC.PAYOFF(100,0.03,0.25,1,52,{"IF S >= 105 THEN STOP";"PAY IF(S < 92, 2, 1) * (S - 92)"})`,
    -158.109213296,
    0.56,
    0.3,
  ],
  [
    `=QMC.PAYOFF(1.1,0.04,0.08,0.5,126,{"100 * AVERAGE(HISTORY(AND(S > 1.05, S < 1.15)))"},"dividend",0.02)`,
    75.0081909069,
    0.027,
    0.2,
  ],
  [
    `=QMC.PAYOFF({100,95,105,100},0.03,{0.2,0.3,0.25,0.35},1,1,{"MAX(LARGE(S, 2) - 100, 0)"},"corr",0.4)`,
    13.0630153031,
    0.0039,
    0.03,
  ],
  [
    `=QMC.PAYOFF(74,3%,25%,"2027-09-21",{"2026-03-23";"2026-06-22";"2026-09-21";"2027-03-22";"2027-06-21";"2027-09-21"},${PHOENIX},"let initial=100; let coupon=2; valuation=2026-12-21","past",{90;66;68})`,
    97.482610086,
    0.0057,
    0.2,
  ],
  // Backward quadrature.
  [
    `=QMC.PAYOFF(100,4%,30%,1,16,"IF(MIN(HISTORY(S)) > 90, MAX(S - 100, 0), 0)")`,
    10.9837687824,
    1e-5,
    0.004,
  ],
  // Black–Scholes.
  [`=QMC.PAYOFF(100,4%,30%,1,1,"MAX(S - K, 0)","let K=95")`, 16.2854753311, 1e-9, 1e-9],
  // Luo and Shevchenko, TARN by Gauss–Hermite quadrature, Table 3.
  [
    `=QMC.PAYOFF(1.05,0,0.2,1.64383561644,20,{"gain = MAX(S - 1, 0)";"IF sofar + gain >= target THEN STOP";"PAY gain";"sofar = sofar + gain"},"let target",0.3)`,
    0.19544,
    3e-5,
    0.0004,
  ],
  [
    `=QMC.PAYOFF(1.05,0,0.2,1.64383561644,20,{"gain = MIN(MAX(S - 1, 0), target - sofar)";"PAY gain";"sofar = sofar + gain"},"let target",0.5)`,
    0.3818,
    3e-5,
    0.0008,
  ],
  [
    `=QMC.PAYOFF(1.05,0,0.2,1.64383561644,20,{"gain = MAX(S - 1, 0)";"PAY gain";"sofar = sofar + gain";"IF sofar >= target THEN STOP"},"let target",0.9)`,
    0.67891,
    3e-5,
    0.001,
  ],
  // Called already.
  [
    `=QMC.PAYOFF(74,3%,25%,"2027-09-21",{"2026-03-23";"2026-06-22";"2026-09-21";"2027-03-22";"2027-06-21";"2027-09-21"},${PHOENIX},"let initial=100; let coupon=2; valuation=2026-12-21","past",{90;101;68})`,
    0.0,
    0.0,
    0,
  ],
  // Quadrature.
  [
    `=QMC.PAYOFF(3500,4%,30%,2,2,{"IF S >= 4000 THEN PAY 100 + 10 * i; STOP";"IF last THEN PAY 100 * S / 4000"})`,
    83.0624659,
    1e-6,
    0.0001,
  ],
])("%s", async (formula, figure, accuracy, largestError) => {
  const [[price, se]] = (await cells(`${formula.slice(0, -1)},"output=row")`)) as number[][];
  expect(Math.abs(price - figure)).toBeLessThanOrEqual(accuracy + 5 * se);
  expect(se).toBeLessThanOrEqual(largestError);
});

test("an autocallable's delta is that of quadrature", async () =>
  expect(await cells(`=QMC.GREEKS("PAYOFF",${TWO_CALLS},"output=delta")`)).toEqual([
    [expect.closeTo(0.01721097, 5)],
  ]));

test("its cash flows and life follow from Black and Scholes's formula", async () => {
  const called = normalCdf((Math.log(3500 / 4000) + 0.04 - 0.3 ** 2 / 2) / 0.3);
  const first = 110 * Math.exp(-0.04) * called;
  const small = expect.closeTo(0, 2);
  expect(await cells(`=QMC.PAYOFF(${TWO_CALLS},"output=Cash flows")`)).toEqual([
    ["time", "present value", "se", "chance of stopping"],
    [1, expect.closeTo(first, 2), small, expect.closeTo(called, 4)],
    [2, expect.closeTo(83.0624659 - first, 2), small, expect.any(Number)],
  ]);
  expect(await cells(`=QMC.PAYOFF(${TWO_CALLS},"output=life")`)).toEqual([
    [expect.closeTo(2 - called, 4)],
  ]);
});

test.each([
  ["EFFDIM", "output=dimension", 0, 0, 2],
  ["COMPARE", "points=256", 1, 1, 83.06],
  ["CONVERGENCE", "points=256", -1, 1, 83.06],
])("%s takes a script", async (name, option, row, column, figure) => {
  const table = await cells(`=QMC.${name}("payoff",${TWO_CALLS},"${option}")`);
  expect(Math.abs(Number(table.at(row)[column]) / figure - 1)).toBeLessThan(0.02);
});

test.each([
  [`=QMC.PAYOFF(100,4%,30%,1,16,"MAX(S - strke, 0)")`, "strke"],
  [`=QMC.PAYOFF(100,4%,30%,1,16,"MAX(S - 100, 0")`, "line 1"],
  [`=QMC.PAYOFF(100,4%,30%,1,16,"x = S")`, "pay"],
  [`=QMC.PAYOFF(100,4%,30%,1,16,"LN(S - 100)")`, "line 1"],
  [`=QMC.PAYOFF(100,4%,30%,1,16,"MAXX(S - 100, 0)")`, "max"],
  [`=QMC.PAYOFF({100,100},4%,30%,1,4,"PAY S - 100","corr=0.5")`, "line 1"],
  ['=QMC.ASIAN(100,100,4%,30%,1,4,"output=life")', "output is"],
])("%s is refused, and names %s", (formula, word) =>
  expect(cells(formula)).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(new RegExp(word, "i")),
  }),
);

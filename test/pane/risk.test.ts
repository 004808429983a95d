import { fitted, scaleFor, totalOf } from "../../taskpane/diagnose/heat";
import { riskCharts } from "../../taskpane/diagnose/risk-charts";
import { submitted } from "../functions/sheet";
import { submit } from "../support/inline";

const axis = (name, length) => ({ name, labels: Array.from({ length }, (_, k) => `${k}`) });

async function chartsOf(formula, context = {}) {
  const { trade } = (await submitted(formula)) as { trade };
  const ask = (units?) => submit({ kind: "risk", trade, units, method: { points: 64 } });
  const [desk, plain] = [await ask("desk"), await ask()];
  return { charts: riskCharts(desk.risks, trade.spot, context), desk, plain };
}

test.each([
  '=QMC.EUROPEAN(100,100,4%,QMC.HESTON(0.04,1.5,0.05,0.5,-0.7),1,"dividend=1%; discount=5%")',
  '=QMC.EUROPEAN(100,100,4%,QMC.NIG(15,-5,0.5),1,"fxvol=10%; fxcorr=0.3")',
  '=QMC.EUROPEAN(100,100,4%,QMC.VOLDECAY(0.4,0.2,1),1,"cashdividends",{"6M",2})',
  '=QMC.BASKET(100,100,4%,{0.2,0.3},1,"corr=0.4","forwards",{"6M",101,102;"1Y",103,104})',
])("each chart of %s states the unit that its figures have", async (formula) => {
  const { charts, desk, plain } = await chartsOf(formula);
  const bars = charts.flatMap((chart) => chart["bars"].map((bar) => ({ ...bar, ...chart })));
  expect(bars.map(({ value }) => value)).toEqual(desk.risks.map(({ value }) => value));
  bars.forEach(({ unit, value }, k) => {
    const size = /basis point/.test(unit) ? 1e-4 : /point/.test(unit) ? 0.01 : 1;
    expect([unit, value]).toEqual([unit, expect.closeTo(size * plain.risks[k].value, 12)]);
  });
});

test("a correlation matrix is a triangle of pairs, and unlike spots get deltas per 1%", async () => {
  const corr = '"corr",{1,0.5,0.3;0.5,1,0.4;0.3,0.4,1}';
  const formula = `=QMC.BASKET({50,100,200},115,4%,{0.2,0.3,0.25},1,${corr})`;
  const { charts, desk } = await chartsOf(formula, { names: ["A", "B", "C"] });
  const { rows, columns, totals } = fitted(charts.at(-1)["heat"]);
  const pair = (a, b) => desk.risks.find(({ asset, other }) => asset === a && other === b).value;
  expect([rows.names, columns.names]).toEqual([
    ["2 B", "3 C"],
    ["1 A", "2 B"],
  ]);
  expect(totals.map((row) => row.map(({ value }) => value))).toEqual([
    [pair(1, 2), null],
    [pair(1, 3), pair(2, 3)],
  ]);
  expect(charts[1]).toMatchObject({
    unit: "per 1% of spot",
    bars: [0.5, 1, 2].map((step, k) => ({ label: "ABC"[k], value: step * desk.risks[k].value })),
  });
});

test("a wide map is turned, and adds up neighbours without losing any", () => {
  const [rows, columns] = [axis("Expiry", 3), axis("Strike", 49)];
  const cells = rows.labels.flatMap((_, row) =>
    columns.labels.map((_, column) => ({ row, column, value: 100 * row + column, se: 0.5 })),
  );
  const map = fitted({ rows, columns, cells });
  expect([map.rows.name, map.rows.labels[1], map.rows.labels.at(-1)]).toEqual([
    "Strike",
    "3–5",
    "48",
  ]);
  expect(map.totals[1][2]).toEqual({ value: 203 + 204 + 205, se: 1.5, count: 3 });
  expect(totalOf(map.totals.flat()).value).toBe(totalOf(cells).value);
});

test("long labels go down the side sooner than short ones", () => {
  const across = (first) => {
    const columns = { name: "Strike", labels: axis("", 8).labels.map((k) => `${first + +k}`) };
    return fitted({ rows: axis("Expiry", 4), columns, cells: [] }).columns.name;
  };
  expect([across(4000), across(40_000)]).toEqual(["Strike", "Expiry"]);
});

test("a sum leaves out a number that cannot move, and has no error where its parts have none", () => {
  const [stuck, exact] = [
    { value: null, se: null },
    { value: 2, se: null },
  ];
  expect(totalOf([stuck, { value: 1, se: 0.1 }])).toMatchObject({ value: 1, se: 0.1 });
  expect(totalOf([exact, exact])).toMatchObject({ value: 4, se: null });
  expect(totalOf([stuck]).value).toBeNull();
});

test.each([
  [0, "0.00"],
  [0.216, "0.22"],
  [0.0216, "21.6"],
  [0.000216, "216"],
  [216, "216"],
  [21_600_000, "21.6"],
])("a map whose largest figure is %p shows it as %s", (peak, text) => {
  const { unit, decimals } = scaleFor(peak);
  expect((peak / unit).toFixed(decimals)).toBe(text);
});

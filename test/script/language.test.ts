// The language, sentence by sentence. With no vol and no rate, every price stays at its spot.
import { price, submit } from "../support/inline";

const STILL = { product: "payoff", spot: 100, rate: 0, vol: 0, maturity: 1, fixings: 4 };
const THREE = { spot: [100, 90, 120], corr: 0 };
const valueOf = async (script, more = {}) =>
  (await price({ ...STILL, script, ...more }, { points: 16 })).price;
const expectValue = async (script, value, more) =>
  expect(await valueOf(script, more)).toBeCloseTo(value, 9);
const table = (title, rows) =>
  describe(title, () =>
    test.each(rows.map(([script, value, more]) => [script, value, more]))("%j is %d", expectValue),
  );

table("statements", [
  ["x = x + 1\nx", 4],
  ["x = x + 1\nx", 14, { let: { X: 10 } }],
  ["PAY i", 10],
  ["PAY -i", -10],
  ["PAY 1", Math.exp(-0.05) + Math.exp(-0.1), { rate: 0.1, fixings: 2 }],
  ["PAY 1 AT t + 1", Math.exp(-0.15) + Math.exp(-0.2), { rate: 0.1, fixings: 2 }],
  ["1", Math.exp(-0.1), { rate: 0.1, fixings: [0.5] }],
  ["PAY 1\nIF i = 2 THEN STOP\nPAY 10", 12],
  ["IF i = 2 THEN STOP\nPAY 1\n100", 1],
  ["IF i = 2 THEN PAY 1; PAY 10", 11],
  ["IF i = 2 THEN PAY 1 ELSE PAY 10; PAY 100", 331],
  ["IF i > 2 THEN IF last THEN PAY 1 ELSE PAY 10", 11],
  [
    "IF i = 1 THEN\nPAY 1\nELSEIF i < 4 THEN\nIF i = 2 THEN\nPAY 10\nEND IF\nELSE\nPAY 100\nEND IF",
    111,
  ],
  ["IF (i > 1) AND (i < 4) THEN PAY 1", 2],
  ["x = MAX(1; 2); x", 2],
  ["= pay s // all of it\r\n\r\n", 400],
  [["x = 2", "", "X * S"], 200],
]);

table("values", [
  ["2 + 3 * 4 ^ 2 / 8 - 1", 7],
  ["2 ^ 3 ^ 2", 64],
  ["2 ^ -1 + (-2) ^ 3 - (3 ^ 2)", -16.5],
  ["50% * S + S%", 51],
  ["(1 < 2) + (2 <= 2) + (3 <> 3) + (1 = 1) + (1 > 2) + (2 >= 3) + TRUE + FALSE", 4],
  ["1 OR 0 AND 0", 1],
  ["NOT 1 > 2 AND 1", 1],
  ["0.1 + 0.2 = 0.3", 1],
  ["PAY S >= 100", 4],
  ["PAY S > 100", 0],
  ["PAY t", 2.5],
  ["n + maturity", 4, { maturity: 2, fixings: [0.5, 1] }],
  ["SUM(S * {1, 2, 3})", 640, THREE],
  ["SUM(S > 95)", 2, THREE],
  ["S[3] - S[2]", 30, THREE],
  ["max = 3; sum = 4; MAX(max, sum)", 4],
  ["pay = 2; stop = 3; end = 4; at = 5; PAY pay * stop * end AT at", 96],
  ["constructor = 2; __proto__ = 3; toString = 4; constructor * __proto__ * toString", 24],
  ["__proto__", 7, { let: JSON.parse('{ "__proto__": 7 }') }],
  ["IF ON(calls) THEN k = k + 1; PAY c[k]", 12, { let: { calls: [0.5, 1], c: [5, 7] } }],
  ["PAY SUM(HISTORY(i))", 20],
  ["x = x + 1\nIF last THEN PAY SUM(HISTORY(x))", 10],
  ["IF last THEN x = 7; PAY SUM(HISTORY(x))", 7],
  ["IF ON(46073) THEN PAY i", 1, { fixings: 5, valuation: 46_000 }],
  ["IF ON(46180) THEN PAY i", 2, { valuation: 46_000, daycount: "act/360" }],
  ["IF last THEN PAY 1 AT 46730", Math.exp(-0.2), { rate: 0.1, valuation: 46_000 }],
  ["46073", 46_073, { valuation: 46_000 }],
]);

table("functions, with Excel's answers", [
  ["MAX(S, 110)", 120, THREE],
  ["MIN(S, 110)", 90, THREE],
  ["AVERAGE(S, 10)", 80, THREE],
  ["PRODUCT({2, 3}, 4)", 24],
  ["GEOMEAN(2, 8)", 4],
  ["MEDIAN(S)", 100, THREE],
  ["MEDIAN(S, 0)", 95, THREE],
  ["MEDIAN(HISTORY(MOD(7 * i, 41)))", 20.5, { fixings: 40 }],
  ["COUNT(S, HISTORY(t), 1)", 8, THREE],
  ["STDEV.S(2, 4, 4, 4, 5, 5, 7, 9)", Math.sqrt(32 / 7)],
  ["AND(S > 95) + 2 * OR(S > 95)", 2, THREE],
  ["LARGE(S, 1) - SMALL(S, 2)", 20, THREE],
  ["SUMPRODUCT(S, {1, 0, -1})", -20, THREE],
  ["SUM(IF(S > 95, S, 1))", 221, THREE],
  ["IF(S < 0, 1)", 0],
  ["SUM(NOT({0, 2, -1})) + ABS(-3)", 4],
  ["LN(EXP(2)) + SQRT(9)", 5],
  ["INT(-2.5)", -3],
  ["INT(4.35 * 100)", 435],
  ["ROUND(2.5, 0) - ROUND(-2.5, 0)", 6],
  ["ROUND(1.005, 2)", 1.01],
  ["ROUND(1250, -2)", 1300],
  ["ROUND(1254, -1.5)", 1250],
  ["MOD(-3, 2) + 10 * MOD(3, -2)", -9],
  ["NORM.S.DIST(1, TRUE)", 0.841344746068543],
  ["NORM.S.DIST(1, FALSE)", 0.241970724519143],
]);

table("a choice between a list and a number", [
  ["SUM(IF(S[1] > 110, S, 1))", 1, THREE],
  ["SUM(IF(S[1] > 95, S, 1))", 310, THREE],
  ["SUM(IF(i > 9, S, 1))", 1, THREE],
  ["x = 5\nIF S[1] > 110 THEN x = S\nAVERAGE(2 * x, 0) + COUNT(x)", 6, THREE],
  ["x = 5\nIF S[1] > 110 THEN x = S\nSUM(x + S)", 325, THREE],
]);

table("commas", [
  ["MAX(S-100,0)", 10, { spot: 110 }],
  ["IF(S>100,1,0)", 1, { spot: 110 }],
  ["MIN(MAX(S-100,0),5)", 5, { spot: 110 }],
  ["SUM({1,2,3})", 6],
  ["1,5 * S", 150],
]);

const DATED = { fixings: [-0.5, -0.25, 0, 0.5], past: [80, 130] };
table("running trades", [
  ["SUM(HISTORY(S))", 410, DATED],
  ["PAY i", 7, DATED],
  ["PAY S AT t + 0.3", 330, DATED],
  ["PAY S AT maturity\nIF S > 120 THEN STOP", 210, DATED],
  ["PAY 1\nIF S > 120 THEN STOP", 0, DATED],
  ["PAY n + i", 21, { fixings: 3, past: [90] }],
]);

table("a fault that is neither paid nor tested", [
  ["x = LN(-S); 1", 1],
  ["IF(S > 100, 1 / (S - 100), 2)", 2],
  ["IF S < 200 THEN PAY 1; STOP\nPAY LN(-1)", 1],
  ["PAY 1 / (S - 80)", 0.1, DATED],
]);

test("cash flows list each date's value and stop, and the life", async () => {
  const script = "PAY i\nIF i = 3 THEN PAY 100 AT t + 2 / 365; STOP";
  const trade = { ...STILL, rate: 0.1, script };
  const { flows, life } = await submit({ kind: "cashflows", trade, method: {} });
  const settled = 0.75 + 2 / 365;
  const row = (time, amount, stop) => [
    time,
    expect.closeTo(amount * Math.exp(-0.1 * time), 9),
    stop,
  ];
  expect(flows.map(({ time, value, stop }) => [time, value, stop.value])).toEqual([
    row(0.25, 1, 0),
    row(0.5, 2, 0),
    row(0.75, 3, 0),
    row(settled, 100, 1),
  ]);
  expect(life.value).toBeCloseTo(0.75, 12);
});

/** Labels beside assets, matched by name from range to range. */
import fc from "fast-check";
import { asian, cells, column, flipped, refusal, request, row, warnings } from "./sheet";

const NAMES = ["A", "B", "C"];
const [SPOTS, VOLS, YIELDS, WEIGHTS] = [
  [100, 90, 80],
  [0.2, 0.3, 0.4],
  [0, 0.02, 0],
  [1, -1, 0],
];
const CORR = [
  [1, 0.8, 0.1],
  [0.8, 1, 0.5],
  [0.1, 0.5, 1],
];
const PAST = [
  [99, 89, 79],
  [98, 88, 78],
  [97, 87, 77],
];
const spot = [NAMES, SPOTS];
const labelled = (order, values) => order.map((asset) => [NAMES[asset], values[asset]]);

test("any order of labelled ranges gives the same trade, with no warning", () => {
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  const plain = asian(
    { spot: row(...SPOTS), vol: row(...VOLS) },
    ...["dividend", row(...YIELDS), "weights", row(...WEIGHTS), "corr", CORR, "past", PAST],
  );
  fc.assert(
    fc.property(order, order, order, order, fc.boolean(), (a, b, c, d, flip) => {
      const lay = (grid) => (flip ? flipped(grid) : grid);
      const corr = [
        [null, ...d.map((j) => NAMES[j])],
        ...c.map((i) => [NAMES[i], ...d.map((j) => CORR[i][j])]),
      ];
      const past = [NAMES, ...PAST].map((values) => a.map((asset) => values[asset]));
      const call = [
        { spot, vol: lay(labelled(a, VOLS)) },
        ...["dividend", lay(labelled(b, YIELDS)), "weights", lay(labelled(c, WEIGHTS))],
        ...["corr", lay(corr), "past", lay(past)],
      ];
      expect(asian(...call)).toEqual(plain);
      expect(warnings(...call)).toBe("");
    }),
    { seed: 1 },
  );
});

test.each([
  [
    ["AAPL US Equity", "7203 JT Equity"],
    ["7203 JT", "aapl"],
  ],
  [
    ["Spot 1", "Spot 2"],
    ["Vol 2", "Vol 1"],
  ],
  [
    ["S1", "S2"],
    ["vol2", "vol1"],
  ],
  [
    ["BP", "Shell"],
    ["Shell vol", "BP"],
  ],
])("%j are found in %j", (names, labels) => {
  const changes = { spot: [names, [100, 90]], vol: [labels, [0.3, 0.2]] };
  expect([asian(changes).trade.vol, warnings(changes)]).toEqual([[0.2, 0.3], ""]);
});

test("names may stand over a repeated field", () => {
  const past = [
    ["C", "B", "A"],
    ["PX_LAST", "PX_LAST", "PX_LAST"],
    [79, 89, 99],
  ];
  expect(asian({ spot }, "past", past).trade.past).toEqual([PAST[0]]);
});

test("weights by fixing are matched by their columns", () => {
  const weights = [
    ["C", "A", "B"],
    [3, 1, 2],
    [6, 4, 5],
  ];
  expect(asian({ spot, fixings: 2 }, "weights", weights).trade.weights).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ]);
});

test("a VOLDECAY carries its labels to the trade", async () => {
  const [[vol]] = await cells(
    '=QMC.VOLDECAY({"C","A","B";0.4,0.2,0.3},{"B",0.1;"A",0.15;"C",0.05},"6M")',
  );
  expect(asian({ spot, vol }).trade.vol).toEqual({
    kind: "decay",
    start: VOLS,
    end: [0.15, 0.1, 0.05],
    tau: 0.5,
  });
});

test("market data may list other assets, but weights may not", () => {
  const held = { spot: labelled([2, 0], SPOTS), vol: labelled([0, 1, 2], VOLS) };
  expect(asian(held, "corr", [NAMES, ...CORR]).trade).toMatchObject({
    vol: [0.4, 0.2],
    corr: [
      [1, 0.1],
      [0.1, 1],
    ],
  });
  expect(request("EUROPEAN", row("B", 90), 90, 0, held.vol, 1).trade.vol).toBe(0.3);
  expect(refusal(() => asian(held, "weights", [NAMES, [1, 1, 1]]))).toMatch(
    /^weights has an entry for "B"/,
  );
});

test("an asset whose spot is blank is not quietly left out", () => {
  const gap = { spot: [NAMES, [100, 90, null]] };
  expect(warnings(gap)).toMatch(/^spot has no value for "C"/);
  expect(refusal(() => asian({ ...gap, vol: [NAMES, VOLS] }))).toMatch(/^vol has an entry for "C"/);
});

test.each([
  [["X", "Y", "Z"], VOLS, /^The labels of vol do not match those of spot: none is "A"/],
  [["C", "A", "Bee"], [0.3, 0.4, 0.2], /^The labels of vol.*none is "B"/],
  [["A", "A", "C"], VOLS, /^The labels of vol.*none is "A"/],
])("the labels %j warn, and the rest are read in order", (labels, vol, warning) => {
  const changes = { spot, vol: [labels, VOLS] };
  expect(asian(changes).trade.vol).toEqual(vol);
  expect(warnings(changes)).toMatch(warning);
});

test("other doubts about labels", () => {
  expect(warnings({ spot }, "dividend", row("B", 0.02))).toMatch(/^dividend.*"B".*every asset/);
  expect(warnings({ spot }, "dividend", column("Yield", 0.02))).toBe("");
  const unnamed = { spot: row(...SPOTS), vol: [NAMES, VOLS] };
  expect(warnings(unnamed, "dividend", labelled([2, 1, 0], YIELDS))).toMatch(/spot has no labels/);
  expect(
    refusal(() =>
      asian({ spot }, "corr", [
        [null, "B", "X"],
        ["A", 1, 0.5],
        ["B", 0.5, 1],
      ]),
    ),
  ).toMatch(/^corr has "B" as row 2 but column 1/);
});

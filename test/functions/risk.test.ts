/** RISK and desk units in cells: the table, and each input laid out as it was given. */
import { invoke } from "../../functions/invoke";
import { submit } from "../support/inline";
import { cells, column, flipped, ranges, row } from "./sheet";

const FEW = "points=64";
const risk = (...args) => invoke("RISK", ranges([...args, FEW]), { settings: {}, submit });
const vanilla = (rate, vol, ...options) => risk("EUROPEAN", 100, 100, rate, vol, 1, ...options);
const basket = (spot, vol, ...options) => risk("BASKET", spot, 100, 0.04, vol, 1, ...options);
const model = async (formula) => (await cells(formula))[0][0];
const valuesOf = (table, input) =>
  table.filter(([name]) => name === input).map((cells) => cells[4]);

const CORR = [
  [1, 0.5, 0.2],
  [0.5, 1, 0.3],
  [0.2, 0.3, 1],
];
const [SPOTS, VOLS] = [row(100, 90, 110), row(0.3, 0.2, 0.25)];

test("the table names each number, and leaves empty what does not apply", async () => {
  const curve = await model("=QMC.VOLCURVE({0.5,2},{30%,28%})");
  const surface = await model("=QMC.VOLSURFACE(1,{80,100},{25%,22%})");
  const table = await basket(SPOTS, row(0.3, curve, surface), "corr", CORR, "dividend=1%");
  expect(table.map((cells) => cells.slice(0, 4).join("|"))).toEqual([
    "input|asset|time|strike",
    ...["spot|1||", "spot|2||", "spot|3||", "rate|||", "dividend|||"],
    ...["vol|1||", "vol|2|0.5|", "vol|2|2|", "vol|3|1|80", "vol|3|1|100"],
    ...["corr|1, 2||", "corr|1, 3||", "corr|2, 3||"],
  ]);
  expect(table[0].slice(4)).toEqual(["value", "se"]);
  expect(table.slice(1).every(([, , , , value, se]) => value !== 0 && Number(se) > 0)).toBe(true);
});

test("with no product's name it is an Asian's", async () =>
  expect(await risk(100, 100, 0.04, 0.3, 1, 4)).toEqual(
    await risk("asian", 100, 100, 0.04, 0.3, 1, 4),
  ));

describe("an input's own shape", () => {
  test("a list stays a row or a column, and one number one cell", async () => {
    const vegas = valuesOf(await basket(SPOTS, VOLS, "corr=0.4"), "vol");
    expect(await basket(SPOTS, VOLS, "corr=0.4; output=vol")).toEqual(row(...vegas));
    expect(await basket(SPOTS, flipped(VOLS), "corr=0.4; output=Vols")).toEqual(column(...vegas));
    expect((await basket(SPOTS, 0.3, "corr=0.4; output=vol")).flat()).toHaveLength(1);
  });

  test("labelled entries keep their own order, and one for another asset stays blank", async () => {
    const spots = [["A", "B", "C"], ...SPOTS];
    const [a, b, c] = valuesOf(await basket(spots, VOLS, "corr", CORR), "vol");
    const vols = [
      ["C", "D", "A", "B"],
      [0.25, 0.5, 0.3, 0.2],
    ];
    expect(await basket(spots, vols, "corr", CORR, "output=vol")).toEqual(row(c, "", a, b));
    const [ab, ac, bc] = valuesOf(await basket(spots, VOLS, "corr", CORR), "corr");
    const corr = [
      ["", "C", "A", "B"],
      ["C", 1, 0.2, 0.3],
      ["A", 0.2, 1, 0.5],
      ["B", 0.3, 0.5, 1],
    ];
    expect(await basket(spots, VOLS, "corr", corr, "output=corr")).toEqual([
      [0, ac, bc],
      [ac, 0, ab],
      [bc, ab, 0],
    ]);
  });

  test("a curve keeps its direction and its order", async () => {
    const curve = [
      [0.5, 0.03],
      [0.8, 0.035],
      [2, 0.04],
    ];
    const asian = (rate, ...options) => risk(100, 100, rate, 0.3, 1, 4, ...options);
    const rhos = valuesOf(await asian(curve), "rate");
    expect(await asian(curve, "output=rate")).toEqual(column(...rhos));
    expect(await asian(flipped(curve), "output=rate")).toEqual(row(...rhos));
    expect(await asian([["Years", "Rate"], ...curve.toReversed()], "output=rate")).toEqual(
      column(...rhos.toReversed()),
    );
  });

  test("a table of forwards has a column for each asset, and today's row stays blank", async () => {
    const forwards = [
      ["Years", "A", "B"],
      [0, 100, 90],
      [0.5, 101, 92],
      [2, 104, 93],
    ];
    const of = (...options) => basket(row(100, 90), 0.3, "corr=0.4", "forwards", ...options);
    const [a1, a2, b1, b2] = valuesOf(await of(forwards), "forwards");
    const shaped = [
      ["", ""],
      [a1, b1],
      [a2, b2],
    ];
    expect(await of(forwards, "output=forwards")).toEqual(shaped);
    expect(await of(flipped(forwards), "output=forwards")).toEqual(flipped(shaped));
  });

  test("cash dividends stay in the order given", async () => {
    const of = (...options) =>
      risk(
        100,
        100,
        0.04,
        0.3,
        1,
        4,
        "valuation=2026-01-01",
        "cashdividends",
        [
          ["2026-09-01", 2],
          ["2025-12-01", 2],
          ["2026-03-01", 1],
        ],
        ...options,
      );
    const [past, early, late] = valuesOf(await of(), "cashdividends");
    expect([past, early < late]).toEqual([0, true]);
    expect(await of("output=cashdividends")).toEqual(column(late, past, early));
  });

  test("a surface gives its grid either way round, with its gaps", async () => {
    const upright = await model("=QMC.VOLSURFACE({0.5;1},{90,100,110},{22%,20%,0;22%,20%,19%})");
    const turned = await model("=QMC.VOLSURFACE({0.5,1},{90;100;110},{22%,22%;20%,20%;0,19%})");
    const [a, b, ...later] = valuesOf(await vanilla(0.04, upright), "vol");
    expect(await vanilla(0.04, upright, "output=vol")).toEqual([[a, b, ""], later]);
    expect(await vanilla(0.04, turned, "output=vol")).toEqual(flipped([[a, b, ""], later]));
    const two = await basket(row(100, 100), row(upright, upright), "corr=0.5; output=vol");
    expect(two.map((cells) => cells.filter((cell) => cell !== "").length)).toEqual([2, 3, 0, 2, 3]);
  });

  test("one surface for two assets has one set of rows, the sum of theirs", async () => {
    const surface = await model("=QMC.VOLSURFACE({0.5;1},{90,110},{22%,20%;22%,19%})");
    const of = (vol, ...options) => basket(row(100, 95), vol, "corr=0.5", ...options);
    const each = valuesOf(await of(row(surface, surface)), "vol");
    const shared = (await of(surface)).filter(([input]) => input === "vol");
    expect(shared.map(([, asset]) => asset)).toEqual(["", "", "", ""]);
    shared.forEach((cells, k) => expect(cells[4]).toBeCloseTo(each[k] + each[k + 4], 9));
    const [a, b, c, d] = valuesOf(shared, "vol");
    expect(await of(surface, "output=vol")).toEqual([
      [a, b],
      [c, d],
    ]);
  });

  test("a decay's parameter follows the range of vols", async () => {
    const [a, b] = await Promise.all(
      [0.3, 0.4].map((start) => model(`=QMC.VOLDECAY(${start},0.2,0.5)`)),
    );
    const of = (...options) =>
      basket(
        [
          ["A", "B"],
          [100, 50],
        ],
        [
          ["B", "A"],
          [b, a],
        ],
        "corr=0.3",
        ...options,
      );
    expect(await of("output=start")).toEqual([valuesOf(await of(), "start").toReversed()]);
  });

  test("a model's parameter is named", async () => {
    const heston = await model("=QMC.HESTON(0.04,1.5,0.04,0.5,-0.7)");
    expect(await vanilla(0.04, heston, "output=xi")).toEqual([
      valuesOf(await vanilla(0.04, heston), "xi"),
    ]);
  });
});

describe("units=desk", () => {
  const ratios = (plain, desk, at) =>
    Object.fromEntries(
      plain.flatMap((cells, k) =>
        typeof cells[at] === "number"
          ? [[cells[0], [at, at + 1].map((j) => Number((cells[j] / desk[k][j]).toPrecision(9)))]]
          : [],
      ),
    );
  const both = (scales) =>
    Object.fromEntries(Object.entries(scales).map(([key, by]) => [key, [by, by]]));

  test("RISK is per vol point, basis point and correlation point, errors too", async () => {
    const of = (...units) =>
      basket(SPOTS, VOLS, "corr=0.4; dividend=1%; fxvol=10%; fxcorr=0.2", ...units);
    expect(ratios(await of(), await of("Units = Desk"), 4)).toEqual(
      both({ spot: 1, rate: 1e4, dividend: 1e4, vol: 100, corr: 100, fxvol: 100, fxcorr: 100 }),
    );
  });

  test.each([
    ["act/365", 365],
    ["act/360", 360],
  ])("GREEKS is too, with theta per day of %s", async (daycount, days) => {
    const of = (units) =>
      cells(`=QMC.GREEKS(100,100,4%,30%,1,4,"${FEW}; daycount=${daycount}; units=${units}")`);
    expect(ratios(await of("plain"), await of("desk"), 1)).toEqual(
      both({ price: 1, delta: 1, gamma: 1, vega: 100, rho: 1e4, theta: days }),
    );
  });

  test("a price takes none", () =>
    expect(cells('=QMC.ASIAN(100,100,4%,30%,1,4,"units=desk")')).rejects.toThrow(/units.*GREEKS/));
});

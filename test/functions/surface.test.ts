import fc from "fast-check";
import { parseSurfaceText } from "../../functions/inputs/model-text";
import { asInCells } from "../../functions/inputs/surface/written";
import { describeCall, invoke } from "../../functions/invoke";
import { check } from "../../functions/library/shape";
import { TRADE } from "../../functions/library/shapes";
import { readCall } from "../../functions/read-call";
import { search } from "../../taskpane/examples/search";
import {
  asian,
  BLANKS,
  column,
  flipped,
  ranges,
  refusal,
  request,
  row,
  submitted,
  warnings,
} from "./sheet";

const [EXPIRIES, STRIKES] = [
  [0.5, 1],
  [90, 100, 110],
];
const VOLS = [
  [0.26, 0.24, 0.23],
  [0.25, 0.235, 0.225],
];
const SURFACE = { kind: "surface", expiries: EXPIRIES, strikes: STRIKES, vols: VOLS };
const SQUARE = [...VOLS, [0.245, 0.232, 0.222]];
const [DOWN, ALONG] = [column(...EXPIRIES), row(...STRIKES)];
const TODAY = "valuation=2026-12-21";

async function written(...args) {
  let said = "";
  const onWarnings = (list) => (said = list.join(" "));
  const [[text]] = await invoke("VOLSURFACE", ranges(args), {
    settings: {},
    submit: null,
    onWarnings,
  });
  return { text: String(text), said };
}

const textOf = async (...args) => (await written(...args)).text;
const typed = (vol, ...options) => asian({ vol }, ...options).trade.vol;

/** The surface that a pricing function gets, where nothing is in doubt. */
async function read(...args) {
  const { text, said } = await written(...args);
  expect(said + warnings({ vol: text })).toBe("");
  return typed(text);
}

function asGiven(text) {
  const settled = parseSurfaceText("vol", text, readCall("EUROPEAN", []));
  return asInCells(settled, settled.surface.vols);
}

const scaled = (grid, show) => grid.map((cells) => cells.map(show));
const POINTS = scaled(VOLS, (vol) => Number((100 * vol).toFixed(1)));

function padded(grid, blank, rows, columns) {
  const width = Math.max(...grid.map(({ length }) => length)) + columns;
  return Array.from({ length: grid.length + rows }, (_, r) =>
    Array.from({ length: width }, (_, c) => (grid[r]?.[c] === undefined ? blank : grid[r][c])),
  );
}

const table = (corner, vols = VOLS, expiries: unknown[] = EXPIRIES, strikes = STRIKES) => [
  [corner, ...strikes],
  ...vols.map((cells, k) => [expiries[k], ...cells]),
];

describe("layouts", () => {
  const some = (values) => fc.uniqueArray<number>(values, { minLength: 1, maxLength: 5 });
  const surfaces = fc
    .tuple(some(fc.integer({ min: 1, max: 250 })), some(fc.integer({ min: 60, max: 9000 })))
    .chain(([weeks, tenths]) => {
      const vol = fc.option(fc.double({ min: 0.01, max: 1.9, noNaN: true }), { freq: 4 });
      const exactly = (item, { length }) =>
        fc.array(item, { minLength: length, maxLength: length });
      return fc.record({
        kind: fc.constant("surface"),
        expiries: fc.constant(weeks.map((count) => count / 52)),
        strikes: fc.constant(tenths.map((count) => count / 10)),
        vols: exactly(exactly(vol, tenths), weeks) as fc.Arbitrary<number[][]>,
      });
    })
    .filter(({ vols }) => vols.flat().some(Boolean));
  const spare = fc.nat(3);
  const styles = fc.record({
    blank: fc.constantFrom(...BLANKS),
    turned: fc.boolean(),
    top: fc.boolean(),
    side: fc.boolean(),
    corner: fc.boolean(),
    rows: spare,
    columns: spare,
  });

  test("any grid comes back to the bit, and in the shape of its cells", () =>
    fc.assert(
      fc.asyncProperty(surfaces, styles, async (surface, style) => {
        const { expiries, strikes, vols } = surface;
        const { blank, turned, top, side, corner, rows, columns } = style;
        // One expiry alone beside the vols could be a quote, which is refused.
        fc.pre(top || !side || expiries.length > 1);
        const quotes = scaled(vols, (vol) => vol ?? blank);
        const range = table(corner ? "Vols" : blank, quotes, expiries, strikes)
          .slice(top ? 0 : 1)
          .map((cells) => cells.slice(side ? 0 : 1));
        const args = [
          padded(column(...expiries), blank, rows, 0),
          padded(row(...strikes), blank, 0, columns),
          padded(range, blank, rows, columns),
        ];
        const text = await textOf(...(turned ? args.map(flipped) : args));
        expect(typed(text)).toEqual(surface);
        if (vols.flat().length > 1) expect(asGiven(text)).toEqual(turned ? flipped(vols) : vols);
      }),
      { seed: 1, numRuns: 400 },
    ));

  test("so do any three lists", () =>
    fc.assert(
      fc.asyncProperty(surfaces, styles, async (surface, { blank, turned, top, rows }) => {
        const expiries = surface.expiries.flatMap((time) => surface.strikes.map(() => time));
        const strikes = surface.expiries.flatMap(() => surface.strikes);
        const vols = surface.vols.flat();
        fc.pre(vols.length > 1);
        const args = Object.entries({ expiries, strikes, vols }).map(([name, list]) =>
          padded(column(...(top ? [name] : []), ...list.map((x) => x ?? blank)), blank, rows, 0),
        );
        const text = await textOf(...(turned ? args.map(flipped) : args));
        expect(typed(text)).toEqual({ kind: "surface", expiries, strikes, vols });
        expect(asGiven(text)).toEqual(turned ? row(...vols) : column(...vols));
      }),
      { seed: 1, numRuns: 200 },
    ));

  test("a lone strike heads only the cells that it stands over", async () =>
    expect(
      (
        await read(1, 90, [
          [90, 0.2],
          [0, 0],
        ])
      ).vols,
    ).toEqual([[0.2]]));

  test("the shape settles a grid that is not square, however the lists lie", async () => {
    for (const expiries of [DOWN, flipped(DOWN)])
      for (const strikes of [ALONG, flipped(ALONG)])
        for (const vols of [VOLS, flipped(VOLS)])
          expect(await read(expiries, strikes, vols)).toEqual(SURFACE);
  });

  test("a square grid lies as its expiries and strikes do, or as its own headers", async () => {
    const times = [0.5, 1, 2];
    expect((await read(column(...times), ALONG, SQUARE)).vols).toEqual(SQUARE);
    expect((await read(row(...times), flipped(ALONG), flipped(SQUARE))).vols).toEqual(SQUARE);
    const headed = flipped(table(null, SQUARE, times));
    expect((await read(column(...times), ALONG, headed)).vols).toEqual(SQUARE);
  });

  test("where they lie alike, it has a row for each expiry, and every price warns", async () => {
    const { text, said } = await written(row(0.5, 1, 2), ALONG, SQUARE);
    expect(typed(text).vols).toEqual(SQUARE);
    expect(said).toMatch(/either way round.*a row for each expiry/);
    expect(warnings({ vol: text })).toBe(said);
    const flat = scaled(SQUARE, () => 0.2);
    expect((await read(row(0.5, 1, 2), ALONG, flat)).vols).toEqual(flat);
  });

  test.each(BLANKS)("vols that end early in a larger range warn, with blanks as %s", async (_) => {
    const short = VOLS.map((cells) => cells.with(2, _));
    expect((await read(DOWN, ALONG, short)).vols[0]).toEqual([0.26, 0.24, null]);
    const vol = await textOf(DOWN, ALONG, padded(short, _, 0, 2));
    expect(warnings({ vol })).toMatch(/the last have no quotes/);
  });

  test.each(BLANKS)("titles and labels are set aside, with blanks as %s", async (_) => {
    const under = (titles, grid) => padded([...titles, ...grid], _, 1, 1);
    for (const vols of [
      under([["Index vols"], []], VOLS),
      under([["Index vols"], ["As of", 46377], [_, "Strike"]], table("Expiry")),
      under([["Index vols"], []], flipped(table(_))),
      under([["Low", "Middle", "High"]], VOLS),
      under([["Implied vols in %"]], table(_, POINTS)),
      table("Vol (%)", POINTS),
      scaled(POINTS, (points) => `${points}%`),
    ])
      expect(
        await read(column("Expiry", ...EXPIRIES, _), row("Strike", ...STRIKES, _), vols),
      ).toEqual(SURFACE);
  });
});

describe("expiries", () => {
  test("tenors and a header's unit count from valuation", async () => {
    const counts = table("Months", VOLS, [6, 12]);
    for (const [expiries, vols] of [
      [column("6M", "1Y"), table(null, VOLS, ["6 months", "12M"])],
      [column("Months", 6, 12), VOLS],
      [column(6, 12), counts],
    ]) {
      expect(await read(expiries, ALONG, vols)).toEqual(SURFACE);
      const vol = await textOf(expiries, ALONG, vols);
      expect(typed(vol, TODAY).expiries).toEqual([182 / 365, 1]);
    }
  });

  test("dates keep their order, and follow the valuation and day count of each call", async () => {
    const vol = await textOf(column("21/12/2027", 20270621), ALONG, VOLS);
    expect(typed(vol, TODAY)).toEqual({ ...SURFACE, expiries: [1, 182 / 365] });
    expect(typed(vol, "valuation=2026-12-22").expiries).toEqual([364 / 365, 181 / 365]);
    expect(typed(vol, TODAY, "daycount=act/360").expiries).toEqual([365 / 360, 182 / 360]);
    expect(refusal(() => typed(vol))).toMatch(/^vol holds the date 2027-12-21.*valuation/);
  });

  test.each(["2026-12-21", "2026-12-18"])("quotes that expire on %s are left out", async (date) => {
    const vol = await textOf(column(date, "2027-12-21"), ALONG, VOLS);
    expect(typed(vol, TODAY).vols).toEqual([[null, null, null], VOLS[1]]);
    expect(warnings({ vol }, TODAY)).toMatch(new RegExp(`expire by ${date}.*left out`));
    expect(refusal(() => typed(vol, "valuation=2027-12-21"))).toMatch(/last expiry, 2027-12-21/);
  });
});

test.each([
  [column(1, 3, 6, 12), 100, column(0.2, 0.2, 0.2, 0.2), /read as years/],
  [DOWN, ALONG, scaled(VOLS, (vol) => 18 * vol), /in points, divide them by 100/],
  [DOWN, ALONG, table("Variance"), /read as annual lognormal implied vols/],
  [DOWN, ALONG, table("Local vol"), /read as annual lognormal implied vols/],
])("doubt %# reaches the price", async (expiries, strikes, vols, message) => {
  const { text, said } = await written(expiries, strikes, vols);
  expect(said).toMatch(message);
  expect(warnings({ vol: text })).toBe(said);
});

const holding = (value) => [VOLS[0], VOLS[1].with(1, value)];
const FX = [1.05, 1.1, 1.15];

test.each([
  [DOWN, ALONG, POINTS, /^vols at expiry 0.5, strike 90 is 26.*enter 0.26: divide .* by 100/],
  [column("6M", "1Y"), ALONG, holding(-0.2), /^vols at expiry 1Y, strike 100 is -0.2/],
  [DOWN, ALONG, holding("#N/A N/A"), /^vols at expiry 1, strike 100 is "#N\/A N\/A".*blank or 0/],
  [DOWN, ALONG, holding("#N/A"), /^vols holds the error #N\/A in row 2, column 2/],
  [DOWN, ALONG, holding(true), /is TRUE, which is not a number/],
  [DOWN, ALONG, scaled(VOLS, () => 0), /^vols has no quotes/],
  [DOWN, ALONG, SQUARE, /^vols is a range of 3 × 3.*expiries has 2 values and strikes has 3/],
  [DOWN, ALONG, VOLS.slice(1), /^vols is a range of 1 × 3/],
  [DOWN, ALONG, table(null, VOLS, [1, 0.5]), /^vols is a range of 3 × 4/],
  [DOWN, ALONG, table(null, VOLS, EXPIRIES, [110, 100, 90]), /^vols is a range of 3 × 4/],
  [
    DOWN,
    ALONG,
    table(null)
      .slice(1)
      .map((cells) => cells.slice(0, 3)),
    /same values as expiries/,
  ],
  [
    DOWN,
    row(...FX),
    table(0, VOLS, EXPIRIES, FX)
      .slice(0, 2)
      .map((cells) => cells.slice(0, 3)),
    /same values as strikes/,
  ],
  [0.25, ALONG, row(0.25, 0.24, 0.23, 0), /may be a header or quotes/],
  [row(1, 1, 2), ALONG, row(0.2, 0.2), /three lists of one length/],
  [row(1, 1), row(90, 90), row(0.2, 0.3), /two vols at expiry 1, strike 90/],
  [column("Retrieving...", 1), ALONG, VOLS, /^expiries \(entry 1\) is "Retrieving..."/],
  [column(0, 1), ALONG, VOLS, /^expiries \(entry 1\) is blank or 0/],
  [column(0.5, "2027-12-21"), ALONG, VOLS, /^expiries mixes dates with times/],
  [column(365, 30), ALONG, VOLS, /out to 365 years.*"Days"/],
  [DOWN, row("#N/A N/A", 100, 110), VOLS, /^strikes \(entry 1\) is "#N\/A N\/A"/],
  [DOWN, row(-10, 5, 10), VOLS, /^strikes \(entry 1\) is -10/],
  [DOWN, row("90%", "100%", "110%"), VOLS, /"90%", but strikes are prices. Multiply/],
  [DOWN, row("Strike (%)", ...STRIKES), VOLS, /strikes are prices. Multiply/],
  [DOWN, row("Moneyness", ...STRIKES), VOLS, /strikes are prices. Multiply/],
  [DOWN, row("K/S", 0.9, 1, 1.1), VOLS, /strikes are prices. Multiply/],
  [DOWN, ALONG, table("% of spot"), /^vols holds "% of spot", but strikes are prices/],
  [DOWN, row("Delta", 25, 50, 75), VOLS, /strikes are prices. Turn each delta/],
  [DOWN, row("25DP", "ATM", "25DC"), VOLS, /strikes are prices. Turn each delta/],
])("refusal %# names its cause", (expiries, strikes, vols, message) =>
  expect(written(expiries, strikes, vols)).rejects.toThrow(message),
);

describe("the text", () => {
  const expiries = Array.from({ length: 40 }, (_, k) => (k + 1) / 8);
  const strikes = Array.from({ length: 125 }, (_, k) => 40 + k);
  const smile = expiries.map((time) => strikes.map((strike) => 0.15 + 9 / (strike + time)));
  const rounded = scaled(smile, (vol) => Number(vol.toFixed(4)));

  test("is packed, and is read as it was written", async () => {
    const text =
      "VolSurface(expiries={6M*4,2027-12-21}, strikes={80,90,100,110,100}, vols={.3,,.25,.2,1.5}, transposed=true)";
    const lists = [
      ["6M", "6M", "6M", "6M", 46742],
      [80, 90, 100, 110, 100],
      [0.3, 0, 0.25, 0.2, 1.5],
    ];
    expect(await textOf(...lists.map((list) => row(...list)))).toBe(text);
    expect(typed(text, TODAY).vols).toEqual([0.3, null, 0.25, 0.2, 1.5]);
  });

  test("holds 5,000 quotes of four decimals, and is parsed once", async () => {
    const text = await textOf(column(...expiries), row(...strikes), rounded);
    expect(typed(text).vols).toEqual(rounded);
    expect(typed(text, "type=put")).toBe(typed(text));
    const { trade } = (await submitted(`=QMC.EUROPEAN(100,100,0,"${text}",1)`)) as { trade };
    expect(trade.vol).toBe(typed(text));
    expect(refusal(() => asian({ strike: text })).length).toBeLessThan(200);
  });

  test("is refused past a cell's limit", () =>
    expect(written(column(...expiries), row(...strikes), smile)).rejects.toThrow(
      /limit of 32,767\. Round the vols/,
    ));

  test.each([
    "VolSurface(expiries={1}, strikes={90,100}, vols={.2,.2",
    "VolSurface(expiries={1}, strikes={90,100}, vols={.2})",
    "VolSurface(expiries={1,2}, strikes={90,100}, vols={.2,.2;.2})",
    "VolSurface(expiries={1}, strikes={90}, vols={.2}, doubts={none})",
    "VOLSURFACE({1},{90},{0.2})",
  ])("%s is refused", (text) =>
    expect(refusal(() => typed(text))).toMatch(/not the text that QMC.VOLSURFACE gives/),
  );

  test("cannot unpack past the limit", () =>
    expect(
      refusal(() => typed("VolSurface(expiries={1*9999999999}, strikes={1}, vols={1})")),
    ).toMatch(/limit of 5000 quotes/));
});

describe("as vol", () => {
  test("it stands among other vols, matched by label", async () => {
    const vol = [
      ["C", "VolCurve(times={1}, vols={0.2})"],
      ["A", await textOf(DOWN, ALONG, VOLS)],
      ["B", 0.3],
    ];
    const { trade } = request(
      "BASKET",
      [
        ["A", 100],
        ["B", 50],
        ["C", 70],
      ],
      70,
      0.04,
      vol,
      1,
      "corr=0.3",
    );
    expect(trade.vol).toEqual([SURFACE, 0.3, { kind: "curve", times: [1], vols: [0.2] }]);
    expect(() => check(TRADE, JSON.parse(JSON.stringify(trade)), "trade")).not.toThrow();
  });

  test("output=trade has it in words", async () => {
    const vol = await textOf(DOWN, ALONG, holding(0));
    expect(describeCall("EUROPEAN", [100, 100, 0, vol, 1]).rows).toContainEqual([
      "vol",
      "local vol from 5 implied vols of 22.5% to 26%, struck at 90 to 110 and expiring at 0.5 years to 1 year",
    ]);
  });
});

test.each(["smile", "skew", "local vol"])("the pane's search finds it by %s", (query) =>
  expect(search(query).found.flatMap(({ entry }) => entry?.name ?? [])).toContain("VOLSURFACE"),
);

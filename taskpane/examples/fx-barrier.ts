import { DATE, ERROR, FIGURE, MADE_UP, MONEY, NOTE, PERCENT } from "./sheet";
import { down, example, format, header, inputs, put, serial } from "./sheet";
import { greeks, surface } from "./tables";

const SMILE = surface(
  "D12",
  "EURUSD vols",
  {
    expiries: ["1M", "3M", "6M"],
    strikes: [1, 1.04, 1.08, 1.12, 1.16],
    vols: [
      [10.2, 8.7, 7.6, 7.55, 8.2],
      [9.6, 8.55, 7.8, 7.65, 8],
      [9.3, 8.55, 8, 7.8, 7.95],
    ],
  },
  PERCENT,
);

const MARKET = '"foreign rate",B23,"valuation",B25,"payment",B16';
const call = (strike: string, vol: string) => `B21,${strike},B22,${vol},B15`;
const knockOut = (vol: string, fixings: string) =>
  `${call("B13", vol)},${fixings},B14,"knock=up-out",${MARKET}`;
const FLAT = knockOut("B24", '"continuous"');
const NO_TOUCH = `${call("0", "B24")},"continuous",B14,"knock=up-out; pays=cash",${MARKET}`;

const PRICES = [
  ["Knock-out, flat vol, always watched", `BARRIER(${FLAT}`],
  ["Knock-out, flat vol, watched weekly", `BARRIER(${knockOut("B24", "B17")}`],
  ["Knock-out, smile, watched weekly", `BARRIER(${knockOut("E17", "B17")}`],
  ["Vanilla call, flat vol", `EUROPEAN(${call("B13", "B24")},${MARKET}`],
  ["Vanilla call, smile", `EUROPEAN(${call("B13", "E17")},${MARKET}`],
  ["No-touch of 1 USD a euro, flat vol", `BARRIER(${NO_TOUCH}`],
];

export const FX_BARRIER = example({
  sheet: "FX barrier",
  title: "A EURUSD knock-out call",
  summary: "An up-and-out call at a flat vol and on the smile, beside its vanilla and a no-touch.",
  hint: `A call on euros that ends if EURUSD reaches the barrier. ${MADE_UP}`,
  widths: { A: 198, B: 84, C: 60, D: 84, E: 90, F: 60, G: 51, H: 51, I: 51 },
  blocks: [
    ...header("A4", ["Option", "USD per EUR", "Std. error", "USD pips", "Premium (USD)"]),
    put(
      "A5",
      PRICES.map(([name, start]) => [name, `=QMC.${start},"output=row")`]),
    ),
    put(
      "D5",
      PRICES.map((_, k) => [`=B${5 + k}*10000`, `=B${5 + k}*$B$18`]),
    ),
    format("A5:E5", { bold: true }),
    format("B5:B10", { numberFormat: "0.000000" }),
    format("C5:C10", ERROR),
    format("D5:D10", { numberFormat: "#,##0.0" }),
    format("E5:E10", MONEY),

    ...inputs("A12", "Trade", [
      ["Strike (USD per EUR)", 1.08, FIGURE],
      ["Barrier (USD per EUR)", 1.15, FIGURE],
      ["Expiry date", serial("2027-06-21"), DATE],
      ["Delivery date", serial("2027-06-23"), DATE],
      ["Weekly fixings (count)", 26],
      ["Notional (EUR)", 10_000_000, MONEY],
    ]),
    ...inputs("A20", "Market", [
      ["Spot (USD per EUR)", 1.085, FIGURE],
      ["USD rate (a year)", 0.043, PERCENT],
      ["EUR rate (a year)", 0.025, PERCENT],
      ["Flat vol (a year)", 0.08, PERCENT],
      ["Valuation date", serial("2026-12-21"), DATE],
    ]),

    ...SMILE.blocks,
    format("E12:I12", { numberFormat: "0.00" }),
    down("D16", ["By expiry and by strike, in USD per EUR"], NOTE),
    put("D17", [["Surface", `=${SMILE.call}`]], NOTE),

    ...greeks("D20", `"BARRIER",${FLAT}`, { price: "USD", spot: "1.00", of: "row 5" }),
    format("E21:E26", { numberFormat: "0.00000000" }),
    put("D19", [["For each euro of notional"]], NOTE),
  ],
});

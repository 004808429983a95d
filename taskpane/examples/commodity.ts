import { DATE, ERROR, FIGURE, INPUT, MADE_UP, MONEY, PERCENT, type Style } from "./sheet";
import { down, example, format, header, inputs, put, serial } from "./sheet";
import { greeks, VOL } from "./tables";

/** Each month's last business day, and the contract that is then nearest to expiry. */
const CURVE = [
  ["Mar 27 future", "2027-01-29", 72.4, 0.37],
  ["Apr 27 future", "2027-02-26", 71.85, 0.36],
  ["May 27 future", "2027-03-31", 71.35, 0.35],
  ["Jun 27 future", "2027-04-30", 70.9, 0.342],
  ["Jul 27 future", "2027-05-28", 70.5, 0.335],
  ["Aug 27 future", "2027-06-30", 70.15, 0.33],
] as const;

const CENTS: Style = { numberFormat: "0.00" };
const MARKET = 'B16,QMC.VOLCURVE(F5:F10,H5:H10),F10,F5:F10,"forwards",F5:G10';
const TRADE = `B15,B11,${MARKET},"valuation",B17,"payment",B18`;

export const COMMODITY = example({
  sheet: "Commodity average",
  title: "An oil average on a futures curve",
  summary: "A call on six month-end fixings, its risk by contract, and the put that pays for it.",
  hint: `Each fixing date has the price and the vol of the contract that it will fix on. A lot is 1,000 barrels. ${MADE_UP}`,
  widths: { A: 168, B: 72, C: 57, D: 12, E: 81, F: 69, G: 57, H: 66, I: 48, J: 48 },
  blocks: [
    ...header("A4", ["Result", "Value", "Std. error"]),
    put("A5", [["Call ($ a barrel)", `=QMC.ASIAN(${TRADE},"output=row")`]], { bold: true }),
    put("A6", [
      ["Premium ($)", "=B5*B12"],
      ["Average forward ($ a barrel)", "=AVERAGE(G5:G10)"],
      ["Zero-cost collar's put strike ($)", `=QMC.SOLVE("strike",B5,"ASIAN",${TRADE},"type=put")`],
    ]),
    format("B5", FIGURE),
    format("C5", ERROR),
    format("B6", MONEY),
    format("B7:B8", CENTS),

    ...inputs("A10", "Trade", [
      ["Call strike ($ a barrel)", 75, CENTS],
      ["Volume (barrels)", 600_000, MONEY],
    ]),
    ...inputs("A14", "Market and dates", [
      ["Spot ($ a barrel)", 73.1, CENTS],
      ["Rate (a year)", 0.04, PERCENT],
      ["Valuation date", serial("2026-12-21"), DATE],
      ["Payment date", serial("2027-07-08"), DATE],
    ]),

    ...header("E4", ["Contract", "Fixing date", "Price ($)", "Implied vol", "Delta", "In lots"]),
    down(
      "E5",
      CURVE.map(([name]) => name),
    ),
    put(
      "F5",
      CURVE.map(([, date, price, vol]) => [serial(date), price, vol]),
      INPUT,
    ),
    format("F5:F10", DATE),
    format("G5:G10", CENTS),
    format("H5:H10", VOL),

    put("I5", [[`=QMC.RISK(${TRADE},"output=forwards")`]]),
    down(
      "J5",
      CURVE.map((_, k) => `=I${5 + k}*$B$12/1000`),
    ),
    format("I5:I10", FIGURE),
    format("J5:J10", { numberFormat: "0.0" }),

    ...greeks("E12", TRADE, { price: "$", spot: "$1" }),
  ],
});

import { DATE, ERROR, INPUT, MADE_UP, PERCENT, PRICE } from "./sheet";
import { down, example, format, header, inputs, put, serial } from "./sheet";
import { greeks } from "./tables";

const FIXINGS = [
  ["2026-07-31", "2026-08-31", "2026-09-30", "2026-10-30", "2026-11-30", "2026-12-31"],
  ["2027-01-29", "2027-02-26", "2027-03-31", "2027-04-30", "2027-05-28", "2027-06-30"],
].flat();
const PILLARS = ["2027-01-21", "2027-03-22", "2027-06-21", "2027-12-21"];

const TRADE = 'B5,B6,G5:H8,QMC.VOLCURVE(G5:G8,I5:I8),B7,D5:D16,"past",E5:E16,A10:B13';

export const SEASONED = example({
  sheet: "Seasoned trade",
  title: "A seasoned trade, with dates and curves",
  summary:
    "An average-price put with five of twelve fixings past, on a zero curve and a vol curve.",
  hint: `Move the valuation date past a fixing, and the price asks for the value that fixed. ${MADE_UP}`,
  widths: { A: 90, B: 78, C: 18, D: 72, E: 72, F: 18, G: 72, H: 78, I: 72, J: 132 },
  blocks: [
    ...inputs("A4", "Trade", [
      ["Spot ($)", 78.4],
      ["Strike ($)", 80],
      ["Payment date", serial("2027-07-07"), DATE],
    ]),
    ...inputs("A9", "Options", [
      ["type", "put"],
      ["valuation", serial("2026-12-21"), DATE],
      ["daycount", "act/365"],
      ["dividend", 0.015, PERCENT],
    ]),
    put("A15", [["Price ($)", `=QMC.ASIAN(${TRADE})`]], { bold: true }),
    put("A16", [["Std. error ($)", `=QMC.ASIAN(${TRADE},"output=se")`]]),
    format("B15", PRICE),
    format("B16", ERROR),

    ...header("D4", ["Fixing date", "Fixed at ($)"], 0),
    down("D5", FIXINGS.map(serial), { ...INPUT, ...DATE }),
    down("E5", [82.15, 84.6, 81.05, 79.3, 77.85]),
    format("E5:E16", { ...INPUT, numberFormat: "0.00" }),

    ...header("G4", ["Curve date", "Zero rate", "Implied vol"], 0),
    down("G5", PILLARS.map(serial), { ...INPUT, ...DATE }),
    down("H5", [0.041, 0.04, 0.0385, 0.037], { ...INPUT, ...PERCENT }),
    down("I5", [0.34, 0.32, 0.305, 0.29], { ...INPUT, ...PERCENT }),

    ...greeks("G10", TRADE, { price: "$", spot: "$1" }),
  ],
});

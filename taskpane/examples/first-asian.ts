import { ERROR, MADE_UP, MONEY, NOTE, PERCENT, PRICE } from "./sheet";
import { example, format, header, inputs, put, remarks } from "./sheet";
import { greeks } from "./tables";

const TRADE = 'B5,B6,B7,B8,B9,B10,"type",B11';

const MEANINGS = [
  "$",
  "$, the price's standard error",
  "$, the low end of its 95% interval",
  "$, the high end",
  "paths in each replicate",
  "independent scrambles of the points",
  "random numbers for each path",
];

export const FIRST_ASIAN = example({
  sheet: "First Asian",
  title: "A first Asian option, with Greeks",
  summary: "A call on the average of 250 daily fixings: its price, error and Greeks.",
  hint: `Change a blue cell, or select B13 and open Diagnose to look inside. ${MADE_UP}`,
  widths: { A: 120, B: 84, C: 24, D: 66, E: 84, F: 66, G: 150 },
  blocks: [
    ...inputs("A4", "Trade", [
      ["Spot ($)", 100],
      ["Strike ($)", 100],
      ["Rate (a year)", 0.04, PERCENT],
      ["Vol (a year)", 0.3, PERCENT],
      ["Maturity (years)", 1],
      ["Fixings (count)", 250],
      ["Type", "call"],
    ]),
    put("A13", [["Price ($)", `=QMC.ASIAN(${TRADE})`]], { bold: true }),
    format("B13", PRICE),

    ...greeks("D4", TRADE, { price: "$", spot: "$1" }),

    ...header("A15", ["The price in full", "Value"]),
    put("A16", [[`=QMC.ASIAN(${TRADE},"output=table")`]]),
    format("B16:B19", PRICE),
    format("B17", ERROR),
    format("B20:B22", MONEY),
    remarks("C16", MEANINGS),
    format("A23:B24", NOTE),
  ],
});

import { ERROR, NOTE, PERCENT, PRICE, example, format, header, inputs, put } from "./sheet";

const TRADE = 'B5,B6,B7,B8,B9,B10,"type",B11';

export const FIRST_ASIAN = example({
  sheet: "First Asian",
  title: "A first Asian option, with Greeks",
  summary: "A call on the average of 250 daily fixings: its price, error and Greeks.",
  hint: "Change a blue cell, or the method in the task pane. Select B13 and open Diagnose to look inside.",
  widths: { A: 105, B: 84, C: 24, D: 66, E: 84, F: 72 },
  blocks: [
    ...inputs("A4", "Trade", [
      ["Spot", 100],
      ["Strike", 100],
      ["Rate", 0.04, PERCENT],
      ["Vol", 0.3, PERCENT],
      ["Maturity (years)", 1],
      ["Fixings", 250],
      ["Type", "call"],
    ]),
    put("A13", [["Price", `=QMC.ASIAN(${TRADE})`]], { bold: true }),
    format("B13", PRICE),

    ...header("D4", ["Greeks", "Value", "Std. error"]),
    put("D5", [[`=QMC.GREEKS(${TRADE})`]]),
    format("E5:E10", PRICE),
    format("F5:F10", ERROR),
    format("D11:E12", NOTE),

    ...header("A15", ["The price in full", ""]),
    put("A16", [[`=QMC.ASIAN(${TRADE},"output=table")`]]),
    format("B16:B19", PRICE),
    format("B17", ERROR),
    format("B20:B22", { numberFormat: "#,##0" }),
    format("A23:B24", NOTE),
  ],
});

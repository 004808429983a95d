import { ERROR, INPUT, NOTE, PERCENT, type Style } from "./sheet";
import { down, example, format, header, inputs, put } from "./sheet";

const SCRIPT = [
  "worst = MIN(S / initial)",
  "owed = owed + coupon",
  "IF worst >= barrier THEN PAY owed; owed = 0",
  "IF worst >= trigger THEN PAY 100; STOP",
  "IF last THEN PAY 100 * IF(worst < knockin, worst, 1)",
];

/** The script's range has spare cells, for more lines. */
const TRADE = 'B5,B6,B7,B8,B9,D5:D12,"let",A12:B16';
const FIGURE: Style = { numberFormat: "0.0000" };

export const AUTOCALLABLE = example({
  sheet: "Autocallable",
  title: "An autocallable, written as a script",
  summary:
    "A Phoenix note with memory in five lines, with its Greeks, cash flows and expected life.",
  hint: "The script runs once at each fixing. Change a line, or add one below it.",
  widths: { A: 90, B: 66, C: 54, D: 276, E: 18, F: 42, G: 78, H: 54, I: 108 },
  blocks: [
    ...inputs("A4", "Trade", [
      ["Spot", 100],
      ["Rate", 0.03, PERCENT],
      ["Vol", 0.25, PERCENT],
      ["Maturity", 3],
      ["Fixings", 12],
    ]),
    ...inputs("A11", "Names", [
      ["initial", 100],
      ["coupon", 2],
      ["barrier", 0.7, PERCENT],
      ["trigger", 1, PERCENT],
      ["knockin", 0.6, PERCENT],
    ]),
    ...header("D4", ["Script"]),
    down("D5", SCRIPT),
    format("D5:D12", { ...INPUT, align: "Left" }),

    put("A18", [["Price", `=QMC.PAYOFF(${TRADE})`]], { bold: true }),
    put("A19", [["Life in years", `=QMC.PAYOFF(${TRADE},"output=life")`]]),
    format("B18:B19", FIGURE),

    ...header("A21", ["Greeks", "Value", "Std. error"]),
    put("A22", [[`=QMC.GREEKS("PAYOFF",${TRADE})`]]),
    format("B22:B27", FIGURE),
    format("C22:C27", ERROR),
    format("A28:B29", NOTE),

    put("F4", [[`=QMC.PAYOFF(${TRADE},"output=cashflows")`]]),
    format("F4:I4", { bold: true, align: "Right" }),
    format("G5:G16", FIGURE),
    format("H5:H16", ERROR),
    format("I5:I16", PERCENT),
  ],
});

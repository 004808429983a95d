import { ERROR, FIGURE, MADE_UP, PERCENT, example, format, header, inputs, put } from "./sheet";
import { greeks, phoenixScript, phoenixTerms, terms } from "./tables";

const TRADE = 'B9,B10,B11,B12,B13,A23:A29,"let",B16:C20';

export const AUTOCALLABLE = example({
  sheet: "Autocallable",
  title: "An autocallable, written as a script",
  summary: "A Phoenix note on one share at a flat vol, with its Greeks, cash flows and life.",
  hint: `The script runs once at each fixing. Change a line, or add one below it. ${MADE_UP}`,
  widths: { A: 150, B: 66, C: 66, D: 18, E: 66, F: 84, G: 66, H: 162 },
  blocks: [
    ...header("A4", ["Result", "Value", "Std. error"]),
    put("A5", [["Price (% of notional)", `=QMC.PAYOFF(${TRADE},"output=row")`]], { bold: true }),
    put("A6", [["Expected life (years)", `=QMC.PAYOFF(${TRADE},"output=life")`]]),
    format("B5:B6", FIGURE),
    format("C5", ERROR),

    ...inputs("A8", "Market and dates", [
      ["Spot ($)", 100],
      ["Rate (a year)", 0.03, PERCENT],
      ["Vol (a year)", 0.25, PERCENT],
      ["Maturity (years)", 3],
      ["Fixings (count)", 12],
    ]),
    ...terms("A15", [["Initial level ($)", "initial", 100], ...phoenixTerms(0.08)]),
    ...phoenixScript("A22"),

    ...greeks("E4", `"PAYOFF",${TRADE}`, { price: "%", spot: "$1" }),

    ...header("E14", ["Cash flows: years from today, and % of notional", "", "", ""]),
    put("E15", [[`=QMC.PAYOFF(${TRADE},"output=cashflows")`]]),
    format("E15:H15", { bold: true, align: "Right" }),
    format("E16:E27", { numberFormat: "0.00" }),
    format("F16:F27", FIGURE),
    format("G16:G27", ERROR),
    format("H16:H27", PERCENT),
  ],
});

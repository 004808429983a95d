import { INPUT, MADE_UP, MONEY, NOTE, PERCENT } from "./sheet";
import { down, example, format, header, inputs, put } from "./sheet";
import { phoenixScript, phoenixTerms, type Quotes, surface, terms } from "./tables";

const expiries = ["6M", "1Y", "2Y", "3Y"];
const ALPHA: Quotes = {
  expiries,
  strikes: [2500, 3250, 4000, 5000, 5750],
  vols: [
    [39.2, 33.0, 27.3, 19.9, 15.9],
    [35.1, 30.2, 25.7, 20.4, 17.3],
    [31.9, 28.1, 24.7, 20.9, 18.6],
    [30.3, 27.0, 24.3, 21.1, 19.2],
  ],
};
const BETA: Quotes = {
  expiries,
  strikes: [1000, 1300, 1600, 2000, 2300],
  vols: [
    [40.4, 34.5, 29.2, 22.7, 18.9],
    [36.4, 31.8, 27.7, 23.1, 20.3],
    [33.3, 29.8, 26.8, 23.4, 21.4],
    [31.8, 28.8, 26.3, 23.6, 21.9],
  ],
};
const SURFACES = [surface("E9", "Alpha vols", ALPHA), surface("E15", "Beta vols", BETA)];

const MARKET = '"dividend",H5:H6,"corr",B13';
const TRADE = `E5:F6,B12,I5:I6,B10,B11,A22:A28,"let",B16:C19,"let initial",G5:G6,${MARKET}`;

export const WORST_OF = example({
  sheet: "Worst-of autocall",
  title: "A worst-of autocallable on two smiles",
  summary: "A three-year Phoenix note on two indices under local vol: price, par coupon and risk.",
  hint: `Change a blue cell. Select B5 and open Diagnose for its cash flows, smiles and risk. ${MADE_UP}`,
  widths: { A: 150, B: 66, C: 66, D: 18, E: 90, F: 57, G: 57, H: 57, I: 57, J: 57 },
  blocks: [
    ...header("A4", ["Result", "Value", "Std. error"]),
    put(
      "A5",
      [
        ["Price (% of notional)", `=QMC.PAYOFF(${TRADE},"output=row")`],
        ["Par coupon (a year)", `=QMC.SOLVE("coupon",100,"PAYOFF",${TRADE},"output=row")`],
      ],
      { bold: true },
    ),
    put("A7", [["Expected life (years)", `=QMC.PAYOFF(${TRADE},"output=life")`]]),
    format("B5:C7", { numberFormat: "0.00" }),
    format("B6:C6", PERCENT),

    ...inputs("A9", "Dates and market", [
      ["Maturity (years)", 3],
      ["Fixings (quarterly)", 12],
      ["Rate (a year)", 0.03, PERCENT],
      ["Correlation", 0.75],
    ]),
    ...terms("A15", phoenixTerms(0.1)),
    ...phoenixScript("A21"),

    ...header("E4", ["Index", "Spot", "Initial", "Yield", "Surface", ""]),
    down("E5", ["Alpha", "Beta"]),
    put(
      "F5",
      [
        [5000, 5000, 0.025],
        [2000, 2000, 0.015],
      ],
      { ...INPUT, ...MONEY },
    ),
    format("H5:H6", PERCENT),
    down(
      "I5",
      SURFACES.map(({ call }) => `=${call}`),
      NOTE,
    ),
    put("E8", [["Implied vols, by expiry and by strike in index points"]], NOTE),
    ...SURFACES.flatMap(({ blocks }) => blocks),
  ],
});

import { FIGURE, INPUT, MADE_UP, MONEY, NOTE, PERCENT, type Block } from "./sheet";
import { down, example, format, header, inputs, offset, put, span } from "./sheet";
import { gridLike, phoenixScript, phoenixTerms, type Quotes, surface, terms } from "./tables";

const expiries = [0.5, 1, 2, 3];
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
const INDICES = [
  { name: "Alpha", quotes: ALPHA, vols: "E13", vegas: "E26" },
  { name: "Beta", quotes: BETA, vols: "E19", vegas: "E32" },
].map((index) => ({ ...index, ...surface(index.vols, `${index.name} vols`, index.quotes) }));
const NAMES = INDICES.map(({ name }) => name);

const MARKET = '"dividend",H9:H10,"corr",B15';
const TRADE = `E9:F10,B14,I9:I10,B12,B13,A24:A30,"let",B18:C21,"let initial",G9:G10,${MARKET}`;

/** One RISK spills at L5, and the summaries read it, so that the paths are run once. */
const COLUMNS = { input: "L", asset: "M", time: "N", strike: "O", value: "P", se: "Q" };
const column = (name: string) => {
  const letter = COLUMNS[name as keyof typeof COLUMNS];
  return `$${letter}$6:$${letter}$99`;
};

/**
 * The sum of one column of RISK, over the rows of an input that meet the further tests. It looks at
 * the spill's corner first, since SUMIFS would turn an error there into a risk of 0.
 */
function risk(input: string, tests: Record<string, string | number> = {}, of = "value"): string {
  const all = Object.entries({ input: `"${input}"`, ...tests });
  const criteria = all.map(([name, value]) => `${column(name)},${value}`).join();
  return `=IF($L$5="input",SUMIFS(${column(of)},${criteria}),NA())`;
}

const riskRow = (label: string, input: string) => [label, risk(input), risk(input, {}, "se")];

function surfaceBlocks({ name, quotes, vols, vegas, blocks }: (typeof INDICES)[number], k: number) {
  const cells = quotes.expiries.map((_, i) =>
    quotes.strikes.map((_, j) =>
      risk("vol", { asset: k + 1, time: offset(vegas, 1 + i), strike: offset(vegas, 0, 1 + j) }),
    ),
  );
  const years = (corner: string): Block =>
    format(span(offset(corner, 1), expiries.length), {
      numberFormat: '0.0 "years"',
      align: "Left",
    });
  return [
    ...blocks,
    ...gridLike(vols, vegas, `${name} vega`, quotes),
    put(offset(vegas, 1, 1), cells, { numberFormat: "0.000" }),
    ...[vols, vegas].map(years),
  ];
}

export const WORST_OF = example({
  sheet: "Worst-of autocall",
  title: "A worst-of autocallable on two smiles",
  summary: "A three-year Phoenix note on two indices under local vol: price, par coupon and risk.",
  hint: `Change a blue cell, or select B5 and open Diagnose. Prices and risk are in % of notional. ${MADE_UP}`,
  widths: {
    ...{ A: 153, B: 60, C: 60, D: 12, E: 72, F: 63, G: 66, H: 66, I: 54, J: 54 },
    ...{ K: 15, L: 57, M: 42, N: 42, O: 48, P: 66, Q: 60 },
  },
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
    put("A8", [
      riskRow("Risk per bp of rate", "rate"),
      riskRow("Risk per correlation point", "corr"),
    ]),
    format("B5:C7", { numberFormat: "0.00" }),
    format("B6:C6", PERCENT),
    format("B8:C9", FIGURE),

    ...inputs("A11", "Dates and market", [
      ["Maturity (years)", 3],
      ["Fixings (count)", 12],
      ["Rate (a year)", 0.03, PERCENT],
      ["Correlation", 0.75],
    ]),
    ...terms("A17", phoenixTerms(0.1)),
    ...phoenixScript("A23"),

    ...header("E4", ["Risk", "Delta, 1%", "Vega, 1 pt", "Yield, 1 bp"]),
    put(
      "E5",
      NAMES.map((_, k) => [
        `=E${9 + k}`,
        `${risk("spot", { asset: k + 1 })}*F${9 + k}/100`,
        risk("vol", { asset: k + 1 }),
        risk("dividend", { asset: k + 1 }),
      ]),
    ),
    format("F5:G6", { numberFormat: "0.000" }),
    format("H5:H6", FIGURE),

    ...header("E8", ["Index", "Spot", "Initial level", "Div. yield", "Surface", ""]),
    down("E9", NAMES),
    put(
      "F9",
      [
        [5000, 5000, 0.025],
        [2000, 2000, 0.015],
      ],
      { ...INPUT, ...MONEY },
    ),
    format("H9:H10", PERCENT),
    down(
      "I9",
      INDICES.map(({ call }) => `=${call}`),
      NOTE,
    ),
    put(
      "E12",
      [["Implied vols by expiry and strike. Spots and strikes are in index points."]],
      NOTE,
    ),
    put("E25", [["Risk per vol point of each quote"]], NOTE),
    ...INDICES.flatMap(surfaceBlocks),

    ...header("L4", [
      "All the risk: per index point, bp, vol or correlation point",
      "",
      "",
      "",
      "",
      "",
    ]),
    put("L5", [[`=QMC.RISK("PAYOFF",${TRADE},"units=desk")`]]),
    format("L5:Q5", { bold: true }),
    format("M5:Q99", { align: "Right" }),
    format("P6:Q99", { numberFormat: "0.00000" }),
  ],
});

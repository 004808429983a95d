import { NOTE, PERCENT, down, example, format, header, inputs, put } from "./sheet";

const PATHS = ["standard", "bridge", "pca", "lt"];
const COLUMNS = ["E", "F", "G", "H"];
const FIGURES = [
  ["Truncation dimension (99%)", "truncation"],
  ["Mean dimension", "mean"],
  ["Variance on the first dimension", "first"],
  ["Variance on the first two", "firsttwo"],
];

/** Labels for as many rows as there are fixings, up to 128. */
const COUNTS = Array.from({ length: 128 }, (_, k) =>
  k === 0 ? "1 dimension" : `=IF($B$10>${k},"${k + 1} dimensions","")`,
);

const figure = (output: string, column: string) =>
  `=QMC.EFFDIM($B$5,$B$6,$B$7,$B$8,$B$9,$B$10,"path",${column}$4,"output=${output}")`;

export const DIMENSION = example({
  sheet: "Effective dimension",
  title: "Effective dimension by construction",
  summary: "How few dimensions carry an Asian call's variance under each way of building the path.",
  hint: "The fewer dimensions carry the payoff's variance, the more quasi-Monte Carlo gains.",
  widths: { A: 99, B: 57, C: 18, D: 174, E: 63, F: 63, G: 63, H: 63 },
  blocks: [
    ...inputs("A4", "Asian call", [
      ["Spot ($)", 100],
      ["Strike ($)", 100],
      ["Rate (a year)", 0.1, PERCENT],
      ["Vol (a year)", 0.2, PERCENT],
      ["Maturity (years)", 1],
      ["Fixings (count)", 16],
    ]),
    ...header("D4", ["The payoff, by construction", ...PATHS]),
    put(
      "D5",
      FIGURES.map(([name, output]) => [name, ...COLUMNS.map((column) => figure(output, column))]),
    ),
    format("E5:H5", { numberFormat: "0" }),
    format("E6:H6", { numberFormat: "0.00" }),
    format("E7:H8", PERCENT),
    down("D10", ["Wang and Fang (2003), Table 3, give truncation dimensions 14, 7 and 2."], NOTE),

    ...header("D12", ["Path variance on the first …", ...PATHS]),
    put("E13", [COLUMNS.map((column) => `=QMC.EXPLAINED($B$8,$B$9,$B$10,"path",${column}$12)`)]),
    down("D13", COUNTS),
    format(`E13:H${12 + COUNTS.length}`, PERCENT),
  ],
});

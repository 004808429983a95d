import { ERROR, INPUT, NOTE, PERCENT, PRICE } from "./sheet";
import { example, format, header, inputs, put } from "./sheet";

const ASSETS = Array.from({ length: 10 }, (_, index) => index);

/** With the price and standard error of their Table 3. */
const METHODS = [
  ["Standard", "path=standard; lss=50", 5.657, 0.015],
  ["Principal components", "path=pca; lss=50", 5.658, 0.001],
  ["Linear transformation", "path=lt; ltcolumns=50; lss=50", 5.656, 0.001],
  ["Automatic", "path=auto"],
];

const priceIn = (row: number) =>
  `=QMC.ASIAN($E$13:$E$22,$B$13,$B$14,$F$13:$F$22,$B$15,$B$16,$A$17:$B$19,B${row},"output=row")`;

export const IMAI_TAN = example({
  sheet: "Imai-Tan basket",
  title: "Imai and Tan's 2,500-dimensional basket",
  summary: "Ten assets on 250 dates under three constructions, beside the published prices.",
  hint: "An Asian call on ten assets and 250 dates. Each row spends the same number of paths.",
  widths: { A: 126, B: 162, C: 72, D: 66, E: 96, F: 84 },
  blocks: [
    ...header(
      "A4",
      ["Construction", "Options", "Price ($)", "Std. error", "Published ($)", "Its std. error"],
      2,
    ),
    put(
      "A5",
      METHODS.map(([name, options], index) => [name, options, priceIn(5 + index)]),
    ),
    format("B5:B8", { ...INPUT, align: "Left" }),
    format("C5:C8", PRICE),
    format("D5:D8", ERROR),
    put(
      "E5",
      METHODS.slice(0, 3).map((method) => method.slice(2)),
      { ...NOTE, numberFormat: "0.000" },
    ),
    put(
      "A10",
      [
        [
          "Published: Imai and Tan (2002), Table 3, for a correlation of 0.4, 4,096 points and 50 LT columns.",
        ],
      ],
      NOTE,
    ),

    ...inputs("A12", "Trade", [
      ["Strike ($)", 100],
      ["Rate (a year)", 0.04, PERCENT],
      ["Maturity (years)", 1],
      ["Fixings (count)", 250],
      ["corr", 0.4],
      ["points", 4096],
      ["replicates", 10],
    ]),
    ...header("D12", ["Asset", "Spot ($)", "Vol (a year)"], 0),
    put(
      "D13",
      ASSETS.map((asset) => [asset + 1, 100, 0.1 + (0.4 * asset) / 9]),
    ),
    format("E13:F22", INPUT),
    format("F13:F22", PERCENT),
  ],
});

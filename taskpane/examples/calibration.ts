import { ERROR, FIGURE, MADE_UP, NOTE, PERCENT } from "./sheet";
import { example, format, header, inputs, offset, put, remarks } from "./sheet";
import { gridLike, HESTON_MEANINGS, type Quotes, surface } from "./tables";

const QUOTES: Quotes = {
  expiries: ["3M", "6M", "1Y", "2Y"],
  strikes: [80, 90, 100, 110, 120],
  vols: [
    [29.4, 24.9, 20.3, 16.8, 16.1],
    [27.6, 24.0, 20.5, 17.6, 16.2],
    [25.9, 23.2, 20.8, 18.7, 17.1],
    [24.6, 22.8, 21.2, 19.8, 18.6],
  ],
};
const SURFACE = surface("E4", "Quoted vols", QUOTES);
const MISSES = QUOTES.vols.map((row, i) =>
  row.map((_, j) => {
    const [fitted, quoted] = [offset("F12", i, j), offset("F5", i, j)];
    return `=IF(${fitted}="","",100*(${fitted}-${quoted}))`;
  }),
);

const fit = (model: string, output: string) =>
  `QMC.CALIBRATE("${model}",B5,B6,F9,"dividend",B7,"output=${output}")`;
const HESTON = ["v0", "kappa", "theta", "xi", "rho"];

const PUT = '"type=put; knock=down-in; output=row"';
const MODELS = Object.entries({ Heston: "HESTON", NIG: "NIG", "Local vol": "SURFACE" }).map(
  ([name, model]) => [
    name,
    `=${fit(model, "rmse")}`,
    `=${fit(model, "worst")}`,
    `=QMC.BARRIER(B5,B17,B6,${fit(model, "model")},B19,B20,B18,"dividend",B7,${PUT})`,
  ],
);

export const CALIBRATION = example({
  sheet: "Calibration",
  title: "Heston, NIG and local vol fitted to one surface",
  summary: "Each model's misses from the quotes, and its price for the same knock-in put.",
  hint: `Change a quote, or select B10 and open Diagnose to see the fitted smiles. ${MADE_UP}`,
  widths: { A: 126, B: 81, C: 87, D: 69, E: 102, F: 51, G: 51, H: 51, I: 51, J: 51 },
  blocks: [
    ...inputs("A4", "Market", [
      ["Spot ($)", 100],
      ["Rate (a year)", 0.03, PERCENT],
      ["Dividend yield (a year)", 0.015, PERCENT],
    ]),
    ...header("A9", ["Heston's fit", "Value"]),
    put(
      "A10",
      HESTON.map((name) => [name, `=${fit("HESTON", name)}`]),
      FIGURE,
    ),
    remarks("C10", HESTON_MEANINGS),
    ...inputs("A16", "Down-and-in put", [
      ["Strike ($)", 100],
      ["Barrier ($)", 80],
      ["Maturity (years)", 1],
      ["Fixings (count)", 12],
    ]),

    ...SURFACE.blocks,
    put("E9", [["Surface", `=${SURFACE.call}`]], NOTE),
    ...gridLike("E4", "E11", "Heston's vols", QUOTES),
    put("F12", [[`=${fit("HESTON", "fit")}`]]),
    format("F12:J15", PERCENT),
    ...gridLike("E4", "E17", "Miss (vol points)", QUOTES),
    put("F18", MISSES, { numberFormat: "+0.00;-0.00;0.00" }),
    ...["F4:J4", "F11:J11", "F17:J17"].map((strikes) => format(strikes, { numberFormat: '"$"0' })),

    ...header("A23", ["Model", "RMS vol miss", "Worst vol miss", "The put ($)", "Std. error"]),
    put("A24", MODELS),
    format("B24:C26", PERCENT),
    format("D24:D26", FIGURE),
    format("E24:E26", ERROR),
  ],
});

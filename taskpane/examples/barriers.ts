import { ERROR, INPUT, NOTE, PERCENT, PRICE } from "./sheet";
import { example, format, header, inputs, put, remarks } from "./sheet";
import { HESTON_MEANINGS } from "./tables";

const MODELS = [
  ["Black-Scholes", "$B$21"],
  ["NIG", "QMC.NIG($E$17,$E$18,$E$19,$E$20)"],
  ["Heston", "QMC.HESTON($E$23,$E$24,$E$25,$E$26,$E$27)"],
];
const METHODS = ["path=standard; sampler=mc", "path=mqr; smoothing=vpo", "path=auto"];

const ROWS = MODELS.flatMap(([model, vol], m) =>
  METHODS.map((method, k) => {
    const options = `"knock",$B$24,B${5 + m * METHODS.length + k},"output=row"`;
    const price = `=QMC.BARRIER($B$17,$B$18,$B$20,${vol},$B$22,$B$23,$B$19,${options})`;
    return [model, method, price];
  }),
);

export const BARRIERS = example({
  sheet: "Barriers",
  title: "A barrier under three models",
  summary: "A down-and-out call under Black-Scholes, NIG and Heston, with and without smoothing.",
  hint: "Plain Monte Carlo, the smoothing of He and Wang (2017), and the automatic choice.",
  widths: { A: 108, B: 156, C: 78, D: 66, E: 66 },
  blocks: [
    ...header("A4", ["Model", "Options", "Price ($)", "Std. error"], 2),
    put("A5", ROWS),
    format("B5:B13", { ...INPUT, align: "Left" }),
    format("C5:C13", PRICE),
    format("D5:D13", ERROR),
    put(
      "A14",
      [["Under Heston the standard error includes an allowance for the time steps."]],
      NOTE,
    ),

    ...inputs("A16", "Call", [
      ["Spot ($)", 100],
      ["Strike ($)", 100],
      ["Barrier ($)", 90],
      ["Rate (a year)", 0.04, PERCENT],
      ["Black-Scholes vol", 0.3, PERCENT],
      ["Maturity (years)", 1],
      ["Fixings (count)", 16],
      ["Knock", "down-out"],
    ]),
    ...inputs("D16", "NIG", [
      ["alpha", 105.96],
      ["beta", -26.15],
      ["delta", 4.032],
      ["mu", 1.2528],
    ]),
    remarks("F17", ["tail steepness", "skew", "scale, for a year", "real-world drift a year"]),
    ...inputs("D22", "Heston", [
      ["v0", 0.09],
      ["kappa", 1],
      ["theta", 0.09],
      ["xi", 0.2],
      ["rho", -0.5],
    ]),
    remarks("F23", HESTON_MEANINGS),
  ],
});

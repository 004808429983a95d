import { ERROR, INPUT, NOTE, PRICE, down, example, format, header, put } from "./sheet";

const METHODS = [
  ["Plain Monte Carlo", "path=standard; sampler=mc"],
  ["Latin hypercube", "path=standard; sampler=lhs"],
  ["Bridge, antithetic Sobol'", "path=bridge; antithetic=true"],
  ["Bridge, padded Faure net", "path=bridge; sampler=faure; qmcdims=32"],
  ["Automatic", "path=auto"],
];

function prices(pool: string): string[] {
  const terms = `$${pool}$13,$${pool}$14,$${pool}$15,$${pool}$16:$${pool}$19`;
  return METHODS.map((_, index) => `=QMC.MBS(${terms},$B${5 + index},"points=1024; output=row")`);
}

export const MORTGAGE = example({
  sheet: "Mortgage pool",
  title: "A 30-year mortgage pool",
  summary: "The two 360-month pools of Caflisch, Morokoff and Owen, under five methods.",
  hint: "PV is the present value per unit of monthly payment, after Caflisch, Morokoff and Owen (1997).",
  widths: { A: 141, B: 228, C: 99, D: 60, E: 84, F: 60 },
  blocks: [
    ...header(
      "A4",
      ["Method", "Options", "Nearly linear PV", "Std. error", "Nonlinear PV", "Std. error"],
      2,
    ),
    put("A5", METHODS),
    format("B5:B9", { ...INPUT, align: "Left" }),
    down("C5", prices("C"), PRICE),
    down("E5", prices("E"), PRICE),
    format("D5:D9", ERROR),
    format("F5:F9", ERROR),

    ...header("A12", ["Pool", "", "Nearly linear", "", "Nonlinear", ""]),
    down("A13", ["Monthly rate", "Monthly vol", "Months", "K1", "K2", "K3", "K4"]),
    put("B16", [["Prepayment = K1 + K2 atan(K3 rate + K4)"]], NOTE),
    down("C13", [0.007, 0.02, 360, 0.01, -0.005, 10, 0.5], INPUT),
    down("E13", [0.007, 0.02, 360, 0.04, 0.0222, -1500, 7], INPUT),
  ],
});

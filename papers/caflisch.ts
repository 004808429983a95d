/** Caflisch, Morokoff and Owen (1997), section 6: the mortgage-backed security. */
import type { Mbs, Method } from "../index";
import { percent, priceText, variancePerPoint, withError, type Paper, type Table } from "./table";

const POOL = { product: "mbs", monthlyRate: 0.007, monthlyVol: 0.02, months: 360 } as const;

/** Their (4.5) and (4.6), where the last entry is the square of `monthlyVol`. */
export const NEARLY_LINEAR: Mbs = { ...POOL, prepayment: [0.01, -0.005, 10, 0.5] };
export const NONLINEAR: Mbs = { ...POOL, prepayment: [0.04, 0.0222, -1500, 7] };

/** A variance from R replicates is good to √(2/R), so these take many short ones. */
const RANDOM = { sampler: "mc", path: "standard", points: 64, replicates: 1024 } as const;
/** 1,024 points are their Latin hypercube's, and a (0, 2, 32)-net in base 32. */
const STRATIFIED = { points: 1024, replicates: 256 };
const SOBOL = { path: "bridge", antithetic: true, points: 16_384, replicates: 25 } as const;

/** The method, and the variance printed for each example. The others are only in their plots. */
const METHODS: readonly (readonly [string, Partial<Method>, readonly string[]])[] = [
  ["Monte Carlo", RANDOM, ["41.84", "18.54"]],
  ["antithetic", { ...RANDOM, antithetic: true }, ["0.014", "1.127"]],
  ["LHS", { ...STRATIFIED, sampler: "lhs", path: "standard" }, ["0.0155", "1.087"]],
  ["LHS, bridge", { ...STRATIFIED, sampler: "lhs", path: "bridge" }, ["0.00963"]],
  [
    "Faure on 32 inputs, LHS on the rest, bridge",
    { ...STRATIFIED, sampler: "faure", qmcdims: 32, padding: "lhs", path: "bridge" },
    [],
  ],
  ["antithetic, quadratic control", { ...RANDOM, antithetic: true, control: "quadratic" }, []],
  ["Sobol', bridge, antithetic", SOBOL, []],
];

const EXAMPLES = [
  { id: "6.1", name: "nearly linear", trade: NEARLY_LINEAR, value: "131.78706", additive: "99.96" },
  { id: "6.2", name: "nonlinear", trade: NONLINEAR, value: "130.712365", additive: "94.1" },
];

const tables = EXAMPLES.map(({ id, name, trade, value, additive }, example): Table => ({
  id,
  title: `The ${name} mortgage pool, printed value ${value}`,
  note: "Variance is se² × points × replicates, where an antithetic pair is one point.",
  columns: ["Method", "Points × replicates", "Our value", "Printed variance", "Our variance"],
  async *rows({ qmc, options }) {
    for (const [label, method, printed] of METHODS) {
      const result = await qmc.price(trade, method, options);
      const budget = `${result.points} × ${result.replicates}`;
      const variance = variancePerPoint(result).toPrecision(3);
      yield [label, budget, priceText(result), printed[example] ?? "", variance];
    }
    const result = await qmc.effectiveDimension(trade, { path: "standard" }, options);
    const budget = `${result.method.points} × ${result.method.replicates}`;
    const [[, , plain]] = METHODS;
    yield ["EFFDIM: variance", budget, "", plain[example], withError(result.variance)];
    if (result.additivity)
      yield ["EFFDIM: additive share, %", budget, "", additive, percent(result.additivity)];
  },
}));

export const caflisch: Paper = {
  name: "caflisch",
  citation: "Caflisch, Morokoff and Owen (1997)",
  tables,
};

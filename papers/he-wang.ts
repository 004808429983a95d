/** He and Wang (2017): smoothing by variable push-out, with the modified QR construction. */
import type { Heston, Method, Nig, Trade, Vol } from "../index";
import { percent, priceText, seOf, variancePerPoint, withError } from "./table";
import type { Library, Paper, Table } from "./table";

const SPOT = 100;
const NIG: Nig = { kind: "nig", alpha: 105.96, beta: -26.15, delta: 4.032, mu: 1.2528 };
const heston = (rho: number): Heston => ({
  kind: "heston",
  v0: 0.2,
  kappa: 1,
  theta: 0.2,
  xi: 0.2,
  rho,
});

interface Example {
  readonly number: number;
  readonly trade: Trade;
  /** What turns the trade's price into their estimate. */
  readonly scale: number;
}

/** Example 2, the Asian call's pathwise delta, is the average where it beats the strike, over the spot. */
export function examples(vol: Vol, fixings: number): Example[] {
  const terms = { spot: SPOT, strike: 100, rate: 0.04, vol, maturity: 1, fixings };
  return [
    { number: 1, trade: { product: "binary", ...terms }, scale: 1 },
    { number: 2, trade: { product: "binary", pays: "asset", ...terms }, scale: 1 / SPOT },
    { number: 3, trade: { product: "barrier", barrier: 90, ...terms }, scale: 1 },
  ];
}

export const BUDGET = { scramble: "matousek", points: 4096, replicates: 100 } as const;

/** The paper calls these MC, QMC-I, QMC-II, sQMC-I and sQMC-II. */
export const METHODS = {
  MC: { path: "standard", sampler: "mc" },
  QMC: { path: "standard" },
  QR: { path: "qr" },
  VPO: { path: "standard", smoothing: "vpo" },
  "VPO + MQR": { path: "mqr", smoothing: "vpo" },
} as const;

interface Setting<Figure> {
  readonly label: string;
  readonly vol: Vol;
  readonly dates: number;
  /** By example, and then by method. */
  readonly printed: readonly (readonly Figure[])[];
}

/** Heston is stepped as in their (37). */
function schemeFor(vol: Vol) {
  const stepped = typeof vol === "object" && "kind" in vol && vol.kind === "heston";
  return stepped ? ({ scheme: "euler", steps: 1 } as const) : {};
}

/** Table 1's estimates, by dates, example and method. */
// prettier-ignore
export const ESTIMATES: Record<number, readonly (readonly number[])[]> = {
  16: [
    [0.484812, 0.484873, 0.48483, 0.484741, 0.484805],
    [0.566081, 0.566004, 0.56595, 0.565886, 0.565921],
    [11.010421, 10.982053, 10.97891, 10.985299, 10.98477],
  ],
  128: [
    [0.485271, 0.485403, 0.48472, 0.485013, 0.484814],
    [0.563015, 0.563102, 0.562506, 0.562707, 0.562602],
    [9.786648, 9.786195, 9.827942, 9.794712, 9.81458],
  ],
};

/** Table 1's variance reductions. */
// prettier-ignore
export const BLACK_SCHOLES: readonly Setting<number>[] = [
  { label: "16 dates", vol: 0.3, dates: 16, printed: [[1, 3, 49, 23, 59331], [1, 4, 69, 33, 38558], [1, 11, 15, 38, 112]] },
  { label: "128 dates", vol: 0.3, dates: 128, printed: [[1, 3, 83, 4, 974], [1, 4, 120, 6, 1308], [1, 3, 8, 4, 15]] },
];

function reductionsTable(
  id: string,
  model: string,
  settings: readonly Setting<number>[],
  estimates?: typeof ESTIMATES,
): Table {
  // Only Table 1 has a column for Monte Carlo.
  const methods = Object.entries(METHODS).slice(estimates ? 0 : 1);
  const headings = [...(estimates ? ["Printed estimate"] : []), "Our estimate"];
  return {
    id,
    title: `Variance reduction under ${model}`,
    note: "100 replicates of 4,096 points. Our reduction is against the payoff's variance from EFFDIM.",
    columns: ["Case", ...headings, "Printed reduction", "Our reduction", "Ratio"],
    async *rows({ qmc, options }) {
      for (const { label, vol, dates, printed } of settings) {
        const scheme = schemeFor(vol);
        for (const { number, trade, scale } of examples(vol, dates)) {
          const plain = { ...scheme, path: "standard" } as const;
          const { variance } = await qmc.effectiveDimension(trade, plain, {
            ...options,
            parts: [],
          });
          for (const [k, [name, method]] of methods.entries()) {
            const result = await qmc.price(trade, { ...BUDGET, ...scheme, ...method }, options);
            const [theirs, ours] = [
              printed[number - 1][k],
              variance.value / variancePerPoint(result),
            ];
            yield [
              `${label}, example ${number}, ${name}`,
              ...(estimates ? [estimates[dates][number - 1][k].toFixed(6)] : []),
              priceText({ price: scale * result.price, se: scale * seOf(result) }),
              String(theirs),
              ours.toFixed(ours < 10 ? 1 : 0),
              (ours / theirs).toFixed(2),
            ];
          }
        }
      }
    },
  };
}

/** After VPO, example 1 does not depend on the first input, and the paper counts from the second. */
async function dimensions(
  { qmc, options }: Library,
  { number, trade }: Example,
  method: Partial<Method>,
) {
  const skipped = number === 1 ? 1 : 0;
  const { first, firsttwo, profile, additivity, truncation, mean } = await qmc.effectiveDimension(
    trade,
    method,
    { ...options, parts: skipped ? ["orders", "profile"] : ["orders"] },
  );
  if (!additivity || !truncation || !mean) throw new Error("EFFDIM left out a part.");
  const shares = [...(profile?.slice(1, 3) ?? [first, firsttwo]), additivity];
  return [
    ...shares.map((share) => percent(share)),
    `${truncation.value - skipped}`,
    withError(mean, 3),
  ];
}

function dimensionsTable(id: string, model: string, settings: readonly Setting<string>[]): Table {
  return {
    id,
    title: `Effective dimension of the smoothed integrands under ${model}`,
    note: "The printed figures are in the order of our five columns. In example 1, inputs are counted from the second.",
    columns: ["Case", "Printed", "First, %", "First two, %", "Additive, %", "Truncation", "Mean"],
    async *rows(library) {
      for (const { label, vol, dates, printed } of settings) {
        for (const example of examples(vol, dates)) {
          for (const [k, name] of (["VPO", "VPO + MQR"] as const).entries()) {
            yield [
              `${label}, example ${example.number}, ${name}`,
              printed[example.number - 1][k],
              ...(await dimensions(library, example, { ...schemeFor(vol), ...METHODS[name] })),
            ];
          }
        }
      }
    },
  };
}

// prettier-ignore
const tables = [
  reductionsTable("1", "Black–Scholes", BLACK_SCHOLES, ESTIMATES),
  dimensionsTable("2", "Black–Scholes", [
    { label: "16 dates", vol: 0.3, dates: 16, printed: [
      ["15.51, 29.24, 84.99, 13, 1.37", "99.94, 99.94, 99.94, 1, 1.00"],
      ["0.57, 16.71, 89.47, 14, 1.24", "0.57, 99.94, 99.39, 2, 1.01"],
      ["1.68, 10.05, 63.02, 16, 1.47", "1.68, 91.92, 91.70, 15, 1.12"],
    ] },
    { label: "128 dates", vol: 0.3, dates: 128, printed: [
      ["1.71, 3.46, 73.26, 109, 2.99", "99.87, 99.87, 99.85, 1, 1.00"],
      ["0.07, 1.94, 81.01, 109, 2.38", "0.07, 99.89, 99.81, 2, 1.00"],
      ["0.18, 1.44, 52.85, 127, 1.98", "0.18, 81.47, 84.59, 119, 1.46"],
    ] },
  ]),
  reductionsTable("3", "NIG", [
    { label: "16 dates", vol: NIG, dates: 16, printed: [[5, 79, 42, 135625], [7, 97, 51, 145368], [19, 24, 45, 206]] },
    { label: "64 dates", vol: NIG, dates: 64, printed: [[4, 31, 6, 927], [5, 38, 8, 1116], [3, 22, 3, 30]] },
  ]),
  dimensionsTable("4", "NIG", [
    { label: "16 dates", vol: NIG, dates: 16, printed: [
      ["15.43, 29.1, 84.7, 13, 1.38", "99.80, 99.84, 99.90, 1, 1.00"],
      ["0.32, 16.3, 88.4, 14, 1.28", "0.32, 99.82, 99.65, 2, 1.00"],
      ["2.39, 9.7, 69.9, 16, 1.38", "2.37, 95.20, 94.07, 14, 1.08"],
    ] },
  ]),
  reductionsTable("5", "Heston", [
    { label: "16 dates, ρ 0.5", vol: heston(0.5), dates: 16, printed: [[3, 23, 11, 1187], [5, 39, 21, 1418], [4, 7, 8, 33]] },
    { label: "16 dates, ρ −0.5", vol: heston(-0.5), dates: 16, printed: [[3, 26, 10, 754], [6, 45, 19, 863], [7, 14, 19, 93]] },
    { label: "64 dates, ρ 0.5", vol: heston(0.5), dates: 64, printed: [[3, 23, 5, 149], [4, 37, 7, 195], [2, 5, 2, 15]] },
    { label: "64 dates, ρ −0.5", vol: heston(-0.5), dates: 64, printed: [[3, 18, 5, 105], [5, 29, 8, 144], [3, 7, 4, 14]] },
  ]),
  dimensionsTable("6", "Heston", [
    { label: "16 dates, ρ 0.5", vol: heston(0.5), dates: 16, printed: [
      ["3.89, 14.8, 81.7, 26, 1.54", "99.14, 99.16, 99.20, 1, 1.01"],
      ["0.72, 4.9, 86.4, 27, 1.30", "0.71, 99.14, 98.31, 2, 1.02"],
      ["0.70, 3.3, 47.6, 32, 1.74", "0.70, 75.79, 79.28, 32, 1.28"],
    ] },
  ]),
];

export const heWang: Paper = { name: "he-wang", citation: "He and Wang (2017)", tables };

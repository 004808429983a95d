/** Wang and Fang (2003): effective dimension of product functions and of options. */
import type { DimensionResult, Method, TestFunction, Trade } from "../index";
import { percent, seOf, variancePerPoint, type Paper, type Table } from "./table";

interface Family {
  readonly label: string;
  readonly weight: (k: number) => number;
  /** At each dimension of the table. */
  readonly truncation: readonly number[];
  readonly superposition: readonly number[];
  /** The truncation dimension by their numerical algorithm. */
  readonly estimated?: readonly number[];
}

function entriesOf(
  dimensions: readonly number[],
  integrand: (weights: number[]) => TestFunction,
  families: readonly Family[],
) {
  return families.flatMap(({ label, weight, truncation, superposition, estimated }) =>
    dimensions.map((d, at) => ({
      label: `${label}, d ${d}`,
      integrand: integrand(Array.from({ length: d }, (_, k) => weight(k + 1))),
      truncation: truncation[at],
      superposition: superposition[at],
      estimated: estimated?.[at],
    })),
  );
}

export const TABLE_1 = entriesOf([10, 20, 40, 80, 100, 200], (a) => ({ product: "gfunction", a }), [
  {
    label: "a = 1",
    weight: () => 1,
    truncation: [10, 20, 40, 80, 100, 200],
    superposition: [3, 5, 8, 12, 14, 25],
    estimated: [10, 20, 39, 79, 100, 198],
  },
  {
    label: "a = k",
    weight: (k) => k,
    truncation: [10, 18, 33, 55, 64, 93],
    superposition: [2, 2, 2, 2, 2, 2],
    estimated: [10, 19, 34, 56, 66, 95],
  },
  {
    label: "a = k²",
    weight: (k) => k ** 2,
    truncation: [5, 5, 5, 5, 5, 5],
    superposition: [2, 2, 2, 2, 2, 2],
    estimated: [5, 5, 5, 5, 5, 5],
  },
]);

export const TABLE_2 = entriesOf(
  [10, 20, 50, 100, 200, 500],
  (gamma) => ({ product: "korobov", gamma }),
  [
    {
      label: "γ = 1",
      weight: () => 1,
      truncation: [10, 20, 50, 100, 200, 500],
      superposition: [10, 18, 42, 79, 152, 366],
    },
    {
      label: "γ = 1/j",
      weight: (j) => 1 / j,
      truncation: [10, 19, 42, 71, 109, 161],
      superposition: [4, 4, 5, 5, 5, 5],
    },
    {
      label: "γ = 1/j²",
      weight: (j) => 1 / j ** 2,
      truncation: [4, 5, 5, 5, 5, 5],
      superposition: [2, 2, 2, 2, 2, 2],
    },
    {
      label: "γ = 2^(1−j)",
      weight: (j) => 2 ** (1 - j),
      truncation: [5, 5, 5, 5, 5, 5],
      superposition: [3, 3, 3, 3, 3, 3],
    },
  ],
);

function bothSenses({ truncation, superposition }: DimensionResult): string {
  const bounds = new Set([superposition?.low, superposition?.high]);
  return `${truncation?.value}, ${[...bounds].join(" to ")}`;
}

function productTable(id: string, title: string, entries: typeof TABLE_1): Table {
  return {
    id,
    title: `Truncation and superposition dimension of ${title}`,
    note: "Our estimates are with exact=false, on 16 replicates of their 1,024 points.",
    columns: ["Case", "Printed", "Ours", "Same", "Printed estimate", "Our estimate", "Warning"],
    async *rows({ qmc, options }) {
      for (const { label, integrand, truncation, superposition, estimated } of entries) {
        const [exact, estimate] = await Promise.all(
          [true, false].map((exact) =>
            qmc.effectiveDimension(integrand, { points: 1024 }, { ...options, exact }),
          ),
        );
        const [printed, ours] = [`${truncation}, ${superposition}`, bothSenses(exact)];
        const estimates = [String(estimated ?? ""), bothSenses(estimate)];
        const warned = estimate.warnings.length ? "yes" : "";
        yield [label, printed, ours, printed === ours ? "yes" : "NO", ...estimates, warned];
      }
    },
  };
}

const TERMS = { strike: 100, rate: 0.1, vol: 0.2, maturity: 1 };

function asian(fixings: number): Trade {
  return { product: "asian", spot: 100, fixings, ...TERMS };
}

function basket(assets: number): Trade {
  return { product: "basket", spot: new Array<number>(assets).fill(100), corr: 0.3, ...TERMS };
}

const PATHS = { asian: ["standard", "bridge", "pca"], basket: ["standard", "pca"] } as const;
const TRADES = { asian, basket };
type Product = keyof typeof TRADES;

/** By dimension, and then by path: truncation dimension, and percentages on one and two inputs. */
function sharesTable(id: string, product: Product, printed: Record<number, string[]>): Table {
  return {
    id,
    title: `Truncation dimension of the ${product} call, and its variance on one and two inputs`,
    columns: ["Case", "Printed", "Our truncation", "Our first, %", "Our first two, %"],
    async *rows({ qmc, options }) {
      for (const [k, path] of PATHS[product].entries()) {
        for (const [d, figures] of Object.entries(printed)) {
          const { truncation, first, firsttwo } = await qmc.effectiveDimension(
            TRADES[product](Number(d)),
            { path },
            { ...options, parts: ["truncation"] },
          );
          const shares = [first, firsttwo].map((share) => percent(share, 4));
          yield [`${path}, d ${d}`, figures[k], String(truncation?.value), ...shares];
        }
      }
    },
  };
}

/**
 * Their errors are those of a scramble that gives every point the same offset within its cell, as
 * `shift` does. `digital-shift` gives each point an offset of its own.
 */
const SAMPLERS: readonly (readonly [string, readonly Partial<Method>[]])[] = [
  ["MC", [{ sampler: "mc" }]],
  ["QMC", [{ scramble: "shift" }, { scramble: "digital-shift" }]],
];

/** By points, then sampler and path: the standard error, and the variance reduction in brackets. */
function errorsTable(
  id: string,
  product: Product,
  d: number,
  printed: Record<number, readonly string[]>,
): Table {
  const trade = TRADES[product](d);
  const methods = SAMPLERS.flatMap(([name, samplings]) =>
    PATHS[product].map((path) => ({ label: `${name}, ${path}`, samplings, path })),
  );
  return {
    id,
    title: `Standard error and variance reduction for the ${product} call, d = ${d}`,
    note: "50 replicates. Our reduction is against the payoff's variance from EFFDIM. Our QMC is with scramble=shift.",
    columns: ["Case", "Printed", "Ours", "With scramble=digital-shift"],
    async *rows({ qmc, options }) {
      const plain = await qmc.effectiveDimension(trade, { path: "pca" }, { ...options, parts: [] });
      const measured = async (method: Partial<Method>) => {
        const result = await qmc.price(trade, { ...method, replicates: 50 }, options);
        const reduction = plain.variance.value / variancePerPoint(result);
        return `${seOf(result).toExponential(2)} (${reduction.toFixed(reduction < 2 ? 2 : 0)})`;
      };
      for (const [k, { label, samplings, path }] of methods.entries()) {
        for (const [points, figures] of Object.entries(printed)) {
          const [ours, other = ""] = await Promise.all(
            samplings.map((sampling) => measured({ ...sampling, path, points: Number(points) })),
          );
          yield [`${label}, ${points} points`, figures[k], ours, other];
        }
      }
    },
  };
}

// prettier-ignore
const tables = [
  productTable("1", "the g-function", TABLE_1),
  productTable("2", "the weighted Korobov kernel", TABLE_2),
  sharesTable("3", "asian", {
    8: ["7, 26.59, 49.31", "5, 77.64, 94.57", "2, 98.73, 99.81"],
    16: ["14, 13.06, 25.91", "7, 75.15, 93.49", "2, 98.74, 99.79"],
    32: ["27, 3.56, 10.70", "7, 73.10, 92.76", "2, 98.62, 99.75"],
    64: ["53, 0.10, 4.05", "8, 72.43, 92.66", "2, 98.56, 99.78"],
    128: ["105, 0.03, 1.41", "8, 72.78, 92.66", "2, 98.68, 99.76"],
    256: ["205, 0.01, 0.05", "8, 72.06, 92.61", "2, 98.65, 99.81"],
  }),
  errorsTable("4", "asian", 16, {
    64: ["1.60e-1 (1.00)", "1.63e-1 (0.97)", "1.61e-1 (0.99)", "5.48e-2 (9)", "3.76e-2 (18)", "3.09e-2 (27)"],
    256: ["7.91e-2 (1.00)", "7.88e-2 (1.01)", "7.87e-2 (1.01)", "1.91e-2 (17)", "1.05e-2 (57)", "9.74e-3 (66)"],
    1024: ["3.96e-2 (1.00)", "3.97e-2 (1.00)", "3.98e-2 (0.99)", "1.02e-2 (15)", "3.96e-3 (100)", "2.83e-3 (196)"],
    4096: ["1.98e-2 (1.00)", "1.98e-2 (1.00)", "1.99e-2 (0.99)", "5.21e-3 (14)", "9.50e-4 (433)", "7.50e-4 (694)"],
  }),
  errorsTable("5", "asian", 64, {
    64: ["1.53e-1 (1.00)", "1.54e-1 (0.99)", "1.54e-1 (0.99)", "6.69e-2 (5)", "3.33e-2 (21)", "2.90e-2 (28)"],
    256: ["7.77e-2 (1.00)", "7.73e-2 (1.01)", "7.73e-2 (1.01)", "2.87e-2 (7)", "1.01e-2 (59)", "9.01e-3 (74)"],
    1024: ["3.81e-2 (1.00)", "3.83e-2 (0.99)", "3.84e-2 (0.99)", "1.14e-2 (11)", "3.36e-3 (129)", "2.55e-3 (223)"],
    4096: ["1.91e-2 (1.00)", "1.92e-2 (0.99)", "1.92e-2 (0.99)", "6.02e-3 (10)", "1.12e-3 (293)", "7.27e-4 (689)"],
  }),
  sharesTable("6", "basket", {
    8: ["8, 36.69, 57.20", "1, 99.6627, 99.6933"],
    16: ["15, 31.22, 48.88", "1, 99.7625, 99.7796"],
    32: ["29, 27.17, 44.06", "1, 99.8324, 99.8333"],
    64: ["52, 25.97, 42.32", "1, 99.9194, 99.9212"],
    128: ["87, 26.44, 41.89", "1, 99.9664, 99.9665"],
    256: ["136, 25.67, 41.35", "1, 99.9856, 99.9859"],
  }),
  errorsTable("7", "basket", 16, {
    64: ["1.81e-1 (1.00)", "1.81e-1 (1.00)", "5.62e-2 (10)", "3.15e-2 (33)"],
    256: ["8.90e-2 (1.00)", "8.89e-2 (1.00)", "1.56e-2 (32)", "1.01e-2 (78)"],
    1024: ["4.46e-2 (1.00)", "4.49e-2 (0.99)", "7.19e-3 (38)", "2.74e-3 (265)"],
    4096: ["2.23e-2 (1.00)", "2.24e-2 (0.99)", "3.20e-3 (49)", "8.36e-4 (710)"],
  }),
  errorsTable("8", "basket", 64, {
    64: ["1.73e-1 (1.00)", "1.73e-1 (1.00)", "5.22e-2 (11)", "3.04e-2 (32)"],
    256: ["8.72e-2 (1.00)", "8.68e-2 (1.01)", "1.69e-2 (26)", "9.09e-3 (92)"],
    1024: ["4.29e-2 (1.00)", "4.31e-2 (0.99)", "8.20e-3 (27)", "2.47e-3 (302)"],
    4096: ["2.15e-2 (1.00)", "2.15e-2 (1.00)", "4.29e-3 (25)", "7.17e-4 (899)"],
  }),
];

export const wangFang: Paper = { name: "wang-fang", citation: "Wang and Fang (2003)", tables };

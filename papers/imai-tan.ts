/** Imai and Tan (2002): the LT construction and Latin supercube sampling. */
import type { Asian, Method } from "../index";
import { priceTable } from "./prices";
import type { Paper, Table } from "./table";

export const VOLS = Array.from({ length: 10 }, (_, asset) => 0.1 + (0.4 * asset) / 9);

/** Ten assets on 250 dates, from their section 5. */
export function basket(corr: number): Asian & { fixings: number } {
  const spot = VOLS.map(() => 100);
  const terms = { strike: 100, rate: 0.04, maturity: 1, fixings: 250 };
  return { product: "asian", spot, vol: VOLS, corr, ...terms };
}

export const FOUR_STEPS = { vol: 1, maturity: 4, fixings: 4 };

/** Table 1: the percentage of path variance on each input. */
export const EXPLAINED = [
  ["standard", ["40.0", "30.0", "20.0", "10.0"]],
  ["bridge", ["75.0", "15.0", "5.00", "5.00"]],
  ["pca", ["82.9", "10.0", "4.26", "2.83"]],
  ["lt", ["82.9", "10.0", "4.26", "2.83"]],
] as const;

const explained: Table = {
  id: "1",
  title: "Percentage of path variance on each of four inputs",
  columns: ["Path", "Printed", "Ours"],
  async *rows({ qmc, options }) {
    for (const [path, printed] of EXPLAINED) {
      const { shares } = await qmc.explained(FOUR_STEPS, { path }, options);
      const ours = shares.map((share, k) => (100 * (share - (shares[k - 1] ?? 0))).toPrecision(3));
      yield [path, printed.join(" "), ours.join(" ")];
    }
  },
};

const CONSTRUCTIONS = [
  ["standard", { path: "standard" }],
  ["PCA", { path: "pca" }],
  ["LT 100", { path: "lt", ltcolumns: 100 }],
  ["LT 50", { path: "lt", ltcolumns: 50 }],
] as const;

/** Correlation, points, LSS block size, and a price for each construction. */
type Line = readonly [number, number, number | null, readonly string[]];

const MONTE_CARLO: readonly Line[] = [
  [0, 4096, null, ["3.429 (0.027)", "3.451 (0.022)", "3.425 (0.027)", "3.425 (0.028)"]],
  [0, 8192, null, ["3.457 (0.022)", "3.438 (0.017)", "3.423 (0.018)", "3.422 (0.019)"]],
  [0.4, 4096, null, ["5.673 (0.049)", "5.609 (0.048)", "5.618 (0.049)", "5.619 (0.049)"]],
  [0.4, 8192, null, ["5.672 (0.036)", "5.616 (0.037)", "5.618 (0.035)", "5.619 (0.035)"]],
];

const SUPERCUBE: readonly Line[] = [
  [0, 4096, 50, ["3.438 (0.007)", "3.443 (0.003)", "3.447 (0.001)", "3.448 (0.001)"]],
  [0, 4096, 25, ["3.434 (0.007)", "3.444 (0.003)", "3.445 (0.001)", "3.446 (0.001)"]],
  [0, 8192, 50, ["3.411 (0.006)", "3.447 (0.002)", "3.445 (0.001)", "3.444 (0.001)"]],
  [0, 8192, 25, ["3.414 (0.009)", "3.448 (0.002)", "3.445 (0.001)", "3.444 (0.001)"]],
  [0.4, 4096, 50, ["5.657 (0.015)", "5.658 (0.001)", "5.657 (0.001)", "5.656 (0.001)"]],
  [0.4, 4096, 25, ["5.633 (0.016)", "5.658 (0.001)", "5.657 (0.001)", "5.657 (0.001)"]],
  [0.4, 8192, 50, ["5.613 (0.015)", "5.658 (0.001)", "5.657 (0.001)", "5.658 (0.001)"]],
  [0.4, 8192, 25, ["5.603 (0.021)", "5.659 (0.001)", "5.657 (0.001)", "5.658 (0.001)"]],
];

function casesOf([corr, points, block, printed]: Line) {
  const sampling: Partial<Method> = block ? { scramble: "owen", lss: [block] } : { sampler: "mc" };
  return CONSTRUCTIONS.map(([name, construction], k) => ({
    label: `ρ ${corr}, ${points} points, ${block ? `LSS ${block}, ` : ""}${name}`,
    trade: basket(corr),
    method: { ...construction, ...sampling, points, replicates: 10 },
    printed: printed[k],
  }));
}

export const imaiTan: Paper = {
  name: "imai-tan",
  citation: "Imai and Tan (2002)",
  tables: [
    explained,
    priceTable("2", "10 assets × 250 dates by Monte Carlo", MONTE_CARLO.flatMap(casesOf)),
    priceTable("3", "10 assets × 250 dates by Sobol' points and LSS", SUPERCUBE.flatMap(casesOf)),
  ],
};

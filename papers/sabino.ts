/** Sabino (2007): Kronecker constructions, under constant and decaying vol. */
import type { Asian, Method } from "../index";
import { VOLS, basket } from "./imai-tan";
import { priceTable, type PriceCase } from "./prices";
import type { Paper, Table } from "./table";

const BUDGET = { points: 8192, replicates: 10 };

/** The scramble that he names after Faure and Tezuka, his (67), is Matoušek's. */
const SAMPLERS = {
  MC: { sampler: "mc" },
  LHS: { sampler: "lhs" },
  RQMC: { scramble: "matousek", lss: [50] },
} as const;

/** His Table 3. */
function pair(corr: number): Asian {
  return { ...basket(corr), spot: [100, 100], vol: [0.3, 0.4], rate: 0.02, fixings: 5 };
}

/** His Table 10. */
export function decaying(corr: number): Asian {
  return { ...basket(corr), vol: { kind: "decay", start: VOLS, end: 0.09, tau: 1.5 } };
}

function priced(
  trade: Asian,
  path: Method["path"],
  sampler: keyof typeof SAMPLERS,
  printed: string,
  components: Method["components"] = "all",
): PriceCase {
  const kept = components === "all" ? "" : `, ${components} factors`;
  return {
    label: `ρ ${trade.corr}, ${path}, ${sampler}${kept}`,
    trade,
    method: { ...BUDGET, ...SAMPLERS[sampler], path, components },
    printed,
  };
}

function bySampler(trade: Asian, path: Method["path"], printed: readonly string[]): PriceCase[] {
  return (["MC", "LHS", "RQMC"] as const).map((name, k) => priced(trade, path, name, printed[k]));
}

function byPath(trade: Asian, printed: readonly string[]): PriceCase[] {
  const paths = ["kpa", "pca", "standard"] as const;
  return paths.map((path, k) => priced(trade, path, "RQMC", printed[k]));
}

/** Table 8: correlation, factors kept, price. */
const TRUNCATED = [
  [0.4, 5, "5.262 (0.090)"],
  [0.4, 10, "5.294 (0.088)"],
  [0.4, 15, "5.433 (0.088)"],
  [0.4, 20, "5.528 (0.091)"],
  [0.4, 25, "5.484 (0.092)"],
  [0.4, 30, "5.445 (0.090)"],
  [0.4, 147, "5.653 (0.015)"],
  [0, 5, "2.596 (0.041)"],
  [0, 10, "3.190 (0.047)"],
  [0, 15, "3.212 (0.047)"],
  [0, 20, "3.239 (0.047)"],
  [0, 25, "3.289 (0.047)"],
  [0, 30, "3.375 (0.048)"],
  [0, 170, "3.452 (0.010)"],
] as const;

/** The counts in the text of sections 9.1 and 9.3. */
const FACTORS = [
  ["constant", basket(0), "pca", 170],
  ["constant", basket(0.4), "pca", 143],
  ["decaying", decaying(0), "pca", 150],
  ["decaying", decaying(0.4), "pca", 126],
  ["decaying", decaying(0), "kpa", 173],
  ["decaying", decaying(0.4), "kpa", 145],
] as const;

/** The count is only given in the warning. */
export function componentsKept(warnings: readonly string[]): number {
  const found = /Only (\d+) of/.exec(warnings.join(" "));
  if (!found) throw new Error("No warning says how many components were kept.");
  return Number(found[1]);
}

const factors: Table = {
  id: "factors",
  title: "Factors that carry 99% of the path variance",
  note: "EXPLAINED measures the paths that a construction really makes. Under KPA, components=99% goes by the eigenvalues of R ⊗ K instead, as the paper does.",
  columns: ["Case", "Printed", "EXPLAINED reaches 99%", "One factor fewer", "components=99% keeps"],
  async *rows({ qmc, options }) {
    for (const [name, trade, path, printed] of FACTORS) {
      const { vol, corr, maturity, fixings } = trade;
      const { shares } = await qmc.explained({ vol, corr, maturity, fixings }, { path }, options);
      const under = shares.findIndex((share) => share >= 0.99);
      const probe = { path, components: 0.99, points: 16, replicates: 2 };
      const kept =
        path === "kpa" ? componentsKept((await qmc.price(trade, probe, options)).warnings) : "";
      const fewer = `${(100 * shares[under - 1]).toFixed(4)}%`;
      yield [`${name} vol, ρ ${corr}, ${path}`, printed, under + 1, fewer, kept].map(String);
    }
  },
};

export const sabino: Paper = {
  name: "sabino",
  citation: "Sabino (2007)",
  tables: [
    priceTable("4", "2 assets × 5 dates, uncorrelated", [
      ...bySampler(pair(0), "pca", ["7.195 (0.016)", "7.157 (0.013)", "7.1696 (0.0017)"]),
      ...bySampler(pair(0), "standard", ["7.242 (0.047)", "7.179 (0.022)", "7.1689 (0.0071)"]),
    ]),
    priceTable("5", "2 assets × 5 dates, correlated", [
      ...bySampler(pair(0.4), "pca", ["8.291 (0.053)", "8.2868 (0.0073)", "8.2831 (0.0016)"]),
      ...bySampler(pair(0.4), "standard", ["8.374 (0.055)", "8.293 (0.026)", "8.2807 (0.0064)"]),
    ]),
    priceTable("7", "10 assets × 250 dates, all factors", [
      ...bySampler(basket(0), "pca", ["3.414 (0.015)", "3.4546 (0.0054)", "3.4438 (0.0015)"]),
      ...bySampler(basket(0), "standard", ["3.426 (0.015)", "3.4323 (0.0070)", "3.4518 (0.0058)"]),
      ...bySampler(basket(0.4), "pca", ["5.648 (0.029)", "5.6655 (0.0032)", "5.65750 (0.00040)"]),
      ...bySampler(basket(0.4), "standard", ["5.604 (0.029)", "5.670 (0.013)", "5.63710 (0.019)"]),
    ]),
    priceTable(
      "8",
      "10 assets × 250 dates, the leading factors only",
      TRUNCATED.map(([corr, kept, printed]) => priced(basket(corr), "pca", "LHS", printed, kept)),
    ),
    priceTable("11", "Decaying vol, the factors that the table gives for 99%", [
      priced(decaying(0.4), "kpa", "RQMC", "5.19658 (0.00063)", 145),
      priced(decaying(0.4), "pca", "RQMC", "5.19856 (0.00062)", 123),
      priced(decaying(0), "kpa", "RQMC", "3.20784 (0.00040)", 173),
      priced(decaying(0), "pca", "RQMC", "3.20147 (0.00040)", 150),
    ]),
    priceTable(
      "12",
      "Decaying vol, uncorrelated, all factors",
      byPath(decaying(0), ["3.20545 (0.00040)", "3.20390 (0.00041)", "3.1838 (0.0091)"]),
    ),
    priceTable(
      "13",
      "Decaying vol, correlated, all factors",
      byPath(decaying(0.4), ["5.20060 (0.00050)", "5.20210 (0.00058)", "5.1946 (0.0093)"]),
    ),
    factors,
  ],
};

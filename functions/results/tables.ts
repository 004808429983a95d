/** Each result as the table that spills, and the parts of it that `output` can pick. */
import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import type {
  CashflowsResult,
  ConvergenceResult,
  DimensionResult,
  Estimate,
  GreeksResult,
  PriceResult,
  Provenance,
  Results,
  SolveResult,
} from "../../src/plans/requests";
import { formatMethod, formatSetting, METHOD_KEYS } from "../options/method-options";
import { VERSION } from "../version";
import type { Rows } from "./spill";

export const PROVENANCE_LABELS = ["method", "warning"] as const;
export const PRICE_LABELS = [
  "price",
  "se",
  "low",
  "high",
  "points",
  "replicates",
  "dimension",
] as const;
export const SOLVE_LABELS = ["value", "se", "price"] as const;
export const DIMENSION_LABELS = [
  "truncation",
  "superposition",
  "mean",
  "additivity",
  "first",
  "firsttwo",
  "dimension",
  "variance",
] as const;

function provenanceRows({ method, warnings }: Provenance): Rows {
  return [
    ["method", formatMethod(method)],
    ["warning", warnings.join(" ")],
  ];
}

export function priceTable(result: PriceResult): Rows {
  return [...PRICE_LABELS.map((label) => [label, result[label]]), ...provenanceRows(result)];
}

export function solveTable(result: SolveResult): Rows {
  return [...SOLVE_LABELS.map((label) => [label, result[label]]), ...provenanceRows(result)];
}

function estimateRow(label: string, estimate?: Estimate): Rows[number] {
  return [label, estimate?.value, estimate?.se];
}

export function dimensionTable(result: DimensionResult): Rows {
  const rows = DIMENSION_LABELS.map((label) => {
    if (label === "dimension") return [label, result.dimension];
    if (label !== "superposition") return estimateRow(label, result[label]);
    const { low, high } = result.superposition ?? {};
    return [label, low === high ? low : `${low} to ${high}`];
  });
  return [...rows, ...provenanceRows(result)];
}

export function greeksTable(result: GreeksResult): Rows {
  return [
    ...result.greeks.map((greek) => estimateRow(greek.label, greek)),
    ...provenanceRows(result),
  ];
}

/** What `output` asks of a labelled table. `delta` also picks `delta 1`, `delta 2`, and so on. */
export function picked(table: Rows, output: string): Rows {
  if (output === "table") return table;
  if (output === "row") return [table.slice(0, -PROVENANCE_LABELS.length).map((row) => row[1])];
  return table
    .filter(([label]) => label === output || String(label).startsWith(`${output} `))
    .map((row) => [row[1]]);
}

export function comparisonTable({ rows }: Results["compare"]): Rows {
  return [
    ["method", "price", "se", "variance reduction", "seconds", "efficiency"],
    ...rows.map((row) => [
      formatMethod(row.choice),
      row.price,
      row.se,
      row.reduction,
      row.seconds,
      row.efficiency,
    ]),
  ];
}

export function convergenceTable({ rows }: ConvergenceResult): Rows {
  return [["points", "price", "se"], ...rows.map(({ points, price, se }) => [points, price, se])];
}

export function cashflowsTable({ flows }: CashflowsResult): Rows {
  return [
    ["time", "present value", "se", "chance of stopping"],
    ...flows.map(({ time, value, se, stop }) => [time, value, se, stop.value]),
  ];
}

export function settingsTable(settings: Partial<Method>): Rows {
  const rows = METHOD_KEYS.map((key) => {
    const value = settings[key] ?? DEFAULT_METHOD[key];
    return [key, typeof value === "object" ? formatSetting(key, value) : value];
  });
  return [...rows, ["version", VERSION]];
}

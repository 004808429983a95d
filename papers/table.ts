/** What a paper's file gives the runner, and the wording of its cells. */
import type * as entry from "../index";
import type { Estimate, Options, PriceResult } from "../index";

/** The package's entry, and the options that every call passes to it. */
export interface Library {
  readonly qmc: typeof entry;
  readonly options: Options;
}

export interface Table {
  /** The paper's number for the table, or for the section whose text holds the figures. */
  readonly id: string;
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly string[];
  rows(library: Library): AsyncIterable<readonly string[]>;
}

export interface Paper {
  readonly name: string;
  readonly citation: string;
  readonly tables: readonly Table[];
}

export function seOf({ se }: Pick<Estimate, "se">): number {
  if (se === null) throw new Error("The run gave no standard error.");
  return se;
}

/** `3.4437 (0.0012)`: the error to two figures, and the value to the same place. */
export function withError({ value, se }: Estimate, mostDecimals = 8): string {
  const wanted = se ? 1 - Math.floor(Math.log10(se)) : mostDecimals;
  const decimals = Math.min(Math.max(wanted, 0), mostDecimals);
  return `${value.toFixed(decimals)} (${(se ?? 0).toFixed(decimals)})`;
}

export function priceText({ price, se }: Pick<PriceResult, "price" | "se">): string {
  return withError({ value: price, se });
}

export function percent({ value, se }: Estimate, mostDecimals = 2): string {
  return withError({ value: 100 * value, se: se && 100 * se }, mostDecimals);
}

/** The variance of one point that would give plain Monte Carlo this result's error. */
export function variancePerPoint(result: PriceResult): number {
  return seOf(result) ** 2 * result.points * result.replicates;
}

/** Rows padded into columns, which also read as a Markdown table. */
export function aligned(columns: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = columns.map((column, k) =>
    Math.max(column.length, ...rows.map((row) => row[k].length)),
  );
  return [columns, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, k) => cell.padEnd(widths[k])).join(" | ")} |`)
    .join("\n");
}

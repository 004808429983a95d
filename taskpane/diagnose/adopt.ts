/** From a row of the comparison to the settings that give it. */
import { METHOD_KEYS, formatSetting } from "../../functions/options/method-options";
import { DEFAULT_METHOD, type Choices, type Method } from "../../src/api/method";
import type { ComparisonRow } from "../../src/api/requests";
import { withoutDefaults } from "../method/draft";

/** The settings that belong to the user's budget and model, whatever the method. */
const KEPT = ["points", "replicates", "seed", "tolerance", "scheme", "steps"] as const;

export interface Adoption {
  readonly settings: Partial<Method>;
  /** What the formula names, and so keeps, against the row. */
  readonly overridden: Partial<Method>;
}

export function adopt(
  row: ComparisonRow,
  { method: named = {}, settings = {} }: Choices,
): Adoption {
  const automatic = (row.choice.path ?? named.path ?? settings.path ?? "auto") === "auto";
  const wanted: Method = {
    ...row.method,
    // The workbook holds other trades, for which `auto` chooses otherwise.
    ...(automatic && { path: "auto" }),
    smoothing: automatic || row.method.smoothing === "none" ? "auto" : row.method.smoothing,
    control: automatic || row.method.control === "none" ? "auto" : row.method.control,
    ...row.choice,
    ...Object.fromEntries(KEPT.map((key) => [key, settings[key] ?? DEFAULT_METHOD[key]])),
  };
  const differs = (key: keyof Method, from: Method) =>
    formatSetting(key, named[key] ?? from[key]) !== formatSetting(key, from[key]);
  const keys = METHOD_KEYS.filter((key) => differs(key, wanted) && differs(key, row.method));
  return {
    settings: withoutDefaults(wanted),
    overridden: Object.fromEntries(keys.map((key) => [key, named[key]])),
  };
}

/** The most efficient first. A method with no error at all beats any other. */
export function byEfficiency(rows: readonly ComparisonRow[]): ComparisonRow[] {
  const merit = (row: ComparisonRow) => row.efficiency ?? (row.se === 0 ? Number.MAX_VALUE : 0);
  return [...rows].sort((a, b) => merit(b) - merit(a));
}

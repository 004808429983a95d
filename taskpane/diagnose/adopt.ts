/** From a row of the comparison to the settings that give it. */
import { DEFAULT_METHOD, type Choices, type Method } from "../../src/api/method";
import type { ComparisonRow } from "../../src/plans/requests";
import { withoutDefaults } from "../method/draft";

/** What a row decides. Where it does not name one of these, it ran with the default. */
const DECIDED = ["path", "sampler", "smoothing", "control", "antithetic", "components"] as const;

/** The settings that all rows share, such as the points and the seed. */
export function sharedByRows(settings: Partial<Method> = {}): Partial<Method> {
  const defaults = Object.fromEntries(DECIDED.map((key) => [key, DEFAULT_METHOD[key]]));
  // Without scrambling there would be no errors to compare.
  const scrambled = settings.scramble === "none" && { scramble: DEFAULT_METHOD.scramble };
  return withoutDefaults({ ...settings, ...defaults, ...scrambled });
}

export interface Adoption {
  readonly settings: Partial<Method>;
  /** What the formula names against the row, and so keeps. */
  readonly overridden: Partial<Method>;
}

export function adopt(row: ComparisonRow, { method: named = {}, settings }: Choices): Adoption {
  const wanted = { ...DEFAULT_METHOD, ...sharedByRows(settings), ...row.choice };
  // Naming what `auto` resolved to changes nothing, except for the path: that turns the rest off.
  const harmless = (key: keyof Method) => key !== "path" && named[key] === row.method[key];
  const keys = DECIDED.filter(
    (key) => key in named && named[key] !== wanted[key] && !harmless(key),
  );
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

/** How a worksheet function is declared. */
import type { TradeOption } from "./options/option";
import type { Worded } from "./results/wording";

export interface Parameter extends Worded {
  readonly name: string;
  readonly help: string;
  /** Other words for it, to recognise it among the options. */
  readonly aliases?: readonly string[];
  readonly optional?: boolean;
  /** Takes all the remaining arguments. */
  readonly repeating?: boolean;
  /** Its text is code, to be kept line for line. */
  readonly code?: boolean;
}

export interface FunctionEntry {
  /** Without the `QMC.` prefix. */
  readonly name: string;
  readonly group:
    "Pricing" | "Analysis" | "Building blocks" | "Models" | "Calibration" | "Workbook";
  readonly description: string;
  readonly parameters: readonly Parameter[];
  /** Those that it takes besides the method's. An analysis also takes its product's. */
  readonly options?: Readonly<Record<string, TradeOption>>;
  readonly example: string;
  /** Further words by which the pane's search finds it. */
  readonly keywords?: string;
  /** For a function on one asset: what to do for several. */
  readonly several?: string;
}

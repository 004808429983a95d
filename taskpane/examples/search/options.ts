/** The options as the pane and the help pages list them. */
import type { FunctionEntry } from "../../../functions/catalogue";
import { SCOPED_OPTIONS } from "../../../functions/options/keys";
import { METHOD_KEYS, METHOD_OPTIONS } from "../../../functions/options/method-options";
import { formatSetting } from "../../../functions/options/method-options";
import type { TradeOption } from "../../../functions/options/option";

export interface ListedOption extends Pick<
  TradeOption,
  "aliases" | "keywords" | "help" | "default" | "choices"
> {
  readonly key: string;
  /** The functions that take it. A method option has no such list. */
  readonly functions?: readonly string[];
}

const listOf = (options: Readonly<Record<string, Omit<ListedOption, "key">>>): ListedOption[] =>
  Object.entries(options).map(([key, option]) => ({ ...option, key }));

export const METHOD_LIST = METHOD_KEYS.map((key): ListedOption => {
  const option = METHOD_OPTIONS[key];
  return { ...option, key, keywords: option.label, default: formatSetting(key, option.default) };
});

export const ALL_OPTIONS = [...listOf(SCOPED_OPTIONS), ...METHOD_LIST];

/** A function's own options, and whether it also takes its product's and the method's. */
export function optionsOf({ group, parameters, options = {} }: FunctionEntry) {
  return {
    own: listOf(options),
    product: group === "Analysis",
    // A calibration simulates nothing.
    method: group !== "Calibration" && parameters.some(({ repeating }) => repeating),
  };
}

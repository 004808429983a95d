/** The library's options, checked by the same table as a formula's. */
import type { DimensionOptions, GreeksOptions, RunOptions } from "../../src";
import type { Method } from "../../src/api/method";
import { METHOD_KEYS, METHOD_OPTIONS, parseMethodText } from "../options/method-options";
import { check, either, flag, listOf, number, optional, record, text, word } from "./shape";
import type { Fields, Shape } from "./shape";

/** Method options as an object, or as option text such as `"path=pca; lss=50"`. */
export type MethodInput = Partial<Method> | string;

export interface Options extends RunOptions {
  /** As the task pane's: the method beats them, and one that does not apply falls back. */
  readonly settings?: MethodInput;
}

const setting = optional(either(text, number, flag, listOf(number, "an array of numbers")));
const METHOD = record("an object", Object.fromEntries(METHOD_KEYS.map((key) => [key, setting])));
const METHOD_INPUT = optional(either(METHOD, { ...text, description: "option text" }));

export function readMethod(input: MethodInput | undefined, name: string): Partial<Method> {
  check(METHOD_INPUT, input, name);
  if (typeof input === "string") return parseMethodText(input);
  return Object.fromEntries(
    METHOD_KEYS.flatMap((key) => {
      const value = input?.[key];
      if (value === undefined) return [];
      const written = Array.isArray(value) ? `{${value.join(", ")}}` : String(value);
      return [[key, METHOD_OPTIONS[key].parse(written)]];
    }),
  );
}

const common: Fields<Options> = {
  settings: METHOD_INPUT,
  workers: optional(number),
  cache: optional(flag),
  signal: optional({ description: "an AbortSignal", fits: (it) => it instanceof AbortSignal }),
};

export const OPTIONS = record<Options>("an object", common);

export const DIMENSION_OPTIONS = record<Options & DimensionOptions>("an object", {
  ...common,
  level: optional(number),
  exact: optional(flag),
  parts: optional(
    listOf(word("truncation", "orders", "profile"), "an array of truncation, orders or profile"),
  ),
});

export const GREEKS_OPTIONS = record<Options & GreeksOptions>("an object", {
  ...common,
  only: optional(text),
});

export function readOptions(options: Options | undefined, shape: Shape = OPTIONS) {
  check(optional(shape), options, "options");
  return { ...options, settings: readMethod(options?.settings, "options.settings") };
}

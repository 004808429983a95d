/** The library's options, checked by the same table as a formula's. */
import type { DimensionOptions, GreeksOptions, RiskOptions, RunOptions } from "../../src";
import {
  either,
  flag,
  list,
  number,
  numbers,
  optional,
  record,
  tested,
  text,
  word,
} from "../../src/api/fields";
import type { Field, Fields } from "../../src/api/fields";
import type { Method } from "../../src/api/method";
import { METHOD_KEYS, METHOD_OPTIONS, parseMethodText } from "../options/method-options";
import { check } from "./shape";

/** Method options as an object, or as option text such as `"path=pca; lss=50"`. */
export type MethodInput = Partial<Method> | string;

export interface Options extends RunOptions {
  /** As the task pane's: the method beats them, and one that does not apply falls back. */
  readonly settings?: MethodInput;
}

const setting = optional(either(text, number, flag, numbers));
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
  signal: optional(tested("an AbortSignal", (it) => it instanceof AbortSignal)),
};

export const OPTIONS = record<Options>("an object", common);

export const DIMENSION_OPTIONS = record<Options & DimensionOptions>("an object", {
  ...common,
  level: optional(number),
  exact: optional(flag),
  parts: optional(
    list(word("truncation", "orders", "profile"), "an array of truncation, orders or profile"),
  ),
});

const sensitivities = { ...common, only: optional(text), units: optional(word("plain", "desk")) };

export const RISK_OPTIONS = record<Options & RiskOptions>("an object", sensitivities);

export const GREEKS_OPTIONS = record<Options & GreeksOptions>("an object", {
  ...sensitivities,
  daysInYear: optional(tested("365 or 360", (days) => days === 365 || days === 360)),
});

export function readOptions(options: Options | undefined, shape: Field = OPTIONS) {
  check(optional(shape), options, "options");
  return { ...options, settings: readMethod(options?.settings, "options.settings") };
}

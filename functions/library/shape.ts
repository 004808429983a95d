/**
 * Checks that a caller's object has the shape its type declares. JavaScript has no compiler to do
 * it, and `type: "Put"` or `dividends: 0.02` would otherwise be priced as something else.
 */
import { inspect } from "node:util";
import { QmcError } from "../../src/api/errors";
import { word, type Field } from "../../src/api/fields";
import { findKey } from "../options/keys";
import { suggestedKey } from "../options/meanings";

export function check(field: Field, value: unknown, name: string): void {
  if (value === undefined ? field.optional : fits(field, value, name)) return;
  const brief = { depth: 1, maxArrayLength: 4, maxStringLength: 30, breakLength: Infinity };
  const got = value === undefined ? "missing" : inspect(value, brief).slice(0, 80);
  throw new QmcError(`${name} is ${got}. Give ${field.description}.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Whether the value is of this sort. It may throw to say what is wrong further inside. */
function fits(field: Field, value: unknown, name: string): boolean {
  switch (field.kind) {
    case "test":
      return field.passes(value);
    case "list":
      // Unlike `every`, `findIndex` does not skip the holes in a sparse array.
      return Array.isArray(value) && value.findIndex((each) => !fits(field.item, each, name)) < 0;
    case "either":
      return field.options.some((option) => fits(option, value, name));
  }
  if (!isRecord(value)) return false;
  if (field.kind === "record") checkRecord(field.fields, value, name);
  else if (field.kind === "named")
    for (const [key, item] of Object.entries(value)) check(field.item, item, `${name}.${key}`);
  else {
    const { tag, cases } = field;
    const tags = word(...Object.keys(cases));
    check(tags, value[tag], `${name}.${tag}`);
    checkRecord({ ...cases[value[tag] as string], [tag]: tags }, value, name);
  }
  return true;
}

function checkRecord(
  fields: Readonly<Record<string, Field>>,
  value: Record<string, unknown>,
  name: string,
): void {
  const keys = Object.keys(fields);
  const stray = Object.keys(value).find((key) => !keys.includes(key) && value[key] !== undefined);
  if (stray !== undefined) {
    const choices = keys.map((key) => ({ value: key }));
    const meant = keys.find((key) => key === findKey(stray)) ?? suggestedKey(stray, choices);
    const hint = meant ? `The nearest is ${meant}.` : `It takes ${keys.join(", ")}.`;
    throw new QmcError(`${name} takes no field ${stray}. ${hint}`);
  }
  for (const key of keys) check(fields[key], value[key], `${name}.${key}`);
}

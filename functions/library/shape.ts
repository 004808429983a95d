/**
 * Checks that a caller's object has the shape its type declares. JavaScript has no compiler to do
 * it, and `type: "Put"` or `dividends: 0.02` would otherwise be priced as something else.
 */
import { inspect } from "node:util";
import { closest } from "fastest-levenshtein";
import { QmcError } from "../../src/api/errors";

export interface Shape {
  readonly description: string;
  readonly optional?: boolean;
  /** Whether the value is of this sort. It may throw to say what is wrong further inside. */
  fits(value: unknown, name: string): boolean;
}

/** A shape for every field of a type, so that the compiler keeps the two in step. */
export type Fields<Type> = { readonly [Key in keyof Type]-?: Shape };

export function check(shape: Shape, value: unknown, name: string): void {
  if (value === undefined ? shape.optional : shape.fits(value, name)) return;
  const brief = { depth: 1, maxArrayLength: 4, maxStringLength: 30, breakLength: Infinity };
  const got = value === undefined ? "missing" : inspect(value, brief).slice(0, 80);
  throw new QmcError(`${name} is ${got}. Give ${shape.description}.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export const number: Shape = { description: "a number", fits: Number.isFinite };
export const text: Shape = { description: "text", fits: (value) => typeof value === "string" };
export const flag: Shape = {
  description: "true or false",
  fits: (value) => typeof value === "boolean",
};

export function optional(shape: Shape): Shape {
  return { ...shape, optional: true };
}

export function word(...words: string[]): Shape {
  return {
    description: words.map((each) => `"${each}"`).join(" or "),
    fits: (value) => words.includes(value as string),
  };
}

export function listOf(item: Shape, description: string): Shape {
  return {
    description,
    // Unlike `every`, `findIndex` does not skip the holes in a sparse array.
    fits: (value, name) =>
      Array.isArray(value) && value.findIndex((each) => !item.fits(each, name)) < 0,
  };
}

export function either(...shapes: Shape[]): Shape {
  return {
    description: shapes.map(({ description }) => description).join(" or "),
    fits: (value, name) => shapes.some((shape) => shape.fits(value, name)),
  };
}

export function record<Type>(description: string, fields: Fields<Type>): Shape {
  const shapes = new Map<string, Shape>(Object.entries(fields));
  return {
    description,
    fits(value, name) {
      if (!isRecord(value)) return false;
      const stray = Object.keys(value).find((key) => !shapes.has(key) && value[key] !== undefined);
      if (stray !== undefined) {
        const nearest = closest(stray.slice(0, 40), [...shapes.keys()]);
        throw new QmcError(`${name} takes no field ${stray}. The nearest is ${nearest}.`);
      }
      for (const [key, shape] of shapes) check(shape, value[key], `${name}.${key}`);
      return true;
    },
  };
}

/** One of several records, chosen by the word in the field `tag`. */
export function variant<Type extends Record<Tag, string>, Tag extends string>(
  description: string,
  tag: Tag,
  cases: { readonly [Case in Type as Case[Tag]]: Fields<Omit<Case, Tag>> },
): Shape {
  const tags = word(...Object.keys(cases));
  const shapes = new Map(
    Object.entries<object>(cases as Record<string, object>).map(([key, fields]) => [
      key,
      record(description, { ...fields, [tag]: tags }),
    ]),
  );
  return {
    description,
    fits(value, name) {
      if (!isRecord(value)) return false;
      check(tags, value[tag], `${name}.${tag}`);
      return shapes.get(value[tag] as string)?.fits(value, name) ?? false;
    },
  };
}

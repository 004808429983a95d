/** What each field of a trade or a model may hold. The typed API checks arguments against it. */

/** One number for every asset, or one per asset. */
export type PerAsset = number | readonly number[];
export type Table = readonly (readonly number[])[];

export type Field = { readonly description: string; readonly optional?: boolean } & (
  | { readonly kind: "test"; passes(value: unknown): boolean }
  | { readonly kind: "list"; readonly item: Field }
  /** An object with any keys. */
  | { readonly kind: "named"; readonly item: Field }
  | { readonly kind: "either"; readonly options: readonly Field[] }
  | { readonly kind: "record"; readonly fields: Readonly<Record<string, Field>> }
  /** One of several records, chosen by the word in the field `tag`. */
  | {
      readonly kind: "variant";
      readonly tag: string;
      readonly cases: Readonly<Record<string, Readonly<Record<string, Field>>>>;
    }
);

/** A field for every one that a type has, so that the compiler keeps the two in step. */
export type Fields<Type> = { readonly [Key in keyof Type]-?: Field };

export function tested(description: string, passes: (value: unknown) => boolean): Field {
  return { kind: "test", description, passes };
}

export const number = tested("a number", Number.isFinite);
export const text = tested("text", (value) => typeof value === "string");
export const flag = tested("true or false", (value) => typeof value === "boolean");
export const numbers = list(number, "an array of numbers");
export const table = list(numbers, "an array of rows");
export const perAsset = either(number, numbers);

export function optional(field: Field): Field {
  return { ...field, optional: true };
}

export function word(...words: string[]): Field {
  const description = words.map((each) => `"${each}"`).join(" or ");
  return tested(description, (value) => words.includes(value as string));
}

export function list(item: Field, description: string): Field {
  return { kind: "list", item, description };
}

export function named(item: Field, description: string): Field {
  return { kind: "named", item, description };
}

export function either(...options: Field[]): Field {
  const description = options.map((option) => option.description).join(" or ");
  return { kind: "either", options, description };
}

export function record<Type>(description: string, fields: Fields<Type>): Field {
  return { kind: "record", fields, description };
}

/** `declarations` are by the word that each has in the field `tag`. */
export function variant(
  description: string,
  tag: string,
  declarations: Readonly<Record<string, { readonly fields: Readonly<Record<string, Field>> }>>,
): Field {
  const cases = Object.entries(declarations).map(([name, { fields }]) => [name, fields]);
  return { kind: "variant", tag, cases: Object.fromEntries(cases), description };
}

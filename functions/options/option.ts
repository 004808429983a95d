/** How an option is declared, and the kinds of value that options share. */
import type { Method } from "../../src/api/method";
import type { Grid } from "../cells/grid";
import { type CountRange, parseCount } from "../cells/numbers";
import { type Choice, findWord, parseWord } from "../cells/words";
import type { Worded } from "../results/wording";

export interface Declared {
  /** Other spellings of the key. Case, spaces, hyphens and underscores never matter. */
  readonly aliases?: readonly string[];
  readonly help: string;
  /** The words it takes, default first. Absent where it takes numbers. */
  readonly choices?: readonly Required<Choice>[];
  /**
   * A cell with 0 counts as a blank, which leaves the option out, unless 0 is a `value`. As a
   * `mistake` it is kept, to be refused, where it comes right after its key.
   */
  readonly zero?: "value" | "mistake";
}

/** An option of the trade or of the result, which only some functions take. */
export interface TradeOption extends Declared, Worded {
  /** The default, as the docs show it. */
  readonly default: string;
  /** Other words by which the pane's search finds the functions that take it. */
  readonly keywords?: string;
  readonly parse?: (text: string) => unknown;
  /** Whether text can list several numbers, and if so whether `0,3` is still just one. */
  readonly list?: "always" | "unless decimal";
  /** A name follows the key, and each name has a value of its own. */
  readonly named?: boolean;
  /** One value serves all assets, so zeros after it must not be blanks. */
  readonly perAsset?: boolean;
  /** Present where a 0 must be typed as text, lest it be a blank: when one would want it. */
  readonly zeroAsText?: string;
  /** `output=trade` leaves its default out where there is one asset. */
  readonly betweenAssets?: boolean;
  /** `output=trade` leaves its default out where this other option is given. */
  readonly replacedBy?: string;
  /** It has no row of its own in `output=trade`. */
  readonly unlisted?: boolean;
}

/** One option as a formula gives it. */
export interface Entry {
  readonly key: string;
  /** What follows a key that takes a name, as `K` does in `let K`. */
  readonly name?: string;
  readonly value: Grid;
  /** From a range of keys and values, where a key often stands beside an empty cell. */
  readonly tabled?: boolean;
}

type WordOf<Option> = Option extends { parse(text: string): infer Word } ? Word : never;

/** The options of one formula. `Options` holds their declarations. */
export interface Given<Options> {
  readonly method: Partial<Method>;
  /** Whether the function takes the option at all. */
  takes(key: keyof Options): boolean;
  range(key: keyof Options): Grid | undefined;
  /** All that was given for a key that takes names, in order. */
  named(key: keyof Options): readonly Entry[];
  text(key: keyof Options): string | undefined;
  number(key: keyof Options): number | undefined;
  word<Key extends keyof Options>(key: Key): WordOf<Options[Key]> | undefined;
}

export interface Codec<Value> extends Pick<Declared, "choices"> {
  /** Throws a QmcError that names the key and says what would do. */
  parse(text: string): Value;
  /** Text that `parse` reads back exactly. */
  format(value: Value): string;
}

/** One of a few words, each given as its help line and then its other spellings. */
export function oneOf<Word extends string>(
  key: string,
  words: Record<Word, readonly [help: string, ...aliases: string[]]>,
): Codec<Word> {
  const choices = (Object.keys(words) as Word[]).map((value) => {
    const [help, ...aliases] = words[value];
    return { value, help, aliases };
  });
  return { choices, parse: (text) => parseWord(key, text, choices), format: String };
}

export function trueOrFalse(key: string, help: Record<"true" | "false", string>): Codec<boolean> {
  const spellings = { true: ["yes", "on", "y", "1"], false: ["no", "off", "n", "0"] };
  const choices = (Object.keys(help) as (keyof typeof help)[]).map((value) => ({
    value,
    help: help[value],
    aliases: spellings[value],
  }));
  return { choices, parse: (text) => parseWord(key, text, choices) === "true", format: String };
}

export function wholeNumber(key: string, range?: CountRange): Codec<number> {
  return { parse: (text) => parseCount(key, text, range), format: String };
}

/** The word, such as `off`, or else what `codec` takes. */
export function wordOr<Word extends string, Value>(
  word: Word,
  codec: Codec<Value>,
): Codec<Word | Value> {
  const choices = [{ value: word, aliases: word === "off" ? ["none", "no", "false"] : [] }];
  return {
    parse: (text) => findWord(text, choices) ?? codec.parse(text),
    format: (value) => (value === word ? word : codec.format(value as Value)),
  };
}

/** A table's keys with their aliases, to look words up in. */
export function keysOf<Key extends string>(table: Record<Key, Declared>): Choice<Key>[] {
  return (Object.keys(table) as Key[]).map((value) => ({ value, aliases: table[value].aliases }));
}

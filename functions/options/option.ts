/** How an option is declared, and the kinds of value that options share. */
import { type CountRange, parseCount } from "../cells/numbers";
import { type Choice, findWord, parseWord } from "../cells/words";

export interface Declared {
  /** Other spellings of the key. Case, spaces, hyphens and underscores never matter. */
  readonly aliases: readonly string[];
  readonly help: string;
  /** The words it takes, default first. Absent where it takes numbers. */
  readonly choices?: readonly Required<Choice>[];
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

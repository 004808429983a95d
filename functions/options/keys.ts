/** Every option key, and what to tell someone who typed another. */
import { QmcError } from "../../src/api/errors";
import { FUNCTIONS } from "../catalogue";
import { folded, quoted } from "../cells/text";
import { findWord, nearestWord } from "../cells/words";
import { METHOD_OPTIONS, type MethodKey } from "./method-options";
import { type Declared, keysOf } from "./option";
import { RESULT_OPTIONS, type ScopedOption, TRADE_OPTIONS } from "./trade-options";

export type ScopedKey = keyof typeof TRADE_OPTIONS | keyof typeof RESULT_OPTIONS;
export type Key = MethodKey | ScopedKey;

export const SCOPED_OPTIONS: Record<ScopedKey, ScopedOption> = {
  ...TRADE_OPTIONS,
  ...RESULT_OPTIONS,
};
const OPTIONS: Record<Key, Declared> = { ...METHOD_OPTIONS, ...SCOPED_OPTIONS };
/** Words that could be the value of almost any key. */
const SAYS_LITTLE = /^(.|yes|no|on|off|true|false)$/i;
const SPELLINGS = keysOf(OPTIONS);
const ARGUMENTS = FUNCTIONS.filter(({ group }) => group === "Pricing")
  .flatMap(({ parameters }) => parameters.filter(({ repeating }) => !repeating))
  .map(({ name }) => ({ value: name, aliases: name === "vol" ? ["volatility"] : [] }));

export function findKey(text: unknown): Key | undefined {
  return typeof text === "string" ? findWord(text, SPELLINGS) : undefined;
}

export function isKey(text: unknown): boolean {
  return findKey(text) !== undefined;
}

export function isMethodKey(key: Key): key is MethodKey {
  return key in METHOD_OPTIONS;
}

/** The option text that a word such as `put` belongs in, if any. */
export function pairFor(word: string): string | undefined {
  if (SAYS_LITTLE.test(word)) return undefined;
  for (const { value: key } of SPELLINGS) {
    const choice = findWord(word, OPTIONS[key].choices ?? []);
    if (choice !== undefined) return `${key}=${choice}`;
  }
  return undefined;
}

/** Whether text is a slip for a key, and so no header. */
export function isNearKey(text: string): boolean {
  return nearestWord(text, SPELLINGS).near;
}

export function unknownKey(key: string, value = ""): QmcError {
  const start = `${quoted(key)} is not an option.`;
  const argument = findWord(key, ARGUMENTS);
  if (argument)
    return new QmcError(`${start} Give ${argument} as an argument, before the options.`);
  if (folded(key) === "") return new QmcError(`The option value ${quoted(value)} has no key.`);
  const { word, near } = nearestWord(key, SPELLINGS);
  const meant = value === "" ? pairFor(key) : near ? undefined : pairFor(value);
  if (meant ?? near) return new QmcError(`${start} Did you mean ${meant ?? word}?`);
  return new QmcError(`${start} The nearest is ${word}.`);
}

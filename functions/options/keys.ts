/** Every option key, and what to tell someone who typed another. */
import { QmcError } from "../../src/api/errors";
import { FUNCTIONS } from "../catalogue";
import { folded, quoted } from "../cells/text";
import { findWord, nearWord } from "../cells/words";
import { suggestedKey } from "./meanings";
import { METHOD_OPTIONS, type MethodKey } from "./method-options";
import { type Declared, keysOf, type TradeOption } from "./option";
import { RESULT_OPTIONS, SHARED_OPTIONS } from "./trade-options";

interface ScopedOption extends TradeOption {
  /** The functions that take it. */
  readonly functions: readonly string[];
}

const DECLARED: Record<string, TradeOption> = Object.assign(
  { ...SHARED_OPTIONS },
  ...FUNCTIONS.map(({ options }) => options),
);

/** Every option but the method's, gathered from the functions that take them. */
export const SCOPED_OPTIONS: Readonly<Record<string, ScopedOption>> = Object.fromEntries(
  Object.entries(DECLARED).map(([key, option]) => {
    const functions = FUNCTIONS.filter(({ options }) => options?.[key]).map(({ name }) => name);
    return [key, { ...option, functions }];
  }),
);
export const TRADE_KEYS = Object.keys(DECLARED).filter((key) => !(key in RESULT_OPTIONS));
const OPTIONS: Record<string, Declared> = { ...METHOD_OPTIONS, ...SCOPED_OPTIONS };
/** Words that could be the value of almost any key. */
const SAYS_LITTLE = /^(.|yes|no|on|off|true|false)$/i;
const SPELLINGS = keysOf(OPTIONS);
const NAMING_KEYS = Object.entries(SCOPED_OPTIONS).flatMap(([key, { named }]) =>
  named ? key : [],
);
/** Such as `let K`. Whatever the name is, it is not taken for a key. */
const NAMED = new RegExp(`^(${NAMING_KEYS.join("|")}) ([^\\s=:;,]+)\\s?[:=]?$`, "i");
const ARGUMENTS = FUNCTIONS.filter(({ group }) => group === "Pricing")
  .flatMap(({ parameters }) => parameters.filter(({ repeating }) => !repeating))
  .map(({ name, aliases }) => ({ value: name, aliases }));
const SCRIPT_ARGUMENTS = FUNCTIONS.find(({ options }) => options?.let)?.parameters ?? [];
const SIZES = [
  {
    value: "notional",
    aliases: ["nominal", "quantity", "qty", "size", "amount", "contracts", "multiplier"],
  },
];

export function findKey(text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  return findWord(NAMED.exec(text)?.[1] ?? text, SPELLINGS);
}

export function nameAfterKey(text: string): string | undefined {
  return NAMED.exec(text)?.[2];
}

export function isKey(text: unknown): boolean {
  return findKey(text) !== undefined;
}

export function isMethodKey(key: string): key is MethodKey {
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
  return nearWord(text, SPELLINGS) !== undefined;
}

function hintFor(key: string, value: string): string {
  const argument = findWord(key, ARGUMENTS);
  if (argument && !SCRIPT_ARGUMENTS.some(({ name }) => name === argument))
    return `Give ${argument} as an argument, before the options. For a name in a script, write "let ${key.slice(0, 30)}=…".`;
  if (argument) return `Give ${argument} as an argument, before the options.`;
  if (findWord(key, SIZES))
    return "A price is for one unit, so multiply the result. For what a binary pays, use cash.";
  const [near, pair] = [nearWord(key, SPELLINGS), pairFor(value === "" ? key : value)];
  // `paths=pca` is a slip for path, and `paths=10000` means points.
  const suitsNear = near !== undefined && value !== "" && pair?.startsWith(`${near}=`);
  const meant = suitsNear
    ? near
    : ((value === "" ? pair : undefined) ?? suggestedKey(key, SPELLINGS) ?? pair);
  return meant ? `Did you mean ${meant}?` : "The help page on options lists them.";
}

export function unknownKey(key: string, value = "", hint?: string): QmcError {
  const [first] = key.split(/[ _]/);
  if (NAMING_KEYS.includes(first.toLowerCase()))
    return new QmcError(
      `${quoted(key)} is not an option. Write "${first} name=value", with no space in the name.`,
    );
  if (folded(key) === "") return new QmcError(`The option value ${quoted(value)} has no key.`);
  return new QmcError(`${quoted(key)} is not an option. ${hint ?? hintFor(key, value)}`);
}

/** Where in the editor an error belongs, which its message tells. */
import { SCRIPT_LINE } from "../../functions/results/script";
import { tokensOf } from "../../src/script/tokens";
import { type Draft, OPTIONS, termKeys, textIn } from "./draft";
import { letKey, letsOf } from "./inputs";

export const SCRIPT = "script";

export interface Fault {
  readonly message: string;
  /** `script`, or the key of a field. Absent where the message names neither. */
  readonly field?: string;
  /** For the script, from 1. */
  readonly line?: number;
}

const AT_LINE = new RegExp(`^${SCRIPT_LINE}(\\d+): `);

/** A formula gives values in its options, and the editor in its fields. */
function forFields(message: string): string {
  return message
    .replace(/give it a value with "let [^"]*" in the options/, "fill in its field below")
    .replace(/add "let [^"]*" and a value to the options/, "fill in its field below")
    .replace('Add "valuation" and a date to the options', "Fill in Valuation")
    .replace(', or the two arguments "valuation", TODAY()', "");
}

export function faultOf(raised: string, draft: Draft): Fault {
  const message = forFields(raised);
  const [prefix, line] = AT_LINE.exec(message) ?? [];
  if (prefix)
    return { message: `Line ${line}: ${message.slice(prefix.length)}`, field: SCRIPT, line: +line };
  const keys = [SCRIPT, ...termKeys(draft), ...letsOf(draft).map(({ name }) => letKey(name))];
  const named = keys.find(
    (key) => message.startsWith(key) && !/\w/.test(message.charAt(key.length)),
  );
  const [word] = /\w+/.exec(message.replace(/^Unknown option|^The options/i, "")) ?? [];
  const isOption = word && textIn(draft.terms, OPTIONS).toLowerCase().includes(word.toLowerCase());
  return { message, field: named ?? (isOption ? OPTIONS : undefined) };
}

/** The part of its line that a message quotes, or all of the line where that is not one place. */
export function spanOf(message: string, line: string): { from: number; to: number } {
  const tokens = tokensOf(line).slice(0, -1);
  const quoted = tokensOf(/"(.+?)…?"/.exec(message.split("where it needs")[0])?.[1] ?? "").slice(
    0,
    -1,
  );
  const places = [...tokens.keys()].filter(
    (at) => quoted.length > 0 && quoted.every(({ key }, k) => tokens[at + k]?.key === key),
  );
  const marked = places.length === 1 ? tokens.slice(places[0], places[0] + quoted.length) : tokens;
  return { from: marked[0]?.start ?? 0, to: marked.at(-1)?.end ?? 0 };
}

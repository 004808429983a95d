/** What each word of a script is, by the language's own tokens and tables of names. */
import { FUNCTION_NAMES, RESERVED, TRUTHS } from "../../src/script/names";
import { KEYWORDS } from "../../src/script/parser";
import { type Token, tokensOf } from "../../src/script/tokens";
import { namesIn } from "./script-names";

export type Kind = "keyword" | "function" | "builtin" | "number" | "comment";

export interface Suggestion {
  readonly label: string;
  readonly kind: Kind | "name";
  /** A few words beside it. */
  readonly detail?: string;
}

const DETAILS: Readonly<Partial<Record<string, string>>> = {
  S: "the price at this fixing",
  t: "this fixing's time in years",
  i: "this fixing's number, from 1",
  n: "the count of fixings",
  last: "true at the last fixing",
  maturity: "in years from today",
  PAY: "x, or x AT time",
  AT: "the time of a payment",
  STOP: "ends the trade",
  IF: "test THEN …, or (test, yes, no)",
  HISTORY: "(x) at each fixing so far",
  ON: "(dates) true at those fixings",
  LARGE: "(list, rank)",
  SMALL: "(list, rank)",
  ROUND: "(x, digits)",
  MOD: "(x, divisor)",
  "NORM.S.DIST": "(z, cumulative)",
};

const BUILTINS = [
  ...[...RESERVED.keys()].map((name) => (name === "s" ? "S" : name)),
  ...[...TRUTHS.keys()].map((name) => name.toUpperCase()),
];

const suggestions = (kind: Kind, labels: readonly string[]): Suggestion[] =>
  labels.map((label) => ({ label, kind, detail: DETAILS[label] }));

const LANGUAGE = [
  ...suggestions("builtin", BUILTINS),
  ...suggestions(
    "keyword",
    KEYWORDS.filter((word) => word !== "END").map((word) => word.replace("ENDIF", "END IF")),
  ),
  ...suggestions(
    "function",
    FUNCTION_NAMES.filter((name) => !KEYWORDS.includes(name)),
  ),
];

/** The script's own names, in lower case. Any word may be one, even `pay` or `max`. */
export function ownNames(script: string): ReadonlySet<string> {
  return new Set(namesIn(script)?.map(({ key }) => key));
}

function kindOf({ kind, key }: Token, next: Token, own: ReadonlySet<string>): Kind | undefined {
  if (kind !== "name") return kind === "number" ? kind : undefined;
  const word = key.toUpperCase();
  const isCalled = next.key === "(";
  if (own.has(key) && !isCalled) return undefined;
  if (KEYWORDS.includes(word) && next.key !== "=") return "keyword";
  if (isCalled) return FUNCTION_NAMES.includes(word) ? "function" : undefined;
  return RESERVED.has(key) || TRUTHS.has(key) ? "builtin" : undefined;
}

/** The parts of a line that have a colour, in order. */
export function marksOf(line: string, own: ReadonlySet<string>) {
  const tokens = tokensOf(line);
  const marks = tokens.slice(0, -1).flatMap((token, at) => {
    const next = tokens[at + 1];
    const kind = kindOf(token, next, own);
    const to = kind === "number" && next.key === "%" ? next.end : token.end;
    return kind ? [{ kind, from: token.start, to }] : [];
  });
  // The tokeniser drops a comment, which is all that can follow the last token.
  const from = line.indexOf("//", tokens.at(-2)?.end ?? 0);
  return from < 0 ? marks : [...marks, { kind: "comment" as Kind, from, to: line.length }];
}

/** What may be written at a place, from where its word starts. Undefined in a comment or a number. */
export function suggestionsAt(script: string, at: number) {
  const tokens = tokensOf(script);
  const before = tokens.findLast(({ start }) => start < at);
  const word = before && before.end >= at && before.kind !== "mark" ? before : undefined;
  if ((word && word.kind !== "name") || script.slice(before?.end ?? 0, at).includes("//"))
    return undefined;
  // A half-written script does not parse, so its names come from its tokens.
  const known = new Set([...KEYWORDS, ...BUILTINS].map((label) => label.toLowerCase()));
  const names = tokens.filter(
    (token, k) =>
      token.kind === "name" && token !== word && !known.has(token.key) && tokens[k + 1].key !== "(",
  );
  const labels = new Map(names.toReversed().map(({ key, text }) => [key, text])).values();
  const own = [...labels].map((label): Suggestion => ({ label, kind: "name" }));
  return { from: word?.start ?? at, suggestions: [...own, ...LANGUAGE] };
}

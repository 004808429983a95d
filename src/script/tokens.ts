/** Cuts Excel-like text into tokens. Scripts and formulas share it. */

export interface Token {
  /** A `mark` is an operator, a bracket, a line break or any other character. */
  readonly kind: "number" | "name" | "text" | "mark" | "end";
  readonly text: string;
  /** The text in lower case, and with one spelling for each operator. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** From 1. */
  readonly line: number;
}

/** What differs between the kinds of text. Only `number` and `mark` capture, one group each. */
function grammar(skipped: RegExp, number: RegExp, mark: RegExp): RegExp {
  const [name, text] = [/([\p{L}_][\p{L}\p{M}\d_.]*)/u, /(["“”](?:[^"“”]|"")*["“”])/u];
  const parts = [skipped, number, name, text, mark];
  return new RegExp(parts.map(({ source }) => source).join("|"), "guy");
}

const NUMBER = /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/u;
const NUMBER_WITH_COMMA = /((?:\d+[.,]?\d*|\.\d+)(?:[eE][+-]?\d+)?)/u;
const ERROR_OR_MARK = /(#[A-Za-z/0]+[!?]?|[^])/u;

/** A script has lines and `//` comments. A formula has neither, but has errors such as `#N/A`. */
const DIALECTS = {
  script: grammar(
    /(?:[^\S\n]|\p{Cf})+|\/\/.*/u,
    NUMBER,
    /(<=|>=|<>|==|!=|=>|=<|&&|\|\||\*\*|[^])/u,
  ),
  formula: grammar(/\s+/u, NUMBER, ERROR_OR_MARK),
  "formula with decimal commas": grammar(/\s+/u, NUMBER_WITH_COMMA, ERROR_OR_MARK),
};
export type Dialect = keyof typeof DIALECTS;

const KINDS = ["number", "name", "text", "mark"] as const;
/** What word processors and term sheets put in place of the operators. */
const SPELLINGS = new Map(
  Object.entries({ "−": "-", "–": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "<>" }),
);

/** Spaces and comments are dropped. The last token is the `end`. */
export function tokensOf(source: string, dialect: Dialect = "script"): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const match of source.matchAll(DIALECTS[dialect])) {
    const [text, start] = [match[0], match.index];
    const kind = KINDS.find((_, k) => match[k + 1] !== undefined);
    const key = SPELLINGS.get(text) ?? text.toLowerCase();
    if (kind) tokens.push({ kind, text, key, start, end: start + text.length, line });
    if (text === "\n") line++;
  }
  const { length } = source;
  return [...tokens, { kind: "end", text: "", key: "", start: length, end: length, line }];
}

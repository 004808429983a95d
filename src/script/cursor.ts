/** A parser's place among the tokens of a script. */
import type { QmcError } from "../api/errors";
import { LIMITS } from "../api/limits";
import { errorAt, quote, type Place } from "./syntax";
import { tokensOf, type Token } from "./tokens";
import { mendForDate } from "./written-dates";

/** What to write for something that belongs to another language. */
const MENDS = new Map(
  Object.entries({
    "==": "Write = to compare.",
    "!=": "Write <> for not equal.",
    "=>": "Write >=.",
    "=<": "Write <=.",
    "&&": "Write AND.",
    "||": "Write OR.",
    "!": "Write NOT.",
    "**": "Write ^ for a power.",
    ":": "Separate statements with ; and give a range a name with let.",
    "'": "A comment starts with //.",
    "#": "A comment starts with //.",
    $: "A script cannot refer to cells: give the value a name with let.",
  }),
);

export class Cursor {
  readonly tokens: readonly Token[];
  at = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokensOf(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.at++;
    return token;
  }

  is(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  take(...keys: string[]): Token | undefined {
    return this.is(...keys) ? this.next() : undefined;
  }

  expect(key: string, wanted = `"${key}"`): void {
    if (!this.take(key)) throw this.unexpected(wanted);
  }

  unexpected(wanted: string): QmcError {
    const token = this.peek();
    if (token.kind === "end" || token.key === "\n")
      return errorAt(token, `the line ends where it needs ${wanted}.`);
    const text =
      token.kind === "text" ? "A script holds no text: give a date a name with let." : "";
    const since = ({ start }: Token) => mendForDate(this.text.slice(start, token.end + 20));
    const date = mendForDate(token.key) ?? since(token) ?? since(this.tokens[this.at - 1] ?? token);
    const mend = date ?? MENDS.get(token.key) ?? text;
    return errorAt(token, `found ${quote(token.text)} where it needs ${wanted}. ${mend}`.trim());
  }

  /** From a token up to the last one taken. */
  since(first: Token): Place {
    return { line: first.line, source: this.text.slice(first.start, this.tokens[this.at - 1].end) };
  }

  nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting)
      throw errorAt(this.peek(), `the nesting is past the limit of ${LIMITS.nesting} levels.`);
    const result = read();
    this.depth--;
    return result;
  }
}

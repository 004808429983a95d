/** Parses a script's statements. A keyword is one only where a statement starts and no = follows. */
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import { Cursor } from "./cursor";
import { ExpressionParser } from "./expressions";
import {
  errorAt,
  quote,
  type Block,
  type Call,
  type Expression,
  type Statement,
  type Warn,
} from "./syntax";
import type { Token } from "./tokens";
import { checkWrittenDates } from "./written-dates";

/** The words of statements and conditions, as they are written. */
export const KEYWORDS = "IF THEN ELSEIF ELSE END ENDIF PAY AT STOP AND OR NOT".split(" ");

export function parseScript(text: string, warn: Warn = () => undefined): Block {
  if (text.length > LIMITS.script) {
    throw new QmcError(
      `script has ${shown(text.length)} characters, past the limit of ${shown(LIMITS.script)}.`,
    );
  }
  const plain = text
    .replace(/\r\n?/g, "\n")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
  const cursor = new Cursor(plain);
  checkWrittenDates(cursor.tokens, warn);
  return new Parser(cursor).script();
}

class Parser {
  private readonly formulas: ExpressionParser;
  private open = 0;

  constructor(private readonly cursor: Cursor) {
    this.formulas = new ExpressionParser(cursor);
  }

  script(): Block {
    const block = this.block();
    const token = this.cursor.peek();
    if (token.kind === "end") return block;
    throw errorAt(
      token,
      `${this.closer()?.toUpperCase()} has no open IF. An IF opens a block only if nothing follows its THEN.`,
    );
  }

  /** Up to the end of the script, or to the word that ends the block. */
  private block(): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    for (;;) {
      while (cursor.take("\n", ";"));
      cursor.take("=");
      if (cursor.peek().kind === "end" || this.closer()) return statements;
      if (cursor.is("\n")) continue;
      statements.push(this.statement());
      if (!this.atSeparator()) throw cursor.unexpected("an operator, or the end of the statement");
    }
  }

  /** What a one-line IF governs: up to the end of the line, or to its ELSE. */
  private restOfLine(): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    do statements.push(this.statement());
    while (this.skipsSemicolons() && !this.atSeparator() && !this.closer());
    if (this.closer() !== "end if") return statements;
    throw errorAt(
      cursor.peek(),
      "an IF on one line takes no END IF. For a block, end the line after THEN.",
    );
  }

  private statement(): Statement {
    const { cursor } = this;
    const [start, after] = [cursor.peek(), cursor.peek(1)];
    if (start.kind === "name" && after.key === "=") {
      cursor.at += 2;
      const value = this.formulas.expression();
      return { kind: "set", name: start.key, value, ...this.placed(start) };
    }
    if (start.key === "if" && (after.key !== "(" || this.hasThen()))
      return cursor.nested(() => this.conditional());
    if (cursor.take("pay")) {
      const amount = this.formulas.expression();
      const at = cursor.take("at") && this.formulas.expression();
      return { kind: "pay", amount, at, ...this.placed(start) };
    }
    if (start.key === "stop" && ["", "\n", ";", "else", "elseif"].includes(after.key))
      return { kind: "stop", ...this.placed(cursor.next()) };
    if (
      ["exercise", "call"].includes(start.key) &&
      (after.kind === "name" || after.kind === "number") &&
      !["and", "or"].includes(after.key)
    )
      throw errorAt(
        start,
        `${start.key.toUpperCase()} is not part of the language: there is no early exercise.`,
      );
    return this.lastLine(start, this.formulas.expression());
  }

  /** A formula alone is `IF last THEN PAY x AT maturity`. */
  private lastLine(start: Token, amount: Expression): Statement {
    const { cursor } = this;
    if (!this.atSeparator() && !this.closer())
      throw cursor.unexpected("an operator, or the end of the statement");
    const place = this.placed(start);
    const isLast = cursor.tokens.slice(cursor.at).every(({ key }) => ["", "\n", ";"].includes(key));
    if (this.open || !isLast) {
      throw errorAt(
        start,
        `${quote(place.source)} does nothing. Write PAY or a name and = before it. Only the last line may be a formula alone.`,
      );
    }
    const named = (name: string): Expression => ({
      kind: "name",
      name,
      line: place.line,
      source: name,
    });
    const pay: Statement = { kind: "pay", amount, at: named("maturity"), ...place };
    return { kind: "if", test: named("last"), yes: [pay], no: [], ...place, histories: [] };
  }

  /** From IF or ELSEIF. Its ELSEIFs become IFs nested in its ELSE. */
  private conditional(inBlock?: boolean): Statement {
    const { cursor } = this;
    const start = cursor.next();
    const test = this.formulas.expression();
    cursor.expect("then", "THEN");
    const place = this.placed(start);
    const isBlock = inBlock ?? this.atSeparator();
    this.open++;
    const yes = isBlock ? this.block() : this.restOfLine();
    const no = isBlock ? this.restOfBlock(start) : this.otherwise();
    this.open--;
    return { kind: "if", test, yes, no, ...place };
  }

  private otherwise(): Statement[] {
    if (this.closer() === "elseif") return [this.conditional(false)];
    return this.closer() && this.cursor.take("else") ? this.restOfLine() : [];
  }

  private restOfBlock(opening: Token): Statement[] {
    const { cursor } = this;
    if (this.closer() === "elseif") return [this.conditional(true)];
    let no: Statement[] = [];
    if (this.closer() === "else") {
      cursor.next();
      if (cursor.is("if") && this.hasThen(true)) return [this.conditional(true)];
      no = this.block();
    }
    if (this.closer() === "end if") cursor.at += cursor.is("end") ? 2 : 1;
    else if (this.closer()) throw cursor.unexpected("END IF");
    else throw errorAt(opening, "this IF opens a block, and no END IF closes it.");
    return no;
  }

  /** The word that ends a block or a branch, if one is next. */
  private closer(): "else" | "elseif" | "end if" | undefined {
    const [{ key }, after] = [this.cursor.peek(), this.cursor.peek(1)];
    if (after.key === "=") return undefined;
    if (key === "else" || key === "elseif") return key;
    return key === "endif" || (key === "end" && after.key === "if") ? "end if" : undefined;
  }

  /** Whether the statement that starts here has a THEN, and with `last`, nothing after it. */
  private hasThen(last = false): boolean {
    const { cursor } = this;
    for (let [ahead, depth] = [1, 0]; ; ahead++) {
      const { key } = cursor.peek(ahead);
      if (key === "then") return !last || ["", "\n", ";"].includes(cursor.peek(ahead + 1).key);
      depth += Number(key === "(" || key === "{") - Number(key === ")" || key === "}");
      if (key === "" || key === "\n" || (key === ";" && depth <= 0)) return false;
    }
  }

  private atSeparator(): boolean {
    return this.cursor.is("", "\n", ";");
  }

  private skipsSemicolons(): boolean {
    const { at } = this.cursor;
    while (this.cursor.take(";"));
    return this.cursor.at > at;
  }

  private placed(start: Token): { line: number; source: string; histories: Call[] } {
    return { ...this.cursor.since(start), histories: this.formulas.histories.splice(0) };
  }
}

/** Reads a formula of constants and nested QMC calls, as Excel writes it. */
import { QmcError } from "../src/api/errors";
import { type Token, tokensOf } from "../src/script/tokens";
import { findFunction } from "./catalogue";
import type { Value } from "./cells/grid";
import { parseNumber } from "./cells/numbers";
import { quoted, tidy, tidyLines } from "./cells/text";

export interface FormulaCall {
  readonly name: string;
  /** Null is an omitted argument. */
  readonly args: readonly (FormulaCall | Value[][] | null)[];
}

/** Excel's own limit. */
const DEEPEST_NESTING = 64;

const COMMAS = { argument: ",", column: ",", dialect: "formula" } as const;
/** Where the decimal mark is a comma, Excel writes `QMC.BASKET({100\95};100;4%;0,3;1)`. */
const SEMICOLONS = { argument: ";", column: "\\", dialect: "formula with decimal commas" } as const;

class Parser {
  private position = 0;
  private readonly style: typeof COMMAS | typeof SEMICOLONS;
  private readonly tokens: readonly Token[];

  constructor(private readonly text: string) {
    const outside = text.replace(/["“”][^"“”]*["“”]?/g, "").replace(/\{[^}]*\}?/g, "");
    this.style = outside.includes(";") ? SEMICOLONS : COMMAS;
    this.tokens = tokensOf(text, this.style.dialect);
  }

  formula(): FormulaCall {
    this.take("=");
    this.take("+");
    const call = this.call(0) ?? this.fail("a function such as QMC.ASIAN(…)");
    return this.peek().kind === "end" ? call : this.fail("its end");
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** Passes over these marks, if they are all next. */
  private take(...marks: string[]): boolean {
    const found = marks.every((mark, ahead) => this.peek(ahead).text === mark);
    if (found) this.position += marks.length;
    return found;
  }

  private fail(expected: string): never {
    const rest = tidy(this.text.slice(this.peek().start));
    if (rest === "") throw new QmcError(`The formula ends where it needs ${expected}.`);
    const hint = /^["“”]/.test(rest)
      ? " Are the quotes in pairs?"
      : /^([-+*/^&]|\$?[a-z]+\$?\d)/i.test(rest)
        ? " It can hold constants and QMC calls, but no operators or cell references."
        : /^[a-z]/i.test(rest)
          ? " Text goes in double quotes."
          : "";
    throw new QmcError(`The formula has ${quoted(rest)} where it needs ${expected}.${hint}`);
  }

  private call(depth: number): FormulaCall | undefined {
    const { kind, text } = this.peek();
    if (kind !== "name" || !this.take(text, "(")) return undefined;
    if (depth > DEEPEST_NESTING)
      throw new QmcError(`The formula nests calls past the limit of ${DEEPEST_NESTING}.`);
    const { name } = findFunction(text);
    const args: FormulaCall["args"][number][] = [];
    if (this.take(")")) return { name, args };
    do args.push(this.argument(depth));
    while (this.take(this.style.argument));
    return this.take(")") ? { name, args } : this.fail(`"${this.style.argument}" or ")"`);
  }

  private argument(depth: number): FormulaCall["args"][number] {
    if (this.take("{")) return this.array();
    const value = this.constant();
    return value === null ? (this.call(depth + 1) ?? null) : [[value]];
  }

  private array(): Value[][] {
    const { end: start } = this.peek(-1);
    const rows: Value[][] = [];
    do {
      const row: Value[] = [];
      do row.push(this.constant());
      while (this.take(this.style.column));
      rows.push(row);
    } while (this.take(";"));
    const source = this.text.slice(start, this.peek().start);
    if (!this.take("}")) this.fail(`"${this.style.column}", ";" or "}"`);
    if (rows.some((row) => row.length !== rows[0].length))
      throw new QmcError(`The rows of the array ${quoted(`{${source}}`)} differ in length.`);
    if (rows.flat().length === 1 && typeof rows[0][0] === "number" && source.includes(","))
      throw new QmcError(
        `{${source}} is ambiguous in a formula with ";" between arguments. Separate the values with "\\" or ";".`,
      );
    return rows;
  }

  private constant(): Value {
    const { kind, text, key } = this.peek();
    if (kind === "text" && this.take(text)) return text.slice(1, -1).replaceAll('""', '"');
    if (/^#./.test(text) && this.take(text)) return text;
    if (key !== "true" && key !== "false") return this.number();
    if (!this.take(text, "(", ")")) this.take(text);
    return key === "true";
  }

  private number(): number | null {
    const sign = ["+", "-"].filter((mark) => this.peek().text === mark);
    const { kind, text } = this.peek(sign.length);
    if (kind !== "number") return null;
    this.take(...sign, text);
    const percent = this.take("%") ? "%" : "";
    return parseNumber("A value in the formula", sign.join("") + text.replace(",", ".") + percent);
  }
}

export function parseFormula(text: string): FormulaCall {
  return new Parser(tidyLines(text)).formula();
}

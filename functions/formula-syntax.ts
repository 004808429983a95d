/** Reads a formula of constants and nested QMC calls, as Excel writes it. */
import { QmcError } from "../src/api/errors";
import { findFunction } from "./catalogue";
import type { Value } from "./cells/grid";
import { parseNumber } from "./cells/numbers";
import { quoted, tidy } from "./cells/text";

export interface FormulaCall {
  readonly name: string;
  /** Null is an omitted argument. */
  readonly args: readonly (FormulaCall | Value[][] | null)[];
}

/** Excel's own limit. */
const DEEPEST_NESTING = 64;

const TEXT = /["“”]((?:[^"“”]|"")*)["“”]/y;
const BOOLEAN = /(?:true|false)\b(?: ?\( ?\))?/iy;
const ERROR = /#[A-Z/0]+[!?]?/iy;
const CALL = /([a-z_][\w.]*)\s?\(/iy;

const COMMAS = {
  argument: ",",
  column: ",",
  number: /[+-]?\s?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:\s?%)?/iy,
};
/** Where the decimal mark is a comma, Excel writes `QMC.BASKET({100\95};100;4%;0,3;1)`. */
const SEMICOLONS = {
  argument: ";",
  column: "\\",
  number: /[+-]?\s?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?(?:\s?%)?/iy,
};

class Parser {
  private position = 0;
  private readonly style: typeof COMMAS;

  constructor(private readonly text: string) {
    const outside = text.replace(/["“”][^"“”]*["“”]?/g, "").replace(/\{[^}]*\}?/g, "");
    this.style = outside.includes(";") ? SEMICOLONS : COMMAS;
  }

  formula(): FormulaCall {
    this.take("=");
    this.take("+");
    const call = this.call(0) ?? this.fail("a function such as QMC.ASIAN(…)");
    return this.next() === undefined ? call : this.fail("its end");
  }

  private next(): string | undefined {
    if (/\s/.test(this.text.charAt(this.position))) this.position++;
    return this.text[this.position];
  }

  private take(mark: string): boolean {
    const found = this.next() === mark;
    if (found) this.position++;
    return found;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    this.next();
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private fail(expected: string): never {
    const rest = this.text.slice(this.position);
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
    const opening = this.match(CALL);
    if (!opening) return undefined;
    if (depth > DEEPEST_NESTING)
      throw new QmcError(`The formula nests calls past the limit of ${DEEPEST_NESTING}.`);
    const { name } = findFunction(opening[1]);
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
    const start = this.position;
    const rows: Value[][] = [];
    do {
      const row: Value[] = [];
      do row.push(this.constant());
      while (this.take(this.style.column));
      rows.push(row);
    } while (this.take(";"));
    const source = this.text.slice(start, this.position);
    if (!this.take("}")) this.fail(`"${this.style.column}", ";" or "}"`);
    if (rows.some((row) => row.length !== rows[0].length))
      throw new QmcError(`The rows of the array ${quoted(`{${source}}`)} differ in length.`);
    if (rows.flat().length === 1 && typeof rows[0][0] === "number" && source.includes(","))
      throw new QmcError(
        `{${source}} is ambiguous in a formula with ";" between arguments. Part the values with "\\" or ";".`,
      );
    return rows;
  }

  private constant(): Value {
    let match;
    if ((match = this.match(TEXT))) return match[1].replaceAll('""', '"');
    if ((match = this.match(BOOLEAN))) return /^t/i.test(match[0]);
    if ((match = this.match(ERROR))) return match[0];
    if ((match = this.match(this.style.number)))
      return parseNumber("A value in the formula", match[0].replace(",", "."));
    return null;
  }
}

export function parseFormula(text: string): FormulaCall {
  return new Parser(tidy(text)).formula();
}

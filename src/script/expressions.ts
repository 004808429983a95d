/** Parses the formulas of a script, with Excel's precedence and then VBA's for NOT, AND and OR. */
import type { Cursor } from "./cursor";
import { COMPARISONS, errorAt, quote, type Call, type Expression, type Link } from "./syntax";
import type { Token } from "./tokens";

/** Words that end an operand. Where an operand is due, they are names like any other. */
const JOINING = ["and", "or", "then", "else", "elseif", "at"];
/** For the functions that take a fixed number of arguments: the fewest. The others need two to do anything. */
const FEWEST = new Map(
  Object.entries({ if: 3, large: 2, small: 2, mod: 2, round: 2, "norm.s.dist": 2 }),
);

export class ExpressionParser {
  /** The calls of HISTORY met since the list was last emptied. */
  readonly histories: Call[] = [];
  /** Whether the script is written as where the decimal mark is a comma. */
  private readonly continental: boolean;

  constructor(private readonly cursor: Cursor) {
    let depth = 0;
    this.continental = cursor.tokens.some(({ key }, at) => {
      depth = key === "\n" ? 0 : depth + Number(key === "(") - Number(key === ")");
      return depth > 0 ? key === ";" : this.isTightComma(at) && !this.inList(at);
    });
  }

  /** Where a comma cannot be a `separator`, one between digits is a decimal mark. */
  expression(separator = false): Expression {
    const negation = (): Expression => {
      const { cursor } = this;
      const [first, after] = [cursor.peek(), cursor.peek(1)];
      const isOperand =
        after.kind === "number" || (after.kind === "name" && !JOINING.includes(after.key));
      if (first.key !== "not" || !isOperand) return this.comparison(separator);
      cursor.next();
      return this.call(first, "not", [cursor.nested(negation)]);
    };
    return this.chain(["or"], () => this.chain(["and"], negation));
  }

  private comparison(separator: boolean): Expression {
    const product = () => this.chain(["*", "/"], () => this.signed(separator));
    const found = this.chain(COMPARISONS, () => this.chain(["+", "-"], product));
    if (
      found.kind !== "chain" ||
      found.rest.length < 2 ||
      !COMPARISONS.includes(found.rest[1].name)
    )
      return found;
    throw errorAt(found, `${quote(found.source)} chains comparisons. Join them with AND.`);
  }

  private chain(marks: string[], operand: () => Expression): Expression {
    const { cursor } = this;
    const start = cursor.peek();
    const first = operand();
    const rest: Link[] = [];
    for (let mark; (mark = cursor.take(...marks));)
      rest.push({ name: mark.key, operand: operand(), ...cursor.since(start) });
    return rest.length ? { kind: "chain", first, rest, ...cursor.since(start) } : first;
  }

  private signed(separator: boolean): Expression {
    const { cursor } = this;
    const start = cursor.peek();
    let negated = false;
    const operand = (): Expression => {
      const sign = cursor.take("-", "+");
      if (!sign) return this.postfixed(separator);
      const inner = cursor.nested(operand);
      if (sign.key === "+") return inner;
      negated = true;
      return this.call(sign, "-x", [inner]);
    };
    return this.chain(["^"], () => {
      const found = operand();
      if (!negated || !cursor.is("^")) return found;
      const { source } = cursor.since(start);
      throw errorAt(
        start,
        `${quote(`${source}^…`)} has two readings, since Excel and VBA differ. Write -(x^2) or (-x)^2.`,
      );
    });
  }

  private postfixed(separator: boolean): Expression {
    const { cursor } = this;
    const start = cursor.peek();
    const extended = (inner: Expression): Expression => {
      const mark = cursor.take("%", "[");
      if (!mark) return inner;
      return cursor.nested(() => {
        if (mark.key === "%") return extended(this.call(start, "%", [inner]));
        const index = this.expression(true);
        cursor.expect("]");
        return extended(this.call(start, "[]", [inner, index]));
      });
    };
    return extended(this.primary(separator));
  }

  private primary(separator: boolean): Expression {
    const { cursor } = this;
    const start = cursor.peek();
    if (start.kind === "number") return this.number(separator);
    if (start.kind === "name") {
      cursor.next();
      if (!cursor.take("(")) return { kind: "name", name: start.key, ...cursor.since(start) };
      const call = this.call(start, start.key, this.arguments(start, ")"));
      if (start.key === "history") this.histories.push(call);
      return call;
    }
    if (cursor.take("{")) return this.call(start, "{}", this.arguments(start, "}"));
    cursor.expect("(", "a number, a name or a formula");
    const inner = cursor.nested(() => this.expression());
    cursor.expect(")");
    // As a call, so that brackets end a chain.
    return inner.kind === "chain" ? this.call(start, "()", [inner]) : inner;
  }

  private number(separator: boolean): Expression {
    const { cursor } = this;
    const start = cursor.next();
    let digits = start.text;
    if (!separator && this.isTightComma(cursor.at)) {
      const decimals = cursor.peek(1).text;
      if (/^[1-9]\d{0,2},\d{3}$/.test(`${digits},${decimals}`) || cursor.peek(2).key === ",")
        throw this.doubtfulComma(cursor.at);
      digits += `.${decimals}`;
      cursor.at += 2;
    }
    // Moving the exponent, where dividing by 100 would round twice, makes 4.1% exactly 0.041.
    const [mantissa, exponent = 0] = digits.toLowerCase().split("e");
    const value = Number(`${mantissa}e${Number(exponent) - (cursor.take("%") ? 2 : 0)}`);
    if (value <= 1e300) return { kind: "number", value, ...cursor.since(start) };
    throw errorAt(start, `${quote(digits)} is too large a number.`);
  }

  private arguments(name: Token, closing: string): Expression[] {
    const { cursor } = this;
    const args: Expression[] = [];
    const commas: number[] = [];
    if (cursor.take(closing)) return args;
    do {
      args.push(cursor.nested(() => this.expression(true)));
      if (this.isTightComma(cursor.at)) commas.push(cursor.at);
    } while (cursor.take(",", ";"));
    cursor.expect(closing, `"," or "${closing}"`);

    // A comma is in doubt if the call would also make sense with it as a decimal mark.
    const spare =
      args.length > (FEWEST.get(name.key) ?? 2) && args.some(({ kind }) => kind !== "number");
    const mixed =
      closing === "}" &&
      commas.length < args.length - 1 &&
      args.every(({ source }) => !source.includes("."));
    // Nobody multiplies by 0, and SUM(x*1,5) may well be the sum of a list.
    const isFactor = (at: number) =>
      ["*", "/"].includes(cursor.tokens[at - 2].key) &&
      (cursor.tokens[at - 1].text === "0" || ["sum", "average", "product"].includes(name.key));
    const doubtful = commas.find(
      (at) =>
        spare ||
        isFactor(at) ||
        mixed ||
        this.continental ||
        /^0\d/.test(cursor.tokens[at + 1].text),
    );
    if (doubtful !== undefined) throw this.doubtfulComma(doubtful);
    return args;
  }

  /** Whether the token is a comma with digits alone, and no space, on both sides. */
  private isTightComma(at: number): boolean {
    const { tokens } = this.cursor;
    const [left, comma, right] = [tokens[at - 1], tokens[at], tokens[at + 1]];
    if (comma.key !== "," || left?.end !== comma.start || right.start !== comma.end) return false;
    return /^\d+$/.test(left.text) && /^\d+(e[+-]?\d+)?$/.test(right.key);
  }

  private inList(at: number): boolean {
    const { tokens } = this.cursor;
    while (at >= 0 && !["{", "}", "\n"].includes(tokens[at].key)) at--;
    return tokens[at]?.key === "{";
  }

  private doubtfulComma(at: number): Error {
    const [left, , right] = this.cursor.tokens.slice(at - 1, at + 2);
    const [a, b] = [left.text, right.text].map((digits) => digits.slice(0, 20));
    return errorAt(
      left,
      `the comma in "${a},${b}" could be a decimal mark or a separator. Write ${a}.${b} for one number, or put a space after the comma for two. Leave out thousands marks.`,
    );
  }

  private call(start: Token, name: string, args: Expression[]): Call {
    return { kind: "call", name, args, ...this.cursor.since(start) };
  }
}

/** A script's syntax tree, and its errors. */
import { QmcError } from "../api/errors";

/** Where something was written, and how. */
export interface Place {
  readonly line: number;
  readonly source: string;
}

/** Names are in lower case. An operator is a call, named by its mark. */
export type Expression = Place &
  (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
    /** Operators of one precedence, from left to right. It is flat, so a long sum is not deep. */
    | { readonly kind: "chain"; readonly first: Expression; readonly rest: readonly Link[] }
  );

export interface Link extends Place {
  readonly name: string;
  readonly operand: Expression;
}

export const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="];

export type Call = Extract<Expression, { kind: "call" }>;

export type Statement = Place & {
  /** The calls of HISTORY in its own expressions, inner ones first. */
  readonly histories: readonly Call[];
} & (
    | { readonly kind: "set"; readonly name: string; readonly value: Expression }
    | { readonly kind: "pay"; readonly amount: Expression; readonly at?: Expression }
    | { readonly kind: "stop" }
    | { readonly kind: "if"; readonly test: Expression; readonly yes: Block; readonly no: Block }
  );

export type Block = readonly Statement[];

/** Takes a doubt about a script that is priced all the same. */
export type Warn = (place: Place, message: string) => void;

export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "call") return expression.args;
  if (expression.kind !== "chain") return [];
  return [expression.first, ...expression.rest.map(({ operand }) => operand)];
}

/** Its own, without those of an IF's branches. */
export function formulasOf(statement: Statement): Expression[] {
  if (statement.kind === "pay") return [statement.amount, ...(statement.at ? [statement.at] : [])];
  if (statement.kind === "set") return [statement.value];
  return statement.kind === "if" ? [statement.test] : [];
}

/** These and all that are inside them, outer ones first. */
export function withParts(formulas: readonly Expression[]): Expression[] {
  const all = [...formulas];
  for (const each of all) all.push(...partsOf(each));
  return all;
}

/** With those of every branch, outer ones first. */
export function statementsOf(block: Block): Statement[] {
  const all = [...block];
  for (const each of all) if (each.kind === "if") all.push(...each.yes, ...each.no);
  return all;
}

const LONGEST_QUOTE = 48;

export function quote(source: string): string {
  const line = source.slice(0, 2 * LONGEST_QUOTE + 2).replace(/[\p{Cc}\p{Cs}]/gu, " ");
  return `"${line.length > LONGEST_QUOTE ? `${[...line].slice(0, LONGEST_QUOTE).join("")}…` : line}"`;
}

export function messageAt({ line }: Pick<Place, "line">, message: string): string {
  return `script line ${line}: ${message}`;
}

export function errorAt(place: Pick<Place, "line">, message: string): QmcError {
  return new QmcError(messageAt(place, message));
}

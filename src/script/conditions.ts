/** Finds tests that cannot mean what they seem to, such as NOT (S / 100) > 70% and i = 1 OR 2. */
import { QmcError } from "../api/errors";
import { Graph } from "../graph/graph";
import type { Clock } from "./clock";
import { Evaluator, type Start, type Variables } from "./evaluator";
import { TRUTHS } from "./names";
import {
  COMPARISONS,
  errorAt,
  formulasOf,
  partsOf,
  quote,
  statementsOf,
  withParts,
  type Block,
  type Expression,
  type Statement,
  type Warn,
} from "./syntax";
import { Units } from "./units";
import { itemsOf, Values } from "./values";

type Chain = Extract<Expression, { kind: "chain" }>;
type Setting = Extract<Statement, { kind: "set" }>;
type Starts = ReadonlyMap<string, Start>;
type Names = ReadonlySet<string>;

const LOGIC = ["not", "and", "or"];
/** The calls whose result is among their arguments. */
const PICKING = ["()", "{}", "max", "min", "history"];

/** The function that is called, or the first operator of a chain. */
function headOf(formula: Expression): string {
  if (formula.kind === "chain") return formula.rest[0].name;
  return formula.kind === "call" ? formula.name : "";
}

/** What stands inside any brackets. */
const bare = (formula: Expression): Expression =>
  headOf(formula) === "()" ? bare(partsOf(formula)[0]) : formula;

/** The formula that another starts with, before any operator. */
const leaderOf = (formula: Expression): Expression =>
  formula.kind === "chain" ? leaderOf(formula.first) : formula;

/** Those of which its value is one, if it only picks. */
function picksOf(formula: Expression): readonly Expression[] | undefined {
  const [head, parts] = [headOf(formula), partsOf(formula)];
  if (head === "if") return parts.slice(1);
  if (head === "[]") return parts.slice(0, 1);
  return PICKING.includes(head) ? parts : undefined;
}

/** Whether it can only be 1 or 0, as `names` can. */
function isCondition(formula: Expression, names: Names): boolean {
  if (formula.kind === "number") return formula.value === 0 || formula.value === 1;
  if (formula.kind === "name") return names.has(formula.name);
  const head = headOf(formula);
  if (head === "on" || LOGIC.includes(head) || COMPARISONS.includes(head)) return true;
  return picksOf(formula)?.every((part) => isCondition(part, names)) ?? false;
}

/** Whether it is above 0 on every path, as `names` are. */
function isPositive(formula: Expression, names: Names): boolean {
  if (formula.kind === "number") return formula.value > 0;
  if (formula.kind === "name") return names.has(formula.name);
  const head = headOf(formula);
  const keepsSign =
    formula.kind === "chain"
      ? formula.rest.every(({ name }) => ["+", "*", "/", "^"].includes(name))
      : ["%", "sum", "average"].includes(head);
  const parts = keepsSign ? partsOf(formula) : head === "if" ? undefined : picksOf(formula);
  return parts?.every((part) => isPositive(part, names)) ?? false;
}

/** Those of the names that start as conditions, and that no line sets to anything else. */
function conditionsAmong(names: readonly string[], settings: readonly Setting[]): Names {
  const left = new Set(["last", ...names]);
  for (let size; size !== left.size;) {
    size = left.size;
    for (const { name, value } of settings)
      if (left.has(name) && !isCondition(value, left)) left.delete(name);
  }
  return left;
}

export function checkConditions(script: Block, start: Starts, clock: Clock, warn: Warn): void {
  new Conditions(script, start, clock, warn).check();
}

class Conditions {
  /** How many lines set each variable. */
  private readonly variables = new Map<string, number>();
  /** The names that are only ever 1 or 0. A `let` is not among them, as it may be 2 in another cell. */
  private readonly flags: Names;
  /** The same with each `let` that is 1 or 0 here. */
  private readonly switches: Names;
  /** The names that are above 0 at the line being checked. */
  private readonly positive: Set<string>;
  private scratch?: { evaluator: Evaluator; lets: Variables };

  constructor(
    private readonly script: Block,
    private readonly start: Starts,
    private readonly clock: Clock,
    private readonly warn: Warn,
  ) {
    const { variables } = this;
    const settings = statementsOf(script).filter((statement) => statement.kind === "set");
    for (const { name } of settings) variables.set(name, (variables.get(name) ?? 0) + 1);
    const starting = (holds: (value: number) => boolean) =>
      [...start].flatMap(([name, { numbers }]) => (numbers.every(holds) ? name : []));
    const binary = starting((value) => value === 0 || value === 1);
    const own = binary.filter((name) => variables.has(name) || TRUTHS.has(name));
    this.flags = conditionsAmong(own, settings);
    this.switches = conditionsAmong(binary, settings);
    const lets = starting((value) => value > 0).filter((name) => !variables.has(name));
    this.positive = new Set(["s", "i", ...lets]);
  }

  check(): void {
    const { positive, variables } = this;
    for (const line of this.script) {
      for (const statement of statementsOf([line])) {
        if (statement.kind === "if") this.checkTest(statement.test);
        for (const formula of withParts(formulasOf(statement))) this.checkFormula(formula);
      }
      if (line.kind === "set" && variables.get(line.name) === 1 && isPositive(line.value, positive))
        positive.add(line.name);
    }
  }

  private checkFormula(formula: Expression): void {
    const [head, parts] = [headOf(formula), partsOf(formula)];
    if (head === "if") this.checkTest(parts[0]);
    if (LOGIC.includes(head)) for (const part of parts) this.checkTest(part, formula);
    if (!COMPARISONS.includes(head)) return;
    const [left, right] = parts.map(bare);
    const leader = leaderOf(left);
    // NOT(x) = 0 and NOT (x = 0) agree.
    const agrees = leader === left && ["=", "<>"].includes(head) && right.source === "0";
    if (headOf(leader) === "not" && !agrees) this.checkNot(formula, leader);
    for (const [side, level] of [
      [left, right],
      [right, left],
    ]) {
      if (["and", "or"].includes(headOf(side))) this.checkJoined(formula, side);
      if (isCondition(side, this.flags) && !this.isFixed(side) && this.isFixed(level))
        this.checkLevel(formula as Chain, side, side === left);
    }
  }

  /** Of what is taken as true or false, perhaps `within` a NOT, an AND or an OR. */
  private checkTest(test: Expression, within?: Expression): void {
    // A lone `let` may switch a line on, and so may the 1 of IF 1 THEN.
    const mayBeSwitch = this.isFixed(test) && !(within && test.kind === "number");
    if (mayBeSwitch || !isPositive(test, this.positive)) return;
    const place = within ? ` in ${quote(within.source)}` : "";
    this.warn(
      within ?? test,
      `${quote(test.source)} is always true${place}, since it is never 0. Give it a comparison of its own, inside any brackets.`,
    );
  }

  /** NOT (x) > y is (NOT x) > y, as in Excel, where VBA reads NOT (x > y). */
  private checkNot(comparison: Expression, not: Expression): void {
    const [operand] = partsOf(not);
    if (isCondition(operand, this.switches)) return;
    const message = `in ${quote(comparison.source)} the brackets give NOT only ${quote(operand.source)}, and its 1 or 0 is then compared. Put the whole comparison in brackets.`;
    if (isPositive(operand, this.positive) && !this.isFixed(operand))
      throw errorAt(comparison, message);
    this.warn(comparison, message);
  }

  /** Such as (a OR b) > 100, for a > 100 OR b > 100. */
  private checkJoined(comparison: Expression, joined: Expression): void {
    if (partsOf(joined).every((part) => isCondition(part, this.switches))) return;
    this.warn(
      comparison,
      `in ${quote(comparison.source)} the brackets make 1 or 0 of ${quote(joined.source)}, and that is compared. Compare each number inside the brackets.`,
    );
  }

  /** Tries the comparison with the condition as 0 and as 1. */
  private checkLevel(comparison: Chain, condition: Expression, isFirst: boolean): void {
    const [link] = comparison.rest;
    const results = [0, 1].flatMap((value) => {
      const number: Expression = { kind: "number", value, line: link.line, source: `${value}` };
      const change = isFirst ? { first: number } : { rest: [{ ...link, operand: number }] };
      return this.valuesOf({ ...comparison, ...change });
    });
    if (new Set(results).size !== 1) return;
    this.warn(
      comparison,
      `${quote(comparison.source)} is always ${results[0] ? "true" : "false"}, since ${quote(condition.source)} is only ever 1 or 0. Check the level, and where the brackets close.`,
    );
  }

  /** Whether it is made of numbers and of `let`s that no line sets. */
  private isFixed(formula: Expression): boolean {
    if (formula.kind === "name")
      return this.start.has(formula.name) && !this.variables.has(formula.name);
    const isDated = ["on", "history"].includes(headOf(formula));
    return !isDated && partsOf(formula).every((part) => this.isFixed(part));
  }

  /** Of a fixed formula. One that fails has none, and the run reports it if its line is reached. */
  private valuesOf(formula: Expression): number[] {
    if (!this.scratch) {
      const units = new Units(this.clock, [], () => undefined);
      const evaluator = new Evaluator(new Values(new Graph()), this.clock, units);
      this.scratch = { evaluator, lets: evaluator.started(this.start) };
    }
    try {
      const items = itemsOf(this.scratch.evaluator.value(formula, this.scratch.lets));
      return items.flatMap(({ node, fault }) => (fault.value ? [] : node.value));
    } catch (error) {
      if (error instanceof QmcError) return [];
      throw error;
    }
  }
}

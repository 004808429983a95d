/**
 * Runs a script over its fixings, on all paths at once, which unrolls it into a graph. An IF that
 * depends on the path runs both branches, and its variables become choices between the two.
 */
import { QmcError } from "../api/errors";
import type { Graph } from "../graph/graph";
import { isConstant, type Node } from "../graph/ops";
import type { Claim } from "../payoffs/payoff";
import { paymentTime, type Clock } from "./clock";
import { Evaluator, type Start, type Variables } from "./evaluator";
import type { Block, Call, Statement } from "./syntax";
import type { Units } from "./units";
import { isList, listOf, Values, type Scalar, type Value } from "./values";

/** A payment this soon after a STOP, and on the same paths, is the trade's settlement. */
const SETTLEMENT = 15 / 365;

type Of<Kind> = Extract<Statement, { kind: Kind }>;

export class Runner {
  private readonly values: Values;
  private readonly evaluator: Evaluator;
  private variables: Variables;
  /** For each enclosing IF: its paths that take the other branch, and the variables there. */
  private readonly elsewhere: { flag: Node; variables: Variables }[] = [];
  private readonly payments = new Map<number, Node[]>();
  private readonly stops: NonNullable<Claim["stops"]>[number][] = [];
  private lastPayment?: { fixing: number; time: number; active: Node };
  private fault: Node;

  constructor(
    private readonly graph: Graph,
    private readonly clock: Clock,
    start: ReadonlyMap<string, Start>,
    units: Units,
  ) {
    const values = (this.values = new Values(graph));
    this.evaluator = new Evaluator(values, clock, units);
    this.fault = graph.zero;
    this.variables = this.evaluator.started(start);
  }

  /** `prices` has a row for each fixing. */
  run(
    script: Block,
    prices: readonly (readonly Node[])[],
  ): Pick<Claim, "flows" | "stops" | "fault" | "warnings"> {
    const { graph, values, evaluator } = this;
    let alive = graph.one;
    let fixing = 0;
    for (; fixing < prices.length && alive !== graph.zero; fixing++) {
      evaluator.fixing = fixing;
      evaluator.prices = listOf(prices[fixing].map((price) => values.sure(price)));
      alive = graph.min(alive, this.block(script, alive));
      values.endFixing(script[0], prices.length - 1 - fixing);
    }
    const flows = Array.from(this.payments, ([time, amounts]) => ({
      time,
      amount: graph.sum(amounts),
    }));
    const warnings = [];
    if (!this.lastPayment && !this.stops.length)
      warnings.push("The script pays nothing, since no fixing reaches a PAY.");
    if (fixing < prices.length && !(this.clock.times[fixing - 1] > 0))
      warnings.push(
        `The trade has stopped already, at fixing ${fixing}. Only payments still to come are counted.`,
      );
    return {
      flows: flows.sort((a, b) => a.time - b.time),
      stops: this.stops,
      fault:
        this.fault === graph.zero ? undefined : { code: this.fault, messages: values.messages },
      warnings,
    };
  }

  /** Runs on the `active` paths, and returns a flag that is 1 on those of them that do not stop. */
  private block(block: Block, active: Node): Node {
    const { graph } = this;
    let goesOn = graph.one;
    for (const statement of block) {
      this.values.count(statement);
      for (const call of statement.histories) this.record(call, true);
      const survives = this.statement(statement, graph.min(active, goesOn));
      if (survives !== graph.one) goesOn = graph.min(goesOn, survives);
      if (goesOn === graph.zero) {
        this.skip(block.slice(block.indexOf(statement) + 1));
        break;
      }
    }
    return goesOn;
  }

  /** HISTORY records even on a line that is not reached. */
  private skip(block: Block): void {
    for (const statement of block) {
      this.values.count(statement);
      for (const call of statement.histories) this.record(call, false);
      if (statement.kind === "if")
        for (const branch of [statement.yes, statement.no]) this.skip(branch);
    }
  }

  private record(call: Call, reached: boolean): void {
    const { evaluator, values } = this;
    const valueUnder = (variables: Variables, sure: boolean): Scalar => {
      try {
        return evaluator.scalar(call.args[0], variables, "HISTORY");
      } catch (error) {
        if (sure || !(error instanceof QmcError)) throw error;
        values.count(call, 100);
        return values.failed(error.message);
      }
    };
    const value = this.elsewhere.reduceRight(
      (inner, { flag, variables }) =>
        evaluator.chosen(call, flag, valueUnder(variables, false), inner),
      valueUnder(this.variables, reached),
    );
    if (!evaluator.histories.get(call)?.push(value)) evaluator.histories.set(call, [value]);
  }

  private statement(statement: Statement, active: Node): Node {
    const { graph } = this;
    switch (statement.kind) {
      case "set":
        this.variables.set(statement.name, this.evaluator.value(statement.value, this.variables));
        return graph.one;
      case "pay":
        this.pay(statement, active);
        return graph.one;
      case "stop":
        this.stop(active);
        return graph.zero;
      case "if":
        return this.conditional(statement, active);
    }
  }

  private pay({ amount, at }: Of<"pay">, active: Node): void {
    const { graph, evaluator, variables, clock } = this;
    const { fixing } = evaluator;
    const paid = evaluator.scalar(amount, variables, "PAY");
    const moment = at && evaluator.moment(at, evaluator.value(at, variables), "a payment time");
    const time = at ? paymentTime(clock, at, moment as number, fixing) : clock.times[fixing];
    this.lastPayment = { fixing, time, active };
    if (!(time >= 0)) return;
    const node = graph.select(active, this.used(paid, active), graph.zero);
    if (!this.payments.get(time)?.push(node)) this.payments.set(time, [node]);
  }

  private stop(flag: Node): void {
    const { fixing } = this.evaluator;
    const [paid, known] = [this.lastPayment, this.clock.times[fixing]];
    const time = Number.isNaN(known) ? -1 : known;
    const settles =
      paid?.fixing === fixing && paid.active === flag && paid.time - time <= SETTLEMENT;
    this.stops.push({ time, settled: settles ? paid.time : time, flag });
  }

  private conditional(statement: Of<"if">, active: Node): Node {
    const { graph } = this;
    const { test, yes, no } = statement;
    const flag = graph.truth(this.used(this.evaluator.scalar(test, this.variables, "IF"), active));
    if (flag === graph.zero) {
      this.skip(yes);
      return this.block(no, active);
    }
    if (flag === graph.one) {
      const goesOn = this.block(yes, active);
      this.skip(no);
      return goesOn;
    }

    const before = this.variables;
    this.values.count(statement, before.size / 4);
    const first = this.branch(yes, flag, active, new Map(before), before);
    const second = this.branch(no, graph.not(flag), active, before, first.variables);
    // What a path holds once it has stopped does not matter.
    if (first.goesOn === graph.zero) this.variables = second.variables;
    else if (second.goesOn === graph.zero) this.variables = first.variables;
    else this.variables = this.merged(statement, flag, first.variables, second.variables);
    return graph.select(flag, first.goesOn, second.goesOn);
  }

  private branch(block: Block, flag: Node, active: Node, own: Variables, others: Variables) {
    const { graph } = this;
    if (!block.length) return { goesOn: graph.one, variables: own };
    this.variables = own;
    this.elsewhere.push({ flag: graph.not(flag), variables: others });
    const goesOn = this.block(block, graph.min(active, flag));
    this.elsewhere.pop();
    return { goesOn, variables: this.variables };
  }

  private merged(statement: Statement, flag: Node, yes: Variables, no: Variables): Variables {
    const isEven = (a: Value, b: Value) => {
      const lists = [a, b].filter(isList);
      return lists.every(({ length, growing }) => !growing && length === lists[0].length);
    };
    for (const [name, a] of yes) {
      const b = no.get(name) ?? a;
      if (a === b) continue;
      if (a === "uneven" || b === "uneven" || !isEven(a, b)) yes.set(name, "uneven");
      else {
        const value = this.values.entrywise(statement, [a, b], ([first, second]) => {
          this.values.count(statement);
          return this.evaluator.chosen(statement, flag, first, second);
        });
        yes.set(name, this.evaluator.shaped(value, this.values.sure(flag), a, b));
      }
    }
    return yes;
  }

  /** A value that is paid or tested on the active paths, where its fault is then an error. */
  private used({ node, fault }: Scalar, active: Node): Node {
    const { graph, values } = this;
    const live = graph.select(active, fault, graph.zero);
    if (isConstant(live) && live.value)
      throw new QmcError(values.messages.get(live.value) as string);
    this.fault = values.worst(this.fault, live);
    return node;
  }
}

/** Works out a script's formulas at one fixing, as nodes. */
import { isConstant, type Node } from "../graph/ops";
import { fixingsAt, type Clock } from "./clock";
import { ENTRYWISE, OPERATORS, type Operation } from "./operations";
import { placeIn, REDUCTIONS, type Reduction } from "./reductions";
import {
  errorAt,
  messageAt,
  quote,
  type Call,
  type Expression,
  type Link,
  type Place,
} from "./syntax";
import type { Units } from "./units";
import { isList, itemsOf, listOf, type List, type Scalar, type Value, type Values } from "./values";

/** A variable that is a list on some paths and something else on others cannot be read. */
export type Variables = Map<string, Value | "uneven">;

/** What a name holds before the first fixing. */
export interface Start {
  readonly numbers: readonly number[];
  readonly stated?: "years" | "date";
}

/** These give the same for a number as for a list that repeats it. */
const BLIND_TO_REPEATS = new Set(["max", "min", "and", "or", "large", "small"]);

const isSometimesLone = (value: Value) => isList(value) && value.lone !== undefined;

function unevenList(place: Place): Error {
  return errorAt(
    place,
    `${quote(place.source)} is a list whose length depends on the path. Set it outside the IF.`,
  );
}

export class Evaluator {
  /** Counted from 0. */
  fixing = 0;
  prices: Value = listOf([]);
  /** What each call of HISTORY has recorded. */
  readonly histories = new Map<Call, Scalar[]>();
  private readonly written = new Map<Call, Value>();
  private readonly calendars = new Map<Call, { sources: unknown[]; fixings: Set<number> }>();

  constructor(
    private readonly values: Values,
    private readonly clock: Clock,
    private readonly units: Units,
  ) {}

  started(start: ReadonlyMap<string, Start>): Variables {
    const { values, units } = this;
    return new Map(
      Array.from(start, ([name, { numbers, stated }]) => [
        name,
        listOf(numbers.map((each) => units.given(values.constant(each), stated))),
      ]),
    );
  }

  value(expression: Expression, variables: Variables): Value {
    const { values } = this;
    values.count(expression);
    switch (expression.kind) {
      case "number":
        return this.units.given(values.constant(expression.value));
      case "name":
        return this.named(expression, expression.name, variables);
      case "call":
        return this.called(expression, variables);
      case "chain":
        return expression.rest.reduce(
          (left, link) => {
            const operands = [left, this.value(link.operand, variables)];
            return this.applied(link, operands);
          },
          this.value(expression.first, variables),
        );
    }
  }

  scalar(expression: Expression, variables: Variables, use: string): Scalar {
    return this.values.scalar(expression, this.value(expression, variables), use);
  }

  /** A time or a date, as ON and AT take it. */
  moment(place: Place, value: Value, use: string): number {
    const moment = this.values.fixed(place, value, use);
    this.units.checkMoment(place, itemsOf(value)[0]);
    return moment;
  }

  /** Only the side that is taken can bring a fault. */
  chosen(place: Place, flag: Node, yes: Scalar, no: Scalar): Scalar {
    const { graph } = this.values;
    if (isConstant(flag)) return flag.value ? yes : no;
    return this.units.chosen(place, yes, no, {
      node: graph.select(flag, yes.node, no.node),
      fault: graph.select(flag, yes.fault, no.fault),
    });
  }

  /** `entries`, chosen one by one, with the paths noted on which the side taken is one number. */
  shaped(entries: Value, test: Value, yes: Value, no: Value): Value {
    if (!isList(entries)) return entries;
    const { graph } = this.values;
    const loneIn = (value: Value) => (isList(value) ? (value.lone ?? graph.zero) : graph.one);
    const { node } = isList(test) ? test.items[0] : test;
    const lone = graph.min(loneIn(test), graph.select(graph.truth(node), loneIn(yes), loneIn(no)));
    return { ...entries, lone: lone === graph.zero ? undefined : lone };
  }

  private named(place: Place, name: string, variables: Variables): Value {
    const { values, units, fixing } = this;
    const { times, maturity } = this.clock;
    switch (name) {
      case "s":
        return this.prices;
      case "t":
        if (!Number.isNaN(times[fixing]))
          return units.given(values.constant(times[fixing]), "years");
        return values.failed(
          messageAt(
            place,
            "t is not known at a past fixing that has no date. List all the fixings, past ones too.",
          ),
        );
      case "i":
        return values.constant(fixing + 1);
      case "n":
        return values.constant(times.length);
      case "last":
        return values.constant(Number(fixing + 1 === times.length));
      case "maturity":
        return units.given(values.constant(maturity), "years");
    }
    const value = variables.get(name) as Value | "uneven";
    if (value !== "uneven") return value;
    throw unevenList(place);
  }

  private applied(place: Call | Link, args: readonly Value[]): Value {
    const { values } = this;
    const operation = (OPERATORS.get(place.name) ?? ENTRYWISE.get(place.name)) as Operation;
    return values.entrywise(place, args, (operands) => {
      const nodes = operands.map(({ node }) => node);
      const result = values.made(place, operands, (fails) =>
        operation.apply(values.graph, nodes, fails),
      );
      return this.units.applied(place, operands, result);
    });
  }

  private called(call: Call, variables: Variables): Value {
    const { values } = this;
    const { name } = call;
    if (name === "history")
      return {
        items: this.histories.get(call) as Scalar[],
        length: this.fixing + 1,
        growing: true,
      };
    if (name === "if") return this.conditional(call, variables);
    const known = this.written.get(call);
    if (known) return known;
    const args = call.args.map((arg) => this.value(arg, variables));
    switch (name) {
      case "()":
        return args[0];
      case "{}": {
        const uneven = call.args[args.findIndex(isSometimesLone)];
        if (uneven) throw unevenList(uneven);
        const list = listOf(args.flatMap(itemsOf));
        values.count(call, itemsOf(list).length);
        if (call.args.every(({ kind }) => kind === "number")) this.written.set(call, list);
        return list;
      }
      case "[]": {
        const { items, length } = isList(args[0]) ? args[0] : { items: [args[0]], length: 1 };
        return items[placeIn(values, call, args[1], length) - 1];
      }
      case "on":
        return values.constant(Number(this.fixingsAmong(call, args).has(this.fixing)));
    }
    const reduction = REDUCTIONS.get(name);
    if (reduction) return this.units.reduced(call, args, this.reduced(call, reduction, args));
    return this.applied(call, args);
  }

  /** An argument that is one number on some paths counts once on those. */
  private reduced(call: Call, reduction: Reduction, args: readonly Value[]): Scalar {
    const at = BLIND_TO_REPEATS.has(call.name) ? -1 : args.findIndex(isSometimesLone);
    if (at < 0) return reduction.reduce(this.values, call, args);
    const { lone, ...list } = args[at] as Required<List>;
    this.values.count(call, args.length);
    const [once, inFull] = [list.items[0], list].map((arg) =>
      this.reduced(call, reduction, args.with(at, arg)),
    );
    return this.chosen(call, lone, once, inFull);
  }

  /** Where the test is the same on every path, the other side is not worked out at all. */
  private conditional(call: Call, variables: Variables): Value {
    const { values } = this;
    const { graph } = values;
    const side = (k: number) =>
      call.args[k] ? this.value(call.args[k], variables) : values.constant(0);
    const test = side(0);
    if (!isList(test) && isConstant(test.node) && test.fault === graph.zero)
      return side(graph.truth(test.node).value ? 1 : 2);
    const args = [test, side(1), side(2)] as const;
    const entries = values.entrywise(call, args, ([condition, yes, no]) => {
      const picked = this.chosen(call, graph.truth(condition.node), yes, no);
      return { ...picked, ...values.made(call, [condition, picked], () => picked.node) };
    });
    return this.shaped(entries, ...args);
  }

  private fixingsAmong(call: Call, args: readonly Value[]): Set<number> {
    const { values } = this;
    const sources = args.flatMap((arg): unknown[] =>
      isList(arg) ? [arg.items, arg.length] : [arg.node],
    );
    const known = this.calendars.get(call);
    if (known?.sources.every((source, k) => source === sources[k])) return known.fixings;
    const fixings = new Set(
      call.args.flatMap((place, k) => {
        const moments = itemsOf(args[k]).map((item) => this.moment(place, item, "the list in ON"));
        const found = fixingsAt(this.clock, place, moments);
        values.count(call, moments.length + found.size);
        return [...found];
      }),
    );
    this.calendars.set(call, { sources, fixings });
    return fixings;
  }
}

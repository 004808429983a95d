/** The functions that reduce all their arguments to one number. */
import type { Extreme, Graph } from "../graph/graph";
import { isConstant, type Node } from "../graph/ops";
import { logarithm, quotient } from "./operations";
import { errorAt, quote, type Call } from "./syntax";
import {
  isList,
  itemsOf,
  listOf,
  type Fails,
  type Scalar,
  type Value,
  type Values,
} from "./values";

export interface Reduction {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  reduce(values: Values, call: Call, args: readonly Value[]): Scalar;
}

type Combine = (graph: Graph, nodes: Node[]) => Node;

/** Up to this rank, the leaders are kept as the numbers come. Past it, all are sorted. */
const MOST_LEADERS = 12;

const lengthOf = (value: Value) => (isList(value) ? value.length : 1);
const countOf = (args: readonly Value[]) => args.reduce((total, arg) => total + lengthOf(arg), 0);
const joined = (args: readonly Value[]) =>
  args.length === 1 ? args[0] : listOf(args.flatMap(itemsOf));
const ofAny = (reduce: Reduction["reduce"]): Reduction => ({ arity: [1, Infinity], reduce });

const sum: Combine = (graph, nodes) => graph.sum(nodes);
const product: Combine = (graph, nodes) => nodes.reduce((a, b) => graph.times(a, b));
const extreme =
  (op: Extreme): Combine =>
  (graph, nodes) =>
    graph.extreme(op, nodes);

/** For an operation whose order does not matter: each number is `prepared`, and the total `finished`. */
function folding(
  combine: Combine,
  prepared: (graph: Graph, node: Node, fails: Fails) => Node = (_, node) => node,
  finished: (graph: Graph, total: Node, count: number) => Node = (_, total) => total,
): Reduction {
  return ofAny((values, call, args) => {
    const { graph } = values;
    const scans = args.map((arg) =>
      values.scan<Node>(call, arg, call.name, (before, nodes, fails) => {
        const parts = nodes.map((node) => prepared(graph, node, fails));
        return combine(graph, before ? [before, ...parts] : parts);
      }),
    );
    const totals = scans.map(({ state }) => state);
    return values.made(call, scans, () => finished(graph, combine(graph, totals), countOf(args)));
  });
}

const truth = (graph: Graph, node: Node) => graph.truth(node);
const mean = (graph: Graph, total: Node, count: number) => graph.over(total, graph.constant(count));
const SUM = folding(sum);

/** Measured from the first number, so that the sum of squares is no difference of large ones. */
function deviation(values: Values, call: Call, args: readonly Value[]): Scalar {
  const { graph } = values;
  const count = countOf(args);
  const scan = values.scan<Node[]>(call, joined(args), call.name, (before, nodes) => {
    const [pivot, total, squares] = before ?? [nodes[0], graph.zero, graph.zero];
    const gaps = nodes.map((node) => graph.minus(node, pivot));
    return [
      pivot,
      graph.sum([total, ...gaps]),
      graph.sum([squares, ...gaps.map((gap) => graph.times(gap, gap))]),
    ];
  });
  const [, total, squares] = scan.state;
  return values.made(call, [scan], (fails) => {
    const spread = graph.linear([squares, graph.times(total, total)], [1, -1 / count]);
    return graph.sqrt(quotient(graph, spread, graph.constant(count - 1), fails));
  });
}

/** The number that comes at this rank, from 1, among the largest or the smallest. */
function ranked(values: Values, call: Call, list: Value, op: Extreme, rank: number): Scalar {
  const { graph } = values;
  const other = op === "max" ? "min" : "max";
  const count = lengthOf(list);
  const resumable = isList(list) && list.growing && rank <= MOST_LEADERS;
  if (!resumable && 2 * rank > count + 1)
    return ranked(values, call, list, other, count + 1 - rank);
  const ordered = (a: Node, b: Node) => {
    values.count(call, 2);
    return [graph.extreme(op, [a, b]), graph.extreme(other, [a, b])];
  };
  const scan = values.scan<Node[]>(
    call,
    list,
    `${op} ${rank} ${resumable || count}`,
    (before = [], nodes) => {
      if (rank > MOST_LEADERS) return sorted(nodes, ordered);
      const leaders = [...before];
      // Constants first, which settle their order among themselves.
      for (let node of nodes.toSorted((a, b) => Number(isConstant(b)) - Number(isConstant(a)))) {
        for (let k = 0; k < leaders.length; k++) [leaders[k], node] = ordered(leaders[k], node);
        if (leaders.length < rank) leaders.push(node);
      }
      return leaders;
    },
  );
  return values.made(call, [scan], () => scan.state[rank - 1]);
}

/** Batcher's (1968) odd–even merge sort, whose comparisons do not depend on the numbers. */
function sorted(nodes: Node[], ordered: (a: Node, b: Node) => Node[]): Node[] {
  const { length } = nodes;
  for (let run = 1; run < length; run *= 2) {
    for (let gap = run; gap >= 1; gap >>= 1) {
      for (let first = gap % run; first + gap < length; first += 2 * gap) {
        for (let k = first; k < first + gap && k + gap < length; k++) {
          if (Math.floor(k / (2 * run)) !== Math.floor((k + gap) / (2 * run))) continue;
          [nodes[k], nodes[k + gap]] = ordered(nodes[k], nodes[k + gap]);
        }
      }
    }
  }
  return nodes;
}

function median(values: Values, call: Call, args: readonly Value[]): Scalar {
  const [list, middle] = [joined(args), (countOf(args) + 1) / 2];
  const lower = ranked(values, call, list, "min", Math.floor(middle));
  if (Number.isInteger(middle)) return lower;
  const upper = ranked(values, call, list, "max", Math.floor(middle));
  return values.made(call, [lower, upper], () =>
    values.graph.linear([lower.node, upper.node], [0.5, 0.5]),
  );
}

/** A whole number from 1 to `count` that is the same on every path. */
export function placeIn(values: Values, call: Call, index: Value, count: number): number {
  const given = values.fixed(call.args[1], index, call.name === "[]" ? "an index" : "a rank");
  const place = Math.round(given);
  if (Math.abs(given - place) < 1e-9 && place >= 1 && place <= count) return place;
  throw errorAt(
    call,
    `${quote(call.source)} asks for entry ${given}, an index out of range. It takes a whole number from 1 to ${count}.`,
  );
}

function ranking(op: Extreme): Reduction {
  return {
    arity: [2, 2],
    reduce: (values, call, [list, rank]) =>
      ranked(values, call, list, op, placeIn(values, call, rank, lengthOf(list))),
  };
}

export const REDUCTIONS: ReadonlyMap<string, Reduction> = new Map(
  Object.entries({
    max: folding(extreme("max")),
    min: folding(extreme("min")),
    sum: SUM,
    average: folding(sum, undefined, mean),
    product: folding(product),
    geomean: folding(sum, logarithm, (graph, total, count) => graph.exp(mean(graph, total, count))),
    and: folding(extreme("min"), truth),
    or: folding(extreme("max"), truth),
    count: ofAny((values, _, args) => values.constant(countOf(args))),
    "stdev.s": ofAny(deviation),
    median: ofAny(median),
    large: ranking("max"),
    small: ranking("min"),
    sumproduct: ofAny((values, call, args) => {
      const nodesOf = (operands: Scalar[]) => operands.map(({ node }) => node);
      const products = values.entrywise(call, args, (operands) =>
        values.made(call, operands, () => product(values.graph, nodesOf(operands))),
      );
      return SUM.reduce(values, call, [products]);
    }),
  }),
);

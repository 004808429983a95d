/**
 * Reverse mode: each operation's slopes, and the sweep that chains them from the result back to the
 * inputs. On plain numbers it finds a construction's directions. On nodes it builds the graph of a
 * gradient, which RISK runs on tiles.
 */
import { LOG_ROOT_TWO_PI } from "../models/normal-law";
import type { Graph } from "./graph";
import { isConstant, type Node } from "./ops";
import { needed } from "./walk";

/** The arithmetic in which slopes are worked out. */
export interface Algebra<T> {
  constant(value: number): T;
  /** Σ weights[k]·terms[k] + shift */
  linear(terms: readonly T[], weights: readonly number[], shift?: number): T;
  /** A product that is 0 where either factor is, whatever the other. */
  chain(a: T, b: T): T;
  over(a: T, b: T): T;
  exp(a: T): T;
  above(a: T, b: T): T;
  equal(a: T, b: T): T;
}

/** A routine brings its own slopes, as nodes: one for each argument of the call. */
export interface Differentiable {
  slopes(graph: Graph, call: Node): readonly Node[];
}

/** The node's slope in each argument, given their values and its own. A jump has none. */
export function slopesOf<T>(on: Algebra<T>, node: Node, args: readonly T[], value: T): T[] {
  const [a, b, c] = args;
  const [zero, one] = [on.constant(0), on.constant(1)];
  const inverse = (of: T, scale: number) =>
    on.chain(on.above(of, on.constant(1e-300)), on.over(on.constant(scale), of));
  switch (node.op) {
    case "linear":
      return node.weights.map((weight) => on.constant(weight));
    case "times":
      return [b, a];
    case "over":
      return [on.over(one, b), on.linear([on.over(value, b)], [-1])];
    case "max":
    case "min": {
      // Of arguments that tie, the first takes the slope.
      let free = one;
      return args.map((arg, k) => {
        const slope = k + 1 < args.length ? on.chain(free, on.equal(arg, value)) : free;
        free = on.linear([free, slope], [1, -1]);
        return slope;
      });
    }
    case "not":
      return [on.constant(-1)];
    case "select":
      return [on.linear([b, c], [1, -1]), a, on.linear([a], [-1], 1)];
    case "exp":
      return [value];
    case "log":
      return [inverse(a, 1)];
    case "sqrt":
      return [inverse(value, 0.5)];
    case "cdf":
      return [on.exp(on.linear([on.chain(a, a)], [-0.5], -LOG_ROOT_TWO_PI))];
    default:
      return args.map(() => zero);
  }
}

/** The slope of the last of `nodes` in each input that it depends on, by row. They are all that it needs, in order. */
export function sweep<T>(
  on: Algebra<T>,
  nodes: readonly Node[],
  slopesAt: (node: Node) => readonly T[],
): Map<number, T> {
  const gradient = new Map<number, T>();
  const root = nodes[nodes.length - 1];
  const owed: ([terms: T[], weights: number[]] | undefined)[] = new Array(root.id + 1);
  owed[root.id] = [[on.constant(1)], [1]];
  for (let k = nodes.length - 1; k >= 0; k--) {
    const node = nodes[k];
    const { id, op, args } = node;
    const parts = owed[id];
    if (!parts) continue;
    const adjoint = on.linear(...parts);
    if (op === "input") gradient.set(node.value, adjoint);
    if (!args.length || adjoint === on.constant(0)) continue;
    const slopes = op === "linear" ? undefined : slopesAt(node);
    args.forEach((arg, at) => {
      if (isConstant(arg)) return;
      const [terms, weights] = (owed[arg.id] ??= [[], []]);
      terms.push(slopes ? on.chain(adjoint, slopes[at]) : adjoint);
      weights.push(slopes ? 1 : node.weights[at]);
    });
  }
  return gradient;
}

/** Nodes are left as they are written: the graph's usual forms would spend an exp to save a product. */
export function algebraOf(graph: Graph): Algebra<Node> {
  return {
    constant: (value) => (value ? graph.constant(value) : graph.zero),
    linear: (terms, weights, shift) => graph.linear(terms, weights, shift),
    chain: (a, b) =>
      isConstant(a) || isConstant(b) ? graph.times(a, b) : graph.written("chain", a, b),
    over: (a, b) => graph.written("over", a, b),
    exp: (a) => graph.written("exp", a),
    above: (a, b) => graph.written("above", a, b),
    equal: (a, b) => graph.written("equal", a, b),
  };
}

/** A node for the root's slope in each of the first `inputs` inputs. It leaves out what jumps add. */
export function gradientOf(graph: Graph, root: Node, inputs: number): Node[] {
  const on = algebraOf(graph);
  const gradient = sweep(on, needed(graph, [root]), (node) =>
    node.routine
      ? (node.routine as Differentiable).slopes(graph, node)
      : slopesOf(on, node, node.args, node),
  );
  return Array.from({ length: inputs }, (_, row) => gradient.get(row) ?? graph.zero);
}

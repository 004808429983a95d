/** Ways through a graph. None recurses, since a script's graph is as deep as it has fixings. */
import type { Graph } from "./graph";
import type { Node } from "./ops";

const byId = (a: Node, b: Node) => a.id - b.id;

/** The roots and all that they depend on, arguments first. It neither lists nor enters what it `skips`. */
export function reachable(roots: readonly Node[], skips?: (node: Node) => boolean): Node[] {
  const found = new Set<Node>();
  for (const root of roots) if (!skips?.(root)) found.add(root);
  // A set's iterator also visits what is added on the way.
  for (const node of found) for (const arg of node.args) if (!skips?.(arg)) found.add(arg);
  return [...found].sort(byId);
}

/** The same for a large part of a graph, where one sweep is the quicker. */
export function needed({ nodes }: Graph, roots: readonly Node[]): Node[] {
  const marks = new Uint8Array(nodes.length);
  const found: Node[] = [];
  for (const root of roots) marks[root.id] = 1;
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (!marks[id]) continue;
    found.push(nodes[id]);
    for (const arg of nodes[id].args) marks[arg.id] = 1;
  }
  return found.reverse();
}

/** Σ weight·node + shift */
export interface Combination {
  readonly parts: Map<Node, number>;
  readonly shift: number;
}

/** Σ weights[k]·roots[k], with the sums inside it opened out, but for those that it `keeps`. */
export function flattened(
  roots: readonly Node[],
  weights: readonly number[],
  keeps?: (sum: Node) => boolean,
): Combination {
  const parts = new Map<Node, number>();
  let shift = 0;
  const add = (node: Node, weight: number) => {
    if (node.op === "constant") return void (shift += weight * node.value);
    const before = parts.get(node) ?? 0;
    // Weights that cancel but for rounding would leave a term that is not there.
    parts.set(node, Math.abs(before + weight) < 1e-14 * Math.abs(weight) ? 0 : before + weight);
  };
  roots.forEach((root, k) => add(root, weights[k]));
  for (const sum of reachable(roots, (node) => node.op !== "linear" || !!keeps?.(node)).reverse()) {
    const weight = parts.get(sum) ?? 0;
    parts.delete(sum);
    shift += weight * sum.value;
    sum.args.forEach((arg, k) => add(arg, weight * sum.weights[k]));
  }
  for (const [node, weight] of parts) if (weight === 0) parts.delete(node);
  return { parts, shift };
}

/** A function that rebuilds nodes in `graph`, with whatever `replace` gives in place of some. */
export function substitution(
  graph: Graph,
  replace: (node: Node) => Node | undefined,
): (root: Node) => Node {
  const images = new Map<Node, Node>();
  const isDone = (node: Node) => {
    const image = images.get(node) ?? replace(node);
    if (image) images.set(node, image);
    return image !== undefined;
  };
  const imageOf = (node: Node) => images.get(node) as Node;
  return (root) => {
    for (const node of reachable([root], isDone))
      images.set(node, graph.rebuilt(node, node.args.map(imageOf)));
    return imageOf(root);
  };
}

const DEEPEST = 200;

class PutOff {
  constructor(readonly task: () => unknown) {}
}

/**
 * Lets functions that remember their results recurse to any depth. A call that is too deep is put
 * off, run from the top, and then found done when its callers start again.
 */
export class Recursion {
  private depth = 0;

  call<T>(task: () => T): T {
    if (this.depth >= DEEPEST) throw new PutOff(task);
    if (this.depth) return this.deeper(task);
    for (const tasks: (() => unknown)[] = [task]; ;) {
      try {
        const result = this.deeper(tasks[tasks.length - 1]);
        if (tasks.pop() === task) return result as T;
      } catch (error) {
        if (!(error instanceof PutOff)) throw error;
        tasks.push(error.task);
      }
    }
  }

  private deeper<T>(task: () => T): T {
    this.depth++;
    try {
      return task();
    } finally {
      this.depth--;
    }
  }
}

/** The nodes of an expression graph, each of which is a number on every path. */
import { boundsOf } from "./bounds";
import type { Node, Op, Parts } from "./ops";

const NONE: readonly never[] = [];
const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixedDouble(hash: number, value: number): number {
  double[0] = value;
  return mixed(mixed(hash, words[0]), words[1]);
}

function isSame(a: Parts, b: Parts): boolean {
  if (a.op !== b.op || a.value !== b.value || a.routine !== b.routine) return false;
  if (a.args.length !== b.args.length) return false;
  return a.args.every((arg, k) => arg === b.args[k] && a.weights[k] === b.weights[k]);
}

/** Holds each distinct node once, so that common terms are shared. A node follows its arguments. */
export class NodeTable {
  readonly nodes: Node[] = [];
  private readonly byHash = new Map<number, Node>();
  private readonly hashes: number[] = [];

  /** Lends the graph to a pass, and then forgets the nodes that it added. */
  lend<T>(pass: () => T): T {
    const [nodes, hashes] = [this.nodes.length, this.hashes.length];
    try {
      return pass();
    } finally {
      for (const hash of this.hashes.splice(hashes)) this.byHash.delete(hash);
      this.nodes.length = nodes;
    }
  }

  protected node(
    op: Op,
    args: readonly Node[] = NONE,
    value = 0,
    weights: readonly number[] = NONE,
    routine?: object,
  ): Node {
    let hash = mixedDouble(op.length * 128 + op.charCodeAt(1), value);
    for (const arg of args) hash = mixed(hash, arg.id);
    for (const weight of weights) hash = mixedDouble(hash, weight);
    const node = this.unshared(op, args, value, weights, routine);
    // Engines store keys of 30 bits without boxing them.
    for (hash &= 0x3fffffff; ; hash = (hash + 1) & 0x3fffffff) {
      const known = this.byHash.get(hash);
      if (!known) break;
      if (isSame(known, node)) return known;
    }
    this.byHash.set(hash, node);
    this.hashes.push(hash);
    return this.added(node);
  }

  protected unshared(
    op: Op,
    args: readonly Node[],
    value: number,
    weights: readonly number[] = NONE,
    routine?: object,
  ): Node {
    const id = this.nodes.length;
    const [low, high, flag] = [-Infinity, Infinity, false];
    return { id, op, args, value, weights, routine, low, high, flag, size: 0, fact: undefined };
  }

  protected added(node: Node): Node {
    boundsOf(node);
    this.nodes.push(node);
    return node;
  }
}

/** One path's value in plain arithmetic, and its gradient. They guide set-up. */
import * as elementary from "../math/elementary";
import { normalCdf } from "../math/scalar";
import { isAbove, TIE, type Node } from "./ops";
import { slopesOf, sweep, type Algebra } from "./reverse";

const NUMBERS: Algebra<number> = {
  constant: (value) => value,
  linear: (terms, weights, shift = 0) =>
    terms.reduce((total, term, k) => total + weights[k] * term, shift),
  chain: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  over: (a, b) => a / b,
  exp: elementary.exp,
  above: (a, b) => Number(a > b),
  equal: (a, b) => Number(a === b),
};

/** From 0 to 1 as the gap passes 0. Its slope falls slowly, so a far level still shows a direction. */
function ramp(gap: number, width: number): number {
  return gap ? 0.5 + (0.5 * gap) / Math.sqrt(gap * gap + width * width) : 0.5;
}

function rampSlope(gap: number, width: number): number {
  const square = gap * gap + width * width;
  return width && (0.5 * width * width) / (square * Math.sqrt(square));
}

/**
 * A jump has no slope, and one side of a kink hides the other. So each test is softened over the
 * range in which its sides vary, which is carried forward from `spreads`, that of each log price.
 * With no spreads the values are exact.
 */
export class SoftPath {
  private readonly values: Float64Array;
  private readonly widths: Float64Array;
  /** Of an extreme: how many numbers are near being it. A running one then weighs them as one list does. */
  private readonly contenders = new Map<Node, number>();
  /** Each node's slope in each of its arguments. */
  private readonly slopes: (readonly number[])[];

  /** `nodes` lists all that the last one, the root, depends on, in order. */
  constructor(
    private readonly nodes: readonly Node[],
    private readonly logPrices: Float64Array,
    spreads?: Float64Array,
  ) {
    const size = nodes[nodes.length - 1].id + 1;
    [this.values, this.widths] = [new Float64Array(size), new Float64Array(size)];
    this.slopes = new Array(size);
    const { values, widths } = this;
    for (const node of nodes) {
      const args = node.args.map(({ id }) => values[id]);
      const value = (values[node.id] = this.valueAt(node, args));
      const slopes = (this.slopes[node.id] = this.slopesAt(node, args, value));
      if (!spreads) continue;
      if (node.op === "input") widths[node.id] = spreads[node.value];
      node.args.forEach((arg, k) => (widths[node.id] += Math.abs(slopes[k]) * widths[arg.id]));
    }
  }

  get value(): number {
    return this.values[this.values.length - 1];
  }

  at(node: Node): number {
    return this.values[node.id];
  }

  /** Of the root, in the log prices. */
  gradient(): Float64Array {
    const gradient = new Float64Array(this.logPrices.length);
    for (const [row, slope] of sweep(NUMBERS, this.nodes, ({ id }) => this.slopes[id]))
      if (Number.isFinite(slope)) gradient[row] = slope;
    return gradient;
  }

  private valueAt(node: Node, args: readonly number[]): number {
    const [a, b, c] = args;
    switch (node.op) {
      case "constant":
        return node.value;
      case "input":
        return this.logPrices[node.value];
      case "linear":
        return NUMBERS.linear(args, node.weights, node.value);
      case "times":
        return a * b;
      case "over":
        return a / b;
      case "max":
        return args.reduce((best, arg) => (arg > best ? arg : best));
      case "min":
        return args.reduce((best, arg) => (arg < best ? arg : best));
      case "above":
      case "logAbove": {
        const width = this.widthOfGap(node);
        if (width) return ramp(a - b, width);
        return Number(node.op === "above" ? isAbove(a, b) : a - b > TIE);
      }
      case "not":
        return 1 - a;
      case "select":
        return a === 1 ? b : a === 0 ? c : c + a * (b - c);
      case "exp":
        return elementary.exp(a);
      case "log":
        return elementary.log(Math.max(a, 1e-300));
      case "sqrt":
        return Math.sqrt(Math.max(a, 0));
      case "floor":
        return Math.floor(a);
      case "cdf":
        return normalCdf(a);
      default:
        throw new Error(`A payoff has no ${node.op}.`);
    }
  }

  private slopesAt(node: Node, args: readonly number[], value: number): readonly number[] {
    const { op } = node;
    if (op === "max" || op === "min") return this.shares(node, args, value);
    if (op === "floor") return [1];
    if (op !== "above" && op !== "logAbove") return slopesOf(NUMBERS, node, args, value);
    const slope = rampSlope(args[0] - args[1], this.widthOfGap(node));
    return [slope, -slope];
  }

  private widthOfGap({ args }: Node): number {
    return this.widths[args[0].id] + this.widths[args[1].id];
  }

  /** Each argument counts by how near it is to being the extreme. */
  private shares(node: Node, values: readonly number[], best: number): number[] {
    const { op, args } = node;
    const { widths } = this;
    const [sign, width] = [op === "max" ? 1 : -1, widths[args[values.indexOf(best)]?.id]];
    const shares = args.map((arg, k) => {
      const nearness = 2 * ramp(sign * (values[k] - best), widths[arg.id] + width);
      return nearness * ((arg.op === op && this.contenders.get(arg)) || 1);
    });
    const total = shares.reduce((sum, share) => sum + share);
    this.contenders.set(node, total);
    return shares.map((share) => share / total);
  }
}

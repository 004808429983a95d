/** One path's value in plain arithmetic, and its gradient by a reverse pass. They guide set-up. */
import * as elementary from "../math/elementary";
import { normalCdf, normalDensity } from "../math/scalar";
import { isAbove, TIE, type Node } from "./ops";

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
  /** Each node's slope in each of its arguments, node after node. */
  private readonly slopes: number[] = [];

  /** `nodes` lists all that the last one, the root, depends on, in order. */
  constructor(
    private readonly nodes: readonly Node[],
    private readonly logPrices: Float64Array,
    spreads?: Float64Array,
  ) {
    const size = nodes[nodes.length - 1].id + 1;
    [this.values, this.widths] = [new Float64Array(size), new Float64Array(size)];
    const { values, widths, slopes } = this;
    for (const node of nodes) {
      const first = slopes.length;
      values[node.id] = this.valueAt(node);
      if (!spreads) continue;
      if (node.op === "input") widths[node.id] = spreads[node.value];
      node.args.forEach(
        (arg, k) => (widths[node.id] += Math.abs(slopes[first + k]) * widths[arg.id]),
      );
    }
  }

  get value(): number {
    return this.values[this.values.length - 1];
  }

  /** Of the root, in the log prices. */
  gradient(): Float64Array {
    const { nodes, slopes } = this;
    const gradient = new Float64Array(this.logPrices.length);
    const adjoints = new Float64Array(this.values.length).fill(1, -1);
    for (let k = nodes.length - 1, end = slopes.length; k >= 0; k--) {
      const { id, op, args, value } = nodes[k];
      if (op === "input") gradient[value] = adjoints[id];
      end -= args.length;
      if (adjoints[id])
        args.forEach((arg, at) => (adjoints[arg.id] += adjoints[id] * slopes[end + at]));
    }
    return gradient.map((slope) => (Number.isFinite(slope) ? slope : 0));
  }

  private valueAt(node: Node): number {
    const { values, widths, slopes } = this;
    const { op, args } = node;
    const [a, b] = [args.length ? values[args[0].id] : 0, args.length > 1 ? values[args[1].id] : 0];
    switch (op) {
      case "constant":
        return node.value;
      case "input":
        return this.logPrices[node.value];
      case "linear":
        return args.reduce((total, arg, k) => {
          slopes.push(node.weights[k]);
          return total + node.weights[k] * values[arg.id];
        }, node.value);
      case "times":
        slopes.push(b, a);
        return a * b;
      case "over":
        slopes.push(1 / b, -a / (b * b));
        return a / b;
      case "max":
      case "min":
        return this.extreme(node, op === "max" ? 1 : -1);
      case "above":
      case "logAbove": {
        const width = widths[args[0].id] + widths[args[1].id];
        slopes.push(rampSlope(a - b, width), -rampSlope(a - b, width));
        if (width) return ramp(a - b, width);
        return Number(op === "above" ? isAbove(a, b) : a - b > TIE);
      }
      case "not":
        slopes.push(-1);
        return 1 - a;
      case "select": {
        const c = values[args[2].id];
        slopes.push(b - c, a, 1 - a);
        return a === 1 ? b : a === 0 ? c : c + a * (b - c);
      }
      case "exp":
        slopes.push(elementary.exp(a));
        return slopes[slopes.length - 1];
      case "log":
        slopes.push(a > 0 ? 1 / a : 0);
        return elementary.log(Math.max(a, 1e-300));
      case "sqrt":
        slopes.push(a > 0 ? 0.5 / Math.sqrt(a) : 0);
        return Math.sqrt(Math.max(a, 0));
      case "floor":
        slopes.push(1);
        return Math.floor(a);
      case "cdf":
        slopes.push(normalDensity(a));
        return normalCdf(a);
      case "call":
        throw new Error("A routine has no gradient.");
    }
  }

  /** Each argument counts by how near it is to being the extreme. */
  private extreme(node: Node, sign: number): number {
    const { op, args } = node;
    const { values, widths } = this;
    const best = args.reduce((so, arg) =>
      sign * values[arg.id] > sign * values[so.id] ? arg : so,
    );
    const shares = args.map((arg) => {
      const nearness =
        2 * ramp(sign * (values[arg.id] - values[best.id]), widths[arg.id] + widths[best.id]);
      return nearness * ((arg.op === op && this.contenders.get(arg)) || 1);
    });
    const total = shares.reduce((sum, share) => sum + share);
    this.contenders.set(node, total);
    for (const share of shares) this.slopes.push(share / total);
    return values[best.id];
  }
}

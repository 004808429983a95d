/** Which nodes of a graph are smooth in the prices, and which way each of those moves along t on a typical path. */
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import * as elementary from "../math/elementary";

export class Trends {
  /** Each node at t = −1 and at t = 1. It is NaN unless the node is smooth. */
  private readonly ends: [number[], number[]] = [[], []];
  /** Whether it is a sum of log prices. The exp of anything else may be too steep to interpolate. */
  private readonly isLog: boolean[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly typical: Float64Array,
    private readonly slopes: Float64Array,
  ) {}

  /** 1 for a smooth node that rises, −1 for one that falls and 0 for one that is still. Otherwise NaN. */
  of(node: Node): number {
    const { ends, isLog, graph } = this;
    while (isLog.length <= node.id) {
      const next = graph.nodes[isLog.length];
      ends.forEach((values, end) => values.push(this.valueOf(next, values, 2 * end - 1)));
      const isSum = next.op === "linear" && next.args.every(({ id }) => isLog[id]);
      isLog.push(isSum || next.op === "input");
    }
    return Math.sign(ends[1][node.id] - ends[0][node.id]);
  }

  private valueOf({ op, args, weights, value }: Node, values: number[], t: number): number {
    const [a, b] = args.slice(0, 2).map(({ id }) => values[id]);
    const isPositive = (args.at(-1)?.low ?? 0) > 0;
    switch (op) {
      case "constant":
        return value;
      case "input":
        return this.typical[value] + this.slopes[value] * t;
      case "linear":
        return args.reduce((total, { id }, k) => total + weights[k] * values[id], value);
      case "times":
        return a * b;
      case "over":
        return isPositive ? a / b : NaN;
      case "exp":
        return this.isLog[args[0].id] ? elementary.exp(a) : NaN;
      case "log":
        return isPositive ? elementary.log(a) : NaN;
      case "sqrt":
        return isPositive ? Math.sqrt(a) : NaN;
      default:
        return NaN;
    }
  }
}

/** E[exp(slope·t)] over regions of t, with as few calls on the law as will do. */
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { reachable } from "../graph/walk";
import { FAR, type Region } from "./lift";
import { TAIL } from "./routines";

const isExtreme = ({ op }: Node) => op === "max" || op === "min";

export class Masses {
  /** The chance that t is above each bound that the regions have. */
  private readonly chances = new Map<Node, Node>();

  /**
   * A tail falls as its bound rises. So where a bound is an extreme of others whose chances are
   * needed anyway, its own is an extreme of theirs, which is ten times as quick.
   */
  constructor(
    private readonly graph: Graph,
    regions: readonly Region<Node>[],
  ) {
    const { chances } = this;
    const bounds = regions.flatMap(({ from, to }) => (from ? (to ? [from, to] : [from]) : []));
    const wanted = new Set(bounds);
    for (const bound of wanted) if (!isExtreme(bound)) chances.set(bound, this.above(bound, 0));
    for (const bound of reachable(bounds, (node) => !isExtreme(node))) {
      const parts = bound.args.flatMap((arg) => chances.get(arg) ?? []);
      if (parts.length === bound.args.length)
        chances.set(bound, graph.extreme(bound.op === "max" ? "min" : "max", parts));
      else if (wanted.has(bound)) chances.set(bound, this.above(bound, 0));
    }
  }

  /** The region may be empty. */
  of({ from, to }: Region<Node>, slope: number): Node {
    const { graph } = this;
    if (!from)
      return to || slope ? graph.call(TAIL.below, [to ?? graph.constant(FAR)], slope) : graph.one;
    const tail = this.above(from, slope);
    return to ? graph.max(graph.minus(tail, this.above(to, slope)), graph.zero) : tail;
  }

  private above(bound: Node, slope: number): Node {
    return (!slope && this.chances.get(bound)) || this.graph.call(TAIL.above, [bound], slope);
  }
}

/** Where along t each test of a graph is true, for those that cut the line once or twice. */
import { isConstant, type Node } from "../graph/ops";
import type { Along } from "./along";
import { Clamps } from "./clamps";
import { bySlope, positiveRegion, type Exponential } from "./exponentials";
import { beyond, FAR, type Region } from "./lift";

/** A test that t does not move, a region, or all that is outside a region with two ends. */
export interface Zone extends Region<Node> {
  readonly gate?: Node;
  readonly outside?: boolean;
}

/** A node that is on every path one of its options: their extreme, or the one that a flag picks. */
interface Branches {
  readonly by: "max" | "min" | Node;
  readonly options: readonly Node[];
}

/** A comparison of sums takes a case for each branch of each term, so it may have few such terms. */
const MOST_BRANCHING = 2;
/** Cases that are nested deeper than this come out of the shared allowance. */
const FREE_DEPTH = 4;

export class Zones {
  private readonly known = new Map<Node, Zone | undefined>();

  private readonly clamps: Clamps;

  constructor(private readonly along: Along) {
    this.clamps = new Clamps(along);
  }

  of(flag: Node, depth = 0): Zone | undefined {
    if (this.along.isStill(flag)) return this.gate(flag);
    if (this.known.has(flag)) return this.known.get(flag);
    return this.along.recursion.call(() => {
      const zone = this.found(flag, depth);
      this.known.set(flag, zone);
      return zone;
    });
  }

  private gate(flag: Node): Zone {
    this.along.grazes ||= !isConstant(flag);
    return { gate: flag };
  }

  /** The part that two regions share. */
  overlap(a: Region<Node>, b: Region<Node>): Region<Node> {
    const { graph } = this.along;
    return {
      from: a.from && b.from ? graph.max(a.from, b.from) : (a.from ?? b.from),
      to: a.to && b.to ? graph.min(a.to, b.to) : (a.to ?? b.to),
    };
  }

  private not(zone: Zone | undefined): Zone | undefined {
    if (!zone) return undefined;
    const { gate, from, to, outside } = zone;
    if (gate) return { gate: this.along.graph.not(gate) };
    return from && to ? { from, to, outside: !outside } : { from: to, to: from };
  }

  private and(a: Zone | undefined, b: Zone | undefined): Zone | undefined {
    if (!a || !b) return undefined;
    if (a.gate) return this.gated(a.gate, b);
    if (b.gate) return this.gated(b.gate, a);
    return a.outside || b.outside ? undefined : this.overlap(a, b);
  }

  private gated(gate: Node, zone: Zone): Zone {
    const { graph } = this.along;
    if (zone.gate) return { gate: graph.min(gate, zone.gate) };
    if (gate.op === "constant") return gate.value ? zone : { gate };
    const or = (bound: Node | undefined, far: number) =>
      bound && graph.select(gate, bound, graph.constant(far));
    if (zone.outside) return { ...zone, from: or(zone.from, -FAR), to: or(zone.to, FAR) };
    return zone.from ? { ...zone, from: or(zone.from, FAR) } : { to: or(zone.to, -FAR) };
  }

  /** All of the flags for `min`, and any of them for `max`. */
  private joined(op: "max" | "min", flags: readonly Node[], depth: number): Zone | undefined {
    const turned = (zone: Zone | undefined) => (op === "max" ? this.not(zone) : zone);
    let all: Zone | undefined = { gate: this.along.graph.one };
    for (let k = 0; all && k < flags.length; k++)
      all = this.and(all, turned(this.of(flags[k], depth)));
    return turned(all);
  }

  private found(flag: Node, depth: number): Zone | undefined {
    const { graph } = this.along;
    const { op, args } = flag;
    if (op === "not") return this.not(this.of(args[0], depth));
    if (op === "max" || op === "min") return this.joined(op, args, depth);
    if (op !== "select") return this.compared(flag, depth);
    const [test, yes, no] = args;
    return this.joined("max", [graph.min(test, yes), graph.min(graph.not(test), no)], depth);
  }

  private compared(flag: Node, depth: number): Zone | undefined {
    const { along } = this;
    const { args } = flag;
    if (args.every((arg) => along.isLine(arg)))
      return this.ofLine(flag, along.slope(args[0]) - along.slope(args[1]));
    const tally = args.findIndex((arg, k) => arg.fact?.kind === "tally" && isConstant(args[1 - k]));
    if (tally >= 0) return this.ofTally(flag, tally, depth);
    const branching = along.branching(args[0]) + along.branching(args[1]);
    if (branching === Infinity) return undefined;
    const byCases = branching <= MOST_BRANCHING ? this.byCases(flag, depth) : undefined;
    const sum = !byCases && branching ? along.opened(args, [1, -1]) : undefined;
    return sum ? this.clamps.positiveRegion(sum) : byCases;
  }

  /**
   * A count passes a level if it did before its last flag, or if that flag is set and it was one
   * short. That finds the k-th hit in k steps for each fixing.
   */
  private ofTally(flag: Node, side: number, depth: number): Zone | undefined {
    const { graph } = this.along;
    const { args, weights } = flag.args[side];
    const last = args.findLastIndex((arg) => arg.flag);
    if (last < 0 || !this.along.spends(2)) return undefined;
    const rest = this.before(flag.args[side], last);
    const [without, withIt] = [0, weights[last]].map((added) =>
      graph.rebuilt(flag, flag.args.with(side, graph.affine(rest, 1, added))),
    );
    const hit = args[last];
    const cases = side
      ? graph.max(withIt, graph.min(graph.not(hit), without))
      : graph.max(without, graph.min(hit, withIt));
    return this.of(cases, depth + 1);
  }

  /** A sum without one of its terms, as a running sum, so that each shorter one costs one node. */
  private before({ args, weights }: Node, term: number): Node {
    const { graph } = this.along;
    return args.reduce(
      (sum, arg, k) => (k === term ? sum : graph.linear([sum, arg], [1, weights[k]])),
      graph.zero,
    );
  }

  private byCases(flag: Node, depth: number): Zone | undefined {
    const { along } = this;
    const { graph } = along;
    const { args } = flag;
    for (const [side, arg] of args.entries()) {
      const branches = along.branching(arg) ? this.branchesOf(arg) : undefined;
      if (!branches) continue;
      const { by, options } = branches;
      if (!(depth < FREE_DEPTH ? along.affords(options.length) : along.spends(options.length)))
        return undefined;
      const cases = options.map((option) => graph.rebuilt(flag, args.with(side, option)));
      if (typeof by !== "string") return this.of(graph.select(by, cases[0], cases[1]), depth + 1);
      return this.joined((by === "max") === !side ? "max" : "min", cases, depth + 1);
    }
    return this.ofSum(flag);
  }

  /** For sides whose difference is a line. */
  private ofLine(flag: Node, slope: number): Zone {
    if (!slope) return this.gate(flag);
    const { along } = this;
    along.noteCrossing(slope, along.bulk(flag.args[0]) + along.bulk(flag.args[1]));
    return beyond(along.graph.linear(flag.args, [-1 / slope, 1 / slope]), slope);
  }

  private ofSum(flag: Node): Zone | undefined {
    const { along } = this;
    const sum = along.opened(flag.args, [1, -1]);
    if (!sum) return undefined;
    const { parts, shift } = sum;
    const slope = [...parts].reduce(
      (total, [part, weight]) => total + weight * along.slope(part),
      0,
    );
    if (!Number.isNaN(slope)) return this.ofLine(flag, slope);
    const terms: Exponential[] = shift
      ? [{ weight: shift, amount: along.graph.one, slope: 0 }]
      : [];
    for (const [amount, weight] of parts) {
      if (!along.isExponential(amount)) return undefined;
      terms.push({ weight, amount, slope: along.rate(amount) });
    }
    const merged = bySlope(along, terms);
    if (merged.length < 2) return this.gate(flag);
    const [slowest, fastest] = [merged[0].slope, merged[merged.length - 1].slope];
    along.noteCrossing(fastest - slowest, Math.abs(fastest) + Math.abs(slowest));
    return positiveRegion(along, merged);
  }

  private branchesOf(node: Node): Branches | undefined {
    const { along } = this;
    const { graph } = along;
    const { op, args } = node;
    if (node.flag) return { by: node, options: [graph.one, graph.zero] };
    if (op === "max" || op === "min") return { by: op, options: args };
    if (op === "select") return { by: args[0], options: args.slice(1) };
    if (op === "exp") {
      const inner = this.branchesOf(args[0]);
      return inner && { ...inner, options: inner.options.map((option) => graph.exp(option)) };
    }
    const sum = along.opened([node], [1]);
    const parts = [...(sum?.parts.keys() ?? [])];
    const at = parts.findIndex((part) => along.branching(part));
    const inner = at < 0 ? undefined : this.branchesOf(parts[at]);
    if (!sum || !inner || !along.affords(parts.length * inner.options.length)) return undefined;
    const weights = [...sum.parts.values()];
    const turned = inner.by === "max" ? "min" : inner.by === "min" ? "max" : inner.by;
    return {
      by: weights[at] > 0 ? inner.by : turned,
      options: inner.options.map((option) =>
        graph.linear(parts.with(at, option), weights, sum.shift),
      ),
    };
  }
}

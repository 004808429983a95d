/**
 * Each value of a graph as a sum of terms, amount × exp(slope·t) × a region of t. Products of tests
 * then intersect regions, and every term has a mean in closed form. A factor that fits no such form
 * is kept as it is, to be sampled.
 */
import type { Node } from "../graph/ops";
import { flattened, reachable, type Combination } from "../graph/walk";
import type { Along } from "./along";
import { shortened, type Exponential } from "./exponentials";
import { isSameSlope, type Region } from "./lift";
import { Zones, type Zone } from "./zones";

export interface Term extends Exponential {
  readonly region: Region<Node>;
  /** A further factor: the exp of an extreme of lines. */
  readonly envelope?: Envelope;
  /** A further factor: this node, at a sampled t. */
  readonly sampled?: Node;
}

export interface Envelope {
  /** The factor itself. */
  readonly node: Node;
  readonly extreme: "max" | "min";
  readonly lines: readonly Node[];
}

/** What a term of a product costs, against one of a sum: it has a region to work out and to integrate. */
const PRODUCT_COST = 8;
/** Multiplied out, a higher power of a sum such as S − K is a small difference of huge terms. */
const HIGHEST_DEGREE = 2;

const EVERYWHERE: Region<Node> = {};

export function isWhole({ from, to }: Region<Node>): boolean {
  return !from && !to;
}

export function byRegion(terms: readonly Term[]): Term[][] {
  const groups = new Map<number, Term[]>();
  for (const term of terms) {
    const { from, to } = term.region;
    const key = ((from?.id ?? -1) + 1) * 2 ** 26 + (to?.id ?? -1) + 1;
    if (!groups.get(key)?.push(term)) groups.set(key, [term]);
  }
  return [...groups.values()];
}

export class Expansion {
  private readonly zones: Zones;
  private readonly known = new Map<Node, readonly Term[]>();

  constructor(private readonly along: Along) {
    this.zones = new Zones(along);
  }

  /** A root is opened out whatever its width, since that is done once. */
  ofRoot(root: Node): readonly Term[] {
    return this.ofSum(flattened([root], [1], (sum) => this.along.isExponential(sum)));
  }

  private of(node: Node): readonly Term[] {
    const { graph, recursion } = this.along;
    if (node === graph.zero) return [];
    if (this.along.isExponential(node))
      return [{ weight: 1, amount: node, slope: this.along.rate(node), region: EVERYWHERE }];
    return (
      this.known.get(node) ??
      recursion.call(() => {
        const found = this.found(node);
        const useful = found?.some((term) => !term.sampled || !isWhole(term.region));
        const terms = found && (useful || !found.length) ? found : this.rough(node);
        this.known.set(node, terms);
        return terms;
      })
    );
  }

  private rough(sampled: Node): Term[] {
    return [{ weight: 1, amount: this.along.graph.one, slope: 0, region: EVERYWHERE, sampled }];
  }

  private found(node: Node): readonly Term[] | undefined {
    const { along } = this;
    const { graph } = along;
    const { op, args } = node;
    if (node.flag) return this.ofFlag(node);
    switch (op) {
      case "linear": {
        const sum = along.isLine(node) ? undefined : along.opened([node], [1]);
        const terms = sum && this.ofSum(sum);
        return terms && along.affords(terms.length) ? terms : undefined;
      }
      case "times":
        return along.degree(node) > HIGHEST_DEGREE ? undefined : this.product(args[0], args[1]);
      case "over":
        if (!along.isExponential(args[1])) return undefined;
        return this.product(args[0], graph.over(graph.one, args[1]));
      case "select":
        return this.chosen(args[0], args[1], args[2]);
      case "max":
      case "min": {
        const [a, b] = [args[0], graph.extreme(op, args.slice(1))];
        return this.continuous(op === "max" ? graph.above(a, b) : graph.above(b, a), a, b);
      }
      case "exp":
        return this.ofExtreme(node);
      case "cdf":
        return this.halved(node);
      default:
        return undefined;
    }
  }

  private ofSum({ parts, shift }: Combination): Term[] {
    const { along } = this;
    const terms: Term[] = [];
    if (shift) terms.push({ weight: shift, amount: along.graph.one, slope: 0, region: EVERYWHERE });
    // In the order in which they were made, which is that of the fixings.
    for (const [part, weight] of [...parts].sort(([a], [b]) => a.id - b.id))
      for (const term of this.of(part)) terms.push({ ...term, weight: weight * term.weight });
    return byRegion(terms).flatMap((group) => {
      const isPlain = (term: Term) => !term.sampled && !term.envelope;
      if (group.length === 1) return group;
      const { region } = group[0];
      const plain = shortened(along, group.filter(isPlain)).map((term) => ({ ...term, region }));
      return [...plain, ...group.filter((term) => !isPlain(term))];
    });
  }

  /** A test with no zone of its own is the sum of cases that exclude each other. */
  private ofFlag(flag: Node): readonly Term[] | undefined {
    const { graph } = this.along;
    const zone = this.zones.of(flag);
    if (zone) return this.ofZone(zone);
    const negated = flag.op === "not";
    const { op, args } = negated ? flag.args[0] : flag;
    const turned = (part: Node) => (negated ? graph.not(part) : part);
    if (op === "select") return this.chosen(args[0], turned(args[1]), turned(args[2]));
    if (op !== "max" && op !== "min") return undefined;
    const [first, rest] = [args[0], graph.extreme(op, args.slice(1))].map(turned);
    return (op === "min") !== negated
      ? this.product(first, rest)
      : this.chosen(first, graph.one, rest);
  }

  private ofZone({ gate, from, to, outside }: Zone): Term[] {
    const { graph } = this.along;
    const over = (region: Region<Node>) => ({
      weight: 1,
      amount: gate ?? graph.one,
      slope: 0,
      region,
    });
    if (gate === graph.zero) return [];
    if (!outside || !from || !to) return [over({ from, to })];
    return [over({ to: from }), over({ from: graph.max(from, to) })];
  }

  private chosen(flag: Node, yes: Node, no: Node): Term[] | undefined {
    const terms = [...this.product(flag, yes), ...this.product(this.along.graph.not(flag), no)];
    return this.along.affords(terms.length) ? terms : undefined;
  }

  /** A kink is split only if both sides integrate: sampling one side alone would make it a jump. */
  private continuous(flag: Node, yes: Node, no: Node): Term[] | undefined {
    const terms = this.zones.of(flag) && this.chosen(flag, yes, no);
    return terms?.some((term) => term.sampled) ? undefined : terms;
  }

  /** A sigmoid is sampled on each side of its middle, which removes the jump that a steep one all but is. */
  private halved(node: Node): Term[] | undefined {
    const { graph } = this.along;
    const upper = graph.above(node.args[0], graph.zero);
    if (!this.zones.of(upper)) return undefined;
    const sides = [upper, graph.not(upper)].flatMap((side) => this.of(side));
    return sides.map((side) => this.times(side, this.rough(node)[0]));
  }

  private ofExtreme(node: Node): readonly Term[] | undefined {
    const { along } = this;
    const { graph, direction } = along;
    const { op } = node.args[0];
    if (op !== "max" && op !== "min") return undefined;
    const isLeaf = (part: Node) => part.op !== op || along.isLine(part);
    // The walk stops as soon as it cannot be afforded.
    let count = 0;
    const tree = reachable(node.args, (part) => isLeaf(part) || (++count > 4 && !along.spends(1)));
    const inner = new Set(tree);
    const lines = [...new Set(tree.flatMap(({ args }) => args))].filter((part) => !inner.has(part));
    if (!lines.every((line) => along.isLine(line))) return undefined;

    const slope = along.slope(lines[0]);
    const isLikeFirst = (line: Node) => isSameSlope(slope, along.slope(line));
    const [a, b] = [lines.filter(isLikeFirst), lines.filter((line) => !isLikeFirst(line))].map(
      (group) => graph.extreme(op, group),
    );
    if (!b) return this.of(graph.exp(a));
    if (along.isLine(b)) {
      const flag = op === "max" ? graph.logAbove(a, b) : graph.logAbove(b, a);
      return this.continuous(flag, graph.exp(a), graph.exp(b));
    }
    if (!direction.normal || lines.some((line) => along.slope(line) < 0)) return undefined;
    const envelope: Envelope = { node, extreme: op, lines };
    return [{ weight: 1, amount: graph.one, slope: 0, region: EVERYWHERE, envelope }];
  }

  private product(a: Node, b: Node): Term[] {
    const { graph } = this.along;
    if (a === graph.zero || b === graph.zero) return [];
    let [first, second] = [this.of(a), this.of(b)];
    while (!this.along.affords(first.length * second.length, PRODUCT_COST)) {
      if (first.length > second.length) first = this.rough(a);
      else second = this.rough(b);
    }
    return first.flatMap((x) => second.map((y) => this.times(x, y)));
  }

  private times(x: Term, y: Term): Term {
    const { graph } = this.along;
    const both = (a?: Node, b?: Node) => (a && b ? graph.times(a, b) : (a ?? b));
    return {
      weight: x.weight * y.weight,
      amount: graph.times(x.amount, y.amount),
      slope: isSameSlope(x.slope, -y.slope) ? 0 : x.slope + y.slope,
      region: this.zones.overlap(x.region, y.region),
      envelope: x.envelope ?? y.envelope,
      sampled: both(both(x.sampled, y.sampled), x.envelope && y.envelope?.node),
    };
  }
}

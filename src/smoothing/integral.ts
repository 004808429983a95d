/** Smoothing as a pass: from a graph to that of an unbiased estimate of its mean along t. */
import type { Graph } from "../graph/graph";
import { isJump, type Node } from "../graph/ops";
import { needed, reachable, substitution } from "../graph/walk";
import { Along, type Direction } from "./along";
import { bySlope } from "./exponentials";
import { FAR, type Region } from "./lift";
import { Masses } from "./masses";
import { envelopeOf, PUSHED, SAMPLED } from "./routines";
import { byRegion, Expansion, isWhole, type Envelope, type Term } from "./terms";

/** What smoothing could not do. */
export interface Remainder {
  /** False if it could do nothing at all. */
  readonly integrates: boolean;
  /** Whether some part is sampled in t, which then needs an input of its own. */
  readonly sampled: boolean;
  /** Whether that part jumps. */
  readonly jumps: boolean;
  /** Whether more could have been done, at a cost that is not linear in the fixings. */
  readonly exhausted: boolean;
  /** Of a smoothed value, in multiply-adds. */
  readonly cost: number;
}

export interface Smoothed extends Omit<Remainder, "cost"> {
  /** The means, and then the `watched` nodes at the sampled t. */
  readonly roots: Node[];
}

/** Terms are added up this many at a time, so that few are held. */
const RUN = 12;

export function smoothed(
  graph: Graph,
  roots: readonly Node[],
  watched: readonly Node[],
  direction: Direction,
  assets: number,
): Smoothed {
  const size = needed(graph, roots).length;
  const along = new Along(graph, direction, assets);
  const expansion = new Expansion(along);
  const sums = roots.map((root) => expansion.ofRoot(root));
  const integral = new Integral(along, sums, size);
  const all = [...integral.means(), ...watched.map((node) => integral.atSample(node))];
  return {
    roots: all,
    integrates: integral.gained,
    sampled: integral.sampled,
    jumps: integral.jumps,
    exhausted: along.exhausted,
  };
}

/** The terms over one region: those with a mean in closed form, and the others. */
interface Group {
  readonly region: Region<Node>;
  readonly exact: Term[];
  readonly rest: Term[];
}

class Integral {
  gained = false;
  sampled = false;
  readonly jumps: boolean;
  private readonly groups: Group[][];
  private readonly masses: Masses;
  /** Whether each region's sampled part has its own t, pushed into it, which removes its jumps. */
  private readonly pushes: boolean;
  private readonly samplers = new Map<Node, (node: Node) => Node>();

  constructor(
    private readonly along: Along,
    sums: readonly (readonly Term[])[],
    size: number,
  ) {
    this.groups = sums.map((terms) => byRegion(terms).map((group) => this.sorted(group)));
    const all = this.groups.flat();
    this.masses = new Masses(
      along.graph,
      all.filter(({ exact }) => exact.some(({ slope }) => !slope)).map(({ region }) => region),
    );
    const factorsOf = ({ rest }: Group) =>
      rest.flatMap(({ sampled, envelope }) => [sampled ?? [], envelope?.node ?? []].flat());
    const moving = (nodes: Node[]) => reachable(nodes, (node) => along.isStill(node));
    const bounded = all.filter(({ region, rest }) => rest.length && !isWhole(region));
    // Each push evaluates its factors afresh, so together they may cost no more than twice the graph.
    let left = 2 * size + 100;
    this.pushes = bounded.every((group) => (left -= moving(factorsOf(group)).length) >= 0);
    this.jumps = !this.pushes || moving(all.flatMap(factorsOf)).some(isJump);
  }

  means(): Node[] {
    const { graph } = this.along;
    return this.groups.map((groups) => {
      let run: Node[] = [];
      for (const group of groups) {
        run = run.concat(this.exactly(group), this.bySampling(group));
        if (run.length > RUN) run = [graph.sum(run)];
      }
      return graph.sum(run);
    });
  }

  atSample(node: Node): Node {
    return this.along.isStill(node) ? node : this.at(this.sample())(node);
  }

  private sample(): Node {
    this.sampled = true;
    return this.along.graph.call(SAMPLED, []);
  }

  private sorted(terms: Term[]): Group {
    const { along } = this;
    const { direction } = along;
    const [{ region }] = terms;
    const isExact = ({ sampled, slope, envelope }: Term) => {
      if (sampled || (direction.pushOut && (slope || envelope))) return false;
      if (!envelope) return direction.integrates(slope);
      const fits = (line: Node) => {
        const total = slope + along.slope(line);
        return total >= 0 && direction.integrates(total);
      };
      return along.affords(envelope.lines.length) && envelope.lines.every(fits);
    };
    const group: Group = { region, exact: [], rest: [] };
    for (const term of terms) (isExact(term) ? group.exact : group.rest).push(term);
    return group;
  }

  private exactly({ region, exact }: Group): Node[] {
    const { along } = this;
    const { graph } = along;
    const plain = bySlope(
      along,
      exact.filter(({ envelope }) => !envelope),
    );
    const weighted = [
      ...plain.map((term) => ({ ...term, mass: this.masses.of(region, term.slope) })),
      ...exact.flatMap(({ envelope, ...term }) =>
        envelope ? { ...term, mass: this.envelopeMass(envelope, term.slope, region) } : [],
      ),
    ];
    this.gained ||= weighted.some(({ mass }) => mass !== graph.one);
    return weighted.map(({ weight, amount, mass }) =>
      graph.affine(graph.times(amount, mass), weight),
    );
  }

  private envelopeMass({ extreme, lines }: Envelope, slope: number, region: Region<Node>): Node {
    const { along } = this;
    const { from = along.graph.constant(-FAR), to = along.graph.constant(FAR) } = region;
    const slopes = Float64Array.from(lines, (line) => along.slope(line) + slope);
    return along.graph.call(envelopeOf(slopes, extreme), [from, to, ...lines]);
  }

  private bySampling({ region, rest }: Group): Node[] {
    if (!rest.length) return [];
    const { graph } = this.along;
    const { from, to } = region;
    const ends = [from ?? [], to ?? []].flat();
    const pushed = this.pushes && ends.length > 0;
    const t = pushed
      ? graph.call(PUSHED[from ? (to ? "between" : "above") : "below"], ends)
      : this.sample();
    const at = this.at(t);
    const value = graph.linear(
      rest.map(({ amount, slope, envelope, sampled }) =>
        [envelope?.node, sampled].reduce<Node>(
          (product, factor) => (factor ? graph.times(product, at(factor)) : product),
          graph.times(amount, graph.exp(graph.affine(t, slope))),
        ),
      ),
      rest.map(({ weight }) => weight),
    );
    this.sampled = true;
    this.gained ||= pushed || this.along.direction.pushOut;
    if (pushed) {
      // Where the region is empty, the value may be anything.
      const mass = this.masses.of(region, 0);
      return [graph.select(graph.above(mass, graph.zero), graph.times(value, mass), graph.zero)];
    }
    const inside = graph.min(
      from ? graph.above(t, from) : graph.one,
      to ? graph.above(to, t) : graph.one,
    );
    return [graph.select(inside, value, graph.zero)];
  }

  /** Turns a node into its value at this t. */
  private at(t: Node): (node: Node) => Node {
    const { along, samplers } = this;
    const { graph } = along;
    const sampler =
      samplers.get(t) ??
      substitution(graph, (node) =>
        along.isLine(node) ? graph.linear([node, t], [1, along.slope(node)]) : undefined,
      );
    samplers.set(t, sampler);
    return sampler;
  }
}

/**
 * How each node of a graph moves along the direction t. A node also stands for its own value at t = 0,
 * since the smoothed graph is evaluated on the log prices there.
 */
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { flattened, Recursion, type Combination } from "../graph/walk";
import { isSameSlope } from "./lift";

/** What smoothing needs to know of the direction. */
export interface Direction {
  /** Of each log price in t. */
  readonly slopes: Float64Array;
  /** Whether t is a standard normal. */
  readonly normal: boolean;
  readonly pushOut: boolean;
  /** Whether exp(slope·t) can be integrated, and to full precision. */
  integrates(slope: number): boolean;
}

/** Terms that any node may have; the shared allowance, and its growth for each log price. */
const ALLOWANCE = { free: 6, shared: 16_000, perRow: 8 };

/**
 * A test whose sides part at less than this share of their own slopes is crossed by too few paths. One
 * asset's prices on two near dates hardly differ anyway, but two assets' prices do.
 */
const GRAZING = { oneAsset: 0.002, several: 0.05 };

export class Along {
  readonly recursion = new Recursion();
  /** Whether the allowance has refused anything. */
  exhausted = false;
  /** Whether t runs along a test, or so nearly along it that the test is all but a jump in the other inputs. */
  grazes = false;
  /** node(t) = node(0) + slope·t, or NaN. */
  private readonly slopes: number[] = [];
  /** Of a line: what its slope would be if none of its terms cancelled. */
  private readonly bulks: number[] = [];
  /** node(t) = node(0)·exp(rate·t), or NaN. */
  private readonly rates: number[] = [];
  /** Of a sum, opened out: how many terms it has at most, and how many of them have branches. */
  private readonly widths: number[] = [];
  private readonly pieces: number[] = [];
  private readonly degrees: number[] = [];
  private allowance: number;

  constructor(
    readonly graph: Graph,
    readonly direction: Direction,
    private readonly assets: number,
  ) {
    this.allowance = ALLOWANCE.shared + ALLOWANCE.perRow * direction.slopes.length;
  }

  slope(node: Node): number {
    return this.upTo(node).slopes[node.id];
  }

  rate(node: Node): number {
    return this.upTo(node).rates[node.id];
  }

  isStill(node: Node): boolean {
    return this.slope(node) === 0;
  }

  isLine(node: Node): boolean {
    return !Number.isNaN(this.slope(node));
  }

  isExponential(node: Node): boolean {
    return !Number.isNaN(this.rate(node));
  }

  /** Notes a test whose sides part at this slope, and each move at about `bulk`. */
  noteCrossing(slope: number, bulk: number): void {
    this.grazes ||= Math.abs(slope) <= GRAZING[this.assets > 1 ? "several" : "oneAsset"] * bulk;
  }

  bulk(node: Node): number {
    return this.upTo(node).bulks[node.id];
  }

  /** How many of its terms have branches: ∞ if some term has no closed form at all. */
  branching(node: Node): number {
    return this.upTo(node).pieces[node.id];
  }

  /** The most sums that are multiplied together in it. */
  degree(node: Node): number {
    return this.upTo(node).degrees[node.id];
  }

  /**
   * Exact smoothing can cost the square of the fixings, as for coupons with memory. Work that is not
   * small for one fixing comes out of an allowance that is linear in them. The rest is sampled.
   */
  affords(terms: number, costEach = 1): boolean {
    const free = ALLOWANCE.free + this.assets * (costEach > 1 ? 1 : 2);
    return terms <= free || this.spends(terms * costEach);
  }

  spends(cost: number): boolean {
    this.exhausted ||= cost > this.allowance;
    if (cost > this.allowance) return false;
    this.allowance -= cost;
    return true;
  }

  /** A weighted sum of nodes opened out, down to terms that move as one, if that is affordable. */
  opened(roots: readonly Node[], weights: readonly number[]): Combination | undefined {
    const width = roots.reduce((total, root) => total + this.upTo(root).widths[root.id], 0);
    if (!this.affords(width)) return undefined;
    return flattened(roots, weights, (sum) => this.isLine(sum) || this.isExponential(sum));
  }

  private upTo({ id }: Node): this {
    while (this.slopes.length <= id) this.classify(this.graph.nodes[this.slopes.length]);
    return this;
  }

  private classify(node: Node): void {
    let [slope, rate] = [this.slopeFrom(node), NaN];
    if (Number.isNaN(slope)) rate = this.rateFrom(node);
    if (slope === 0 || rate === 0) slope = rate = 0;
    const { op, args } = node;
    let [width, pieces, degree] = [Number(op !== "constant"), 0, 0];
    if (Number.isNaN(slope) && Number.isNaN(rate)) {
      if (op === "times") degree = this.degrees[args[0].id] + this.degrees[args[1].id];
      else if (!node.flag)
        degree = args.reduce(
          (most, { id }) => Math.max(most, this.degrees[id]),
          Number(op === "linear"),
        );
      if (op === "linear") {
        width = args.reduce((total, arg) => total + this.widths[arg.id], 0);
        pieces = args.reduce((total, arg) => total + this.pieces[arg.id], 0);
      } else if (op === "exp") pieces = this.pieces[args[0].id] || Infinity;
      else pieces = node.flag || op === "max" || op === "min" || op === "select" ? 1 : Infinity;
    }
    const ofTerms = (total: number, { id }: Node, k: number) =>
      total + Math.abs(node.weights[k]) * this.bulks[id];
    this.bulks.push(op === "linear" && slope ? args.reduce(ofTerms, 0) : Math.abs(slope));
    this.slopes.push(slope);
    this.rates.push(rate);
    this.widths.push(width);
    this.pieces.push(pieces);
    this.degrees.push(degree);
  }

  private slopeFrom({ op, args, weights, value }: Node): number {
    const { slopes } = this;
    switch (op) {
      case "input":
        return this.direction.slopes[value];
      case "call":
        return NaN;
      case "linear": {
        let [total, bulk] = [0, 0];
        for (let k = 0; k < args.length; k++) {
          total += weights[k] * slopes[args[k].id];
          bulk += Math.abs(weights[k] * slopes[args[k].id]);
        }
        return Math.abs(total) <= 1e-14 * bulk ? 0 : total;
      }
      case "max":
      case "min":
        return shared(slopes, args);
      case "select":
        return slopes[args[0].id] === 0 ? shared(slopes, args.slice(1)) : NaN;
      case "above":
      case "logAbove":
        return 0 * shared(slopes, args);
      default:
        return args.every((arg) => slopes[arg.id] === 0) ? 0 : NaN;
    }
  }

  private rateFrom({ op, args, value }: Node): number {
    const { rates, slopes } = this;
    switch (op) {
      case "exp":
        return slopes[args[0].id];
      case "times":
      case "over": {
        const [a, b] = [rates[args[0].id], (op === "times" ? 1 : -1) * rates[args[1].id]];
        return isSameSlope(a, -b) ? 0 : a + b;
      }
      case "sqrt":
        return rates[args[0].id] / 2;
      case "linear":
        return value ? NaN : shared(rates, args);
      // 0 grows at every rate.
      case "max":
      case "min":
        return shared(rates, args.filter(isNotZero));
      case "select":
        return slopes[args[0].id] === 0 ? shared(rates, args.slice(1).filter(isNotZero)) : NaN;
      case "above":
        return 0 * shared(rates, args.filter(isNotZero));
      default:
        return NaN;
    }
  }
}

function isNotZero({ op, value }: Node): boolean {
  return op !== "constant" || value !== 0;
}

/** The one value that the nodes have, or NaN. */
function shared(values: readonly number[], nodes: readonly Node[]): number {
  const first = values[nodes[0].id];
  for (const { id } of nodes) if (!isSameSlope(values[id], first)) return NaN;
  return first;
}

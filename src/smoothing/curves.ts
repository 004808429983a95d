/**
 * Smoothing where log prices are shallow curves in t and not lines, as under local vol. The paths are
 * made at three values of t. Each smooth amount becomes a sum of three exponentials, and each test of
 * them a line through that sum's root. That leaves a graph of lines, which is smoothed as any other. It is
 * only near the payoff, so what it misses must be sampled.
 */
import { isAffine } from "../graph/arithmetic";
import { Graph, type Extreme } from "../graph/graph";
import { isConstant, type Node, type Op } from "../graph/ops";
import { Tape } from "../graph/tape";
import { Recursion } from "../graph/walk";
import { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { largest } from "../math/vectors";
import type { Curve } from "../models/model";
import { cannotSmooth } from "./lift";
import { Trends } from "./trends";

/** Gauss's for the standard normal. */
const NODES = [-Math.sqrt(3), 0, Math.sqrt(3)];
/**
 * The exponentials' slope, as a share of the steepest price's, and the least that keeps their digits. Over
 * five payoffs on four surfaces, shares from 0.25 to 0.7 did equally well, and 1 up to twice as badly.
 */
const SLOPE = { share: 0.5, least: 0.02 };
/** No root is put farther away. */
const FARTHEST = 40;
/** What is safe to apply to an interpolated amount, which far out in t may be anything. */
const SAFE: readonly Op[] = ["linear", "times", "max", "min", "not", "select", "floor", "cdf"];
/** What a root or an amount costs, in multiply-adds. */
const COST = 30;

/** A graph of lines that stands for a graph of curves. */
export interface Straightened {
  readonly graph: Graph;
  readonly roots: readonly Node[];
  /** Of the new graph's inputs. */
  readonly slopes: Float64Array;
  /** Of making those inputs from the paths, in multiply-adds. */
  readonly cost: number;
  readonly inputs: (curve: Curve) => Tile;
}

/** Throws a Conflict if the graph holds what cannot be interpolated. */
export function straightened(
  source: Graph,
  roots: readonly Node[],
  curve: Curve,
  slopes: Float64Array,
): Straightened {
  const slope = Math.max(SLOPE.share * largest(slopes.map(Math.abs)), SLOPE.least);
  return source.lend(() => {
    const pass = new Straightening(source, new Trends(source, curve.typical, slopes), slope);
    const images = roots.map((root) => pass.imageOf(root));
    const { graph, tests, amounts, sources } = pass;
    const tape = new Tape(source, [...tests, ...amounts]);
    const rowOf = ({ kind, at, term }: Source) =>
      kind === "t" ? -1 : kind === "test" ? at : tests.length + term * amounts.length + at;
    const order = Int32Array.from(sources, rowOf);
    return {
      graph,
      roots: images,
      slopes: Float64Array.from(sources, ({ kind }) => Number(kind !== "multiple")),
      cost: NODES.length * tape.cost + COST * (tests.length + amounts.length),
      inputs({ at }) {
        const values = NODES.map((t) => tape.emit(at(t)));
        const lines = linesThrough(
          values.map((rows) => rows.slice(0, tests.length)),
          slope,
        );
        const multiples = multiplesThrough(
          values.map((rows) => rows.slice(tests.length)),
          slope,
        );
        return Tile.stack([lines, ...multiples]).gather(order);
      },
    };
  });
}

/**
 * For rising values at the nodes: minus the root of the sum of exponentials through them. An amount is
 * then 0 exactly where its test turns, which a narrow call spread needs, as it magnifies any gap. In
 * u = tanh(slope·t/2) that root is a parabola's. One that turns before it gets there is put past its turn.
 */
function linesThrough(values: Tile[], slope: number): Tile {
  const [falling, constant, rising] = multiplesThrough(values, slope);
  const rise = rising.minus(falling).affine(2).max(1e-150);
  // The value and the curvature, each over the slope.
  const level = values[1].over(rise).min(FARTHEST).max(-FARTHEST);
  const bend = rising.plus(falling).minus(constant).over(rise);
  const root = level.times(bend).affine(-4, 1).log().affine(0.5).exp();
  const edge = Math.min((slope * FARTHEST) / 2, 1 - 1e-9);
  const u = level.over(root.affine(0.5, 0.5)).min(edge).max(-edge);
  return u
    .affine(1, 1)
    .over(u.affine(-1, 1))
    .log()
    .affine(1 / slope);
}

/** Those of exp(−slope·t), 1 and exp(slope·t) whose sum takes these values at the nodes. */
function multiplesThrough([low, middle, high]: Tile[], slope: number): Tile[] {
  const reach = slope * NODES[2];
  const odd = high.minus(low).affine(1 / (4 * elementary.sinh(reach)));
  const even = high
    .plus(low)
    .minus(middle.affine(2))
    .affine(1 / (8 * elementary.sinh(reach / 2) ** 2));
  return [even.minus(odd), middle.minus(even.affine(2)), even.plus(odd)];
}

/** What an input of the new graph is: t itself, t less a test's root, or an amount's multiple of one exponential. */
interface Source {
  readonly kind: "t" | "test" | "multiple";
  readonly at: number;
  readonly term: number;
}

class Straightening {
  readonly graph = new Graph();
  /** Nodes of the source that rise with t, and are tested against 0. */
  readonly tests: Node[] = [];
  readonly amounts: Node[] = [];
  readonly sources: Source[] = [];
  private readonly images = new Map<Node, Node>();
  private readonly recursion = new Recursion();
  private readonly exponentials: readonly Node[];

  constructor(
    private readonly source: Graph,
    private readonly trends: Trends,
    slope: number,
  ) {
    const { graph } = this;
    const t = this.input("t", 0);
    this.exponentials = [-slope, 0, slope].map((each) => graph.exp(graph.affine(t, each)));
  }

  imageOf(node: Node): Node {
    return (
      this.images.get(node) ??
      this.recursion.call(() => {
        const image = this.made(node);
        this.images.set(node, image);
        return image;
      })
    );
  }

  private made(node: Node): Node {
    const { graph, source, trends } = this;
    const { op, args } = node;
    if (isConstant(node)) return graph.constant(node.value);
    if (op === "above" || op === "logAbove") return this.tested(node);
    // A multiple of a price, or a price less a strike, shares the price's own interpolation.
    if (!isAffine(node) && !Number.isNaN(trends.of(node))) return this.amount(node);
    const inner = op === "exp" && this.casesOf(args[0]);
    if (inner)
      return graph.extreme(
        inner.op,
        inner.cases.map((log) => this.imageOf(source.exp(log))),
      );
    if (!SAFE.includes(op)) throw cannotSmooth();
    if ((op === "max" || op === "min") && !node.flag && args.length === 2 && isConstant(args[1])) {
      const [a, b] = op === "max" ? args : args.toReversed();
      return graph.select(
        this.imageOf(source.above(a, b)),
        this.imageOf(args[0]),
        this.imageOf(args[1]),
      );
    }
    return graph.rebuilt(
      node,
      args.map((arg) => this.imageOf(arg)),
    );
  }

  private tested(test: Node): Node {
    const { graph, source, trends } = this;
    const { args } = test;
    for (const [side, arg] of args.entries()) {
      const inner = isConstant(args[1 - side]) && this.casesOf(arg);
      if (!inner) continue;
      const flags = inner.cases.map((each) =>
        this.imageOf(source.rebuilt(test, args.with(side, each))),
      );
      return graph.extreme((inner.op === "max") === !side ? "max" : "min", flags);
    }
    // Prices are tested as they are paid, and not by their logs.
    const [above, below] = test.op === "above" ? args : args.map((log) => source.exp(log));
    const gap = source.minus(above, below);
    const trend = trends.of(gap);
    if (!trend)
      return graph.rebuilt(
        test,
        args.map((arg) => this.imageOf(arg)),
      );
    const line = this.input("test", this.tests.push(source.affine(gap, trend)) - 1);
    const flag = graph.above(line, graph.zero);
    return trend > 0 ? flag : graph.not(flag);
  }

  /** For a node that is the largest or the smallest of others. */
  private casesOf(node: Node): { op: Extreme; cases: Node[] } | undefined {
    const [core, scale, shift] = isAffine(node)
      ? [node.args[0], node.weights[0], node.value]
      : [node, 1, 0];
    if (core.op !== "max" && core.op !== "min") return undefined;
    const cases = core.args.map((arg) => this.source.affine(arg, scale, shift));
    return { op: (core.op === "max") === scale > 0 ? "max" : "min", cases };
  }

  private amount(node: Node): Node {
    const { graph, exponentials } = this;
    const at = this.amounts.push(node) - 1;
    return graph.sum(
      exponentials.map((term, k) => graph.times(this.input("multiple", at, k), term)),
    );
  }

  private input(kind: Source["kind"], at: number, term = 0): Node {
    return this.graph.logPrice(this.sources.push({ kind, at, term }) - 1);
  }
}

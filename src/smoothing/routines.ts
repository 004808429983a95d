/** What a smoothed graph calls on: the law of t, and the kernels for roots and envelopes. Each brings its slopes. */
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { algebraOf, type Differentiable } from "../graph/reverse";
import type { Routines } from "../graph/tape";
import type { Tile } from "../kernels/tile";
import { fallingOrder } from "../math/vectors";
import { cannotSmooth, FAR, pushedInto, type Lift } from "./lift";

export type Routine = (lift: Lift, args: Tile, values: Float64Array) => Tile;

/** `costEach` is what it costs for each of its arguments, in multiply-adds. */
function routine(emit: Routine, slopes: Differentiable["slopes"], costEach = 0): Routine {
  return Object.assign(emit, { slopes, costEach });
}

export function routinesOn(lift: Lift): Routines {
  return (routine, args, values) => (routine as Routine)(lift, args, values);
}

const DENSITY: Routine = ({ law }, bounds, slopes) => law.density(bounds, slopes);

function tailOf(side: 1 | -1): Routine {
  return routine(
    ({ law }, bounds, slopes) => law.tail(bounds, side, slopes),
    (graph, { args, value }) => [graph.affine(graph.call(DENSITY, args, value), -side)],
  );
}

/** E[exp(slope·t)] above or below a bound. The call's value is the slope. */
export const TAIL = { above: tailOf(1), below: tailOf(-1) };

export const SAMPLED: Routine = ({ law, first }) => {
  if (!first) throw cannotSmooth();
  return law.fromNormal(first);
};

/** A pushed t moves less than this many times as far as an end. More is rounding, where the region has no mass. */
const MOST_PUSH = 1e4;

/** t keeps its share of the region's mass, so each end moves it by the share that is on its other side. */
function pushSlopes(tail: Routine): Differentiable["slopes"] {
  return (graph, t) => {
    const { chain, over } = algebraOf(graph);
    const [own, near, far = graph.zero] = [t, ...t.args].map((at) => graph.call(tail, [at]));
    const share = over(graph.minus(own, far), graph.minus(near, far));
    return t.args.map((end, k) => {
      const ratio = over(graph.call(DENSITY, [end]), graph.call(DENSITY, [t]));
      const slope = chain(k ? graph.affine(share, -1, 1) : share, ratio);
      // A kernel's extreme keeps its first argument where the other is not a number.
      const held = graph.written("max", graph.zero, slope);
      return graph.written("min", graph.constant(MOST_PUSH), held);
    });
  };
}

/** t pushed above a bound, below one, or between two. */
export const PUSHED = {
  above: routine((lift, from) => pushedInto(lift, { from }).t, pushSlopes(TAIL.above)),
  below: routine((lift, to) => pushedInto(lift, { to }).t, pushSlopes(TAIL.below)),
  between: routine(
    (lift, ends, { length }) =>
      pushedInto(lift, { from: ends.slice(0, length), to: ends.slice(length) }).t,
    pushSlopes(TAIL.above),
  ),
};

/** A search that ends at its reach has found no root. The tail left there, times a cap of 1e99, would count. */
function unlessOutOfReach(root: Tile, reach: number): Tile {
  const stretch = root.times(root).above((0.999 * reach) ** 2);
  return root.times(stretch.affine(FAR / reach, 1));
}

/**
 * Of the root of Σ amounts[k]·growths[k] + cash, where each growth has its slope in t: its own slope
 * in the cash and then in each amount, by the implicit function theorem.
 */
function rootSlopes(
  graph: Graph,
  amounts: readonly Node[],
  growths: readonly Node[],
  slopes: readonly number[],
): Node[] {
  const { chain, over, linear } = algebraOf(graph);
  const terms = amounts.map((amount, k) => chain(amount, growths[k]));
  const onCash = over(graph.constant(-1), linear(terms, slopes));
  return [onCash, ...growths.map((growth) => chain(growth, onCash))];
}

/**
 * The t at which Σ amount·exp(slope·t) over the first `rising` arguments overtakes the same over the
 * rest. It is for one call.
 */
export function crossingOf(slopes: Float64Array, rising: number, reach: number): Routine {
  const emit: Routine = (_, amounts) => {
    const { program } = amounts;
    const [root, table] = [program.tile(1), program.table(slopes)];
    program.emit("crossing", root.at, amounts.at, table, rising, slopes.length - rising, 0, reach);
    return unlessOutOfReach(root, reach);
  };
  const ofRoot = (graph: Graph, root: Node) => {
    const growths = Array.from(slopes, (slope, k) =>
      graph.affine(graph.exp(graph.affine(root, slope)), k < rising ? 1 : -1),
    );
    return rootSlopes(graph, root.args, growths, [...slopes]).slice(1);
  };
  return routine(emit, ofRoot, 130);
}

/**
 * The same for a sum of terms with floors and caps. `terms` holds the slope, floor and cap of each.
 * The arguments are a first guess, the cash and then the amounts. It is for one call.
 */
export function clampedCrossingOf(terms: Float64Array, reach: number): Routine {
  const emit: Routine = (_, args) => {
    const { program } = args;
    const root = program.tile(1);
    program.emit("clampedCrossing", root.at, args.at, program.table(terms), args.rows - 2, reach);
    return unlessOutOfReach(root, reach);
  };
  const ofRoot = (graph: Graph, root: Node) => {
    const { chain, equal } = algebraOf(graph);
    const amounts = root.args.slice(2);
    const slopes = amounts.map((_, k) => terms[3 * k]);
    const growths = amounts.map((amount, k) => {
      const growth = graph.exp(graph.affine(root, slopes[k]));
      const free = chain(amount, growth);
      const floored = graph.written("max", free, graph.constant(terms[3 * k + 1]));
      const held = graph.written("min", floored, graph.constant(terms[3 * k + 2]));
      return chain(equal(free, held), growth);
    });
    return [graph.zero, ...rootSlopes(graph, amounts, growths, slopes)];
  };
  return routine(emit, ofRoot, 150);
}

/**
 * The mean of exp(the largest or smallest of level + slope·t) over a region, for a standard normal t.
 * The arguments are the region's ends and then the levels. It is for one call.
 */
export function envelopeOf(slopes: Float64Array, extreme: "max" | "min"): Routine {
  const sign = extreme === "max" ? 1 : -1;
  const order = fallingOrder(slopes.map((slope) => -sign * slope));
  const mean = (args: Tile, gradient?: Tile) => {
    const { program } = args;
    const [ends, levels] = [[args.row(0).at, args.row(1).at] as const, args.slice(2).at];
    const [out, hull] = [program.tile(1), program.scratch(16 * slopes.length)];
    const lines = [levels, program.table(slopes), program.table(order), slopes.length] as const;
    program.emit("envelopeMean", out.at, ...lines, sign, ...ends, hull, gradient?.at ?? 0);
    return gradient ?? out;
  };
  const gradient: Routine = (_, args) => mean(args, args.program.tile(args.rows));
  return routine(
    (_, args) => mean(args),
    (graph, { args }) => args.map((_, k) => graph.part(graph.call(gradient, args), k)),
    50,
  );
}

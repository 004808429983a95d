/** What a smoothed graph calls on: the law of t, and the kernels for roots and envelopes. */
import type { Routines } from "../graph/tape";
import type { Tile } from "../kernels/tile";
import { fallingOrder } from "../math/vectors";
import { cannotSmooth, FAR, pushedInto, type Lift } from "./lift";

export type Routine = (lift: Lift, args: Tile, values: Float64Array) => Tile;

/** Says what a routine costs for each of its arguments, in multiply-adds. */
function costing(costEach: number, routine: Routine): Routine {
  return Object.assign(routine, { costEach });
}

export function routinesOn(lift: Lift): Routines {
  return (routine, args, values) => (routine as Routine)(lift, args, values);
}

/** E[exp(slope·t)] above or below a bound. The call's value is the slope. */
export const TAIL: Record<"above" | "below", Routine> = {
  above: ({ law }, bounds, slopes) => law.tail(bounds, 1, slopes),
  below: ({ law }, bounds, slopes) => law.tail(bounds, -1, slopes),
};

export const SAMPLED: Routine = ({ law, first }) => {
  if (!first) throw cannotSmooth();
  return law.fromNormal(first);
};

/** t pushed above a bound, below one, or between two. */
export const PUSHED: Record<"above" | "below" | "between", Routine> = {
  above: (lift, from) => pushedInto(lift, { from }).t,
  below: (lift, to) => pushedInto(lift, { to }).t,
  between: (lift, ends, { length }) =>
    pushedInto(lift, { from: ends.slice(0, length), to: ends.slice(length) }).t,
};

/** A search that ends at its reach has found no root. The tail left there, times a cap of 1e99, would count. */
function unlessOutOfReach(root: Tile, reach: number): Tile {
  const stretch = root.times(root).above((0.999 * reach) ** 2);
  return root.times(stretch.affine(FAR / reach, 1));
}

/**
 * The t at which Σ amount·exp(slope·t) over the first `rising` arguments overtakes the same over the
 * rest. It is for one call.
 */
export function crossingOf(slopes: Float64Array, rising: number, reach: number): Routine {
  return costing(130, (_, amounts) => {
    const { program } = amounts;
    const [root, table] = [program.tile(1), program.table(slopes)];
    program.emit("crossing", root.at, amounts.at, table, rising, slopes.length - rising, 0, reach);
    return unlessOutOfReach(root, reach);
  });
}

/**
 * The same for a sum of terms with floors and caps. `terms` holds the slope, floor and cap of each.
 * The arguments are a first guess, the cash and then the amounts. It is for one call.
 */
export function clampedCrossingOf(terms: Float64Array, reach: number): Routine {
  return costing(150, (_, args) => {
    const { program } = args;
    const root = program.tile(1);
    program.emit("clampedCrossing", root.at, args.at, program.table(terms), args.rows - 2, reach);
    return unlessOutOfReach(root, reach);
  });
}

/**
 * The mean of exp(the largest or smallest of level + slope·t) over a region, for a standard normal t.
 * The arguments are the region's ends and then the levels. It is for one call.
 */
export function envelopeOf(slopes: Float64Array, extreme: "max" | "min"): Routine {
  const sign = extreme === "max" ? 1 : -1;
  const order = fallingOrder(slopes.map((slope) => -sign * slope));
  return costing(50, (_, args) => {
    const { program } = args;
    const [from, to, levels] = [args.row(0).at, args.row(1).at, args.slice(2).at];
    const [out, hull] = [program.tile(1), program.scratch(16 * slopes.length)];
    const tables = [program.table(slopes), program.table(order)] as const;
    program.emit("envelopeMean", out.at, levels, ...tables, slopes.length, sign, from, to, hull);
    return out;
  });
}

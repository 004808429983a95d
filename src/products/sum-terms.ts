/**
 * A sum of prices as a function of the lift: Σ aᵢ·exp(cᵢt) + cash. It is smooth in c, so a few
 * Chebyshev nodes in c stand in for any number of prices, and the root and the integral cost little.
 */
import { Tile } from "../kernels/tile";
import { chebyshevNodes, exponentialError, interpolationWeights } from "../math/chebyshev";
import { bisect } from "../math/scalar";
import { apply, concatenate, dot, indices, largest, smallest, tabulate } from "../math/vectors";
import { allEqual, cannotSmooth, FAR, type Lift, type Terms } from "./lift";
import type { Sum } from "./sum-option";
import * as elementary from "../math/elementary";

/** A normal has no mass worth counting this many standard deviations out. */
const NORMAL_REACH = 13;
const MOST_NODES = 40;

/** The last term is the cash, with an amount of 1. */
export interface SplitSum extends Terms {
  /** The t at which the sum changes sign. */
  readonly crossing: Tile;
  /** 1 if the sum is positive above the crossing, −1 if below. */
  readonly rising: 1 | -1;
  /** The amounts and the crossing when every price is at its mean, where the model knows it. */
  readonly typical?: { readonly amounts: Float64Array; readonly crossing: number };
}

/** The terms of one sign, as positive amounts. */
interface Side {
  readonly amounts: Tile;
  readonly slopes: Float64Array;
  readonly typical: Float64Array;
  readonly lowest: number;
  readonly highest: number;
}

export function splitSum({ exponents, coefficients, cash }: Sum, lift: Lift): SplitSum {
  const project = (logs: Float64Array) => (exponents ? apply(exponents, logs) : logs);
  const prices = (
    exponents ? lift.base.transform(exponents, coefficients.length) : lift.base
  ).exp();
  const slopes = project(lift.slopes);
  const used = slopes.filter((_, k) => coefficients[k] !== 0);
  const means = lift.typical && project(lift.typical).map(elementary.exp);
  if (allEqual(used)) {
    return commonSlope(
      prices.dot(coefficients),
      used[0] ?? 0,
      cash,
      means && dot(coefficients, means),
    );
  }
  if (exponents && !cash) return twoSlopes(prices, slopes, coefficients);
  // The search for a root below takes t to be a standard normal.
  if (!means) return laterIncrement(prices, slopes, coefficients, cash);

  const reach = NORMAL_REACH + Math.max(largest(used), -smallest(used));
  const [gains, losses] = [1, -1].map((sign) =>
    sideOf(
      prices,
      slopes,
      means,
      coefficients.map((coefficient) => Math.max(sign * coefficient, 0)),
      reach,
    ),
  );
  const lowest = (side: Side, own: boolean) => Math.min(side.lowest, own ? 0 : Infinity);
  const highest = (side: Side, own: boolean) => Math.max(side.highest, own ? 0 : -Infinity);
  // By Descartes' rule there is one root if all the terms of one sign outgrow all the others.
  const outgrows = (a: Side, b: Side, sign: number) =>
    lowest(a, sign * cash > 0) >= highest(b, sign * cash < 0) - 1e-14 * reach;
  const rising = outgrows(gains, losses, 1) ? 1 : -1;
  if (rising < 0 && !outgrows(losses, gains, -1)) throw cannotSmooth();

  // The side that holds the cash goes last, and the cash at its end.
  const sign = cash > 0 ? -1 : 1;
  const [first, second] = sign > 0 ? [gains, losses] : [losses, gains];
  const { program } = prices;
  const nodes = [first, second].filter((side) => side.slopes.length).map((side) => side.amounts);
  const allSlopes = concatenate([first.slopes, second.slopes, [0]]);
  const weights = concatenate([
    first.slopes.map(() => sign),
    second.slopes.map(() => -sign),
    [cash],
  ]);
  const amounts = concatenate([first.typical, second.typical, [1]]);
  const signedAt = (t: number) =>
    rising *
    dot(
      weights,
      allSlopes.map((slope, k) => amounts[k] * elementary.exp(slope * t)),
    );
  const guess = bisect(signedAt, -reach, reach);

  let crossing: Tile;
  if (!first.slopes.length || (!second.slopes.length && !cash)) {
    crossing = program.constant(signedAt(0) > 0 ? -FAR : FAR);
  } else {
    // The kernel wants the first side to outgrow the second, so it may have to solve for −t.
    const turn = sign * rising;
    const sizes = Tile.stack([...nodes, program.constant(Math.abs(cash))]);
    const table = program.table(allSlopes.map((slope) => turn * slope));
    const root = program.tile(1);
    program.emit(
      "crossing",
      root.at,
      sizes.at,
      table,
      first.slopes.length,
      second.slopes.length + 1,
      turn * guess,
      reach,
    );
    crossing = root.affine(turn);
  }
  const terms = {
    amounts: Tile.stack([...nodes, program.constant(1)]),
    slopes: allSlopes,
    weights,
  };
  return { ...terms, crossing, rising, typical: { amounts, crossing: guess } };
}

/** amount·exp(slope·t) + cash, whose root has a closed form. The amount may have either sign. */
function commonSlope(amount: Tile, slope: number, cash: number, mean?: number): SplitSum {
  if (Math.abs(slope) < 1e-100) throw cannotSmooth();
  const sign = cash > 0 ? -1 : 1;
  const opposing = amount.affine(sign);
  // Where the amount and the cash have one sign, the crossing is out of reach.
  const never = opposing.above(0).affine(-FAR, FAR);
  const logRatio = cash
    ? opposing
        .log()
        .affine(-1, elementary.log(Math.abs(cash)))
        .plus(never)
    : never.affine(2, -FAR);
  const meanRoot = (total: number) =>
    (sign * total > 0 ? elementary.log(Math.abs(cash / total)) : FAR) / slope;
  return {
    // A sum that is 0 for every t is beyond the strike on neither side, so it pays no cash.
    amounts: Tile.stack([
      amount,
      cash ? amount.program.constant(1) : amount.times(amount).above(0),
    ]),
    slopes: Float64Array.of(slope, 0),
    weights: Float64Array.of(1, cash),
    crossing: logRatio.affine(1 / slope),
    rising: sign * slope > 0 ? 1 : -1,
    typical:
      mean === undefined
        ? undefined
        : {
            amounts: Float64Array.of(mean, 1),
            crossing: Math.min(Math.max(meanRoot(mean), -40), 40),
          },
  };
}

/** Slopes of 0 and then 1: the early prices join the cash, and the later ones share a slope. */
function laterIncrement(
  prices: Tile,
  slopes: Float64Array,
  coefficients: Float64Array,
  cash: number,
): SplitSum {
  const late = coefficients.map((coefficient, row) => coefficient * slopes[row]);
  if (late.some((coefficient) => coefficient < 0)) throw cannotSmooth();
  const moving = prices.dot(late);
  const early = prices.dot(coefficients.map((coefficient, row) => coefficient - late[row]));
  const shortfall = early.affine(-1, -cash);
  return {
    amounts: Tile.stack([moving, early, prices.program.constant(1)]),
    slopes: Float64Array.of(1, 0, 0),
    weights: Float64Array.of(1, 1, cash),
    crossing: shortfall.over(moving).log().minus(shortfall.above(0).affine(-FAR, FAR)),
    rising: 1,
  };
}

/** A positive term less another, as in a geometric average strike. This root too has a closed form. */
function twoSlopes(prices: Tile, slopes: Float64Array, [gain, loss]: Float64Array): SplitSum {
  const gap = slopes[0] - slopes[1];
  return {
    amounts: Tile.stack([prices, prices.program.constant(1)]),
    slopes: concatenate([slopes, [0]]),
    weights: Float64Array.of(gain, loss, 0),
    crossing: prices
      .row(1)
      .over(prices.row(0))
      .log()
      .affine(1 / gap, elementary.log(-loss / gain) / gap),
    rising: gap > 0 ? 1 : -1,
  };
}

function sideOf(
  prices: Tile,
  slopes: Float64Array,
  means: Float64Array,
  sizes: Float64Array,
  reach: number,
): Side {
  const rows = indices(sizes.length, (row) => row).filter((row) => sizes[row] > 0);
  const pick = (values: Float64Array) => tabulate(rows.length, (k) => values[rows[k]]);
  const [lowest, highest] = [smallest(pick(slopes)), largest(pick(slopes))];
  const count = rows.length ? nodesNeeded((highest - lowest) / 2, reach) : Infinity;
  if (count >= rows.length) {
    const amounts = rows.length ? prices.gather(rows).affine(pick(sizes)) : prices;
    return {
      amounts,
      slopes: pick(slopes),
      typical: pick(means.map((mean, row) => mean * sizes[row])),
      lowest,
      highest,
    };
  }
  const nodes = chebyshevNodes(lowest, highest, count);
  const within = slopes.map((slope) => Math.min(Math.max(slope, lowest), highest));
  const matrix = interpolationWeights(nodes, within).map(
    (weight, at) => weight * sizes[at % sizes.length],
  );
  return {
    amounts: prices.transform(matrix, count),
    slopes: nodes,
    typical: apply(matrix, means),
    lowest,
    highest,
  };
}

/**
 * Enough for a bound of 3e-13, and an error far below that, wherever the normal has mass,
 * and to keep the sum positive out to the reach.
 */
function nodesNeeded(halfWidth: number, reach: number): number {
  const bulk = reach - NORMAL_REACH;
  // Weights of both signs cancel, which costs up to exp(2·halfWidth·t) in rounding.
  if (halfWidth * reach > 12) return Infinity;
  for (let count = 1; count <= MOST_NODES; count++) {
    const fits = (depth: number) =>
      exponentialError(halfWidth, bulk + depth, count) < 3e-13 * elementary.exp(depth ** 2 / 2);
    if ([0, 1, 2, 3, 4, 5, 6, 7].every(fits) && exponentialError(halfWidth, reach, count) < 1e-3)
      return count;
  }
  return Infinity;
}

/** A sum of prices as a function of the lift, Σ aᵢ·exp(cᵢt) + cash, and its root. */
import { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import { risingRoot } from "../math/scalar";
import {
  apply,
  concatenate,
  dot,
  isEqual,
  largest,
  scaleBy,
  smallest,
  tabulate,
} from "../math/vectors";
import { fewerSlopes, reachOf } from "../smoothing/interpolation";
import { cannotSmooth, FAR, isSameSlope, type Lift, type Terms } from "../smoothing/lift";
import type { Sum } from "./payoff";
import * as elementary from "../math/elementary";

/** All of a split that is the same on every path. The last term is the cash, with an amount of 1. */
interface Shape extends Omit<Terms, "amounts"> {
  /** 1 if the sum is positive above the crossing, −1 if below. */
  readonly rising: 1 | -1;
  /** The amounts and the crossing when every price is at its mean, where the model knows it. */
  readonly typical?: { readonly amounts: Float64Array; readonly crossing: number };
}

interface Amounts {
  readonly amounts: Tile;
  /** The t at which the sum changes sign. */
  readonly crossing: Tile;
}

export interface SplitSum extends Shape, Amounts {}

export interface Splitter extends Shape {
  /** From the sum's prices, or its powers of them, at t = 0. */
  emit(prices: Tile): Amounts;
}

/** As much of a lift as is the same on every path. */
export type Line = Pick<Lift, "slopes" | "typical">;

/** The terms of one sign, as positive amounts. */
interface Side {
  amounts(prices: Tile): Tile;
  readonly slopes: Float64Array;
  readonly typical: Float64Array;
  readonly lowest: number;
  readonly highest: number;
}

export function splitSum(sum: Sum, lift: Lift): SplitSum {
  const { exponents, coefficients } = sum;
  const { slopes, weights, rising, typical, emit } = splitterOf(sum, lift);
  const logs = exponents ? lift.base.transform(exponents, coefficients.length) : lift.base;
  const { amounts, crossing } = emit(logs.exp());
  return { slopes, weights, rising, typical, amounts, crossing };
}

/** Set-up records one sum along one line several times over. */
const latest = new WeakMap<Sum, Line & { readonly splitter: Splitter }>();

/** Throws a Conflict if the sum may have several roots. */
export function splitterOf(sum: Sum, { slopes, typical }: Line): Splitter {
  const known = latest.get(sum);
  if (known && isEqual(known.slopes, slopes) && isEqual(known.typical, typical))
    return known.splitter;
  const splitter = newSplitter(sum, { slopes, typical });
  latest.set(sum, { slopes, typical, splitter });
  return splitter;
}

function newSplitter({ exponents, coefficients, cash }: Sum, line: Line): Splitter {
  const project = (logs: Float64Array) => (exponents ? apply(exponents, logs) : logs);
  const slopes = project(line.slopes);
  const used = slopes.filter((_, k) => coefficients[k] !== 0);
  const means = line.typical && project(line.typical).map(elementary.exp);
  if (used.every((slope) => isSameSlope(slope, used[0])))
    return commonSlope(coefficients, used[0] ?? 0, cash, means && dot(coefficients, means));
  if (exponents && !cash) return twoSlopes(slopes, coefficients);
  // The search for a root below takes t to be a standard normal.
  if (!means) return laterIncrement(slopes, coefficients, cash);

  const reach = reachOf(used);
  const [gains, losses] = [1, -1].map((sign) => sideOf(slopes, means, coefficients, sign, reach));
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
  const [ahead, behind] = [first.slopes.length, second.slopes.length];
  const allSlopes = concatenate([first.slopes, second.slopes, [0]]);
  const weights = tabulate(allSlopes.length, (k) => (k < ahead ? sign : -sign)).fill(cash, -1);
  const amounts = concatenate([first.typical, second.typical, [1]]);
  const signedAt = (t: number) => {
    let [value, slope] = [0, 0];
    for (let k = 0; k < weights.length; k++) {
      const term = rising * weights[k] * amounts[k] * elementary.exp(allSlopes[k] * t);
      value += term;
      slope += term * allSlopes[k];
    }
    return [value, slope] as const;
  };
  const guess = risingRoot(signedAt, -reach, reach);
  // The kernel wants the first side to outgrow the second, so it may have to solve for −t.
  const turn = sign * rising;
  const turned = turn > 0 ? allSlopes : allSlopes.map((slope) => -slope);

  const emit = (prices: Tile): Amounts => {
    const { program } = prices;
    const nodes = [first, second]
      .filter((side) => side.slopes.length)
      .map((side) => side.amounts(prices));
    let crossing: Tile;
    if (!ahead || (!behind && !cash)) {
      crossing = program.constant(signedAt(0)[0] > 0 ? -FAR : FAR);
    } else {
      const sizes = Tile.stack([...nodes, program.constant(Math.abs(cash))]);
      const [root, table] = [program.tile(1), program.table(turned)];
      program.emit("crossing", root.at, sizes.at, table, ahead, behind + 1, turn * guess, reach);
      crossing = root.affine(turn);
    }
    return { amounts: Tile.stack([...nodes, program.constant(1)]), crossing };
  };
  return { slopes: allSlopes, weights, rising, typical: { amounts, crossing: guess }, emit };
}

/** amount·exp(slope·t) + cash, whose root has a closed form. The amount may have either sign. */
function commonSlope(
  coefficients: Float64Array,
  slope: number,
  cash: number,
  mean?: number,
): Splitter {
  if (Math.abs(slope) < 1e-100) throw cannotSmooth();
  const sign = cash > 0 ? -1 : 1;
  const meanRoot = (total: number) =>
    (sign * total > 0 ? elementary.log(Math.abs(cash / total)) : FAR) / slope;
  return {
    slopes: Float64Array.of(slope, 0),
    weights: Float64Array.of(1, cash),
    rising: sign * slope > 0 ? 1 : -1,
    typical:
      mean === undefined
        ? undefined
        : {
            amounts: Float64Array.of(mean, 1),
            crossing: Math.min(Math.max(meanRoot(mean), -40), 40),
          },
    emit(prices) {
      const amount = prices.dot(coefficients);
      const opposing = amount.affine(sign);
      // Where the amount and the cash have one sign, the crossing is out of reach.
      const never = opposing.above(0).affine(-FAR, FAR);
      const logRatio = cash
        ? opposing
            .log()
            .affine(-1, elementary.log(Math.abs(cash)))
            .plus(never)
        : never.affine(2, -FAR);
      // A sum that is 0 for every t is beyond the strike on neither side, so it pays no cash.
      const paysCash = cash ? amount.program.constant(1) : amount.times(amount).above(0);
      return { amounts: Tile.stack([amount, paysCash]), crossing: logRatio.affine(1 / slope) };
    },
  };
}

/** Slopes of 0 and then 1: the early prices join the cash, and the later ones share a slope. */
function laterIncrement(slopes: Float64Array, coefficients: Float64Array, cash: number): Splitter {
  const late = coefficients.map((coefficient, row) => coefficient * slopes[row]);
  if (late.some((coefficient) => coefficient < 0)) throw cannotSmooth();
  return {
    slopes: Float64Array.of(1, 0, 0),
    weights: Float64Array.of(1, 1, cash),
    rising: 1,
    emit(prices) {
      const moving = prices.dot(late);
      const early = prices.dot(coefficients.map((coefficient, row) => coefficient - late[row]));
      const shortfall = early.affine(-1, -cash);
      return {
        amounts: Tile.stack([moving, early, prices.program.constant(1)]),
        crossing: shortfall.over(moving).log().minus(shortfall.above(0).affine(-FAR, FAR)),
      };
    },
  };
}

/** A positive term less another, as in a geometric average strike. This root too has a closed form. */
function twoSlopes(slopes: Float64Array, [gain, loss]: Float64Array): Splitter {
  const gap = slopes[0] - slopes[1];
  return {
    slopes: concatenate([slopes, [0]]),
    weights: Float64Array.of(gain, loss, 0),
    rising: gap > 0 ? 1 : -1,
    emit: (prices) => ({
      amounts: Tile.stack([prices, prices.program.constant(1)]),
      crossing: prices
        .row(1)
        .over(prices.row(0))
        .log()
        .affine(1 / gap, elementary.log(-loss / gain) / gap),
    }),
  };
}

function sideOf(
  slopes: Float64Array,
  means: Float64Array,
  coefficients: Float64Array,
  sign: number,
  reach: number,
): Side {
  const rows: number[] = [];
  coefficients.forEach((coefficient, row) => sign * coefficient > 0 && rows.push(row));
  const own = tabulate(rows.length, (k) => slopes[rows[k]]);
  const [lowest, highest] = [smallest(own), largest(own)];
  const fewer = fewerSlopes(lowest, highest, rows.length, reach);
  if (!fewer) {
    const from = new Int32Array(rows);
    const sizes = tabulate(rows.length, (k) => sign * coefficients[rows[k]]);
    return {
      amounts: (prices) => prices.gather(from).affine(sizes),
      slopes: own,
      typical: tabulate(rows.length, (k) => means[rows[k]] * sizes[k]),
      lowest,
      highest,
    };
  }
  const { nodes } = fewer;
  const matrix = fewer.weightsOf(slopes);
  const sizes = coefficients.map((coefficient) => Math.max(sign * coefficient, 0));
  for (const row of rowsOf(matrix, sizes.length)) scaleBy(row, sizes);
  return {
    amounts: (prices) => prices.transform(matrix, nodes.length),
    slopes: nodes,
    typical: apply(matrix, means),
    lowest,
    highest,
  };
}

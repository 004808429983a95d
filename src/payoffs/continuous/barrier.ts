/** A barrier option that is watched continuously: each path is weighted by its chance of a touch. */
import { Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { crowdedRule } from "../../math/gauss";
import { differences, tabulate } from "../../math/vectors";
import { walk } from "../../models/model";
import { Corridor, earlierOf, lastOf, massOf, tall, type Bridges, type Range } from "./bridges";

export interface BarrierTerms {
  /** In prices. */
  readonly levels: Range<number>;
  readonly knocksIn: boolean;
  readonly strike: number;
  /** 1 to pay above the strike, −1 below. */
  readonly side: 1 | -1;
  /** There it pays share × the price + fixed. */
  readonly share: number;
  readonly fixed: number;
  readonly rebate: number;
}

/** For a rebate that is paid at the touch. */
export interface Timing {
  /** The log of the value at payment of 1 paid today, and then on each date. */
  readonly growths: Float64Array;
  /** Present where there is one interval, of this drift in the log price: the nodes of its quadrature. */
  readonly lone?: { readonly drift: number; readonly nodes: number };
}

export function barrierValue(terms: BarrierTerms, bridges: Bridges, timing?: Timing): Tile {
  const { levels, knocksIn, strike, side, share, fixed, rebate } = terms;
  const logOf = (price?: number) => price && elementary.log(price);
  const corridor = new Corridor(
    { from: logOf(levels.from), to: logOf(levels.to) },
    bridges.largest,
  );
  const [earlier, last] = [earlierOf(bridges), lastOf(bridges)];
  const { program } = last.mean;
  const touches = earlier.mean.rows ? corridor.chanceOfTouch(earlier) : undefined;
  const alive = touches?.affine(-1, 1).fold("times") ?? program.constant(1);
  const knocked = alive.affine(-1, 1);

  const edge = strike > 0 ? elementary.log(strike) : -Infinity;
  const range = side > 0 ? { from: Math.max(edge, -1000) } : { to: Math.max(edge, -1000) };
  const paid = (mass: (power: number) => Tile) =>
    [fixed, share].reduce(
      (total, amount, power) => (amount ? total.plus(mass(power).affine(amount)) : total),
      program.constant(0),
    );
  const option = knocksIn
    ? paid((power) =>
        corridor
          .masses(last, range, power)
          .touched.times(alive)
          .plus(massOf(last, range, power).times(knocked)),
      )
    : paid((power) => corridor.masses(last, range, power).clear).times(alive);
  if (!rebate) return option;

  const { touched, clear } = corridor.masses(last, {}, 0);
  let weight = knocksIn ? clear.times(alive) : touched.times(alive).plus(knocked);
  if (timing?.lone) weight = loneTouch(corridor, bridges, timing.growths, timing.lone);
  else if (timing)
    weight = timedTouches(corridor, bridges, timing, Tile.stack([touches ?? [], touched].flat()));
  return option.plus(weight.affine(rebate));
}

/** The value of 1 paid at the first touch, from each interval's chance of one. */
function timedTouches(
  corridor: Corridor,
  { logPrices }: Bridges,
  { growths }: Timing,
  touches: Tile,
): Tile {
  const { program, rows } = touches;
  const misses = Tile.stack([program.constant(1), touches.slice(0, rows - 1).affine(-1, 1)]);
  const logAlive = walk(
    misses.log(),
    new Float64Array(rows),
    tabulate(rows, () => 1),
    1,
  );
  return corridor
    .shareBeforeTouch(logPrices.slice(0, rows), logPrices.slice(1))
    .affine(differences(growths).slice(1), growths.slice(0, rows))
    .plus(logAlive)
    .exp()
    .times(touches)
    .fold("plus");
}

/** The same over one long interval, by parts: from the chance of a touch by each time within it. */
function loneTouch(
  corridor: Corridor,
  bridges: Bridges,
  [first, last]: Float64Array,
  { drift, nodes: count }: NonNullable<Timing["lone"]>,
): Tile {
  const { nodes, weights } = crowdedRule(count, 4);
  const shares = Float64Array.of(...nodes, 1);
  const start = tall(bridges.logPrices.row(0), shares.length);
  const variance = bridges.variances.affine(shares);
  const span = {
    start,
    mean: start.affine(
      1,
      shares.map((share) => share * drift),
    ),
    spread: variance.log().affine(0.5).exp(),
    variance,
  };
  const growths = shares.map((share) => elementary.exp(first + share * (last - first)));
  return corridor
    .masses(span, {}, 0)
    .touched.dot(
      growths.map((growth, k) => growth * (k < count ? weights[k] * (first - last) : 1)),
    );
}

/** A lookback that is watched continuously. The mean of a record is an integral of the chances of touches. */
import { Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { crowdedRule } from "../../math/gauss";
import { chanceAbove, earlierOf, lastOf, varianceVia, type Bridges } from "./bridges";

/** A bridge does not rise this many of its deviations above its ends, nor a normal above its mean. */
const REACH = { bridge: 4.3, normal: 8.3 };

/**
 * By how much the highest price exceeds `record` on average for way 1, or the lowest falls short of it for
 * −1. The record is at least as far out as today's price.
 */
export function meanExcess(given: Bridges, record: number, way: 1 | -1, count: number): Tile {
  const bridges = {
    ...given,
    logPrices: given.logPrices.affine(way),
    skews: given.skews?.affine(way),
  };
  const { logPrices, variances } = bridges;
  const [earlier, last] = [earlierOf(bridges), lastOf(bridges)];
  const known = logPrices.program.constant(way * elementary.log(record));
  const reach = last.spread.affine(REACH.normal).plus(last.spread.times(last.spread));
  const low = logPrices.slice(0, variances.rows).fold("max").max(known).max(last.mean.minus(reach));
  const width = variances.fold("max").log().affine(0.5).exp().affine(REACH.bridge);
  const length = last.mean.plus(reach).minus(low).max(0).plus(width);

  const { nodes, weights } = crowdedRule(count, 2);
  const levels = length.affine(nodes).plus(low);
  let passed = chanceAbove(lastOf(bridges, count), levels);
  if (earlier.mean.rows) {
    const missAt = (level: Tile) => {
      const gaps = logPrices.slice(0, variances.rows).minus(level);
      const exponents = gaps
        .slice(1)
        .times(gaps.slice(0, gaps.rows - 1))
        .over(varianceVia(earlier, level));
      return exponents.affine(-2).exp().affine(-1, 1).fold("times");
    };
    const missed = Tile.stack(Array.from(nodes, (_, k) => missAt(levels.row(k))));
    passed = passed.times(missed).plus(missed.affine(-1, 1));
  }
  const priceAt = (level: Tile) => level.affine(way).exp();
  const above = passed.times(priceAt(levels)).dot(weights).times(length);
  return priceAt(low).minus(priceAt(known)).affine(way).plus(above);
}

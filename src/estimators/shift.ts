/**
 * Importance sampling from a mixture of normals (Hesterberg 1995; Owen and Zhou 2000). The leading
 * digits of a point's first coordinate pick its component, and the other digits are the coordinate
 * anew. The shares are powers of a half, so each component gets a net of its own.
 */
import type { Method } from "../api/method";
import { Tile } from "../kernels/tile";
import * as elementary from "../math/elementary";
import { concatenate, cumulative, negated, sum, transpose } from "../math/vectors";
import type { Component, Shift } from "../plans/rarity";

/** Keeps a coordinate that rounding has put on the edge of its share from giving an infinite normal. */
const EDGE = 2 ** -40;

/**
 * Naming a textbook method gives the textbook method. This asks of the settled method, so that the
 * method in a result reproduces that result.
 */
export function mayShift({ path, sampler, control }: Method): boolean {
  return path === "auto" && sampler !== "mc" && sampler !== "lhs" && control !== "geometric";
}

/** The log of share × density over the standard normal's density: level + Σ slope·x + bend·x². */
export interface LogRatio {
  readonly level: number;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
}

export function logRatioOf({ share, means, spreads }: Component): LogRatio {
  const slopes = means.map((mean, k) => mean / (spreads[k] * spreads[k]));
  const terms = spreads.map((spread, k) => elementary.log(spread) + (means[k] * slopes[k]) / 2);
  return {
    level: elementary.log(share) - sum(terms),
    slopes,
    bends: spreads.map((spread) => (1 - 1 / (spread * spread)) / 2),
  };
}

/** Draws from the mixture in place of standard normals, and each path's likelihood ratio. */
export function shifted(
  components: readonly Component[],
  normals: Tile,
): { inputs: Tile; weight: Tile } {
  const [count, leading] = [components.length, components[0].means.length];
  const drawn = drawnFrom(components, normals.slice(0, leading));
  const ratios = components.map(logRatioOf);
  const linear = drawn.transform(concatenate(ratios.map(({ slopes }) => slopes)), count);
  const density = drawn
    .times(drawn)
    .transform(concatenate(ratios.map(({ bends }) => bends)), count, linear)
    .affine(
      1,
      Float64Array.from(ratios, ({ level }) => level),
    )
    .min(700)
    .exp()
    .fold("plus");
  return {
    inputs: Tile.stack([drawn, normals.slice(leading)]),
    weight: normals.program.constant(1).over(density),
  };
}

function drawnFrom(components: readonly Component[], normals: Tile): Tile {
  const [count, leading] = [components.length, normals.rows];
  if (count === 1) return normals.affine(components[0].spreads, components[0].means);
  const shares = Float64Array.from(components, ({ share }) => share);
  const starts = cumulative(shares).map((end, k) => end - shares[k]);
  const uniform = normals.row(0).normalCdf();
  const reached = uniform.affine(1, starts.with(0, -1).map(negated)).above(0);
  const picked = reached.minus(Tile.stack([reached.slice(1), normals.program.constant(0)]));
  const byInput = (rows: Float64Array[]) =>
    picked.transform(transpose(concatenate(rows), count), leading);

  const first = uniform
    .minus(picked.dot(starts))
    .over(picked.dot(shares))
    .max(EDGE)
    .min(1 - EDGE)
    .normalQuantile();
  return Tile.stack([first, normals.slice(1)])
    .times(byInput(components.map(({ spreads }) => spreads)))
    .plus(byInput(components.map(({ means }) => means)));
}

/** What the shift adds to the cost of a path, in coordinates of a plain path. */
export function shiftWork(shift?: Shift): number {
  if (!shift) return 0;
  const { components } = shift;
  return 4 + components.length * (1 + components[0].means.length / 10);
}

/** Paths of a model whose log returns are normal given a random variance or clock. */
import type { Tile } from "../kernels/tile";
import { walk, type Mixture, type NormalReturns } from "./model";

declare module "../kernels/signatures" {
  interface Kernels {
    liftReturns(
      base: Address,
      slopes: Address,
      means: Address,
      spreads: Address,
      noise: Address,
      weights: Address,
      rows: number,
    ): void;
  }
}

/** `noise` is the price's own. */
export function logPricesOf({ means, spreads }: NormalReturns, noise: Tile): Tile {
  const drifts = new Float64Array(noise.rows);
  return walk(spreads.times(noise).plus(means), drifts, drifts.slice().fill(1), 1);
}

/** Log prices are base + slopes·t, for a standard normal t that is independent of both. */
export interface PathLift {
  readonly base: Tile;
  readonly slopes: Tile;
}

/**
 * Along the direction that raises Σ weights[j]·(log return j) fastest. Each return takes a share of it in
 * proportion to its own variance, so the direction differs from path to path.
 */
export function liftAlong(mixture: Mixture, increments: Tile, weights: Float64Array): PathLift {
  const { program } = increments;
  const dates = weights.length;
  const { means, spreads } = mixture.returns(increments.slice(dates));
  const [base, slopes] = [program.tile(dates), program.tile(dates)];
  const table = program.table(weights);
  program.emit(
    "liftReturns",
    base.at,
    slopes.at,
    means.at,
    spreads.at,
    increments.at,
    table,
    dates,
  );
  return { base, slopes };
}

/** Constructions that act on each of a model's Brownian drivers by itself. */
import { concatenate, fallingOrder, sum, tabulate } from "../math/vectors";
import type { Driver } from "../models/model";
import { quickComponents, type AssetComponents } from "./assets";
import { bridgeOver } from "./bridge";
import { feeding, sideBySide, type Rotation, type Stage } from "./rotation";

/** A rotation of one driver, and the rank of each of its inputs: the higher, the earlier. */
export interface Ranked {
  readonly rotation: Rotation;
  readonly ranks: Float64Array;
}

/** Orders the inputs of all the drivers by rank, and keeps the first `inputs` of them. */
export function byRank(parts: readonly Ranked[], inputs?: number): Rotation {
  const order = fallingOrder(concatenate(parts.map(({ ranks }) => ranks)));
  const blocks = parts.map(({ rotation, ranks }) => ({ size: ranks.length, rotation }));
  return [feeding(order, inputs), ...sideBySide(blocks)];
}

function perStep({ clock, width }: Driver, rank: (step: number) => number): Float64Array {
  return tabulate(clock.length * width, (row) => rank(Math.floor(row / width)));
}

/** Step by step in time: the Cholesky construction. */
export function standardRotation(drivers: readonly Driver[]): Rotation {
  return byRank(
    drivers.map((driver) => ({
      rotation: [],
      ranks: perStep(driver, (step) => -driver.starts[step]),
    })),
  );
}

/** The textbook bridge: every asset at the last date, then every asset at the middle one, … */
export function bridgeRotation(drivers: readonly Driver[]): Rotation {
  return byRank(
    drivers.map((driver) => ({
      rotation: [bridgeOver(driver.clock, driver.width).stage],
      ranks: perStep(driver, (step) => -step),
    })),
  );
}

/** A rotation in time, and the variance of each of its inputs. */
interface InTime {
  readonly stage: Stage;
  readonly variances: Float64Array;
}

/** The variance of each of the assets' components in each of the components in time. */
export function productVariances(inTime: Float64Array, ofAssets: Float64Array): Float64Array {
  const [width, total] = [ofAssets.length, sum(ofAssets) || 1];
  return tabulate(
    inTime.length * width,
    (row) => inTime[Math.floor(row / width)] * Math.max(ofAssets[row % width] / total, 0),
  );
}

/** A rotation in time ⊗ one of the assets, ranked by the product of variances. */
export function kronecker(time: InTime, assets: AssetComponents): Ranked {
  return {
    rotation: [time.stage, ...assets.rotation],
    ranks: productVariances(time.variances, assets.variances),
  };
}

/** Bridge ⊗ asset components by falling variance: near PCA, at the bridge's cost, on any grid. */
export function rankedBridge(drivers: readonly Driver[]): Rotation {
  return byRank(
    drivers.map(({ clock, width, loadings }) =>
      kronecker(bridgeOver(clock, width), quickComponents(loadings())),
    ),
  );
}

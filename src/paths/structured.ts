/** Constructions that act on each of a model's Brownian drivers by itself. */
import { outerSum, rowsOf, symmetricEigen } from "../math/factor";
import { concatenate, fallingOrder, sum, tabulate } from "../math/vectors";
import type { Driver } from "../models/model";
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

/** The assets' principal components, and each one's variance in each of the components in time. */
export function assetComponents(driver: Driver, inTime: Float64Array): Ranked {
  const { width } = driver;
  // With loadings L = UΛ^½V', the rotation V turns L into the principal components UΛ^½.
  const { values, vectors } = symmetricEigen(
    outerSum(rowsOf(driver.loadings(), width), width),
    width,
  );
  const total = sum(values) || 1;
  const ranks = tabulate(
    inTime.length * width,
    (row) => inTime[Math.floor(row / width)] * Math.max(values[row % width] / total, 0),
  );
  return { rotation: width > 1 ? [{ kind: "assets", width, matrix: vectors }] : [], ranks };
}

/** A rotation in time ⊗ the assets' principal components, ranked by the product of variances. */
export function kronecker(driver: Driver, time: { stage: Stage; variances: Float64Array }): Ranked {
  const { rotation, ranks } = assetComponents(driver, time.variances);
  return { rotation: [time.stage, ...rotation], ranks };
}

/** Bridge ⊗ asset components by falling variance: near PCA, at the bridge's cost, on any grid. */
export function rankedBridge(drivers: readonly Driver[]): Rotation {
  return byRank(drivers.map((driver) => kronecker(driver, bridgeOver(driver.clock, driver.width))));
}

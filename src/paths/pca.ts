/** Principal components, and their Kronecker approximation: Sabino (2007), sections 6.2 and 6.3. */
import { Conflict } from "../api/conflict";
import { shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import { BandMatrix, inverseEigensystem, inverseEigenvalues } from "./band-eigen";
import { rowsOf } from "../math/factor";
import {
  addScaled,
  concatenate,
  cumulative,
  dot,
  largest,
  sum,
  tabulate,
  unit,
} from "../math/vectors";
import type { Driver } from "../models/model";
import { principalComponents } from "./assets";
import { cosineStage, cosineVariances } from "./cosines";
import type { Rotation, Stage } from "./rotation";
import { byRank, kronecker, productVariances } from "./structured";

/** A dense matrix of components is held three times over while it is built. */
const LARGEST_DENSE = Math.floor(Math.sqrt(LIMITS.setUpBytes / (3 * 8)));
/** Keeps a singular step's inverse finite. It moves the components a little, and no price. */
const SMALLEST_PIVOT = 1e-4;

export interface Components {
  readonly rotation: Rotation;
  readonly inputs: number;
}

export function principalRotation(
  machine: Machine,
  drivers: readonly Driver[],
  { path, components }: Method,
): Components {
  const [{ stepLoadings, width }] = drivers;
  if (path === "pca" && stepLoadings) {
    const { values, vectors } = inverseEigensystem(machine, precision(stepLoadings(), width));
    const [steps, inputs] = [values.length, countKept(values, components)];
    const matrix = concatenate(rowsOf(vectors, steps).map((row) => row.subarray(0, inputs)));
    return { rotation: [{ kind: "time", steps, width: 1, matrix }], inputs };
  }
  const parts = drivers.map((driver) =>
    kronecker(timeComponents(machine, driver), principalComponents(driver.loadings())),
  );
  const variances = concatenate(parts.map(({ ranks }) => ranks)).sort((a, b) => b - a);
  const inputs = countKept(variances, components);
  return { rotation: byRank(parts, inputs), inputs };
}

/** The variances of the exact principal components, falling, without the cost of their vectors. */
export function principalVariances(driver: Driver): Float64Array {
  const { stepLoadings, width } = driver;
  if (stepLoadings) return inverseEigenvalues(precision(stepLoadings(), width));
  const clock = principalClock(driver);
  const variances = isEven(clock)
    ? cosineVariances(clock.length)
    : inverseEigenvalues(timePrecision(clock));
  return productVariances(variances, principalComponents(driver.loadings()).variances).sort(
    (a, b) => b - a,
  );
}

function countKept(variances: Float64Array, components: Method["components"]): number {
  if (components === "all") return variances.length;
  if (components >= 1) return Math.min(components, variances.length);
  const totals = cumulative(variances);
  return 1 + totals.findIndex((total) => total >= components * totals[totals.length - 1]);
}

/** Where the vols move apart, KPA takes calendar time for the common clock. */
function principalClock({ clock, lengths, stepLoadings }: Driver): Float64Array {
  return stepLoadings ? lengths.map((length) => (length * sum(clock)) / sum(lengths)) : clock;
}

function isEven(clock: Float64Array): boolean {
  return clock.every((step) => Math.abs(step - clock[0]) <= 1e-9 * clock[0]);
}

function timeComponents(
  machine: Machine,
  driver: Driver,
): { stage: Stage; variances: Float64Array } {
  const clock = principalClock(driver);
  const [steps, width] = [clock.length, driver.width];
  if (isEven(clock)) {
    const variances = cosineVariances(steps).map((variance) => variance * clock[0]);
    return { stage: cosineStage(steps, width), variances };
  }
  const { values, vectors } = inverseEigensystem(machine, timePrecision(clock));
  return { stage: { kind: "time", steps, width, matrix: vectors }, variances: values };
}

function timePrecision(clock: Float64Array): BandMatrix {
  return precision(
    Array.from(clock, (step) => Float64Array.of(Math.sqrt(step))),
    1,
  );
}

/**
 * (C'C)⁻¹ for the block Cholesky factor C, whose eigenvectors turn C into the principal components.
 * With M the inverse of a step's loadings, it has 2MM' on the diagonal (MM' for the first step)
 * and −M_next·M' below.
 */
function precision(loadings: readonly Float64Array[], width: number): BandMatrix {
  const size = loadings.length * width;
  if (size > LARGEST_DENSE) {
    const other = width > 1 ? "kpa, bridge" : "bridge";
    throw new Conflict(
      ["path"],
      `Exact components of ${shown(size)} dimensions would need over 1 GB to set up; the most is ${shown(LARGEST_DENSE)}. Use path=${other} or auto.`,
    );
  }
  const floor = SMALLEST_PIVOT * (largest(loadings.map(largest)) || 1);
  const inverses = loadings.map((lower) => invertLower(rowsOf(lower, width), floor));
  const matrix = new BandMatrix(size, 2 * width - 1);
  inverses.forEach((inverse, step) => {
    inverse.forEach((row, a) => {
      const at = step * width;
      for (let b = 0; b < width; b++) {
        if (b <= a) matrix.set(at + a, at + b, (step ? 2 : 1) * dot(row, inverse[b]));
        if (step) matrix.set(at + a, at - width + b, -dot(row, inverses[step - 1][b]));
      }
    });
  });
  return matrix;
}

function invertLower(rows: Float64Array[], floor: number): Float64Array[] {
  const inverse: Float64Array[] = [];
  rows.forEach((row, a) => {
    const next = unit(rows.length, a);
    for (let b = 0; b < a; b++) addScaled(next, -row[b], inverse[b]);
    const pivot = Math.abs(row[a]) < floor ? floor : row[a];
    inverse.push(tabulate(rows.length, (b) => next[b] / pivot));
  });
  return inverse;
}

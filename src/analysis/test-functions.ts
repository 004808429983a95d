/** The product functions of Wang and Fang (2003), section 3, and their exact dimensions. */
import { amount, counted, each, nonNegative } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { DimensionResult, Provenance } from "../plans/requests";
import type { TestFunction } from "../products/test-functions";
import type { Trade } from "../products";
import type { Integrand } from "../estimators/integrand";
import type { Tile } from "../kernels/tile";
import { cumulative, sum, tabulate } from "../math/vectors";
import { laterSums } from "../models/model";
import * as elementary from "../math/elementary";

/** Π (means[k] + √variances[k]·shape(u_k)), where the shape has mean 0 and variance 1. */
interface Factors {
  readonly means: Float64Array;
  readonly variances: Float64Array;
  shape(uniforms: Tile): Tile;
}

export function isTestFunction(subject: Trade | TestFunction): subject is TestFunction {
  return ["gfunction", "korobov", "product"].includes(subject.product);
}

function list(name: string, values: readonly number[], check = nonNegative): Float64Array {
  const entries = each(name, values, check);
  if (entries.length && entries.length <= LIMITS.dimension) return Float64Array.from(entries);
  throw new QmcError(
    `${name} has ${counted(entries.length, "value")}. The limit is 1 to ${shown(LIMITS.dimension)}.`,
  );
}

export function factorsOf(test: TestFunction): Factors {
  if (test.product === "gfunction") {
    const variances = list("a", test.a).map((a) => 1 / (3 * (1 + a) ** 2));
    const shape = (u: Tile) =>
      u.affine(4, -2).max(u.affine(-4, 2)).affine(Math.sqrt(3), -Math.sqrt(3));
    return { means: variances.map(() => 1), variances, shape };
  }
  if (test.product === "korobov") {
    const variances = list("gamma", test.gamma).map(
      (gamma) => (elementary.pow(Math.PI, 4) / 45) * gamma ** 2,
    );
    const shape = (u: Tile) => u.minus(1).times(u).affine(Math.sqrt(180), Math.sqrt(5));
    return { means: variances.map(() => 1), variances, shape };
  }
  const [means, variances] = [list("means", test.means, amount), list("variances", test.variances)];
  const size = Math.max(means.length, variances.length);
  if (means.length !== variances.length && Math.min(means.length, variances.length) > 1) {
    throw new QmcError(
      `means has ${means.length} values and variances has ${variances.length}. Give as many of each, or one.`,
    );
  }
  const stretched = (values: Float64Array) => tabulate(size, (k) => values[k % values.length]);
  return {
    means: stretched(means),
    variances: stretched(variances),
    shape: (u) => u.affine(Math.sqrt(12), -Math.sqrt(3)),
  };
}

export function testIntegrand(test: TestFunction): Integrand {
  const { means, variances, shape } = factorsOf(test);
  const spreads = variances.map(Math.sqrt);
  return (normals) => shape(normals.normalCdf()).affine(spreads, means).fold("times");
}

/** What a constant is said to have: no dimension, and all of its variance wherever one looks. */
export function constantDimensions(
  dimension: number,
  { method, warnings }: Provenance,
  sampled = false,
): DimensionResult {
  const where = sampled ? " on these points" : "";
  const [none, all] = [0, 1].map((value) => ({ value, se: null }));
  return {
    dimension,
    variance: none,
    first: all,
    firsttwo: all,
    truncation: none,
    superposition: { low: 0, high: 0 },
    mean: none,
    additivity: all,
    profile: [{ inputs: 1, ...all }],
    method,
    warnings: [...warnings, `The payoff has no variance${where}, so its effective dimension is 0.`],
  };
}

/**
 * Their recurrence (10), scaled so that it cannot overflow: a set of inputs carries variance in
 * proportion to the chance of drawing it, when input k is drawn with chance λ²/(μ² + λ²).
 */
export function exactDimensions(
  test: TestFunction,
  level: number,
  provenance: Provenance,
): DimensionResult {
  const { means, variances } = factorsOf(test);
  const dimension = means.length;
  const squares = variances.map((variance, k) => variance + means[k] ** 2);
  const chances = variances.map((variance, k) => variance / squares[k]);
  if (!sum(variances) || squares.includes(0)) return constantDimensions(dimension, provenance);
  const misses = variances.map((variance, k) => -elementary.log1p(variance / means[k] ** 2));
  const [before, after] = [cumulative(misses), laterSums(misses, 1)];
  const any = -elementary.expm1(after[0]);
  const variance = elementary.exp(sum(squares.map(elementary.log))) * any;
  if (!Number.isFinite(variance))
    throw new QmcError(
      "The function's variance is too large for double precision. Use fewer or smaller factors.",
    );

  const shares = before.map((log, k) =>
    Math.min(1, (-elementary.expm1(log) * elementary.exp(after[k + 1] ?? 0)) / any),
  );
  const expected = sum(chances);
  const orders = new Float64Array(
    1 + Math.min(dimension, Math.ceil(expected + 10 * Math.sqrt(expected) + 50)),
  );
  orders[0] = 1;
  for (const chance of chances) {
    for (let order = orders.length - 1; order >= 0; order--) {
      orders[order] = orders[order] * (1 - chance) + (order ? orders[order - 1] * chance : 0);
    }
  }
  const reaches = (totals: Float64Array) =>
    1 + totals.findIndex((total, k) => total >= level - 1e-14 || k === totals.length - 1);
  const superposition = reaches(cumulative(orders.subarray(1)).map((total) => total / any));
  const exact = (value: number) => ({ value, se: null });
  return {
    dimension,
    variance: exact(variance),
    first: exact(shares[0]),
    firsttwo: exact(shares[1] ?? 1),
    truncation: exact(reaches(shares)),
    superposition: { low: superposition, high: superposition },
    mean: exact(expected / any),
    additivity: exact(orders[1] / any),
    profile: Array.from(shares.subarray(0, LIMITS.cells / 4), (share, k) => ({
      inputs: k + 1,
      ...exact(share),
    })),
    ...provenance,
  };
}

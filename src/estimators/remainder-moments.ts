/**
 * Which way what the quadratic control leaves varies, from the next term of its expansion. That is a
 * multiple of B²·L for two sums of the prices, B and L, so its gradient is 2BL·∇B + B²·∇L.
 */
import type { Machine } from "../kernels/machine";
import { mapUnits } from "../kernels/vectors";
import { rowsOf } from "../math/factor";
import { addScaled, dot, scaleBy } from "../math/vectors";
import { emitRotation } from "../paths/rotation";
import type { Recipe } from "../plans/recipe";
import type { Problem } from "./problem";
import { expansionFor, SAFE_STRAIN } from "./quadratic-control";

/** The means of (2BL)² and of B⁴, for independent standard normals. */
const SHARES = { shift: 4, partner: 3 };

/** The second moments of that gradient in the first `leading` inputs, up to scale, if the term leads. */
export function remainderMoments(
  machine: Machine,
  problem: Problem,
  recipe: Recipe,
  leading: number,
): Float64Array | undefined {
  const { model } = problem;
  const { gaussian } = model;
  const { method, direction, rotation, factors } = recipe;
  if (method.control !== "quadratic" || !gaussian || !direction) return undefined;
  const expansion = expansionFor(recipe, problem);
  if (!expansion?.square || !(expansion.strain < SAFE_STRAIN)) return undefined;
  const { parts, skew } = expansion.square;
  const partners = gaussian.slopes(direction).map((slope, row) => (slope - skew) * parts[row]);

  const paths = mapUnits(machine, factors, [1, leading], (inputs) =>
    model.logPrices(emitRotation(rotation, inputs)),
  );
  const columns = rowsOf(paths, parts.length);
  for (const column of columns) addScaled(column, -1, gaussian.means);
  const moments = new Float64Array(leading * leading);
  addMoments(moments, SHARES.shift, columns, parts);
  addMoments(moments, SHARES.partner, columns, partners);
  return moments;
}

/**
 * For Σ weights·exp(C·z), scaled to unit variance, where C has these columns. To second order it is
 * g'z + ½z'Hz, whose gradient has the moments gg' + H².
 */
function addMoments(
  moments: Float64Array,
  share: number,
  columns: readonly Float64Array[],
  weights: Float64Array,
): void {
  const size = columns.length;
  const [g, h] = [new Float64Array(size), new Float64Array(size * size)];
  const weighted = new Float64Array(weights.length);
  for (let i = 0; i < size; i++) {
    weighted.set(columns[i]);
    scaleBy(weighted, weights);
    g[i] = dot(columns[i], weights);
    for (let j = 0; j <= i; j++) h[i * size + j] = h[j * size + i] = dot(weighted, columns[j]);
  }
  const variance = dot(g, g) + dot(h, h) / 2;
  if (!variance) return;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let moment = g[i] * g[j];
      for (let k = 0; k < size; k++) moment += h[i * size + k] * h[j * size + k];
      moments[i * size + j] += (share * moment) / variance;
    }
  }
}

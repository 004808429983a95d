/**
 * A value's slopes in the assets' correlations. With shocks y of correlation R, moving them by
 * ½·dR·R⁻¹·y changes their correlation by dR, and favours no asset as a Cholesky factor would.
 */
import { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import { apply, concatenate, dot, smallest, tabulate } from "../math/vectors";
import type { Factor } from "./shocks";

/**
 * The rows that are wanted: none; one for all pairs moving together; one for each pair, by rising first
 * and then second asset; or those for each step in turn.
 */
export type Pairing = "none" | "together" | "each" | "by step";

/** With a pivot below this, the assets all but depend on each other, and R⁻¹ is no use. */
const LEAST_PIVOT = 1e-3;

export function pairCount(assets: number): number {
  return (assets * (assets - 1)) / 2;
}

/** The place of the pair a < b. */
export function pairPlace(a: number, b: number, assets: number): number {
  return pairCount(assets) - pairCount(assets - a) + b - a - 1;
}

export function isInvertible(factor: Factor, assets: number, steps: number): boolean {
  return matricesOf(factor, steps).every(
    (matrix) => smallest(tabulate(assets, (k) => matrix[k * (assets + 1)])) > LEAST_PIVOT,
  );
}

function matricesOf(factor: Factor, steps: number): Float64Array[] {
  return Array.from({ length: factor.varies ? steps : 1 }, (_, step) => factor.matrix(step));
}

/** L⁻ᵀ, which takes the independent normals to R⁻¹·y. */
function inverseTransposed(matrix: Float64Array, assets: number): Float64Array {
  const rows = rowsOf(matrix, assets);
  const inverse = new Float64Array(matrix.length);
  rowsOf(inverse, assets).forEach((x, column) => {
    for (let row = column; row < assets; row++)
      x[row] = (Number(row === column) - dot(rows[row], x)) / rows[row][row];
  });
  return inverse;
}

/** Given a value's slopes in the shocks, and the normals behind those: on each path, or the same on all. */
export type PairSlopes = (onShocks: Tile, noise: Tile | Float64Array, shocks: Tile) => Tile;

export function pairSlopesOf(
  factor: Factor,
  assets: number,
  steps: number,
  pairing: Exclude<Pairing, "none">,
): PairSlopes {
  if (pairing === "together") return together(factor.common as number, assets, steps);
  const inverses = matricesOf(factor, steps).map((matrix) => inverseTransposed(matrix, assets));
  const halves = concatenate(inverses).map((entry) => entry / 2);
  const dualsOf = (noise: Tile | Float64Array, { program, rows }: Tile) => {
    if (noise instanceof Tile) {
      const [out, advance] = [program.tile(rows), factor.varies ? 8 * assets * assets : 0];
      program.emit(
        "correlateBack",
        out.at,
        noise.at,
        program.table(halves),
        advance,
        assets,
        steps,
      );
      return out;
    }
    const matrices = rowsOf(halves, assets * assets);
    const duals = rowsOf(noise, assets).map((x, step) => apply(matrices[step] ?? matrices[0], x));
    return program.constant(0).affine(1, concatenate(duals));
  };
  return (onShocks, noise) => {
    const { program } = onShocks;
    const [duals, pairs] = [dualsOf(noise, onShocks), pairCount(assets)];
    const [runs, length] = pairing === "each" ? [1, steps] : [steps, 1];
    const out = program.tile(runs * pairs);
    for (let run = 0; run < runs; run++) {
      const [a, b] = [onShocks, duals].map((rows) => rows.slice(run * assets).at);
      program.emit("pairProducts", out.slice(run * pairs).at, a, b, assets, length);
    }
    return out;
  };
}

/** With one correlation, R⁻¹ has a closed form, and the sum over the pairs takes linear time. */
function together(common: number, assets: number, steps: number): PairSlopes {
  const own = 0.5 / (1 - common);
  const weights = Float64Array.of(own / (1 + (assets - 1) * common), -own);
  const sums = ({ program, at }: Tile) => {
    const out = program.tile(steps);
    program.emit("blockSums", out.at, at, assets, steps);
    return out;
  };
  return (onShocks, _, shocks) => {
    const products = [sums(onShocks).times(sums(shocks)), onShocks.times(shocks)];
    return Tile.stack(products.map((rows) => rows.fold("plus"))).dot(weights);
  };
}

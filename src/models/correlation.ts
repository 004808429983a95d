import { correlation, counted } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import type { Table } from "../api/fields";
import { correlationFactor } from "../math/factor";
import { tabulate } from "../math/vectors";
import { CommonFactor, DenseFactor, type Factor } from "./shocks";

export interface Correlation {
  /** Present where every pair has this one correlation, however it was given. */
  readonly common?: number;
  between(a: number, b: number): number;
  /** Worked out on first use, and refused if the matrix is not semidefinite. */
  factor(): Factor;
}

export function checkCorrelation(corr: number | Table, assets: number): Correlation {
  if (!Array.isArray(corr)) return commonCorrelation(fromNumber(corr, assets), assets);
  const matrix = fromTable(corr, assets);
  const first = matrix[1] ?? 0;
  const alike = matrix.every((entry, at) => entry === first || at % (assets + 1) === 0);
  if (alike && isSemidefinite(first, assets)) return commonCorrelation(first, assets);
  let known: Factor | undefined;
  return {
    between: (a, b) => matrix[a * assets + b],
    factor: () => (known ??= new DenseFactor(semidefiniteFactor(matrix, assets), assets)),
  };
}

function commonCorrelation(given: number, assets: number): Correlation {
  const common = assets > 1 ? given : 0;
  const factor = new CommonFactor(common, assets);
  return { common, between: (a, b) => (a === b ? 1 : common), factor: () => factor };
}

function isSemidefinite(common: number, assets: number): boolean {
  return 1 + (assets - 1) * common >= -1e-12;
}

export function semidefiniteFactor(matrix: Float64Array, assets: number): Float64Array {
  const factor = correlationFactor(matrix, assets);
  if (typeof factor === "number") throw notSemidefinite(factor, "Check its entries");
  return factor;
}

function notSemidefinite(eigenvalue: number, advice: string): QmcError {
  return new QmcError(
    `corr is not positive semidefinite: its smallest eigenvalue is ${shown(eigenvalue)}, so no assets can have these correlations. ${advice}.`,
  );
}

function fromNumber(corr: unknown, assets: number): number {
  const rho = correlation("corr", corr);
  if (isSemidefinite(rho, assets)) return rho;
  throw notSemidefinite(
    1 + (assets - 1) * rho,
    `The least for ${assets} assets is ${shown(-1 / (assets - 1))}`,
  );
}

function fromTable(table: Table, assets: number): Float64Array {
  if (table.length !== assets || table.some((row) => row?.length !== assets)) {
    throw new QmcError(
      `corr is ${table.length} × ${table[0]?.length ?? 0} for ${counted(assets, "asset")}. Give one number or a ${assets} × ${assets} matrix.`,
    );
  }
  return tabulate(assets * assets, (at) => {
    const [row, column] = [Math.floor(at / assets), at % assets];
    const name = `corr in row ${row + 1}, column ${column + 1}`;
    const entry = correlation(name, table[row][column]);
    if (row === column && entry !== 1)
      throw new QmcError(`${name} is ${shown(entry)}. The diagonal must be 1.`);
    if (row <= column) return entry;
    const mirror = table[column][row];
    if (Math.abs(entry - mirror) <= 1e-12) return correlation(name, mirror);
    throw new QmcError(
      `${name} is ${shown(entry)}, but its mirror image is ${shown(mirror)}. The matrix must be symmetric.`,
    );
  });
}

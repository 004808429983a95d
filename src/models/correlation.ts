import { correlation, counted } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import type { Table } from "../api/trade";
import { correlationFactor } from "../math/factor";
import { tabulate } from "../math/vectors";

export interface Correlation {
  /** Row-major. */
  readonly matrix: Float64Array;
  readonly independent: boolean;
  /** Lower triangular. Worked out on first use, and refused if the matrix is not semidefinite. */
  factor(): Float64Array;
}

export function checkCorrelation(corr: number | Table, assets: number): Correlation {
  const matrix = Array.isArray(corr) ? fromTable(corr, assets) : fromNumber(corr, assets);
  let known: Float64Array | undefined;
  return {
    matrix,
    independent: matrix.every((entry, at) => entry === 0 || at % (assets + 1) === 0),
    factor: () => (known ??= semidefiniteFactor(matrix, assets)),
  };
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

function fromNumber(corr: unknown, assets: number): Float64Array {
  const rho = correlation("corr", corr);
  const eigenvalue = 1 + (assets - 1) * rho;
  if (eigenvalue < -1e-12) {
    throw notSemidefinite(
      eigenvalue,
      `The least for ${assets} assets is ${shown(-1 / (assets - 1))}`,
    );
  }
  return tabulate(assets * assets, (at) => (at % (assets + 1) ? rho : 1));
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

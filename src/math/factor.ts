/** Factors of small symmetric matrices, stored row-major. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addScaled, dot, fallingOrder, norm, tabulate } from "./vectors";

/** How far rounding may take a semidefinite matrix of unit diagonal below zero. */
const ROUNDING = 1e-11;

export interface Eigensystem {
  /** Falling. */
  readonly values: Float64Array;
  /** Row-major, an eigenvector a column. */
  readonly vectors: Float64Array;
}

export function symmetricEigen(matrix: Float64Array, size: number): Eigensystem {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, matrix),
    { assumeSymmetric: true },
  );
  const order = fallingOrder(realEigenvalues);
  return {
    values: tabulate(size, (k) => realEigenvalues[order[k]]),
    vectors: tabulate(size * size, (at) =>
      eigenvectorMatrix.get(Math.floor(at / size), order[at % size]),
    ),
  };
}

/** The sum of v·v' over the vectors. */
export function outerSum(vectors: readonly Float64Array[], size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const target = matrix.subarray(row * size, (row + 1) * size);
    for (const vector of vectors) if (vector[row]) addScaled(target, vector[row], vector);
  }
  return matrix;
}

export function rowsOf(matrix: Float64Array, columns: number): Float64Array[] {
  return Array.from({ length: matrix.length / columns }, (_, row) =>
    matrix.subarray(row * columns, (row + 1) * columns),
  );
}

/**
 * A lower-triangular L with LL' equal to a correlation matrix, which may be singular. For one that
 * is not semidefinite, its smallest eigenvalue.
 */
export function correlationFactor(matrix: Float64Array, size: number): Float64Array | number {
  const plain = cholesky(matrix, size);
  if (plain) return plain;
  const { values, vectors } = symmetricEigen(matrix, size);
  if (values[size - 1] < -ROUNDING) return values[size - 1];
  const root = vectors.map((entry, at) => entry * Math.sqrt(Math.max(values[at % size], 0)));
  triangularise(rowsOf(root, size));
  return root;
}

/** Leaves a column of zeros for a zero pivot; gives up where that would change the matrix. */
function cholesky(matrix: Float64Array, size: number): Float64Array | undefined {
  const factor = new Float64Array(size * size);
  const rows = rowsOf(factor, size);
  for (let column = 0; column < size; column++) {
    const known = rows[column].subarray(0, column);
    const pivot = matrix[column * size + column] - dot(known, known);
    for (let row = column; row < size; row++) {
      const rest = matrix[row * size + column] - dot(known, rows[row]);
      if (pivot > ROUNDING) rows[row][column] = rest / Math.sqrt(pivot);
      else if (Math.abs(rest) > ROUNDING) return undefined;
    }
  }
  return factor;
}

/** Reflects the columns until the matrix is lower triangular, which leaves BB' as it was. */
function triangularise(rows: Float64Array[]): void {
  rows.forEach((row, k) => {
    const mirror = row.slice(k);
    mirror[0] += (mirror[0] < 0 ? -1 : 1) * norm(mirror);
    const length2 = dot(mirror, mirror);
    if (length2 === 0) return;
    for (const later of rows.slice(k)) {
      const tail = later.subarray(k);
      addScaled(tail, (-2 * dot(mirror, tail)) / length2, mirror);
    }
    row.fill(0, k + 1);
  });
}

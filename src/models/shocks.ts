/** From independent normals to the assets' correlated shocks, by a lower-triangular factor. */
import type { Tile } from "../kernels/tile";
import { rowsOf } from "../math/factor";
import { addScaled, dot, tabulate } from "../math/vectors";

/** A Cholesky factor L of the assets' correlation. Vectors hold one date after another. */
export interface Factor {
  /** Present where every pair of assets has this one correlation. */
  readonly common?: number;
  /** Whether each date has a factor of its own. */
  readonly varies?: boolean;
  /** Multiply-adds for each coordinate of a path. */
  readonly work: number;
  /** Row-major. */
  matrix(date: number): Float64Array;
  emit(noise: Tile): Tile;
  /** L·x */
  times(x: Float64Array): Float64Array;
  /** L'·x */
  transposedTimes(x: Float64Array): Float64Array;
  /** For each of the first date's columns, the sum of its squares, weighted by row. */
  columnSquares(weights: Float64Array): Float64Array;
  /** The first date's x for which L·x is 1 for one asset and 0 for the others. Not finite if there is none. */
  isolating(asset: number): Float64Array;
  /** Moves one date's normals, `x`, along rows of L. */
  mover(x: Float64Array, date: number): Mover;
}

export interface Mover {
  /** An entry of L·x, as x now stands. */
  shock(asset: number): number;
  /** Adds a multiple of the asset's row to x. */
  move(asset: number, by: number): void;
  /** Writes out any moves that were put off. */
  finish?(): void;
}

/** Any factor: one matrix for every date, or one for each. */
export class DenseFactor implements Factor {
  readonly varies: boolean;
  readonly work: number;

  constructor(
    private readonly matrices: Float64Array,
    private readonly assets: number,
  ) {
    this.varies = matrices.length > assets * assets;
    this.work = assets / 2;
  }

  matrix(date: number): Float64Array {
    const size = this.assets * this.assets;
    const first = (date * size) % this.matrices.length;
    return this.matrices.subarray(first, first + size);
  }

  emit(noise: Tile): Tile {
    const { assets, matrices } = this;
    const { program, rows } = noise;
    const out = program.tile(rows);
    const advance = this.varies ? 8 * assets * assets : 0;
    const table = program.table(matrices);
    program.emit("correlate", out.at, noise.at, table, advance, assets, rows / assets);
    return out;
  }

  times(x: Float64Array): Float64Array {
    return tabulate(x.length, (row) => dot(this.row(row), x.subarray(row - (row % this.assets))));
  }

  transposedTimes(x: Float64Array): Float64Array {
    const result = new Float64Array(x.length);
    x.forEach((weight, row) =>
      addScaled(result.subarray(row - (row % this.assets), row + 1), weight, this.row(row)),
    );
    return result;
  }

  columnSquares(weights: Float64Array): Float64Array {
    const totals = new Float64Array(this.assets);
    weights.forEach((weight, row) =>
      this.row(row).forEach((entry, column) => (totals[column] += weight * entry * entry)),
    );
    return totals;
  }

  isolating(asset: number): Float64Array {
    const x = new Float64Array(this.assets);
    for (let row = asset; row < x.length; row++) {
      const entries = this.row(row);
      x[row] = (Number(row === asset) - dot(entries, x)) / entries[row];
    }
    return x;
  }

  mover(x: Float64Array, date: number): Mover {
    const rows = rowsOf(this.matrix(date), this.assets).map((row, k) => row.subarray(0, k + 1));
    return {
      shock: (asset) => dot(rows[asset], x),
      move: (asset, by) => addScaled(x.subarray(0, asset + 1), by, rows[asset]),
    };
  }

  /** Up to its diagonal. */
  private row(row: number): Float64Array {
    const { assets, matrices } = this;
    const first = (row * assets) % matrices.length;
    return matrices.subarray(first, first + (row % assets) + 1);
  }
}

/**
 * The factor where every pair has one correlation. Each column has one value all the way down from
 * the diagonal, so a running sum applies it in linear time.
 */
export class CommonFactor implements Factor {
  readonly work: number;
  private readonly diagonal: Float64Array;
  private readonly below: Float64Array;

  constructor(
    readonly common: number,
    private readonly assets: number,
  ) {
    this.work = common ? 2 : 0.5;
    // The share of a variance or covariance that the earlier assets leave unexplained.
    const left = (asset: number) =>
      asset && common < 1 ? (1 - common) / (1 + (asset - 1) * common) : Number(!asset);
    this.diagonal = tabulate(assets, (asset) =>
      Math.sqrt(Math.max(0, left(asset) * (1 + asset * common))),
    );
    this.below = this.diagonal.map((pivot, asset) => pivot && (common * left(asset)) / pivot);
  }

  matrix(): Float64Array {
    const { assets, diagonal, below } = this;
    const matrix = new Float64Array(assets * assets);
    for (let row = 0; row < assets; row++) {
      matrix.set(below.subarray(0, row), row * assets);
      matrix[row * (assets + 1)] = diagonal[row];
    }
    return matrix;
  }

  emit(noise: Tile): Tile {
    if (!this.common) return noise;
    const { program, rows } = noise;
    const out = program.tile(rows);
    const tables = [program.table(this.diagonal), program.table(this.below)] as const;
    program.emit("correlateAlike", out.at, noise.at, ...tables, this.assets, rows / this.assets);
    return out;
  }

  times(x: Float64Array): Float64Array {
    const { assets, diagonal, below } = this;
    const result = new Float64Array(x.length);
    for (let first = 0; first < x.length; first += assets) {
      for (let asset = 0, earlier = 0; asset < assets; asset++) {
        result[first + asset] = earlier + diagonal[asset] * x[first + asset];
        earlier += below[asset] * x[first + asset];
      }
    }
    return result;
  }

  transposedTimes(x: Float64Array): Float64Array {
    const { assets, diagonal, below } = this;
    const result = new Float64Array(x.length);
    for (let first = 0; first < x.length; first += assets) {
      for (let asset = assets - 1, later = 0; asset >= 0; asset--) {
        result[first + asset] = diagonal[asset] * x[first + asset] + below[asset] * later;
        later += x[first + asset];
      }
    }
    return result;
  }

  columnSquares(weights: Float64Array): Float64Array {
    const { diagonal, below } = this;
    const totals = new Float64Array(this.assets);
    for (let k = totals.length - 1, later = 0; k >= 0; later += weights[k--])
      totals[k] = diagonal[k] * diagonal[k] * weights[k] + below[k] * below[k] * later;
    return totals;
  }

  isolating(asset: number): Float64Array {
    const x = new Float64Array(this.assets);
    for (let row = asset, earlier = 0; row < x.length; row++) {
      x[row] = (Number(row === asset) - earlier) / this.diagonal[row];
      earlier += this.below[row] * x[row];
    }
    return x;
  }

  /** A move along one row moves its own shock by as much, and every other by the correlation. */
  mover(x: Float64Array): Mover {
    const { common } = this;
    const [shocks, moves] = [this.times(x), new Float64Array(x.length)];
    let total = 0;
    return {
      shock: (asset) => shocks[asset] + (1 - common) * moves[asset] + common * total,
      move(asset, by) {
        moves[asset] += by;
        total += by;
      },
      finish: () => addScaled(x, 1, this.transposedTimes(moves)),
    };
  }
}

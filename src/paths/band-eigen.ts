/**
 * The eigensystem of a symmetric band matrix, by plane rotations: Schwarz's (1968) reduction to
 * tridiagonal form, then implicit QL. The vectors are orthogonal however close the eigenvalues lie.
 */
import type { Machine } from "../kernels/machine";
import { LANES } from "../kernels/tile";
import type { Eigensystem } from "../math/factor";
import { fallingOrder, tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

/** Rows p and p + 1 become cos·a + sin·b and cos·b − sin·a. */
type Turn = (p: number, cos: number, sin: number) => void;

const TURNS_AT_ONCE = 2 ** 15;

export class BandMatrix {
  /** Column by column from the diagonal down, with room for the bulge that a rotation makes. */
  private readonly entries: Float64Array;
  private readonly step: number;

  constructor(
    readonly size: number,
    private readonly bandwidth: number,
  ) {
    this.step = bandwidth + 1;
    this.entries = new Float64Array(size * (bandwidth + 2));
  }

  /** For row ≥ column. */
  set(row: number, column: number, value: number): void {
    this.entries[column * this.step + row] = value;
  }

  /** Uses the matrix up. Gives the eigenvalues, unordered, and reports each rotation made. */
  diagonalise(turn: Turn): Float64Array {
    const { size, bandwidth, entries, step } = this;
    for (let first = 0; first < size - 2; first++) {
      for (let depth = Math.min(bandwidth, size - 1 - first); depth > 1; depth--) {
        for (let row = first + depth, column = first; row < size; row += bandwidth) {
          const [above, here] = [entries[column * step + row - 1], entries[column * step + row]];
          const length = Math.sqrt(above * above + here * here);
          if (here === 0 || length === 0) break;
          this.rotate(row - 1, above / length, here / length);
          turn(row - 1, above / length, here / length);
          this.set(row, column, 0);
          column = row - 1;
        }
      }
    }
    const diagonal = tabulate(size, (k) => entries[k * step + k]);
    implicitQl(
      diagonal,
      tabulate(size, (k) => (k + 1 < size ? entries[k * step + k + 1] : 0)),
      turn,
    );
    return diagonal;
  }

  private rotate(p: number, cos: number, sin: number): void {
    const { entries, step } = this;
    const mix = (i: number, j: number) => {
      const a = entries[i];
      entries[i] = cos * a + sin * entries[j];
      entries[j] = cos * entries[j] - sin * a;
    };
    for (let k = Math.max(0, p - this.bandwidth); k < p; k++) mix(k * step + p, k * step + p + 1);
    const end = Math.min(this.size - 1, p + step);
    for (let k = p + 2; k <= end; k++) mix(p * step + k, (p + 1) * step + k);
    const at = p * step + p;
    const [a, b, d] = [entries[at], entries[at + 1], entries[at + step + 1]];
    entries[at] = cos * cos * a + 2 * cos * sin * b + sin * sin * d;
    entries[at + 1] = cos * sin * (d - a) + (cos * cos - sin * sin) * b;
    entries[at + step + 1] = sin * sin * a - 2 * cos * sin * b + cos * cos * d;
  }
}

/** Bowdler, Martin, Reinsch and Wilkinson (1968), with Wilkinson's shift. */
function implicitQl(diagonal: Float64Array, beside: Float64Array, turn: Turn): void {
  const negligible = (k: number) =>
    Math.abs(beside[k]) <= Number.EPSILON * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]));
  for (let top = 0; top < diagonal.length; top++) {
    for (let sweep = 0; sweep < 100; sweep++) {
      let bottom = top;
      while (bottom < diagonal.length - 1 && !negligible(bottom)) bottom++;
      if (bottom === top) break;
      const ratio = (diagonal[top + 1] - diagonal[top]) / (2 * beside[top]);
      const shift = beside[top] / (ratio + (ratio < 0 ? -1 : 1) * elementary.hypot(ratio, 1));
      let lead = diagonal[bottom] - diagonal[top] + shift;
      let [cos, sin, moved] = [1, 1, 0];
      for (let p = bottom - 1; p >= top; p--) {
        const bulge = sin * beside[p];
        const kept = cos * beside[p];
        const length = Math.sqrt(bulge * bulge + lead * lead);
        beside[p + 1] = length;
        sin = length ? bulge / length : 0;
        cos = length ? lead / length : 1;
        lead = diagonal[p + 1] - moved;
        const mixed = (diagonal[p] - lead) * sin + 2 * cos * kept;
        moved = sin * mixed;
        diagonal[p + 1] = lead + moved;
        lead = cos * mixed - kept;
        turn(p, cos, -sin);
      }
      diagonal[top] -= moved;
      beside[top] = lead;
      beside[bottom] = 0;
    }
  }
}

/** The eigenvalues of the matrix's inverse, falling. */
export function inverseEigenvalues(matrix: BandMatrix): Float64Array {
  return reciprocals(matrix.diagonalise(() => undefined)).sort((a, b) => b - a);
}

/** The eigensystem of the matrix's inverse. The rotations build the vectors in the SIMD kernels. */
export function inverseEigensystem(machine: Machine, matrix: BandMatrix): Eigensystem {
  const { size } = matrix;
  const tiles = Math.ceil(size / LANES);
  const place = (vector: number, entry: number) =>
    (Math.floor(entry / LANES) * size + vector) * LANES + (entry % LANES);
  return machine.withProgram((program) => {
    const vectorTiles = program.input(tiles * size);
    const listTile = program.input(Math.ceil((1 + 3 * TURNS_AT_ONCE) / LANES));
    program.emit("turnRows", vectorTiles.at, size, tiles, listTile.at);
    const [turned, list] = [program.view(vectorTiles), program.view(listTile)];
    for (let k = 0; k < size; k++) turned[place(k, k)] = 1;

    const values = reciprocals(
      matrix.diagonalise((p, cos, sin) => {
        const at = 1 + 3 * list[0]++;
        list[at] = p;
        list[at + 1] = cos;
        list[at + 2] = sin;
        if (list[0] < TURNS_AT_ONCE) return;
        program.run();
        list[0] = 0;
      }),
    );
    program.run();
    const order = fallingOrder(values);
    return {
      values: tabulate(size, (k) => values[order[k]]),
      vectors: tabulate(
        size * size,
        (at) => turned[place(order[at % size], Math.floor(at / size))],
      ),
    };
  });
}

function reciprocals(values: Float64Array): Float64Array {
  return values.map((value) => 1 / Math.abs(value));
}

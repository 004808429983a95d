import { WORD_ROW, word } from "./simd";

/** Points of a rank-1 lattice sequence: the index's radical inverse times the vector, modulo 1. */
export function latticePoints(out: usize, vector: usize, rows: usize, inverses: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let at: usize = 0; at < WORD_ROW; at += 16, out += 16) {
      v128.store(out, i32x4.mul(v128.load(inverses + at), word(vector, row)));
    }
  }
}

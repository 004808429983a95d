/**
 * Faure's (0, s)-sequence in a prime-power base (Niederreiter 1987): the smallest power of two that
 * is at least the block's size. Its digits are then groups of bits, so it runs on the binary kernels.
 */
import { SCRAMBLES } from "../api/method";
import { COLUMNS, emitNet, type Generators } from "./digital-net";
import type { Sampler } from "./sampler";

const degreeOf = (polynomial: number) => 31 - Math.clz32(polynomial);

function remainder(polynomial: number, divisor: number): number {
  while (degreeOf(polynomial) >= degreeOf(divisor)) {
    polynomial ^= divisor << (degreeOf(polynomial) - degreeOf(divisor));
  }
  return polynomial;
}

/** The first irreducible polynomial of this degree over GF(2). */
function irreducible(degree: number): number {
  for (let candidate = (1 << degree) + 1; ; candidate += 2) {
    let divisor = 2;
    while (2 * degreeOf(divisor) <= degree && remainder(candidate, divisor)) divisor++;
    if (2 * degreeOf(divisor) > degree) return candidate;
  }
}

function fieldProduct(a: number, b: number, modulus: number): number {
  let product = 0;
  for (; b; b >>>= 1, a = remainder(a << 1, modulus)) if (b & 1) product ^= a;
  return product;
}

/** Coordinate c's matrix has binomial(j, i)·c^(j − i) in row i and column j, with c in the field. */
function generators(size: number): Generators {
  const digitBits = Math.max(1, 32 - Math.clz32(size - 1));
  const modulus = irreducible(digitBits);
  const columns = new Uint32Array(size * COLUMNS);
  for (let coordinate = 0; coordinate < size; coordinate++) {
    for (let bit = 0; bit < COLUMNS; bit++) {
      const column = Math.floor(bit / digitBits);
      let digit = 1 << (bit % digitBits);
      for (let row = column; row >= 0; row--) {
        const place = 32 - (row + 1) * digitBits;
        // Lucas: a binomial is odd where the row's bits are among the column's.
        if ((row & column) === row) {
          columns[coordinate * COLUMNS + bit] ^= place < 0 ? digit >>> -place : digit << place;
        }
        digit = fieldProduct(digit, coordinate, modulus);
      }
    }
  }
  return { columns, digitBits, modulus };
}

export const faure: Sampler = {
  binary: true,
  scrambles: SCRAMBLES,
  emit: (draw) => emitNet(draw, generators(draw.size)),
};

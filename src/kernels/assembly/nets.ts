// Digital nets in base 2. A coordinate has 32 generator columns of one word each, and a key of
// four words.
import { firstPoint, randomWord } from "./position";
import { WORD_ROW, word } from "./simd";

const COLUMNS: usize = 128;
/** The lanes whose Gray code has bit 0, then bit 1. */
const GRAY = memory.data<i32>([0, -1, -1, 0, 0, 0, -1, -1], 16);
const MASKS = memory.data(32 * 64, 16);
const MATRIX = memory.data(32 * 4, 16);

/** Sixteen consecutive points in Gray-code order (Antonov and Saleev 1979). */
export function netPoints(
  out: usize,
  columns: usize,
  shifts: usize,
  rows: usize,
  offset: u32,
): void {
  const first = firstPoint() + offset;
  const code = first ^ (first >> 1);
  for (let row: usize = 0; row < rows; row++, out += WORD_ROW, columns += COLUMNS) {
    let base = word(shifts, row);
    for (let bits = code; bits; bits &= bits - 1) base = v128.xor(base, word(columns, ctz(bits)));
    const second = word(columns, 1);
    const third = word(columns, 2);
    const fourth = word(columns, 3);
    base = v128.xor(base, v128.and(word(columns, 0), v128.load(GRAY)));
    base = v128.xor(base, v128.and(second, v128.load(GRAY, 16)));
    v128.store(out, base);
    v128.store(out, v128.xor(base, v128.xor(third, second)), 16);
    v128.store(out, v128.xor(base, v128.xor(fourth, third)), 32);
    v128.store(out, v128.xor(base, v128.xor(fourth, second)), 48);
  }
}

/** All ones in the lanes that have this bit. */
function hasBit(x: v128, bit: usize): v128 {
  return i32x4.shr_s(i32x4.shl(x, 31 - <i32>bit), 31);
}

/** The points at any sixteen indices, numbered as in `netPoints`. */
export function netPointsAt(
  out: usize,
  columns: usize,
  shifts: usize,
  rows: usize,
  indices: usize,
): void {
  let used: u32 = 0;
  for (let at: usize = 0; at < WORD_ROW; at += 4) used |= load<u32>(indices + at);
  const bits = <usize>(32 - clz(used));
  for (let at: usize = 0; at < WORD_ROW; at += 16) {
    const index = v128.load(indices + at);
    const code = v128.xor(index, i32x4.shr_u(index, 1));
    for (let bit: usize = 0; bit < bits; bit++) {
      v128.store(bit * WORD_ROW + at, hasBit(code, bit), MASKS);
    }
  }
  for (let row: usize = 0; row < rows; row++, out += WORD_ROW, columns += COLUMNS) {
    let a = word(shifts, row);
    let b = a;
    let c = a;
    let d = a;
    for (let bit: usize = 0, masks = MASKS; bit < bits; bit++, masks += WORD_ROW) {
      const column = word(columns, bit);
      a = v128.xor(a, v128.and(column, v128.load(masks)));
      b = v128.xor(b, v128.and(column, v128.load(masks, 16)));
      c = v128.xor(c, v128.and(column, v128.load(masks, 32)));
      d = v128.xor(d, v128.and(column, v128.load(masks, 48)));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

/** Each nibble reversed, in the high and then the low half of a byte; a nibble mask. */
// prettier-ignore
const NIBBLES = memory.data<u8>([
  0, 128, 64, 192, 32, 160, 96, 224, 16, 144, 80, 208, 48, 176, 112, 240,
  0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15,
  15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
  3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12,
], 16);

function reversed(x: v128): v128 {
  const mask = v128.load(NIBBLES, 32);
  const low = i8x16.swizzle(v128.load(NIBBLES), v128.and(x, mask));
  const high = i8x16.swizzle(v128.load(NIBBLES, 16), v128.and(i32x4.shr_u(x, 4), mask));
  return i8x16.swizzle(v128.or(low, high), v128.load(NIBBLES, 48));
}

/** Reverses the bits of each word; `count` is a multiple of 4. */
export function reverseBits(out: usize, x: usize, count: usize): void {
  for (let at: usize = 0, end = count << 2; at < end; at += 16) {
    v128.store(out + at, reversed(v128.load(x + at)));
  }
}

const NESTING = memory.data<u32>([1, 0x6c50b47c, 0xb82f1e52, 0x8d22f6e6]);

/**
 * Owen's (1995) nested scramble, as a hash in which a bit depends only on those below it (Laine and
 * Karras 2011). Points come in with their bits reversed and leave the right way round. One random
 * odd multiplier and one random addend already give any two points Owen's joint law, and so his
 * variance; the other rounds break up what is left of the linear structure.
 */
export function nestedScramble(points: usize, keys: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++, keys += 16) {
    const first = v128.or(word(keys, 0), word(NESTING, 0));
    const second = v128.or(word(keys, 2), word(NESTING, 0));
    for (let at: usize = 0; at < WORD_ROW; at += 16, points += 16) {
      let x = v128.load(points);
      x = v128.xor(x, i32x4.mul(x, word(NESTING, 1)));
      x = i32x4.add(i32x4.mul(x, first), word(keys, 1));
      x = v128.xor(x, i32x4.mul(x, word(NESTING, 2)));
      x = i32x4.add(i32x4.mul(x, second), word(keys, 3));
      x = v128.xor(x, i32x4.mul(x, word(NESTING, 3)));
      v128.store(points, reversed(x));
    }
  }
}

/** Cranley and Patterson's (1976) shift modulo 1. */
export function shiftPoints(points: usize, shifts: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let at: usize = 0; at < WORD_ROW; at += 16, points += 16) {
      v128.store(points, i32x4.add(v128.load(points), word(shifts, row)));
    }
  }
}

/**
 * The image of each bit under a random lower-triangular matrix of digits in GF(2^digitBits), the
 * field of `modulus`. A last, partial digit keeps its own bits.
 */
function drawMatrix(row: u32, stream: u32, digitBits: i32, modulus: u32): void {
  for (let top = 32; top > 0; top -= digitBits) {
    const low = max(top - digitBits, 0);
    const whole = top - low == digitBits;
    let element: u32 = 1;
    if (whole && digitBits > 1)
      element += randomWord(stream, row * 64 + 32 + low) % ((1 << digitBits) - 1);
    for (let bit = low; bit < top; bit++) {
      const below = randomWord(stream, row * 64 + bit) & ((1 << low) - 1);
      store<u32>(bit << 2, (element << low) | below, MATRIX);
      element <<= 1;
      if (element >> digitBits) element ^= modulus;
    }
  }
}

/** Matoušek's (1998) random linear scramble of the generator columns. */
export function scrambleColumns(
  out: usize,
  columns: usize,
  rows: u32,
  stream: u32,
  digitBits: i32,
  modulus: u32,
): void {
  for (let row: u32 = 0; row < rows; row++) {
    drawMatrix(row, stream, digitBits, modulus);
    for (let at: usize = 0; at < COLUMNS; at += 16, out += 16, columns += 16) {
      const column = v128.load(columns);
      let image = i32x4.splat(0);
      for (let bit: usize = 0; bit < 32; bit++) {
        image = v128.xor(image, v128.and(word(MATRIX, bit), hasBit(column, bit)));
      }
      v128.store(out, image);
    }
  }
}

/**
 * Faure and Tezuka's (2002) scramble of the index, the same for every coordinate: a random
 * upper-triangular matrix, which reorders each net, and a shift, which picks one from the sequence.
 */
export function scrambleIndex(columns: usize, shifts: usize, rows: usize, stream: u32): void {
  for (let k: u32 = 0; k < 32; k++) {
    store<u32>(k << 2, randomWord(stream, k) & ((1 << k) - 1), MATRIX);
  }
  for (let row: usize = 0; row < rows; row++, columns += COLUMNS, shifts += 4) {
    store<u32>(shifts, load<u32>(shifts) ^ combined(columns, randomWord(stream, 32)));
    for (let k: usize = 31; k > 0; k--) {
      const at = columns + (k << 2);
      store<u32>(at, load<u32>(at) ^ combined(columns, load<u32>(k << 2, MATRIX)));
    }
  }
}

function combined(columns: usize, bits: u32): u32 {
  let sum: u32 = 0;
  for (; bits; bits &= bits - 1) sum ^= load<u32>(columns + (ctz(bits) << 2));
  return sum;
}

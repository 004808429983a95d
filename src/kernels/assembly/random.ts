// Keyed hashes of a point's index: plain Monte Carlo, run orders and Latin hypercubes.
// Each row has a key of four words.
import { firstPoint, randomWord } from "./position";
import { WORD_ROW, word } from "./simd";

export { setFirstPoint, setReplicate } from "./position";

const LANES = memory.data<u32>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 16);
const ODD = memory.data<u32>([0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f]);

export function randomWords(out: usize, count: u32, stream: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    store<u32>(out + (index << 2), randomWord(stream, index));
  }
}

function stir(x: v128, key: v128, multiplier: v128, shift: i32): v128 {
  x = i32x4.mul(i32x4.add(x, key), multiplier);
  return v128.xor(x, i32x4.shr_u(x, shift));
}

function hash(index: v128, key: usize): v128 {
  let x = stir(index, word(key, 0), word(ODD, 0), 16);
  x = stir(x, word(key, 1), word(ODD, 1), 13);
  x = stir(x, word(key, 2), word(ODD, 2), 16);
  return stir(x, word(key, 3), word(ODD, 3), 15);
}

function laneIndices(first: u32, at: usize): v128 {
  return i32x4.add(i32x4.splat(first), v128.load(LANES + at));
}

export function randomPoints(out: usize, keys: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++, out += WORD_ROW, keys += 16) {
    for (let at: usize = 0; at < WORD_ROW; at += 16) {
      v128.store(out + at, hash(laneIndices(firstPoint(), at), keys));
    }
  }
}

/** Gives each point random bits of its own below the first `depth`. */
export function jitterPoints(points: usize, keys: usize, rows: usize, depth: i32): void {
  for (let row: usize = 0; row < rows; row++, keys += 16) {
    for (let at: usize = 0; at < WORD_ROW; at += 16, points += 16) {
      const jitter = i32x4.shr_u(hash(laneIndices(firstPoint(), at), keys), depth);
      v128.store(points, v128.xor(v128.load(points), jitter));
    }
  }
}

/** One row: the indices of the tile's points, in order. */
export function pointIndices(out: usize, offset: u32): void {
  for (let at: usize = 0; at < WORD_ROW; at += 16) {
    v128.store(out + at, laneIndices(firstPoint() + offset, at));
  }
}

function permuteRound(x: v128, key: v128, odd: v128, mask: v128, shift: i32): v128 {
  // The key's high half picks the multiplier, so that small sets get many different orders.
  const multiplier = i32x4.add(odd, i32x4.shl(i32x4.shr_u(key, 16), 1));
  x = v128.and(i32x4.mul(i32x4.add(x, key), multiplier), mask);
  return v128.xor(x, i32x4.shr_u(x, shift));
}

/** Permutes 0 to size − 1: a bijection on the enclosing power of two, repeated until in range. */
function permute(index: v128, key: usize, size: u32, salt: v128): v128 {
  const bits = 32 - clz(size - 1);
  const mask = i32x4.splat((1 << bits) - 1);
  const shift = <i32>max(1, (bits + 1) >> 1);
  const last = i32x4.splat(size - 1);
  let x = i32x4.min_u(index, last);
  let walking = i32x4.splat(-1);
  do {
    let next = permuteRound(x, v128.xor(word(key, 0), salt), word(ODD, 0), mask, shift);
    next = permuteRound(next, v128.xor(word(key, 1), salt), word(ODD, 1), mask, shift);
    next = permuteRound(next, v128.xor(word(key, 2), salt), word(ODD, 2), mask, shift);
    next = permuteRound(next, v128.xor(word(key, 3), salt), word(ODD, 3), mask, shift);
    x = v128.bitselect(next, x, walking);
    walking = i32x4.gt_u(x, last);
  } while (v128.any_true(walking));
  return x;
}

/**
 * A random run order for each row. It permutes the first 16 points, the next 16, the next 32 and
 * so on among themselves, so the first 2^m points are the same set in the same order however many
 * follow. `points` cuts a last, partial octave short.
 */
export function shuffledIndices(
  out: usize,
  keys: usize,
  rows: usize,
  points: u32,
  offset: u32,
): void {
  const first = firstPoint();
  const low: u32 = first ? 1 << (31 - clz(first)) : 0;
  const octave = max(low, 16);
  const size = points > low ? min(octave, points - low) : octave;
  const salt = i32x4.splat((32 - clz(low)) * 0x9e3779b1);
  for (let row: usize = 0; row < rows; row++, out += WORD_ROW, keys += 16) {
    for (let at: usize = 0; at < WORD_ROW; at += 16) {
      const place = permute(laneIndices(first - low, at), keys, size, salt);
      v128.store(out + at, i32x4.add(place, i32x4.splat(low + offset)));
    }
  }
}

/** A Latin hypercube of any number of points (McKay, Beckman and Conover 1979). */
export function latinPoints(out: usize, keys: usize, rows: usize, points: u32): void {
  for (let row: usize = 0; row < rows; row++, keys += 16) {
    for (let at: usize = 0; at < WORD_ROW; at += 16, out += 16) {
      const index = laneIndices(firstPoint(), at);
      const strata = permute(index, keys, points, i32x4.splat(0));
      const jitters = hash(index, keys);
      store<u32>(
        out,
        inStratum(i32x4.extract_lane(strata, 0), i32x4.extract_lane(jitters, 0), points),
      );
      store<u32>(
        out,
        inStratum(i32x4.extract_lane(strata, 1), i32x4.extract_lane(jitters, 1), points),
        4,
      );
      store<u32>(
        out,
        inStratum(i32x4.extract_lane(strata, 2), i32x4.extract_lane(jitters, 2), points),
        8,
      );
      store<u32>(
        out,
        inStratum(i32x4.extract_lane(strata, 3), i32x4.extract_lane(jitters, 3), points),
        12,
      );
    }
  }
}

function inStratum(stratum: u32, jitter: u32, points: u32): u32 {
  return <u32>((((<u64>stratum) << 32) | (<u64>jitter)) / <u64>points);
}

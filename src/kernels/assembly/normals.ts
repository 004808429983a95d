// Raw points to normals. The word w stands for (w + ½)/2^32, so no normal is infinite.
import { WORD_ROW, entry, madd, sub, word } from "./simd";
import { centralQuantile, half, signBit, tailDepth, tailQuantile } from "./special";

const BATCH: usize = 64 * WORD_ROW;
/** Where in the batch the tail points are, their centred values, and their depths. */
const TAILS = memory.data(4 * 1024 + 32, 16);
const CENTRED = memory.data(8 * 1024 + 32, 16);
const DEPTHS = memory.data(8 * 1024 + 32, 16);
const SCALE = memory.data<f64>([2.3283064365386963e-10, 1.1641532182693481e-10]);
/** The sign bit, and 0.425·2^32. */
const WORDS = memory.data<u32>([0x80000000, 1825361100]);
/** For each set of four lanes, its members' byte offsets in a row of doubles. */
// prettier-ignore
const MEMBERS = memory.data<u32>([
  0, 0, 0, 0,   0, 0, 0, 0,    8, 0, 0, 0,    0, 8, 0, 0,
  16, 0, 0, 0,  0, 16, 0, 0,   8, 16, 0, 0,   0, 8, 16, 0,
  24, 0, 0, 0,  0, 24, 0, 0,   8, 24, 0, 0,   0, 8, 24, 0,
  16, 24, 0, 0, 0, 16, 24, 0,  8, 16, 24, 0,  0, 8, 16, 24,
], 16);

/** u − ½ for the two low words, given with their sign bits flipped. */
function centred(signed: v128): v128 {
  return madd(f64x2.convert_low_i32x4_s(signed), entry(SCALE, 0), entry(SCALE, 1));
}

/** Does the centre's formula for every lane, and lists the 15% that need the tail's. */
function centres(out: usize, points: usize, bytes: usize): usize {
  let listed: usize = 0;
  for (let at: usize = 0; at < bytes; at += 16) {
    const signed = v128.xor(v128.load(points + at), word(WORDS, 0));
    const tails = <usize>i32x4.bitmask(i32x4.gt_u(i32x4.abs(signed), word(WORDS, 1)));
    const offset = at << 1;
    v128.store(listed, i32x4.add(v128.load(tails << 4, MEMBERS), i32x4.splat(<i32>offset)), TAILS);
    listed += popcnt(tails) << 2;
    v128.store(out + offset, centralQuantile(centred(signed)));
    v128.store(out + offset, centralQuantile(centred(i64x2.shuffle(signed, signed, 1, 1))), 16);
  }
  return listed;
}

/** In two short passes, so that the processor can overlap their long chains. */
function tails(out: usize, points: usize, listed: usize): void {
  store<u32>(listed, load<u32>(TAILS + listed - 4), TAILS);
  for (let at: usize = 0; at < listed; at += 8) {
    let pair = v128.load_zero<u32>(points + (load<u32>(at, TAILS) >> 1));
    pair = v128.load_lane<u32>(points + (load<u32>(at + 4, TAILS) >> 1), pair, 1);
    const q = centred(v128.xor(pair, word(WORDS, 0)));
    v128.store(at << 1, q, CENTRED);
    v128.store(at << 1, tailDepth(sub(half(), f64x2.abs(q))), DEPTHS);
  }
  for (let at: usize = 0; at < listed; at += 8) {
    const sign = v128.and(v128.load(at << 1, CENTRED), signBit());
    const z = v128.or(tailQuantile(v128.load(at << 1, DEPTHS)), sign);
    v128.store_lane<f64>(out + load<u32>(at, TAILS), z, 0);
    v128.store_lane<f64>(out + load<u32>(at + 4, TAILS), z, 1);
  }
}

export function normals(out: usize, points: usize, rows: usize): void {
  const bytes = rows * WORD_ROW;
  for (let at: usize = 0; at < bytes; at += BATCH) {
    const listed = centres(out + (at << 1), points + at, min(BATCH, bytes - at));
    if (listed) tails(out + (at << 1), points + at, listed);
  }
}

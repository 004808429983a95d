// Raw points to normals. The word w stands for (w + ½)/2^32, so no normal is infinite.
import { WORD_ROW, entry, madd, sub, word } from "./simd";
import { centralQuantile, half, log, signBit, tailQuantile } from "./special";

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

/** Stores each u − ½, and lists the 15% of them that need the tail's formula. */
function listTails(out: usize, points: usize, bytes: usize): usize {
  let listed: usize = 0;
  for (let at: usize = 0; at < bytes; at += 16) {
    const signed = v128.xor(v128.load(points + at), word(WORDS, 0));
    const tails = <usize>i32x4.bitmask(i32x4.gt_u(i32x4.abs(signed), word(WORDS, 1)));
    const offset = at << 1;
    v128.store(listed, i32x4.add(v128.load(tails << 4, MEMBERS), i32x4.splat(<i32>offset)), TAILS);
    listed += popcnt(tails) << 2;
    v128.store(out + offset, centred(signed));
    v128.store(out + offset, centred(i64x2.shuffle(signed, signed, 1, 1)), 16);
  }
  return listed;
}

/** Works out the listed points' normals, in place of their depths. */
function tailNormals(centredPoints: usize, listed: usize): void {
  store<u32>(listed, load<u32>(TAILS + listed - 4), TAILS);
  for (let at: usize = 0; at < listed; at += 8) {
    const first = v128.load_zero<f64>(centredPoints + load<u32>(at, TAILS));
    const q = v128.load_lane<f64>(centredPoints + load<u32>(at + 4, TAILS), first, 1);
    v128.store(at << 1, q, CENTRED);
    v128.store(at << 1, sub(half(), f64x2.abs(q)), DEPTHS);
  }
  const bytes = listed << 1;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(at, log(v128.load(at, DEPTHS)), DEPTHS);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(at, f64x2.sqrt(f64x2.neg(v128.load(at, DEPTHS))), DEPTHS);
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const sign = v128.and(v128.load(at, CENTRED), signBit());
    v128.store(at, v128.or(tailQuantile(v128.load(at, DEPTHS)), sign), DEPTHS);
  }
}

/** In several passes: the processor overlaps short chains of operations better than long ones. */
export function normals(out: usize, points: usize, rows: usize): void {
  for (const end = points + rows * WORD_ROW; points < end; points += BATCH, out += BATCH << 1) {
    const bytes = min(BATCH, end - points);
    const listed = listTails(out, points, bytes);
    if (listed) tailNormals(out, listed);
    for (let at = out; at < out + (bytes << 1); at += 32) {
      v128.store(at, centralQuantile(v128.load(at)));
      v128.store(at, centralQuantile(v128.load(at, 16)), 16);
    }
    for (let at: usize = 0; at < listed; at += 4) {
      store<f64>(out + load<u32>(at, TAILS), load<f64>(at << 1, DEPTHS));
    }
  }
}

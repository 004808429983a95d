// Halton points: radical inverses in prime bases.
import { WORD_ROW } from "./simd";

/** Indices stay below this, so the digits that it needs tell any two points apart. */
const INDICES: u64 = 1 << 25;

function mix(x: u32): u32 {
  x = (x ^ (x >> 16)) * 0x85ebca6b;
  x = (x ^ (x >> 13)) * 0xc2b2ae35;
  return x ^ (x >> 16);
}

function below(random: u32, bound: u32): u32 {
  return <u32>((<u64>random * <u64>bound) >> 32);
}

/**
 * `scramble` 0 leaves the digits alone; 1 adds a random digit to each; 2 gives each a random affine
 * map that depends on the digits before it, so that two points have the joint law of Owen's scramble.
 */
function radicalInverse(index: u32, base: u32, key: usize, scramble: i32): u32 {
  let node = load<u32>(key);
  let value: u64 = 0;
  let scale: u64 = 1;
  while (scale < INDICES) {
    const rest = index / base;
    let digit = index - rest * base;
    index = rest;
    if (scramble) {
      const next = mix(node + (scramble == 2 ? digit : 0) * 0x9e3779b1 + 1);
      if (scramble == 2) {
        const multiplier = 1 + below(mix(node ^ load<u32>(key, 4)), base - 1);
        digit = <u32>((<u64>digit * <u64>multiplier) % <u64>base);
      }
      digit += below(mix(node ^ load<u32>(key, 8)), base);
      if (digit >= base) digit -= base;
      node = next;
    }
    value = value * base + digit;
    scale *= base;
  }
  const jitter = scramble ? <f64>mix(node ^ load<u32>(key, 12)) : 0;
  return <u32>min((<f64>value * 4294967296.0 + jitter) / <f64>scale, 4294967295.0);
}

export function haltonPoints(
  out: usize,
  bases: usize,
  keys: usize,
  rows: usize,
  indices: usize,
  scramble: i32,
): void {
  for (let row: usize = 0; row < rows; row++, out += WORD_ROW, keys += 16) {
    const base = load<u32>(bases + (row << 2));
    for (let at: usize = 0; at < WORD_ROW; at += 4) {
      store<u32>(out + at, radicalInverse(load<u32>(indices + at), base, keys, scramble));
    }
  }
}

/* eslint-disable no-loss-of-precision -- AssemblyScript has whole numbers of 64 bits. */
// Which points the next kernels make. Being global, it leaves every kernel's arguments constant.
const POSITION = memory.data(16, 16);

function mix64(value: u64): u64 {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

const GOLDEN: u64 = 0x9e3779b97f4a7c15;

export function setReplicate(seed: f64, replicate: i32): void {
  store<u64>(POSITION, mix64(mix64(<u64>seed + GOLDEN) + <u64>(<i64>replicate) * GOLDEN));
}

export function setFirstPoint(index: u32): void {
  store<u32>(POSITION, index, 8);
}

/** The index of the tile's first point, a multiple of 16. */
export function firstPoint(): u32 {
  return load<u32>(POSITION, 8);
}

/** Word `index` of one of the replicate's random streams (SplitMix64; Steele et al. 2014). */
export function randomWord(stream: u32, index: u32): u32 {
  const counter = ((<u64>stream) << 32) | (<u64>index);
  return <u32>(mix64(mix64(counter * GOLDEN) ^ load<u64>(POSITION)) >> 32);
}

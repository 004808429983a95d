import { ROW, entry, madd, mul, sub } from "./simd";

/**
 * Applies plane rotations in order to each of `tiles` tiles of `rows` rows. The list is a count,
 * then for each rotation a row p, a cosine and a sine; it turns rows p and p + 1.
 */
export function turnRows(x: usize, rows: usize, tiles: usize, list: usize): void {
  const end = list + 8 + 24 * <usize>load<f64>(list);
  for (let tile: usize = 0; tile < tiles; tile++, x += rows * ROW) {
    for (let turn = list + 8; turn < end; turn += 24) {
      const row = x + <usize>load<f64>(turn) * ROW;
      const cos = entry(turn, 1);
      const sin = entry(turn, 2);
      for (let at = row; at < row + ROW; at += 32) {
        const a = v128.load(at);
        const b = v128.load(at, 128);
        const c = v128.load(at, 16);
        const d = v128.load(at, 144);
        v128.store(at, madd(cos, a, mul(sin, b)));
        v128.store(at, sub(mul(cos, b), mul(sin, a)), 128);
        v128.store(at, madd(cos, c, mul(sin, d)), 16);
        v128.store(at, sub(mul(cos, d), mul(sin, c)), 144);
      }
    }
  }
}

/** The values at which a scan prices a trade: close together near the start, and ever further apart. */
import * as elementary from "../../math/elementary";
import type { Unknown } from "./unknown";

/** In logs of the scale: the first step, and the furthest, which is about 1e10 times it. */
const [FIRST, FURTHEST] = [1 / 24, 24];
const GROWTH = 1.6;
/** A sparse scan takes one step in so many, the furthest among them. */
const SPARSE = 3;

/** Those on one side of the start, nearest first. */
export function stationsOf(unknown: Unknown, side: 1 | -1, sparse: boolean): number[] {
  const { start, scale, byRatio, bounds, landmarks } = unknown;
  const [low, high] = bounds ?? [byRatio ? 0 : -Infinity, Infinity];
  const values = [...landmarks];
  for (let step = FIRST, k = 0; step < FURTHEST; step *= GROWTH, k++) {
    if (sparse && k % SPARSE !== 1) continue;
    values.push(
      byRatio && start
        ? start * elementary.exp(side * step)
        : start + side * scale * elementary.expm1(step),
    );
  }
  const distance = (value: number) => side * (value - start);
  return [...new Set([...values.filter((value) => value > low && value < high), ...(bounds ?? [])])]
    .filter((value) => distance(value) > 0)
    .sort((a, b) => distance(a) - distance(b));
}

import type { Method } from "../api/method";

/** The dimensions in Joe and Kuo's table. */
export const SOBOL_DIMENSIONS = 21_201;

/** Inputs that one point set covers. */
export interface Block {
  readonly sampler: Method["sampler"];
  readonly start: number;
  readonly size: number;
}

/** Which point sets cover the inputs: Latin supercube blocks (Owen 1998), then padding. */
export function layoutOf(method: Method, dimension: number): Block[] {
  const { sampler, lss, qmcdims, padding } = method;
  const covered = qmcdims === "all" ? dimension : Math.min(qmcdims, dimension);
  const widest = sampler === "sobol" ? SOBOL_DIMENSIONS : Infinity;
  // The coordinates of these two are independent already, so blocks would change nothing.
  const sizes = lss === "off" || sampler === "mc" || sampler === "lhs" ? [covered] : lss;
  const blocks: Block[] = [];
  for (let start = 0; start < covered;) {
    const size = Math.min(
      sizes[Math.min(blocks.length, sizes.length - 1)],
      widest,
      covered - start,
    );
    blocks.push({ sampler, start, size });
    start += size;
  }
  if (covered < dimension)
    blocks.push({ sampler: padding, start: covered, size: dimension - covered });
  return blocks;
}

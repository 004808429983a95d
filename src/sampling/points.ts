/** Joins a method's point sets into the inputs of a tile of paths. */
import { LIMITS } from "../api/limits";
import type { Method } from "../api/method";
import type { Program } from "../kernels/program";
import type { Address } from "../kernels/signatures";
import { LANES, offsetBy, type Tile } from "../kernels/tile";
import { nextPowerOfTwo } from "../math/scalar";
import { faure } from "./faure";
import { halton } from "./halton";
import { lattice } from "./lattice";
import { layoutOf } from "./layout";
import { lhs, mc } from "./random";
import { randomKeys, WORD_ROW_BYTES, type Sampler } from "./sampler";
import { sobol } from "./sobol";

export const SAMPLER: Record<Method["sampler"], Sampler> = {
  sobol,
  faure,
  halton,
  lattice,
  lhs,
  mc,
};

/** Writes raw points, from index `offset` of their sequences, to a row of `out` per dimension. */
export function emitPoints(
  program: Program,
  out: Address,
  method: Method,
  dimension: number,
  offset = 0,
): void {
  const { scramble, points } = method;
  const mostPoints = method.tolerance === "off" ? points : LIMITS.points;
  const shared = { program, scramble, points, mostPoints, offset };
  let streams = 0;
  const stream = () => streams++;
  for (const { sampler, start, size } of layoutOf(method, dimension)) {
    let shuffled: Address | undefined;
    if (start > 0 && SAMPLER[sampler].scrambles.length) {
      shuffled = program.scratch(WORD_ROW_BYTES);
      const key = randomKeys({ program, size: 1, stream }, 4);
      program.emit("shuffledIndices", shuffled, key, 1, points, offset);
    }
    const rows = offsetBy(out, start * WORD_ROW_BYTES);
    SAMPLER[sampler].emit({ ...shared, out: rows, size, shuffled, stream });
  }
}

/**
 * Standard normals from the method's points. Unscrambled, a sequence starts at the origin, whose
 * path is absurd; so n points are then the second n, which are as well balanced.
 */
export function emitNormals(program: Program, method: Method, dimension: number): Tile {
  const offset = method.scramble === "none" ? nextPowerOfTwo(Math.max(method.points, LANES)) : 0;
  const points = program.scratch(dimension * WORD_ROW_BYTES);
  emitPoints(program, points, method, dimension, offset);
  const normals = program.tile(dimension);
  program.emit("normals", normals.at, points, dimension);
  return normals;
}

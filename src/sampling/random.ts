/** The samplers that need no scramble. */
import { nextPowerOfTwo } from "../math/scalar";
import { randomKeys, type Sampler } from "./sampler";

export const mc: Sampler = {
  binary: false,
  scrambles: [],
  emit: (draw) => draw.program.emit("randomPoints", draw.out, randomKeys(draw, 4), draw.size),
};

/**
 * A Latin hypercube. At a power of two it is a scrambled van der Corput sequence in its own run
 * order for each coordinate, so that doubling the points gives a Latin hypercube again.
 */
export const lhs: Sampler = {
  binary: false,
  scrambles: [],
  emit(draw) {
    const { program, out, size, points } = draw;
    if (points !== nextPowerOfTwo(points)) {
      program.emit("latinPoints", out, randomKeys(draw, 4), size, points);
      return;
    }
    program.emit("shuffledIndices", out, randomKeys(draw, 4), size, points, 0);
    program.emit("nestedScramble", out, randomKeys(draw, 4), size);
  },
};

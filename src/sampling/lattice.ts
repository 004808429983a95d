/** A randomly shifted rank-1 lattice sequence in base 2. */
import { latticeVector } from "./lattice-vector";
import { pointIndices, shiftIfAsked, WORD_ROW_BYTES, type Sampler } from "./sampler";

export const lattice: Sampler = {
  binary: true,
  scrambles: ["shift", "none"],
  emit(draw) {
    const { program, out, size } = draw;
    const inverses = program.scratch(WORD_ROW_BYTES);
    program.emit("reverseBits", inverses, pointIndices(draw), 16);
    program.emit("latticePoints", out, program.table(latticeVector(size)), size, inverses);
    shiftIfAsked(draw);
  },
};

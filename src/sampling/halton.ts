/** Halton's (1960) sequence: coordinate k is the radical inverse in the k-th prime. */
import { pointIndices, randomKeys, shiftIfAsked, type Sampler } from "./sampler";

function primes(count: number): Uint32Array {
  const found = new Uint32Array(count);
  for (let candidate = 2, known = 0; known < count; candidate++) {
    let k = 0;
    while (k < known && found[k] ** 2 <= candidate && candidate % found[k]) k++;
    if (k === known || found[k] ** 2 > candidate) found[known++] = candidate;
  }
  return found;
}

export const halton: Sampler = {
  binary: false,
  scrambles: ["owen", "digital-shift", "shift", "none"],
  emit(draw) {
    const { program, out, size, scramble } = draw;
    const digits = scramble === "owen" ? 2 : scramble === "digital-shift" ? 1 : 0;
    const bases = program.table(primes(size));
    program.emit("haltonPoints", out, bases, randomKeys(draw, 4), size, pointIndices(draw), digits);
    shiftIfAsked(draw);
  },
};

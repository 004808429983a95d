import { randomKeys, shiftIfAsked, type Draw } from "./sampler";
import * as elementary from "../math/elementary";

export const COLUMNS = 32;

/** A digital sequence whose digits are groups of bits. */
export interface Generators {
  /** For each coordinate, the point that each bit of the index contributes. */
  readonly columns: Uint32Array;
  readonly digitBits: number;
  /** The polynomial that makes the digits a field. */
  readonly modulus: number;
}

/** Emits a digital sequence under any scramble. */
export function emitNet(draw: Draw, { columns: table, digitBits, modulus }: Generators): void {
  const { program, out, size, scramble } = draw;
  const shifted = !["owen", "shift", "none"].includes(scramble);
  const shifts = shifted ? randomKeys(draw, 1) : program.reserve(4 * size);
  let columns = program.table(table);

  // A nested scramble of bits becomes one of whole digits once each digit is mixed linearly.
  const nested = scramble === "owen";
  if (scramble === "matousek" || scramble === "faure-tezuka" || (nested && digitBits > 1)) {
    const mixed = program.reserve(table.byteLength);
    program.emitPerReplicate(
      "scrambleColumns",
      mixed,
      columns,
      size,
      draw.stream(),
      digitBits,
      modulus,
    );
    columns = mixed;
  }
  if (scramble === "faure-tezuka") {
    program.emitPerReplicate("scrambleIndex", columns, shifts, size, draw.stream());
  }
  if (nested) {
    const reversed = program.reserve(table.byteLength);
    program.emitPerReplicate("reverseBits", reversed, columns, table.length);
    columns = reversed;
  }

  if (draw.shuffled === undefined)
    program.emit("netPoints", out, columns, shifts, size, draw.offset);
  else program.emit("netPointsAt", out, columns, shifts, size, draw.shuffled);
  if (nested) program.emit("nestedScramble", out, randomKeys(draw, 4), size);
  if (scramble === "digital-shift") {
    // A shift of depth m (Dick and Pillichshammer 2005): the digits past the net's own are random for
    // each point. One offset shared by all would leave the error of a rectangle rule.
    const depth = digitBits * Math.ceil(elementary.log2(draw.mostPoints) / digitBits);
    if (depth < 32) program.emit("jitterPoints", out, randomKeys(draw, 4), size, depth);
  }
  shiftIfAsked(draw);
}

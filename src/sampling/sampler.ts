import type { Method } from "../api/method";
import type { Program } from "../kernels/program";
import type { Address } from "../kernels/signatures";

/** Bytes in a row of raw points: a word of 32 bits for each of the 16 lanes. */
export const WORD_ROW_BYTES = 64;

/** One block of inputs, as its sampler sees it. */
export interface Draw {
  readonly program: Program;
  /** Where the raw points go, a row per coordinate. */
  readonly out: Address;
  readonly size: number;
  readonly scramble: Method["scramble"];
  /** Points in a replicate, or its first points if more may follow: then a power of two. */
  readonly points: number;
  /** The most points that a replicate may grow to. */
  readonly mostPoints: number;
  /** Where in the sequence a replicate starts. */
  readonly offset: number;
  /** A row of point indices in shuffled run order. The first block runs in order and has none. */
  readonly shuffled?: Address;
  /** A random stream that nothing else uses. */
  stream(): number;
}

export interface Sampler {
  /** Whether it is balanced only at a power of two of points. */
  readonly binary: boolean;
  /** The scrambles that apply, its default first. None for a sampler that is random by itself. */
  readonly scrambles: readonly Method["scramble"][];
  emit(draw: Draw): void;
}

/** Random words, so many a coordinate, drawn afresh for each replicate. */
export function randomKeys(draw: Pick<Draw, "program" | "size" | "stream">, each: number): number {
  const keys = draw.program.reserve(4 * each * draw.size);
  draw.program.emitPerReplicate("randomWords", keys, each * draw.size, draw.stream());
  return keys;
}

/** The row of the tile's point indices. */
export function pointIndices({ program, shuffled, offset }: Draw): Address {
  if (shuffled !== undefined) return shuffled;
  const indices = program.scratch(WORD_ROW_BYTES);
  program.emit("pointIndices", indices, offset);
  return indices;
}

/** Applies Cranley and Patterson's (1976) shift, if that is the scramble. */
export function shiftIfAsked(draw: Draw): void {
  if (draw.scramble !== "shift") return;
  draw.program.emit("shiftPoints", draw.out, randomKeys(draw, 1), draw.size);
}

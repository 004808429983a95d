/**
 * The kernels' signatures. Each is documented beside its source, in assembly/. A model declares those
 * of its own kernels in its own file.
 */

/** A place in kernel memory: fixed, or in a buffer that is placed when the program is linked. */
export type Address = number | Place;

export interface Place {
  readonly buffer: Buffer;
  readonly offset: number;
}

/** Scratch memory. It belongs to one recording, which fills in the rest. */
export interface Buffer {
  readonly bytes: number;
  /** The last step that uses it; ∞ if it is to be viewed. */
  lastUse: number;
  /** Where it is, once that is settled, and how much room it has there. */
  at: number;
  room: number;
}

type A = Address;

export interface Kernels {
  expRows(out: A, x: A, rows: number): void;
  logRows(out: A, x: A, rows: number): void;
  cdfRows(out: A, x: A, rows: number): void;
  quantileRows(out: A, x: A, rows: number): void;
  affineRows(out: A, x: A, stride: number, scales: A, shifts: A, rows: number): void;
  combineRows(out: A, a: A, b: A, stride: number, operation: number, rows: number): void;
  foldRows(out: A, x: A, operation: number, rows: number): void;
  runTape(registers: A, inputs: A, start: A, end: A, numbers: A): void;

  multiply(out: A, x: A, addend: A, stride: number, matrix: A, rows: number, columns: number): void;
  multiplyBlocks(out: A, x: A, matrix: A, width: number, blocks: number): void;
  gatherRows(out: A, x: A, from: A, rows: number): void;
  copyRows(out: A, x: A, rows: number): void;
  walk(out: A, x: A, drifts: A, scales: A, width: number, rows: number): void;
  walkBack(out: A, x: A, width: number, rows: number): void;
  correlateBack(out: A, x: A, factors: A, advance: number, width: number, blocks: number): void;
  pairProducts(out: A, a: A, b: A, width: number, blocks: number): void;
  blockSums(out: A, x: A, width: number, blocks: number): void;
  correlate(out: A, x: A, factors: A, advance: number, width: number, blocks: number): void;
  correlateAlike(out: A, x: A, diagonal: A, below: A, width: number, blocks: number): void;
  reflectBlocks(out: A, x: A, mirror: A, width: number, blocks: number): void;
  bridge(out: A, x: A, splits: A, angles: A, width: number, steps: number): void;
  unbridge(out: A, x: A, splits: A, angles: A, width: number, steps: number): void;
  chirpTransform(
    out: A,
    x: A,
    stride: number,
    length: number,
    size: number,
    chirp: A,
    spectrum: A,
    twiddles: A,
    work: A,
  ): void;
  turnRows(x: A, rows: number, tiles: number, list: A): void;

  setReplicate(seed: number, replicate: number): void;
  setFirstPoint(index: number): void;
  randomWords(out: A, count: number, stream: number): void;
  randomPoints(out: A, keys: A, rows: number): void;
  jitterPoints(points: A, keys: A, rows: number, depth: number): void;
  pointIndices(out: A, offset: number): void;
  shuffledIndices(out: A, keys: A, rows: number, points: number, offset: number): void;
  latinPoints(out: A, keys: A, rows: number, points: number): void;

  netPoints(out: A, columns: A, shifts: A, rows: number, offset: number): void;
  netPointsAt(out: A, columns: A, shifts: A, rows: number, indices: A): void;
  reverseBits(out: A, x: A, count: number): void;
  nestedScramble(points: A, keys: A, rows: number): void;
  shiftPoints(points: A, shifts: A, rows: number): void;
  scrambleColumns(
    out: A,
    columns: A,
    rows: number,
    stream: number,
    digitBits: number,
    modulus: number,
  ): void;
  scrambleIndex(columns: A, shifts: A, rows: number, stream: number): void;
  haltonPoints(out: A, bases: A, keys: A, rows: number, indices: A, scramble: number): void;
  latticePoints(out: A, vector: A, rows: number, inverses: A): void;
  normals(out: A, points: A, rows: number): void;

  crossing(
    out: A,
    amounts: A,
    slopes: A,
    rising: number,
    falling: number,
    guess: number,
    reach: number,
  ): void;
  clampedCrossing(out: A, args: A, terms: A, count: number, reach: number): void;
  envelopeMean(
    out: A,
    levels: A,
    slopes: A,
    order: A,
    rows: number,
    sign: number,
    from: A,
    to: A,
    hull: A,
    gradient: A,
  ): void;
  mortgageValue(
    out: A,
    rates: A,
    terms: A,
    annuities: A,
    firstDiscount: number,
    months: number,
    survivors: A,
  ): void;
}

import type { Machine } from "./machine";
import { LANES, type Tile } from "./tile";

/** Runs a map of tiles on plain vectors of one length, sixteen at a time. For set-up and tests. */
export function mapVectors(
  machine: Machine,
  vectors: readonly Float64Array[],
  map: (input: Tile) => Tile,
): Float64Array[] {
  if (!vectors.length) return [];
  return machine.withProgram((program) => {
    const input = program.input(vectors[0].length);
    const output = program.keep(map(input));
    const [source, target] = [program.view(input), program.view(output)];
    const results: Float64Array[] = [];
    for (let first = 0; first < vectors.length; first += LANES) {
      const batch = vectors.slice(first, first + LANES);
      batch.forEach((vector, lane) => {
        for (let row = 0; row < input.rows; row++) source[row * LANES + lane] = vector[row];
      });
      program.run();
      batch.forEach((_, lane) => results.push(laneOf(target, lane)));
    }
    return results;
  });
}

/** What a map of tiles makes of `count` unit vectors, from the one at `first` on: a row for each. */
export function mapUnits(
  machine: Machine,
  size: number,
  [first, count]: readonly [number, number],
  map: (input: Tile) => Tile,
): Float64Array {
  return machine.withProgram((program) => {
    const input = program.input(size);
    const output = program.keep(map(input));
    const [source, target] = [program.view(input), program.view(output)];
    const { rows } = output;
    const images = new Float64Array(count * rows);
    for (let done = 0; done < count; done += LANES) {
      const lanes = Math.min(LANES, count - done);
      for (let lane = 0; lane < lanes; lane++) source[(first + done + lane) * LANES + lane] = 1;
      program.run();
      source.fill(0, (first + done) * LANES, (first + done + lanes) * LANES);
      for (let row = 0; row < rows; row++) {
        for (let lane = 0; lane < lanes; lane++)
          images[(done + lane) * rows + row] = target[row * LANES + lane];
      }
    }
    return images;
  });
}

/** One path's values from the view of a tile. */
export function laneOf(view: Float64Array, lane: number): Float64Array {
  const values = new Float64Array(view.length / LANES);
  for (let row = 0; row < values.length; row++) values[row] = view[row * LANES + lane];
  return values;
}

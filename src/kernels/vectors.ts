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

/** One path's values from the view of a tile. */
export function laneOf(view: Float64Array, lane: number): Float64Array {
  const values = new Float64Array(view.length / LANES);
  for (let row = 0; row < values.length; row++) values[row] = view[row * LANES + lane];
  return values;
}

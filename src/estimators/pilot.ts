/**
 * Small trial runs that guide `auto`. Their points are the same whatever the seed, and belong to no
 * replicate of a price, so what they choose depends on the inputs alone and biases nothing.
 */
import { DEFAULT_METHOD } from "../api/method";
import type { Machine } from "../kernels/machine";
import { LANES } from "../kernels/tile";
import { laneOf } from "../kernels/vectors";
import * as elementary from "../math/elementary";
import { outerSum } from "../math/factor";
import { tabulate } from "../math/vectors";
import { emitNormals } from "../sampling/points";
import type { Integrand } from "./integrand";
import { estimateOf } from "./statistics";
import { chunkSums } from "./sums";

const REPLICATES = 12;
/** Wide enough that a kink between the two points counts. */
const STEP = 0.05;

/** Numbers of variance 1 with no pattern, which stand for one ordinary path's normals. Each `path` gives others. */
export function patternless(count: number, path = 0): Float64Array {
  return tabulate(count, (k) => Math.SQRT2 * elementary.sin((k + 1 + path * count) ** 2));
}

/** For each row of the integrand, its mean in each replicate. */
export function pilotMeans(
  machine: Machine,
  integrand: Integrand,
  inputs: number,
  points: number,
  replicates: number,
): Float64Array[] {
  return machine.withProgram((program) => {
    const sums = chunkSums(integrand(emitNormals(program, DEFAULT_METHOD, inputs)), 0);
    const totals = Array.from({ length: replicates }, (_, k) =>
      sums({ replicate: -2 - k, start: 0, count: points }),
    );
    return Array.from(totals[0], (_, row) => tabulate(replicates, (k) => totals[k][row] / points));
  });
}

/** The variance of an estimate from replicates of so many points. */
export function pilotVariance(
  machine: Machine,
  integrand: Integrand,
  inputs: number,
  points: number,
): number {
  const { se } = estimateOf(pilotMeans(machine, integrand, inputs, points, REPLICATES)[0]);
  return se === null || Number.isNaN(se) ? Infinity : se * se;
}

/** The second moments, up to scale, of the integrand's gradient in its first `leading` inputs. */
export function gradientMoments(
  machine: Machine,
  integrand: Integrand,
  inputs: number,
  leading: number,
  points: number,
): Float64Array {
  const gradients = machine.withProgram((source) =>
    machine.withProgram((program) => {
      const normals = source.view(source.keep(emitNormals(source, DEFAULT_METHOD, inputs)));
      const tile = program.input(inputs);
      const [values, x] = [program.view(program.keep(integrand(tile))), program.view(tile)];
      const slopes = new Float64Array(leading * LANES);
      const found: Float64Array[] = [];
      source.startReplicate(0, -1);
      for (let first = 0; first < points; first += LANES) {
        source.run(first);
        x.set(normals);
        program.run();
        const before = values.slice();
        for (let at = 0; at < slopes.length; at += LANES) {
          for (let lane = 0; lane < LANES; lane++) x[at + lane] += STEP;
          program.run();
          for (let lane = 0; lane < LANES; lane++) {
            slopes[at + lane] = values[lane] - before[lane];
            x[at + lane] = normals[at + lane];
          }
        }
        for (let lane = 0; lane < LANES; lane++) found.push(laneOf(slopes, lane));
      }
      return found;
    }),
  );
  return outerSum(gradients, leading);
}

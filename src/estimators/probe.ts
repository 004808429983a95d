/** An integrand as a black box, for set-up to value path by path. Its points are a pilot's. */
import { QmcError } from "../api/errors";
import { DEFAULT_METHOD } from "../api/method";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { LANES } from "../kernels/tile";
import { laneOf } from "../kernels/vectors";
import type { Component } from "../plans/rarity";
import { emitNormals } from "../sampling/points";
import type { Integrand } from "./integrand";

/** Apart from the replicates of every other pilot. */
const FIRST_REPLICATE = -1000;

/** `rest` widens the inputs after the leading ones. No weight allows for that. */
export type Source = Component & { readonly rest?: number };

export interface Draws {
  /** Each path's leading inputs. */
  readonly points: readonly Float64Array[];
  /** NaN where a path has no value. */
  readonly values: Float64Array;
}

export class Probe {
  private readonly normals: Float64Array;
  private readonly inputs: Float64Array;
  private readonly output: Float64Array;
  private replicate = FIRST_REPLICATE;

  private constructor(
    private readonly source: Program,
    private readonly program: Program,
    integrand: Integrand,
    dimension: number,
  ) {
    this.normals = source.view(source.keep(emitNormals(source, DEFAULT_METHOD, dimension)));
    const tile = program.input(dimension);
    this.output = program.view(program.keep(integrand(tile)));
    this.inputs = program.view(tile);
  }

  static lend<T>(
    machine: Machine,
    integrand: Integrand,
    dimension: number,
    use: (probe: Probe) => T,
  ): T {
    return machine.withProgram((source) =>
      machine.withProgram((program) => use(new Probe(source, program, integrand, dimension))),
    );
  }

  /** Fresh paths from a mixture, and their values. */
  draw(components: readonly Source[], count: number): Draws {
    const values = new Float64Array(count);
    const points = this.points(components, count, (first) => values.set(this.run(), first));
    return { points, values };
  }

  /** Whole tiles from each component in turn. `visit` is called as each is made the inputs. */
  points(
    components: readonly Source[],
    count: number,
    visit?: (first: number) => void,
  ): Float64Array[] {
    const { source, inputs, normals } = this;
    const leading = components[0].means.length;
    const points = pointsOf(count, leading);
    source.startReplicate(0, --this.replicate);
    let first = 0;
    for (const { share, means, spreads, rest } of components) {
      for (const end = first + share * count; first < end; first += LANES) {
        source.run(first);
        inputs.set(normals);
        if (rest) for (let at = leading * LANES; at < inputs.length; at++) inputs[at] *= rest;
        for (let lane = 0; lane < LANES; lane++) {
          const point = points[first + lane];
          for (let row = 0, at = lane; row < leading; row++, at += LANES)
            point[row] = inputs[at] = means[row] + spreads[row] * normals[at];
        }
        visit?.(first);
      }
    }
    return points;
  }

  /** All the standard normals behind one path of the last draw. */
  normalsOf(path: number): Float64Array {
    this.source.run(path - (path % LANES));
    return laneOf(this.normals, path % LANES);
  }

  /** The values where the leading inputs are these and the others are 0. */
  at(points: readonly Float64Array[]): Float64Array {
    const { inputs } = this;
    const values = new Float64Array(points.length + LANES);
    inputs.fill(0);
    for (let first = 0; first < points.length; first += LANES) {
      points.slice(first, first + LANES).forEach((point, lane) => {
        for (let row = 0; row < point.length; row++) inputs[row * LANES + lane] = point[row];
      });
      values.set(this.run(), first);
    }
    return values.subarray(0, points.length);
  }

  /** A script may fail on a path so wild that no run would meet it. That is no fault of the trade. */
  private run(): Float64Array {
    try {
      this.program.run();
    } catch (error) {
      if (!(error instanceof QmcError)) throw error;
      this.output.fill(NaN);
    }
    return this.output;
  }
}

/** Views of one buffer, which are far quicker to make than a buffer each. */
export function pointsOf(count: number, leading: number): Float64Array[] {
  const { buffer } = new Float64Array(count * leading);
  return Array.from(
    { length: count },
    (_, k) => new Float64Array(buffer, 8 * k * leading, leading),
  );
}

/** The forward equation over a few slices in a row, with its gradient in their coefficients. */
import { concatenate, scaleBy } from "../../math/vectors";
import { March, seed, type Reading, type StrikeGrid } from "./forward-equation";
import { addThrough, volsOn, type Basis, type Slice } from "./slices";

/** What does not depend on the coefficients. */
export interface Course {
  readonly grid: StrikeGrid;
  /** The time values as the first leg starts. */
  readonly start: Float64Array;
  readonly legs: readonly (Basis & { readonly from: number; readonly steps: number })[];
}

/** A multiple of one time value at the end of a slice. */
export interface Seed {
  readonly stretch: number;
  readonly reading: Reading;
  readonly by: number;
}

export class Sweep {
  private readonly marches: March[] = [];
  private readonly vols: Float64Array[];

  constructor(
    private readonly course: Course,
    private readonly slices: readonly Slice[],
  ) {
    const { grid, start, legs } = course;
    this.vols = slices.map(({ coefficients }, k) => volsOn(legs[k], coefficients));
    slices.forEach(({ expiry }, k) => {
      const before = this.marches.at(-1)?.values ?? start;
      this.marches.push(
        new March(grid, before, this.vols[k], [legs[k].from, expiry], legs[k].steps),
      );
    });
  }

  values(stretch: number): Float64Array {
    return this.marches[stretch].values;
  }

  /** Of the seeds' sum, in the logs of the coefficients and in the time values at the start. The seeds are in order of their slices. */
  gradient(seeds: readonly Seed[]): Record<"logs" | "start", Float64Array> {
    const adjoint = new Float64Array(this.values(0).length);
    const parts = this.slices.map(({ coefficients }) => new Float64Array(coefficients.length));
    for (let k = seeds.at(-1)?.stretch ?? -1; k >= 0; k--) {
      for (const { stretch, reading, by } of seeds) if (stretch === k) seed(adjoint, reading, by);
      addThrough(parts[k], this.course.legs[k], this.marches[k].pullBack(adjoint));
      scaleBy(parts[k], this.slices[k].coefficients);
    }
    return { logs: concatenate(parts), start: adjoint };
  }
}

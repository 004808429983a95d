/**
 * Principal components of Brownian motion on an equal grid. They are sines in closed form
 * (Åkesson and Lehoczky 1998), so their increments are cosines: entry (j, k) is
 * 2/√(2n + 1)·cos(2π(j + ½)(k + ½)/(2n + 1)).
 */
import FFT from "fft.js";
import { ROW_BYTES, type Tile } from "../kernels/tile";
import { nextPowerOfTwo } from "../math/scalar";
import { tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

/** Up to here the plain matrix is faster than the fast transform. */
const LARGEST_DENSE = 100;

export interface CosineStage {
  readonly kind: "cosines";
  readonly width: number;
  readonly chirp: Float64Array;
  readonly spectrum: Float64Array;
  readonly twiddles: Float64Array;
}

/** A matrix of `steps` rows across time, for each of `width` interleaved assets. */
export interface TimeStage {
  readonly kind: "time";
  readonly steps: number;
  readonly width: number;
  readonly matrix: Float64Array;
}

/** The components' variances, for steps of unit variance. */
export function cosineVariances(steps: number): Float64Array {
  return tabulate(
    steps,
    (k) => 0.25 / elementary.sin((Math.PI * (k + 0.5)) / (2 * steps + 1)) ** 2,
  );
}

export function cosineStage(steps: number, width: number): CosineStage | TimeStage {
  const period = 2 * steps + 1;
  const scale = 2 / Math.sqrt(period);
  // Angles are whole multiples of π/(4·period), reduced exactly before any rounding.
  const angle = (multiple: number) => (Math.PI * (multiple % (8 * period))) / (4 * period);
  if (steps <= LARGEST_DENSE) {
    const entry = (j: number, k: number) =>
      scale * elementary.cos(angle(2 * (2 * j + 1) * (2 * k + 1)));
    const matrix = tabulate(steps * steps, (at) => entry(Math.floor(at / steps), at % steps));
    return { kind: "time", steps, width, matrix };
  }

  const size = nextPowerOfTwo(2 * steps - 1);
  const circle = (count: number, phase: (k: number) => number) =>
    tabulate(2 * count, (at) => (at & 1 ? elementary.sin : elementary.cos)(phase(at >> 1)));
  const filter = circle(size, (k) => -angle(4 * Math.min(k, size - k) ** 2));
  const transformed = new Float64Array(2 * size);
  new FFT(size).transform(transformed, filter);
  const reversed = (k: number) => {
    let mirror = 0;
    for (let bit = 1; bit < size; bit *= 2) mirror = 2 * mirror + (k & bit ? 1 : 0);
    return mirror;
  };
  return {
    kind: "cosines",
    width,
    chirp: circle(steps, (k) => angle((2 * k + 1) ** 2)),
    spectrum: tabulate(
      2 * size,
      (at) => (transformed[2 * reversed(at >> 1) + (at & 1)] * scale) / size,
    ),
    twiddles: circle(size / 2, (k) => (-2 * Math.PI * k) / size),
  };
}

export function emitCosines({ width, chirp, spectrum, twiddles }: CosineStage, x: Tile): Tile {
  const { program } = x;
  const out = program.tile(x.rows);
  const size = spectrum.length / 2;
  const shape = [width * ROW_BYTES, x.rows / width, size] as const;
  const tables = [program.table(chirp), program.table(spectrum), program.table(twiddles)] as const;
  const work = program.scratch(64 * size);
  for (let asset = 0; asset < width; asset++) {
    program.emit(
      "chirpTransform",
      out.slice(asset).at,
      x.slice(asset).at,
      ...shape,
      ...tables,
      work,
    );
  }
  return out;
}

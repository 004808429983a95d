/** What paths from a mixture show of an integrand's departures from its usual value. */
import * as elementary from "../math/elementary";
import { fallingOrder, largest, sum, tabulate } from "../math/vectors";
import type { Tail } from "../plans/rarity";
import type { Draws } from "./probe";
import type { LogRatio } from "./shift";

/** A run must hold this many of the paths that carry the upper half of the variance. */
const ENOUGH = 4;

export interface Survey {
  readonly points: readonly Float64Array[];
  /** The size of each path's departure. */
  readonly sizes: Float64Array;
  /** Each path's likelihood ratio. */
  readonly weights: Float64Array;
  /** For each component, the chance that it drew each path. */
  readonly owners: readonly Float64Array[];
}

/** The size of a value's departure from the usual. It is 0 for rounding, and where there is no value. */
export type Departure = (value: number) => number;

export function surveyOf(
  ratios: readonly LogRatio[],
  { points, values }: Draws,
  departure: Departure,
): Survey {
  const sizes = values.map(departure);
  const owners = ratios.map(() => new Float64Array(points.length));
  const logs = new Float64Array(ratios.length);
  const weights = tabulate(points.length, (path) => {
    if (!sizes[path]) return 0;
    const x = points[path];
    for (let k = 0; k < ratios.length; k++) {
      const { level, slopes, bends } = ratios[k];
      let log = level;
      for (let row = 0; row < x.length; row++) log += x[row] * (slopes[row] + bends[row] * x[row]);
      logs[k] = log;
    }
    const top = largest(logs);
    for (let k = 0; k < logs.length; k++)
      logs[k] = logs[k] < top - 20 ? 0 : elementary.exp(logs[k] - top);
    const total = sum(logs);
    for (let k = 0; k < logs.length; k++) owners[k][path] = logs[k] / total;
    return elementary.exp(-top) / total;
  });
  return { points, sizes, weights, owners };
}

/** The tail under standard normals. */
export function plainTail({ sizes, weights }: Pick<Survey, "sizes" | "weights">): Tail {
  return tailOf(sizes, weights);
}

/** The tail under the survey's own mixture. */
export function shiftedTail({ sizes, weights }: Survey): Tail {
  return tailOf(
    sizes.map((size, path) => size * weights[path]),
    sizes.map(() => 1),
  );
}

function tailOf(sizes: Float64Array, weights: Float64Array): Tail {
  const count = sizes.length;
  // Scaled, since the squares of a far out-of-the-money price would underflow.
  const roots = sizes.map((size, path) => size * Math.sqrt(weights[path]));
  const scale = largest(roots);
  if (!scale) return { paths: Number.MAX_VALUE, mass: 0, spread: 0 };
  const squares = roots.map((root) => (root / scale) ** 2);
  const total = sum(squares);
  let [left, chance] = [total / 2, 0];
  for (const path of fallingOrder(sizes)) {
    if (squares[path]) chance += (weights[path] / count) * Math.min(left / squares[path], 1);
    if ((left -= squares[path]) <= 0) break;
  }
  return {
    paths: Math.min(ENOUGH / chance, Number.MAX_VALUE),
    mass: sum(sizes.map((size, path) => size * weights[path])) / count,
    spread: scale * Math.sqrt(total / count),
  };
}

/** What keeps a fitted local vol smooth and its wings calm, as a function of the logs of its coefficients. */
import * as elementary from "../../math/elementary";
import type { Evaluation } from "../../math/minimise";
import { concatenate } from "../../math/vectors";
import type { Slice } from "./slices";

/**
 * Each is an integral along the strikes, in standard deviations, of a power of the log vol's difference.
 * The weights are against the square of a quote's miss, as a share of the vol.
 */
const KINDS = [
  { signs: [1], power: 2, weight: 1e-7 },
  { signs: [-1, 1], power: 2, weight: 1e-6 },
  { signs: [1, -2, 1], power: 2, weight: 2e-6 },
  // A wall at about three times the first guess. Noisy wings would otherwise ask for vols that no step can follow.
  { signs: [1], power: 8, weight: 3e-4 },
];

/** weight·(Σ signs[k]·logs[indices[k]] − level)^power / 2. A power above 2 counts only what is above the level. */
interface Term {
  readonly indices: readonly number[];
  readonly signs: readonly number[];
  readonly level: number;
  readonly power: number;
  readonly weight: number;
}

export class Penalty {
  private readonly terms: Term[] = [];

  constructor(guesses: readonly Slice[]) {
    const levels = concatenate(guesses.map(({ coefficients }) => coefficients));
    let first = 0;
    for (const { coefficients, width, expiry } of guesses) {
      const last = first + coefficients.length - 1;
      for (const { signs, power, weight } of KINDS) {
        // The end coefficients carry on, so the curvature at each end counts too.
        const [order, beyond] = [signs.length - 1, Number(signs.length > 2)];
        for (let at = first - beyond; at + order <= last + beyond; at++) {
          const indices = signs.map((_, k) => Math.min(Math.max(at + k, first), last));
          const vol = levels[indices[beyond]];
          const scale = elementary.pow(width / (vol * Math.sqrt(expiry)), 1 - 2 * order);
          const level = order ? 0 : elementary.log(vol);
          this.terms.push({ indices, signs, level, power, weight: weight * scale });
        }
      }
      first = last + 1;
    }
  }

  at(logs: Float64Array): Evaluation {
    const size = logs.length;
    const gradient = new Float64Array(size);
    let value = 0;
    const curvatures = this.terms.map(({ indices, signs, level, power, weight }) => {
      const change = signs.reduce((total, sign, k) => total + sign * logs[indices[k]], -level);
      const factor = power > 2 ? weight * elementary.pow(Math.max(change, 0), power - 2) : weight;
      value += (factor * change * change) / 2;
      signs.forEach((sign, k) => (gradient[indices[k]] += (sign * power * factor * change) / 2));
      return (power * (power - 1) * factor) / 2;
    });
    const hessian = () => {
      const matrix = new Float64Array(size * size);
      this.terms.forEach(({ indices, signs }, term) =>
        indices.forEach((row, j) =>
          indices.forEach(
            (column, k) => (matrix[row * size + column] += curvatures[term] * signs[j] * signs[k]),
          ),
        ),
      );
      return matrix;
    };
    return { value, gradient: () => gradient, hessian };
  }
}

/** The quantiles of a normal inverse Gaussian law and of its clock, tabulated once for each law. */
import { LRUCache } from "lru-cache";
import * as elementary from "../math/elementary";
import { quantileTable, type SmoothLaw } from "./quantile-table";

const tables = new LRUCache<string, Float64Array>({ max: 2048 });

function cached(key: unknown[], law: SmoothLaw): Float64Array {
  let table = tables.get(key.join());
  if (!table) tables.set(key.join(), (table = quantileTable(law)));
  return table;
}

/** exp(x)·K₀(x) and exp(x)·K₁(x). The trapezoid rule on their integrals converges geometrically. */
function scaledBessel(x: number): [number, number] {
  const step = Math.min(0.25, 0.6 / Math.sqrt(x));
  const growth = elementary.expm1(step);
  let [k0, k1] = [0.5, 0.5];
  for (let grown = growth; ; grown += growth * (1 + grown)) {
    const coshLessOne = (grown * grown) / (2 * (1 + grown));
    const term = elementary.exp(-x * coshLessOne);
    k0 += term;
    k1 += term * (1 + coshLessOne);
    if (x * coshLessOne > 42) return [k0 * step, k1 * step];
  }
}

/** NIG(alpha, beta, delta) with location 0, as delta·sinh(y). */
export function nigTable(alpha: number, beta: number, delta: number): Float64Array {
  return cached([alpha, beta, delta], {
    centre: elementary.log((alpha + beta) / (alpha - beta)) / 2,
    shape: delta * Math.sqrt((alpha - beta) * (alpha + beta)),
    rest(y) {
      const argument = alpha * delta * elementary.cosh(y);
      const [k0, k1] = scaledBessel(argument);
      return [
        ((alpha * delta) / Math.PI) * k1,
        (1 - k0 / k1 - 1 / argument) * alpha * delta * elementary.sinh(y),
      ];
    },
    x(y) {
      const x = delta * elementary.sinh(y);
      return [x, delta * elementary.cosh(y), x];
    },
  });
}

/** The square root of an inverse Gaussian of mean 1 and this shape, as exp(y/2). */
export function clockTable(shape: number): Float64Array {
  return cached([shape], {
    centre: 0,
    shape,
    rest: (y) => [Math.sqrt(shape / (2 * Math.PI)) * elementary.exp(-y / 2), -0.5],
    x(y) {
      const x = elementary.exp(y / 2);
      return [x, x / 2, x / 4];
    },
  });
}

/**
 * The quantile of a normal inverse Gaussian law, as a function of the normal of equal probability,
 * by quintic Hermite interpolation (Hörmann and Leydold 2003).
 *
 * With x = δ·sinh(y), the density in y is smooth however sharp the peak in x, so it is integrated on
 * an even grid in y. That gives the normal z(y) with two exact derivatives, which is then inverted.
 */
import { normalDensity, normalQuantile } from "../math/scalar";
import { cumulative, tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

/** The table's cells cover normals within ±REACH. */
export const CELLS = 512;
export const REACH = 8.5;

const PANELS = 480;
/** The grid ends where the density's exponent has fallen this far. */
const DEPTH = 64;
/** Gauss–Legendre on [0, 1]: nodes and weights. */
const GAUSS = [
  [0.06943184420297371, 0.17392742256872692],
  [0.33000947820757187, 0.32607257743127305],
  [0.6699905217924281, 0.32607257743127305],
  [0.9305681557970262, 0.17392742256872692],
];

/** A value and its first two derivatives. */
type Jet = readonly [number, number, number];

/** exp(x)·K₀(x) and exp(x)·K₁(x). The trapezoid rule on their integrals converges geometrically. */
export function scaledBessel(x: number): [number, number] {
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

/** Coefficients, from the constant up, of the quintic on [0, 1] that joins two jets `width` apart. */
function quintic(left: Jet, right: Jet, width: number): number[] {
  const [slope, bend] = [left[1] * width, (left[2] * width * width) / 2];
  const gap = right[0] - left[0] - slope - bend;
  const slopeGap = right[1] * width - slope - 2 * bend;
  const bendGap = (right[2] * width * width) / 2 - bend;
  return [
    left[0],
    slope,
    bend,
    10 * gap - 4 * slopeGap + bendGap,
    -15 * gap + 7 * slopeGap - 2 * bendGap,
    6 * gap - 3 * slopeGap + bendGap,
  ];
}

function solveQuintic(coefficients: readonly number[], target: number): number {
  let t = 0.5;
  for (let round = 0; round < 6; round++) {
    let [value, slope] = [0, 0];
    for (let k = 5; k >= 0; k--) [value, slope] = [value * t + coefficients[k], slope * t + value];
    t -= (value - target) / slope;
  }
  return t;
}

/** Six coefficients for each cell, for the law NIG(alpha, beta, delta) with location 0. */
export function nigTable(alpha: number, beta: number, delta: number): Float64Array {
  const shape = delta * Math.sqrt((alpha - beta) * (alpha + beta));
  const centre = elementary.log((alpha + beta) / (alpha - beta)) / 2;
  const halfRange = 2 * elementary.asinh(Math.sqrt(DEPTH / (2 * shape)));
  const width = (2 * halfRange) / PANELS;
  const edge = (panel: number) => centre - halfRange + panel * width;

  /** The density in y, and the derivative of its logarithm. */
  const density = (y: number): [number, number] => {
    const argument = alpha * delta * elementary.cosh(y);
    const [k0, k1] = scaledBessel(argument);
    const fall = 2 * shape * elementary.sinh((y - centre) / 2) ** 2;
    const besselSlope = (1 - k0 / k1 - 1 / argument) * alpha * delta * elementary.sinh(y);
    return [
      ((alpha * delta) / Math.PI) * k1 * elementary.exp(-fall),
      besselSlope - shape * elementary.sinh(y - centre),
    ];
  };
  const normalJet = (y: number, z: number): Jet => {
    const [height, logSlope] = density(y);
    const slope = height / normalDensity(z);
    return [z, slope, slope * (logSlope + z * slope)];
  };

  const masses = tabulate(PANELS, (panel) =>
    GAUSS.reduce(
      (mass, [node, weight]) => mass + weight * width * density(edge(panel + node))[0],
      0,
    ),
  );
  const [below, above] = [cumulative(masses), cumulative(masses.toReversed()).reverse()];
  const normals = tabulate(PANELS, (k) =>
    k === 0
      ? -Infinity
      : below[k - 1] < 0.5
        ? normalQuantile(below[k - 1])
        : -normalQuantile(above[k]),
  );

  let panel = 1;
  const jets = Array.from({ length: CELLS + 1 }, (_, node): Jet => {
    const z = REACH * ((2 * node) / CELLS - 1);
    while (panel < PANELS - 2 && normals[panel + 1] < z) panel++;
    const [left, right] = [panel, panel + 1].map((k) => normalJet(edge(k), normals[k]));
    const y = edge(panel + solveQuintic(quintic(left, right, width), z));
    const [, slope, bend] = normalJet(y, z);
    const [x, stretch] = [delta * elementary.sinh(y), delta * elementary.cosh(y)];
    return [x, stretch / slope, (x - (stretch * bend) / slope) / slope ** 2];
  });
  const table = new Float64Array(6 * CELLS);
  for (let cell = 0; cell < CELLS; cell++) {
    table.set(quintic(jets[cell], jets[cell + 1], (2 * REACH) / CELLS), 6 * cell);
  }
  return table;
}

/** The quantile at the normal z, and its slope there. */
export function lookUp(table: Float64Array, z: number): [number, number] {
  const scale = CELLS / (2 * REACH);
  const place = Math.min(Math.max((z + REACH) * scale, 0), CELLS - 1e-9);
  const cell = Math.floor(place);
  let [value, slope] = [0, 0];
  for (let k = 5; k >= 0; k--) {
    slope = slope * (place - cell) + value;
    value = value * (place - cell) + table[6 * cell + k];
  }
  return [value, slope * scale];
}

/**
 * A law's quantile, as a function of the normal of equal probability, by quintic Hermite interpolation
 * (Hörmann and Leydold 2003).
 *
 * The law is that of x(y), for a y whose density is smooth however sharp the peak in x. That density is
 * integrated on an even grid, which gives the normal z(y) with two exact derivatives, and z is inverted.
 */
import type { Tile } from "../kernels/tile";
import { gaussLegendre } from "../math/gauss";
import { normalDensity, normalQuantile } from "../math/scalar";
import { cumulative, tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

declare module "../kernels/signatures" {
  interface Kernels {
    tabulated(
      out: Address,
      z: Address,
      tables: Address,
      cells: number,
      reach: number,
      rows: number,
    ): void;
    untabulated(
      out: Address,
      x: Address,
      table: Address,
      cells: number,
      reach: number,
      rows: number,
    ): void;
  }
}

/** The table's cells cover normals within ±REACH. */
const CELLS = 512;
const REACH = 8.5;

const PANELS = 480;
/** The grid ends where the density's exponent has fallen this far. */
const DEPTH = 64;
const GAUSS = gaussLegendre(4);

/** A value and its first two derivatives. */
type Jet = readonly [number, number, number];

export interface SmoothLaw {
  /** The density in y falls as exp(−shape·(cosh(y − centre) − 1)), or about so. */
  readonly centre: number;
  readonly shape: number;
  /** The density over that factor, and the derivative of the logarithm of that ratio. */
  rest(y: number): [number, number];
  x(y: number): Jet;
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

/** Six coefficients for each cell. */
export function quantileTable(law: SmoothLaw): Float64Array {
  const { centre, shape } = law;
  const halfRange = 2 * elementary.asinh(Math.sqrt(DEPTH / (2 * shape)));
  const width = (2 * halfRange) / PANELS;
  const edge = (panel: number) => centre - halfRange + panel * width;

  /** The density in y, and the derivative of its logarithm. */
  const density = (y: number): [number, number] => {
    const [height, logSlope] = law.rest(y);
    const fall = 2 * shape * elementary.sinh((y - centre) / 2) ** 2;
    return [height * elementary.exp(-fall), logSlope - shape * elementary.sinh(y - centre)];
  };
  const normalJet = (y: number, z: number): Jet => {
    const [height, logSlope] = density(y);
    const slope = height / normalDensity(z);
    return [z, slope, slope * (logSlope + z * slope)];
  };

  const masses = tabulate(PANELS, (panel) =>
    GAUSS.nodes.reduce(
      (mass, node, k) => mass + GAUSS.weights[k] * width * density(edge(panel + node))[0],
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
    const [x, stretch, curve] = law.x(y);
    return [x, stretch / slope, (curve - (stretch * bend) / slope) / slope ** 2];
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

/** Each row of normals, through its own table. */
export function quantiles(normals: Tile, rowTables: readonly Float64Array[]): Tile {
  const { program, rows } = normals;
  const addresses = program.table(Uint32Array.from(rowTables, (table) => program.table(table)));
  const out = program.tile(rows);
  program.emit("tabulated", out.at, normals.at, addresses, CELLS, REACH, rows);
  return out;
}

/** The normals that a table takes to these values. */
export function normalsOf(values: Tile, table: Float64Array): Tile {
  const { program, rows } = values;
  const out = program.tile(rows);
  program.emit("untabulated", out.at, values.at, program.table(table), CELLS, REACH, rows);
  return out;
}

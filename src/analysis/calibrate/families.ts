/** Each model as the search sees it: a box of coordinates, in which a step of 1 is a large change. */
import * as elementary from "../../math/elementary";
import type { Heston, Nig, OwnModel } from "../../models";

export type Point = readonly number[];

export interface Axis {
  /** The quantity that the coordinate stands for, and its bounds. */
  readonly name: string;
  readonly bounds: readonly [number, number];
  coordinate(value: number): number;
  value(coordinate: number): number;
}

/** The vols near the money at the first expiry and at the last. */
export interface Levels {
  readonly early: number;
  readonly late: number;
}

export interface Family<Spec extends OwnModel = OwnModel> {
  readonly title: string;
  readonly axes: readonly Axis[];
  /** From each axis's value. */
  spec(values: readonly number[]): Spec;
  /** Each axis's value at each start. */
  starts(levels: Levels): number[][];
  /** For each parameter, the doubt past which it counts as not settled. */
  leeway(spec: Spec): Record<string, number>;
}

function logarithmic(name: string, low: number, high: number): Axis {
  return { name, bounds: [low, high], coordinate: elementary.log, value: elementary.exp };
}

const RHO: Axis = {
  name: "rho",
  bounds: [-0.999, 0.999],
  coordinate: (rho) => elementary.log((1 + rho) / (1 - rho)) / 2,
  value: (coordinate) => elementary.sinh(coordinate) / elementary.cosh(coordinate),
};

const HESTON: Family<Heston> = {
  title: "Heston",
  axes: [
    logarithmic("v0", 1e-6, 25),
    logarithmic("kappa", 0.001, 100),
    logarithmic("theta", 1e-6, 25),
    logarithmic("xi", 0.001, 10),
    RHO,
  ],
  spec: ([v0, kappa, theta, xi, rho]) => ({ kind: "heston", v0, kappa, theta, xi, rho }),
  starts: ({ early, late }) =>
    [
      [2, 3, -0.6],
      [0.4, 1, 0],
      [10, 8, -0.3],
      [4, 2, 0.4],
    ].map(([kappa, xi, rho]) => [early * early, kappa, late * late, xi * late, rho]),
  leeway: ({ v0, kappa, theta, xi }) => ({
    v0: v0 / 2,
    kappa: kappa / 2,
    theta: theta / 2,
    xi: xi / 2,
    rho: 0.25,
  }),
};

/** The first two axes are the rates at which a put's and a call's tails fade. Both must be positive. */
const NIG: Family<Nig> = {
  title: "NIG",
  axes: [
    logarithmic("alpha + beta", 0.01, 10_000),
    logarithmic("alpha − beta − 1", 0.01, 10_000),
    logarithmic("the log return's yearly deviation", 0.001, 10),
  ],
  spec([left, right, deviation]) {
    const [alpha, beta] = [(left + right + 1) / 2, (left - right - 1) / 2];
    const gamma = Math.sqrt(left * (right + 1));
    const ratio = (deviation * gamma) / alpha;
    return { kind: "nig", alpha, beta, delta: ratio * ratio * gamma };
  },
  starts: ({ late }) =>
    [
      [2, 4],
      [0.5, 1],
      [12, 8],
    ].map(([left, right]) => [left / late, right / late, late]),
  leeway: ({ alpha, delta }) => ({ alpha: alpha / 2, beta: alpha / 2, delta: delta / 2 }),
};

export const FAMILIES: { readonly [Spec in OwnModel as Spec["kind"]]: Family<Spec> } = {
  heston: HESTON,
  nig: NIG,
};

export function boxOf({ axes }: Family): [low: number[], high: number[]] {
  const corner = (end: number) => axes.map((axis) => axis.coordinate(axis.bounds[end]));
  return [corner(0), corner(1)];
}

/** The bound that a coordinate is on, if any. */
export function boundAt(axis: Axis, coordinate: number): number | undefined {
  return axis.bounds.find((bound) => axis.coordinate(bound) === coordinate);
}

export function specAt(family: Family, point: Point): OwnModel {
  return family.spec(family.axes.map((axis, k) => boundAt(axis, point[k]) ?? axis.value(point[k])));
}

const NUDGE = 1e-6;

/** The model a tiny step along each axis, and that step. It may pass a bound by as little. */
export function neighboursOf(family: Family, point: Point) {
  const specs = point.map((coordinate, k) => specAt(family, point.with(k, coordinate + NUDGE)));
  return { specs, step: NUDGE };
}

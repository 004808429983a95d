/**
 * Finds where a payoff changes abruptly, however its script says so: a call spread that is narrow beside
 * the paths' spread, a sharp sigmoid, or a division by what passes 0. With A and B two paths' departures
 * from the middle, A·cos θ + B·sin θ is as likely a path at every θ. The payoff is valued around such
 * circles, and then ever more closely wherever its change from one point to the next stands out.
 */
import type { Machine } from "../kernels/machine";
import { LANES, type Tile } from "../kernels/tile";
import { mapVectors } from "../kernels/vectors";
import * as elementary from "../math/elementary";
import {
  concatenate,
  fallingOrder,
  largest,
  smallest,
  sum,
  tabulate,
  transpose,
} from "../math/vectors";
import { GraphValuer } from "../payoffs/valuer";
import { patternless } from "./pilot";
import type { Problem } from "./problem";
import { stakeOf } from "./stake";

/** Each circle's paths are this many times as far out as ordinary ones, so that far levels are crossed too. */
const WIDENINGS = [1, 1, 1, 1, 1, 1, 1.5, 1.5, 1.5, 2, 2, 3, 3, 4];
const CELLS = 128;
/** The cells that are looked into by each measure: on one circle, and in all. */
const SUSPECTS = { each: 3, all: 16 };
/** Each look is this many times closer, down to 1e-12 of a circle. */
const ZOOM = { by: 4, times: 17 };
/** A change that stands out by less than this share of the payoff's range, or of its stake, is let go. It may be rounding. */
const FAINT = { range: 1e-6, stake: 1e-12 };
/** A pole's order is read from so many of the last looks. */
const LAST_LOOKS = 8;

/** A row of values, from a tile of log prices and from a standard normal for a direction that is sampled. */
export type Scanned = (logPrices: Tile, first: Tile) => Tile;

export interface Feature {
  /** How much the payoff changes across it. */
  readonly height: number;
  /** Its largest slope over the payoff's mean slope. About one path in so many meets it. */
  readonly steepness: number;
  /** The payoff grows as the distance to it to minus this power. It is 0 for a ramp or a jump. */
  readonly order: number;
  /** Whether ordinary paths cross it. */
  readonly near: boolean;
}

/** The payoff with no check for its script's faults, which a path so far out or so finely aimed may meet. */
export function uncheckedValue({ payoff, claim, model }: Problem): (logPrices: Tile) => Tile {
  if (!claim?.fault) return payoff.value;
  const root = claim.graph.sum(claim.flows.map(({ amount }) => amount));
  return new GraphValuer({ ...claim, fault: undefined }, [root], model.drivers[0].width).value;
}

/** Points on a circle, `step` apart. */
interface Arc {
  readonly circle: number;
  readonly from: number;
  readonly step: number;
  readonly points: number;
}

/** A middle path and two departures from it for each circle. Row 0 is a standard normal, and the log prices follow. */
export function pathsAbout({ model }: Problem): {
  middle: Float64Array;
  departures: Float64Array[];
} {
  const middle = concatenate([[0], model.linearise(new Float64Array(model.dimension)).logPrices]);
  const departures = WIDENINGS.flatMap((widening, circle) =>
    [0, 1].map((side) => {
      const noise = patternless(model.dimension + 1, 2 * circle + side);
      const path = concatenate([[noise[0]], model.linearise(noise.subarray(1)).logPrices]);
      return path.map((log, row) => widening * (log - middle[row]));
    }),
  );
  return { middle, departures };
}

export function featuresOf(machine: Machine, problem: Problem, value: Scanned): Feature[] {
  const { middle, departures } = pathsAbout(problem);
  const matrix = transpose(concatenate(departures), departures.length);
  const valuesOn = (arcs: readonly Arc[]) => {
    const values = mapVectors(machine, arcs.flatMap(weightsOn), (weights) => {
      const rows = weights.transform(matrix, middle.length).affine(1, middle);
      return value(rows.slice(1), rows.row(0));
    });
    let next = 0;
    return arcs.map(({ points }) => tabulate(points, () => values[next++][0]));
  };

  const step = (2 * Math.PI) / CELLS;
  const circles = WIDENINGS.map((_, circle) => ({ circle, from: 0, step, points: CELLS + 3 }));
  const rounds = valuesOn(circles);
  const suspects = suspectsAmong(circles, rounds, stakeOf(problem));
  for (let look = 0, open = suspects; look < ZOOM.times && open.length; look++) {
    const values = valuesOn(open.map(({ arc }) => arc));
    open = open.filter((suspect, k) => suspect.closesIn(values[k]));
  }
  return suspects.map(({ arc: { circle }, height, peak, order }) => {
    const slope = sum(changesOf(rounds[circle]).map(Math.abs)) / (2 * Math.PI);
    const widening = WIDENINGS[circle];
    return { height, steepness: peak / (slope * widening), order, near: widening === 1 };
  });
}

/** For each point, the multiple that it takes of each circle's two paths. */
function weightsOn({ circle, from, step, points }: Arc): Float64Array[] {
  return Array.from({ length: points }, (_, k) => {
    const weights = new Float64Array(2 * WIDENINGS.length);
    weights.set([elementary.cos(from + k * step), elementary.sin(from + k * step)], 2 * circle);
    return weights;
  });
}

/** Across each cell. It is 0 where the payoff has no value. */
function changesOf(values: Float64Array): Float64Array {
  return values
    .subarray(1)
    .map((value, k) => (Number.isFinite(value - values[k]) ? value - values[k] : 0));
}

/** How much each cell's change stands out from those beside it. */
type Measure = (change: number, before: number, after: number) => number;

/** It is 0 at a kink, and a step's height at a step. */
const STEP: Measure = (change, before, after) =>
  Math.max(change - Math.max(before, after), Math.min(before, after) - change, 0);
/** It follows a kink too, which from afar hides any small step beside it. */
const BEND: Measure = (change, before, after) => Math.abs(change - (before + after) / 2);

function anomaliesOf(changes: Float64Array, measure: Measure): Float64Array {
  return changes.map((change, k) =>
    k && k + 1 < changes.length ? measure(change, changes[k - 1], changes[k + 1]) : 0,
  );
}

function suspectsAmong(
  circles: readonly Arc[],
  rounds: readonly Float64Array[],
  stake: number,
): Suspect[] {
  const rangeOf = (values: Float64Array) => {
    const finite = values.filter(Number.isFinite);
    return largest(finite) - smallest(finite);
  };
  const usual = rangeOf(concatenate(rounds.filter((_, circle) => WIDENINGS[circle] === 1)));
  const faints = rounds.map((values) =>
    Math.max(FAINT.range * Math.max(rangeOf(values), usual), FAINT.stake * stake),
  );
  return [STEP, BEND].flatMap((measure) => {
    const all = circles.flatMap((arc, circle) => {
      const anomalies = anomaliesOf(changesOf(rounds[circle]), measure);
      const isTop = (cell: number) =>
        anomalies[cell] > Math.max(anomalies[cell - 1], faints[circle]) &&
        anomalies[cell] >= anomalies[cell + 1];
      const cells = Array.from(fallingOrder(anomalies)).filter(isTop).slice(0, SUSPECTS.each);
      return cells.map((cell) => new Suspect(around(arc, cell), anomalies[cell], faints[circle]));
    });
    return all.sort((a, b) => b.height / b.faint - a.height / a.faint).slice(0, SUSPECTS.all);
  });
}

/** One tile's points about a cell. */
function around({ circle, from, step }: Arc, cell: number): Arc {
  const closer = step / ZOOM.by;
  const start = from + (cell + 0.5) * step - ((LANES - 1) / 2) * closer;
  return { circle, from: start, step: closer, points: LANES };
}

class Suspect {
  /** The largest slope seen. */
  peak = 0;
  /** A typical change across a cell, at each look. */
  private readonly typical: number[] = [];

  constructor(
    public arc: Arc,
    readonly height: number,
    readonly faint: number,
  ) {}

  get order(): number {
    const { typical } = this;
    if (typical.length < ZOOM.times) return 0;
    const growth = typical[ZOOM.times - 1] / typical[ZOOM.times - 1 - LAST_LOOKS];
    return growth > 1 && growth < Infinity
      ? elementary.log(growth) / (LAST_LOOKS * elementary.log(ZOOM.by))
      : 0;
  }

  /** Takes the values on its arc, and moves in if a change there still stands out. */
  closesIn(values: Float64Array): boolean {
    const changes = changesOf(values);
    const sizes = changes.map(Math.abs).sort();
    this.peak = Math.max(this.peak, largest(sizes) / this.arc.step);
    // Three quarters up, since a pole may have only one side.
    this.typical.push(sizes[Math.floor(0.75 * sizes.length)]);
    // A step is followed where it is as plain as a tenth of any kink.
    const [steps, bends] = [STEP, BEND].map((measure) => anomaliesOf(changes, measure));
    const anomalies = 10 * largest(steps) > largest(bends) ? steps : bends;
    const [cell] = fallingOrder(anomalies);
    this.arc = around(this.arc, cell);
    return anomalies[cell] > this.faint;
  }
}

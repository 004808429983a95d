/**
 * Least squares in a box, by Levenberg–Marquardt. The library is asked for one step at a time, since
 * alone it keeps steps that go uphill, stops only at a given error, and stalls against a bound.
 */
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { dot, sum } from "../../math/vectors";
import type { Point } from "./families";

export interface Residuals {
  readonly misses: readonly number[];
  /** A row for each miss and a column for each coordinate. */
  slopes(): number[][];
}

/** Undefined where it cannot be computed. */
export type Objective = (point: Point) => Residuals | undefined;

export interface Trial extends Residuals {
  readonly point: Point;
  /** The sum of the misses' squares. */
  readonly squares: number;
}

export interface Descent {
  readonly box: readonly [low: number[], high: number[]];
  readonly steps: number;
  /** A step that gains less than this share of the squares ends it. */
  readonly gain: number;
  /** So does a root mean square miss below this. */
  readonly exact: number;
  /** The first damping, as a share of the squares. A step is at most 1 / (2√that) long. */
  readonly damping: number;
  /** Whether to go no further from here. */
  isKnown?(point: Point): boolean;
}

const LEAST_DAMPING = 1e-4;
/** A small gain under more damping than this may be the damping's doing. */
const LIGHT_DAMPING = 0.02;
/** So many steps that together gain less than this share are a crawl along a valley of equal fits. */
const CRAWL = { steps: 12, gain: 1e-3 };

export function trialAt(objective: Objective, point: Point): Trial | undefined {
  const residuals = objective(point);
  if (!residuals) return undefined;
  let slopes: number[][] | undefined;
  const { misses } = residuals;
  return {
    point,
    misses,
    squares: dot(misses, misses),
    slopes: () => (slopes ??= residuals.slopes()),
  };
}

/** The damped step, and what the misses' slopes promise that it gains. */
function stepFrom(from: Trial, [minValues, maxValues]: Descent["box"], damping: number) {
  const { point, misses, squares } = from;
  const slopes = from.slopes();
  const isHeld = point.map((coordinate, k) => {
    const rise = sum(slopes.map((row, at) => row[k] * misses[at]));
    return coordinate === (rise > 0 ? minValues : maxValues)[k];
  });
  const free = slopes.map((row) => row.map((slope, k) => (isHeld[k] ? 0 : slope)));
  // The library wants two rows at least, so one of zeros is added.
  const [rows, targets] = [
    [...free, point.map(() => 0)],
    [...misses.map((miss) => -miss), 0],
  ];
  const { parameterValues, parameterError } = levenbergMarquardt(
    { x: [...rows.keys()], y: targets },
    (to) => {
      const move = to.map((coordinate, k) => coordinate - point[k]);
      return (row) => dot(rows[row], move);
    },
    {
      initialValues: point,
      minValues,
      maxValues,
      jacobianFunction: () => (row) => rows[row],
      damping: damping * squares,
      maxIterations: 1,
      errorTolerance: 0,
    },
  );
  const isCut = parameterValues.every((coordinate, k) => coordinate === point[k]);
  return { to: parameterValues, promised: squares - parameterError, isCut };
}

/** The lowest point reached, and whether the descent had come to rest there. */
export function descend(objective: Objective, start: Trial, descent: Descent) {
  const { box, steps, gain, exact } = descent;
  const floor = start.misses.length * exact * exact;
  let [best, damping] = [start, descent.damping];
  const history: number[] = [];
  for (let step = 0; step < steps; step++) {
    history.push(best.squares);
    const isCrawl =
      step >= CRAWL.steps && best.squares > (1 - CRAWL.gain) * history[step - CRAWL.steps];
    if (isCrawl || best.squares <= floor || descent.isKnown?.(best.point))
      return { best, rested: true };
    const { to, promised, isCut } = stepFrom(best, box, damping);
    // A step that the box cuts short may promise nothing where a shorter one would gain.
    if (isCut && damping < 1e6) {
      damping *= 10;
      continue;
    }
    const isSmall = promised <= gain * best.squares + floor;
    if (isSmall && damping <= LIGHT_DAMPING) return { best, rested: true };
    const next = trialAt(objective, to);
    const kept = next ? (best.squares - next.squares) / promised : -1;
    if (next && kept > 0) best = next;
    else if (isSmall) return { best, rested: true };
    damping = Math.max(
      damping * (kept > 0.75 ? 0.1 : kept > 0.25 ? 1 : kept > 0 ? 3 : 10),
      LEAST_DAMPING,
    );
  }
  return { best, rested: false };
}

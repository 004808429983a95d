/**
 * Finds a minimum as precisely as differences of the result need: by quasi-Newton steps
 * (BFGS) that start from, and are now and then renewed by, an approximate Hessian.
 */
import { rowsOf } from "./factor";
import { addScaled, apply, dot, largest } from "./vectors";

export interface Evaluation {
  readonly value: number;
  gradient(): Float64Array;
  /** Positive definite and row-major, such as Gauss and Newton's. */
  hessian(): Float64Array;
}

/** The longest step in any coordinate; one after which the Hessian is renewed; and one that ends the search. */
const STEP = { longest: 1, far: 0.25, last: 1e-7 };
/** The Hessian is renewed after the value falls this many times over, too. */
const FALL = 2;
const MOST_ROUNDS = 200;
const MOST_HALVINGS = 25;
/** Values this near each other, relatively, cannot show which is lower. */
const ROUNDING = 1e-11;

export function minimise(at: (x: Float64Array) => Evaluation, start: Float64Array): Float64Array {
  let [x, here] = [start, at(start)];
  let [gradient, inverse] = [here.gradient(), inverseOf(here.hessian(), x.length)];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const newton = apply(inverse, gradient);
    const length = largest(newton.map(Math.abs));
    if (!(length > STEP.last)) break;
    let share = Math.min(1, STEP.longest / length);
    const moved = () => x.map((entry, k) => entry - share * newton[k]);
    let next = at(moved());
    for (let halvings = 0; !(next.value <= here.value * (1 + ROUNDING) + 1e-24); halvings++) {
      if (halvings === MOST_HALVINGS || share * length < STEP.last) return x;
      share /= 2;
      next = at(moved());
    }
    const steeper = next.gradient();
    if (share * length > STEP.far || FALL * next.value < here.value)
      inverse = inverseOf(next.hessian(), x.length);
    else {
      const change = steeper.map((entry, k) => entry - gradient[k]);
      update(
        inverse,
        newton.map((entry) => -share * entry),
        change,
      );
    }
    [x, here, gradient] = [moved(), next, steeper];
  }
  return x;
}

/** Makes the inverse Hessian take this change in the gradient to this step. */
function update(inverse: Float64Array, step: Float64Array, change: Float64Array): void {
  const curvature = dot(step, change);
  if (!(curvature > 0)) return;
  const image = apply(inverse, change);
  const scale = 1 + dot(change, image) / curvature;
  rowsOf(inverse, step.length).forEach((row, k) => {
    addScaled(row, (scale * step[k] - image[k]) / curvature, step);
    addScaled(row, -step[k] / curvature, image);
  });
}

/** By Gauss and Jordan's elimination, which a positive definite matrix allows without pivoting. */
function inverseOf(matrix: Float64Array, size: number): Float64Array {
  const rows = rowsOf(matrix, size);
  rows.forEach((own, k) => {
    const pivot = own[k];
    own[k] = 1;
    for (let at = 0; at < size; at++) own[at] /= pivot;
    for (const row of rows) {
      if (row === own) continue;
      const multiple = row[k];
      row[k] = 0;
      addScaled(row, -multiple, own);
    }
  });
  return matrix;
}

/** The QR and modified QR constructions of He and Wang (2014, 2017). */
import type { Machine } from "../kernels/machine";
import { unit } from "../math/vectors";
import type { Model } from "../models/model";
import type { Payoff } from "../payoffs/payoff";
import { aligned, orthonormalised } from "./aligned";
import { payoffGradient } from "./lt";
import type { Rotation } from "./rotation";
import { standardRotation } from "./structured";

/** Each column costs two multiplications a coordinate, and the later ones gain nothing. */
const MOST_COLUMNS = 128;

/**
 * Q from W = QR. W is the payoff's gradient at 0 or, where it watches dates one by one, the
 * gradients of their log prices from the last back. The modified form leaves the first input alone.
 */
export function qrRotation(
  machine: Machine,
  model: Model,
  payoff: Payoff,
  modified: boolean,
): Rotation {
  const path = model.linearise(new Float64Array(model.dimension));
  const rows = path.logPrices.length;
  const fixed = modified ? [unit(model.dimension, 0)] : [];
  const basis = [...fixed];
  for (let k = 0; k < (payoff.watchesDates ? Math.min(rows, MOST_COLUMNS) : 1); k++) {
    const gradient = payoff.watchesDates
      ? path.pullBack(unit(rows, rows - 1 - k))
      : payoffGradient(model, payoff);
    const column = orthonormalised(gradient, basis);
    if (column) basis.push(column);
  }
  return aligned(machine, standardRotation(model.drivers), basis.slice(fixed.length), fixed.length);
}

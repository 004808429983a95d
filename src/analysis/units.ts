/** `units=desk`: sensitivities per vol point, per basis point, per correlation point and per day. */
import type { Measured } from "../models/market-numbers";
import type { Sensitivity, Units } from "../plans/requests";

const DESK: Record<Measured, number> = {
  price: 1,
  rate: 1e-4,
  vol: 0.01,
  correlation: 0.01,
  other: 1,
};

export function inUnits(
  { value, se, bias }: Sensitivity,
  measures: Measured | "time",
  { units, daysInYear = 365 }: { units?: Units; daysInYear?: number },
): Sensitivity {
  const unit = units !== "desk" ? 1 : measures === "time" ? 1 / daysInYear : DESK[measures];
  return { value: unit * value, se: se && unit * se, bias: bias && unit * bias };
}

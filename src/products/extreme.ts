/** An option on the largest or smallest of several prices. */
import type { Tile } from "../kernels/tile";
import { allEqual, beyond, priceTerms, probability, reaching, type Lift, type Lines } from "./lift";

export interface ExtremeOption {
  readonly extreme: "max" | "min";
  readonly side: 1 | -1;
  readonly strike: number;
}

export function extremeValue({ extreme, side, strike }: ExtremeOption, logPrices: Tile): Tile {
  return logPrices
    .fold(extreme)
    .exp()
    .affine(side, -side * strike)
    .max(0);
}

export function smoothedExtreme(
  { extreme, side, strike }: ExtremeOption,
  lines: Lines,
  lift: Lift,
): Tile {
  if (allEqual(lines.slopes)) {
    const line = { base: lines.base.fold(extreme), slopes: lines.slopes.subarray(0, 1) };
    return lift.mean(priceTerms(line, side, -side * strike), beyond(reaching(line, strike), side));
  }
  // The largest passes the strike as soon as any price does, and the smallest once they all have.
  const region = beyond(reaching(lines, strike).fold(extreme === "max" ? "min" : "max"), side);
  const cash = probability(lift, region).affine(strike);
  return lift.extremeMean(lines, extreme, region).minus(cash).affine(side);
}

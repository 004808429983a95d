/** How much variance a log price can carry. */
import { QmcError, shown } from "../api/errors";

/** From here on, a price's mean rests on paths that a sample seldom holds. */
export const HEAVY_VARIANCE = 4;
/** Past this, exp(variance/2) and its like overflow. */
const LARGEST_VARIANCE = 400;

export function checkVariance(variance: number): number {
  if (variance <= LARGEST_VARIANCE) return variance;
  throw new QmcError(
    `vol² × maturity is ${shown(variance)}, past the limit of ${LARGEST_VARIANCE}. Vols are decimals and times are years.`,
  );
}

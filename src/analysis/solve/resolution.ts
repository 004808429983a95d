/** How finely a search tells prices apart. */
import { listOf } from "../../api/checks";
import { largest } from "../../math/vectors";
import { KERNEL_ACCURACY } from "../../models/model";
import type { Request } from "../../plans/requests";

/**
 * The least error of a price. A price is 0 only where legs cancel, and those are rounded. Without that
 * floor, a far tail that rounding takes below 0 would pass for a solution.
 */
export function leastError({ trade, target }: Request<"solve">, price: number): number {
  const legs = target === 0 && "spot" in trade ? largest(listOf(trade.spot)) : 0;
  return KERNEL_ACCURACY * Math.max(Math.abs(price), legs);
}

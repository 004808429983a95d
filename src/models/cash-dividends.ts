/** Dividends of known amounts. They lower the forward, and the price stays in proportion to it. */
import { each, finite, nonNegative } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { either, numbers, record, table, type Table } from "../api/fields";
import { SAME_TIME } from "../api/time";
import * as elementary from "../math/elementary";
import { countUpTo, datedRows } from "./dated-values";

/** Ex-dates, in any order. Those of today or earlier are ignored, and those of one day add up. */
export interface CashDividends {
  readonly times: readonly number[];
  /** A row for each ex-date and a column for each asset, or a list for one asset. */
  readonly amounts: readonly number[] | Table;
}

export const CASH_DIVIDENDS_FIELD = record<CashDividends>("{ times, amounts }", {
  times: numbers,
  amounts: either(numbers, table),
});

/** The dividends still to come, checked and in order. */
export interface Payouts extends CashDividends {
  readonly amounts: Table;
  /** The share of each spot that pays for the dividends up to each ex-date. */
  readonly shares: Table;
}

/** `growth` is the log of an asset's forward over its spot, were there no cash dividends. */
export function checkCashDividends(
  given: CashDividends,
  spots: readonly number[],
  growth: (asset: number, time: number) => number,
  keepsZeros = false,
): Payouts {
  const times = each("cashdividends time", given.times, finite);
  const size = { times: times.length, assets: spots.length };
  const amounts = datedRows("cashdividends", "amount", given.amounts, size, nonNegative);
  const coming = [...times.keys()]
    .filter((k) => times[k] > SAME_TIME && (keepsZeros || amounts[k].some(Boolean)))
    .sort((a, b) => times[a] - times[b]);
  const worth = spots.map(() => 0);
  const shares = coming.map((k) =>
    spots.map((spot, asset) => {
      const amount = amounts[k][asset];
      if (amount) worth[asset] += amount * elementary.exp(-growth(asset, times[k]));
      if (worth[asset] < spot) return worth[asset] / spot;
      throw new QmcError(
        `cashdividends up to the ${shown(amount)} at ${shown(times[k])} years are worth ${shown(worth[asset])} today, but the spot${spots.length > 1 ? ` of asset ${asset + 1}` : ""} is ${shown(spot)}. They must be worth less than the spot: check their units.`,
      );
    }),
  );
  return { times: coming.map((k) => times[k]), amounts: coming.map((k) => amounts[k]), shares };
}

/** What the dividends add to the log of the forward. A price on an ex-date is ex-dividend. */
export function payoutDrop({ times, shares }: Payouts, asset: number, time: number): number {
  const paid = time > SAME_TIME ? countUpTo(times, time + SAME_TIME) : 0;
  return paid && elementary.log1p(-shares[paid - 1][asset]);
}

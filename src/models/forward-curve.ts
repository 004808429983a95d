/** Forward prices by date, as a futures strip or an FX curve quotes them. */
import { finite, positive, risingTimes } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { either, numbers, record, table, type Table } from "../api/fields";
import { SAME_TIME } from "../api/time";
import * as elementary from "../math/elementary";
import { countUpTo, datedRows } from "./dated-values";

/** Log-linear from today's spot. The last growth rate carries on. */
export interface ForwardCurve {
  readonly times: readonly number[];
  /** A row for each time and a column for each asset, or a list for one asset. */
  readonly prices: readonly number[] | Table;
}

export const FORWARDS_FIELD = record<ForwardCurve>("{ times, prices }", {
  times: numbers,
  prices: either(numbers, table),
});

/** A checked curve, of times after today. */
export interface Forwards extends ForwardCurve {
  readonly prices: Table;
}

/** A forward for today that is this near the spot, relatively, is the spot. */
const SAME_PRICE = 1e-9;

export function checkForwards(curve: ForwardCurve, spots: readonly number[]): Forwards {
  const times = risingTimes("forwards", curve.times, finite);
  const size = { times: times.length, assets: spots.length };
  const prices = datedRows("forwards", "price", curve.prices, size, positive);
  if (times[0] < -SAME_TIME) {
    throw new QmcError(
      `forwards time 1 is ${shown(-times[0])} years before today. Leave out the forwards that have expired.`,
    );
  }
  const today = countUpTo(times, SAME_TIME);
  for (const row of prices.slice(0, today)) {
    const asset = row.findIndex((price, k) => Math.abs(price / spots[k] - 1) > SAME_PRICE);
    if (asset < 0) continue;
    throw new QmcError(
      `forwards gives ${row[asset]} for today, but the spot${spots.length > 1 ? ` of asset ${asset + 1}` : ""} is ${spots[asset]}. Make them equal, or leave today out of forwards.`,
    );
  }
  if (today < times.length) return { times: times.slice(today), prices: prices.slice(today) };
  throw new QmcError("forwards has no time after today. Give at least one forward price.");
}

/** The log of the forward over the spot. */
export function quotedGrowth(
  { times, prices }: Forwards,
  spot: number,
  asset: number,
  time: number,
): number {
  const next = Math.min(countUpTo(times, time), times.length - 1);
  const [start, from] = next
    ? [times[next - 1], elementary.log(prices[next - 1][asset] / spot)]
    : [0, 0];
  const share = (time - start) / (times[next] - start);
  return (1 - share) * from + share * elementary.log(prices[next][asset] / spot);
}

/** The forward's growth rate up to each of the curve's times. */
export function growthRates({ times, prices }: Forwards, spot: number, asset: number): number[] {
  return times.map(
    (time, k) =>
      elementary.log(prices[k][asset] / (k ? prices[k - 1][asset] : spot)) /
      (time - (times[k - 1] ?? 0)),
  );
}

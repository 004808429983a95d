/** Tables with a row for each time and a column for each asset. */
import { counted, listOf, type Check } from "../api/checks";
import { QmcError } from "../api/errors";
import type { Table } from "../api/fields";

/** One asset's values may be a plain list. `noun` is what a value is, as in "price". */
export function datedRows(
  name: string,
  noun: string,
  values: readonly number[] | Table,
  size: { readonly times: number; readonly assets: number },
  check: Check,
): number[][] {
  const { times, assets } = size;
  if (values.length !== times) {
    throw new QmcError(
      `${name} has ${counted(times, "time")} and ${counted(values.length, `${noun} row`)}. Give one row for each time.`,
    );
  }
  return Array.from<number | readonly number[], number[]>(values, (entry, k) => {
    const row = listOf(entry);
    if (row.length !== assets) {
      throw new QmcError(
        `${name} has ${counted(row.length, "column")} of ${noun}s for ${counted(assets, "asset")}. Give a row for each time and a column for each asset.`,
      );
    }
    const whose = (asset: number) => (assets > 1 ? ` of asset ${asset + 1}` : "");
    return Array.from(row, (value, asset) =>
      check(`${name} ${noun} ${k + 1}${whose(asset)}`, value),
    );
  });
}

/** How many of the rising times are at or before this one. */
export function countUpTo(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

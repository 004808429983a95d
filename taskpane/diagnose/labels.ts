/** Short names for times and assets, to stand beside a bar or over a column. */
import { isoDate } from "../../functions/cells/dates";
import type { Reading } from "../../functions/results/wording";
import { significant } from "../shared/text";

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;

/** `18M`, `2Y` or `30D` where the time is a whole number of those, and otherwise `0.137Y`. */
export function tenorLabel(time: number, { daysInYear = 365 }: Reading): string {
  if (time === 0) return "today";
  const units = Object.entries({ Y: time, M: 12 * time, D: daysInYear * time });
  const [unit, size] = units.find(([, each]) => isWhole(each)) ?? units[0];
  return significant(size, isWhole(size) ? 6 : 4) + unit;
}

/** Its date, where the formula has a valuation date and the time falls on a day. */
export function timeLabel(time: number, reading: Reading): string {
  const days = time * (reading.daysInYear ?? 365);
  return reading.today !== undefined && isWhole(days)
    ? isoDate(reading.today + Math.round(days))
    : tenorLabel(time, reading);
}

/** `asset` counts from 0. */
export function assetLabel(asset: number, { names }: Reading): string {
  return names?.[asset] ?? `Asset ${asset + 1}`;
}

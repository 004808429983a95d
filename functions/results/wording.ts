/** The words in which `output=trade` shows numbers, times and lists. */
import { listOf } from "../../src/api/checks";
import type { ZeroCurve } from "../../src/models/market";
import { isoDate } from "../cells/dates";

/** What the cells said that the trade does not keep. */
export interface Reading {
  /** The assets' names, where the ranges gave them. */
  readonly names?: readonly (string | undefined)[];
  /** The valuation date, as a serial number. */
  readonly today?: number;
  readonly daysInYear?: number;
}

export type Fact = [label: string, text: string];

/** The trade's fields, and its reading. */
export interface View extends Reading {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly assets: number;
}

/** An argument or an option. With no wording, it is shown plainly, and a word with its help. */
export interface Worded {
  /** The text of its row, or several rows. */
  readonly wording?: (value: never, view: View) => string | Fact[];
}

const MOST_ITEMS = 60;

export const figure = (value: number) => String(Number(value.toPrecision(10)));
export const percent = (value: number) => `${figure(100 * value)}%`;

/** A long list keeps its two ends. */
export function joined<T>(
  items: readonly T[],
  show: (item: T, index: number) => string,
  by = ", ",
) {
  const left = items.length - MOST_ITEMS;
  return items
    .flatMap((item, index) => {
      if (left <= 1 || index < MOST_ITEMS / 2 || index >= MOST_ITEMS / 2 + left)
        return show(item, index);
      return index === MOST_ITEMS / 2 ? `… ${left} more …` : [];
    })
    .join(by);
}

/** Any field's value, where nothing more is known of it. */
export function plain(value: unknown): string {
  if (typeof value === "number") return figure(value);
  if (Array.isArray(value)) return joined(value, plain, Array.isArray(value[0]) ? "; " : ", ");
  if (typeof value !== "object" || value === null) return String(value);
  return joined(Object.entries(value), ([key, item]) => `${key} = ${plain(item)}`);
}

export function nameOf(asset: number, { names }: View): string {
  return names?.[asset] ?? `asset ${asset + 1}`;
}

export function byAsset<T>(
  values: T | readonly T[],
  view: View,
  show: (value: T) => string,
): string {
  const list = listOf(values);
  if (list.length === 1) return show(list[0]) + (view.assets > 1 ? " for every asset" : "");
  return joined(list, (value, asset) => `${nameOf(asset, view)}: ${show(value)}`, "; ");
}

export function years(time: number): string {
  const size = Number(time.toPrecision(6));
  return `${size} year${size === 1 ? "" : "s"}`;
}

/** With its date, where it falls on one. */
export function when(time: number, { today, daysInYear = 365 }: View): string {
  const days = time * daysInYear;
  const onDate = today !== undefined && Math.abs(days - Math.round(days)) < 1e-6 && days < 1e6;
  return onDate ? `${isoDate(today + Math.round(days))} (${years(time)})` : years(time);
}

export function curve(times: readonly number[], values: readonly number[], view: View): string {
  return joined(times, (time, pillar) => `${percent(values[pillar])} to ${when(time, view)}`);
}

export function rateText(zero: number | ZeroCurve, view: View): string {
  return typeof zero === "number"
    ? `${percent(zero)} a year, continuously compounded`
    : `continuously compounded zero rates of ${curve(zero.times, zero.rates, view)}`;
}

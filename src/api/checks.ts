/** Checks of single inputs. Each message names the argument, what it got and what would do. */
import { QmcError, shown } from "./errors";
import { LIMITS } from "./limits";
import type { PerAsset } from "./fields";

export function finite(name: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const got = value === undefined || value === null ? "missing" : JSON.stringify(String(value));
  throw new QmcError(`${name} is ${got}. Enter a number.`);
}

/** Far beyond any price, and far enough from overflow that squares of amounts are safe. */
const LARGEST_AMOUNT = 1e30;

export function amount(name: string, value: unknown): number {
  const number = finite(name, value);
  if (Math.abs(number) <= LARGEST_AMOUNT) return number;
  throw new QmcError(`${name} is ${shown(number)}. The largest size is 1e30.`);
}

export function positive(name: string, value: unknown): number {
  const number = amount(name, value);
  if (number >= 1 / LARGEST_AMOUNT) return number;
  const least = number > 0 ? "of at least 1e-30" : "above 0";
  throw new QmcError(`${name} is ${shown(number)}. Enter a number ${least}.`);
}

export function nonNegative(name: string, value: unknown): number {
  const number = amount(name, value);
  if (number >= 0) return number;
  throw new QmcError(`${name} is ${shown(number)}. Enter 0 or more.`);
}

export function within(name: string, value: unknown, low: number, high: number): number {
  const number = finite(name, value);
  if (number >= low && number <= high) return number;
  throw new QmcError(
    `${name} is ${shown(number)}. Enter a number from ${shown(low)} to ${shown(high)}.`,
  );
}

export function whole(name: string, value: unknown, low: number, high: number): number {
  const number = finite(name, value);
  if (Number.isInteger(number) && number >= low && number <= high) return number;
  const limit = number > high ? ": that is the limit" : "";
  throw new QmcError(
    `${name} is ${shown(number)}. Enter a whole number from ${shown(low)} to ${shown(high)}${limit}.`,
  );
}

/** A decimal that people often type as a percentage. */
function decimal(name: string, number: number, limit: number): number {
  if (Math.abs(number) <= limit) return number;
  const meant =
    Math.abs(number) <= 100 * limit ? `For ${shown(number)}% enter ${shown(number / 100)}.` : "";
  // Just past the limit, a percentage is the less likely thing to have been meant.
  const advice =
    Math.abs(number) < 2 * limit || !meant
      ? `${meant} The limit is ${100 * limit}%.`.trim()
      : meant;
  throw new QmcError(
    `${name} is ${shown(number)}, which means ${Number((100 * number).toPrecision(6))}%. ${advice}`,
  );
}

export function volatility(name: string, value: unknown): number {
  return decimal(name, nonNegative(name, value), LIMITS.vol);
}

export function interestRate(name: string, value: unknown): number {
  return decimal(name, finite(name, value), LIMITS.rate);
}

export function correlation(name: string, value: unknown): number {
  const number = finite(name, value);
  // A matrix computed in a sheet often has a diagonal a rounding error away from 1.
  return Math.abs(Math.abs(number) - 1) < 1e-12 ? Math.sign(number) : decimal(name, number, 1);
}

export function oneOf<T extends string>(
  name: string,
  value: T | undefined,
  words: readonly T[],
): T {
  if (value === undefined) return words[0];
  if (words.includes(value)) return value;
  throw new QmcError(`${name} is ${JSON.stringify(value)}. Enter one of ${words.join(", ")}.`);
}

export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

export function counted(count: number, noun: string): string {
  return `${shown(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** One value for each asset: a single one serves them all. */
export function spread<T>(name: string, values: readonly T[], assets: number): T[] {
  if (values.length === 1) return Array<T>(assets).fill(values[0]);
  if (values.length === assets) return [...values];
  throw new QmcError(
    `${name} has ${counted(values.length, "value")} for ${counted(assets, "asset")}. Give one, or one per asset.`,
  );
}

export type Check = (name: string, value: unknown) => number;

/** Checks each entry of a list, naming it by its place if there are several. */
export function each(name: string, values: PerAsset, check: Check): number[] {
  const list = listOf(values);
  return Array.from(list, (value, k) => check(list.length > 1 ? `${name} ${k + 1}` : name, value));
}

/** Times that rise strictly, from `earliest` on. */
export function risingTimes(name: string, times: readonly number[], earliest: Check): number[] {
  const checked = each(`${name} time`, times, earliest);
  const fault = checked.findIndex((time, k) => k > 0 && time <= checked[k - 1]);
  if (fault < 0) return checked;
  throw new QmcError(
    `${name} time ${fault + 1} is ${shown(checked[fault])}, not after ${shown(checked[fault - 1])}. List the times in rising order.`,
  );
}

/** The units that a header or a title states: days, months, `bp` and `%`. */
import { QmcError, shown } from "../../src/api/errors";
import type { Value } from "./grid";
import { readingsOf } from "./numbers";
import { type Period, PERIODS } from "./tenors";
import { quoted } from "./text";

/** Takes a doubt about a reading, for the `warning` of the result. */
export type Warn = (warning: string) => void;

/** Values, and the text that stands over them. */
export interface Headed {
  readonly name: string;
  readonly cells: readonly Value[];
  readonly header?: string;
  /** Nearest first. */
  readonly titles?: readonly string[];
}

/**
 * A unit is stated where it is in brackets, follows "in", or is the whole text and more than a letter.
 * A header may also mention it, unless a number comes first, as in `3 months Libor` and `+25 bp`.
 */
function unit(stated: string, mentioned: string) {
  return {
    stated: new RegExp(
      `(?:^(?!.$)|[([] ?|\\bin |, ?)(?:${stated})\\.?(?: ?[)\\],]|$| p\\.?a)`,
      "i",
    ),
    mentioned: new RegExp(`(?<!\\d[ -]?)(?:${mentioned})`, "i"),
  };
}
type Unit = ReturnType<typeof unit>;

const word = (spellings: string) => `(?<![a-z])(?:${spellings})(?![a-z])`;
const period = (name: Period, more: string) =>
  unit(
    PERIODS[name].spelt,
    word(
      `${name}|${more}|(?:fixing|expiry|maturity|tenor|term|time)[ _]?(?:${PERIODS[name].spelt})$`,
    ),
  );

const TIME_UNITS: Record<Period, Unit> = {
  days: period("days", "dtm|dte"),
  weeks: period("weeks", "wks"),
  months: period("months", "mths|mos"),
  years: period("years", "yrs|year ?frac(?:tion)?s?"),
};
const SCALES = {
  bp: unit("bps?|basis points?", word("bps?|basis points?")),
  percent: unit("%|percent|per cent|pct", `%|${word("percent|per cent|pct")}`),
};

/** The units in the nearest text that has any, and that text. */
function unitsOf<Name extends string>(
  units: Record<Name, Unit>,
  { header, titles = [] }: Headed,
): { found: Name[]; text: string } | undefined {
  const names = Object.keys(units) as Name[];
  for (const [index, text] of [header, ...titles].entries()) {
    if (text === undefined) continue;
    // In `DaysToExpiry`, capitals separate the words. `BP` with no bracket is a company.
    const spaced = text
      .replace(/([a-z])(?=[A-Z])/g, "$1 ")
      .replace(/(?<![([]|[Ii][Nn] )\bBP\b/g, "");
    const found = names.filter(
      (name) =>
        units[name].stated.test(spaced) || (index === 0 && units[name].mentioned.test(spaced)),
    );
    if (found.length > 0) return { found, text };
  }
  return undefined;
}

/** The period that a list's numbers count, if its header says. */
export function periodOf(list: Headed): Period | undefined {
  const units = unitsOf(TIME_UNITS, list);
  if (!units) return undefined;
  const { found, text } = units;
  // `Days/365` and `Years (365 days)` are years.
  if (/(days|months) ?\/ ?\d/i.test(text) || /^\W*(years?|yrs?)\b/i.test(text)) return "years";
  const headed = `${list.name} is headed ${quoted(text)}`;
  if (found.length > 1)
    throw new QmcError(`${headed}, which names ${found.join(" and ")}. Name one unit.`);
  if (found[0] === "days" && /\b(business|bus\.?|trading|working) ?days/i.test(text))
    throw new QmcError(
      `${headed}, but there is no calendar of business days. Give dates or years.`,
    );
  return found[0];
}

/**
 * Under a `%` header, a cell that shows 4% holds 0.04 and one that shows 4 holds 4. Values up to
 * `decimal` are taken for the first, and a largest value within `doubtful` could be either.
 */
export interface Quantity {
  readonly decimal: number;
  readonly doubtful: readonly [above: number, upTo: number];
}

export const RATE: Quantity = { decimal: 0.25, doubtful: [0, 1] };
export const YIELD: Quantity = { decimal: 0.25, doubtful: [0.1, 1] };
export const VOL: Quantity = { decimal: 2, doubtful: [1, 5] };
export const WEIGHT: Quantity = { decimal: 2, doubtful: [1, 10] };
/** A correlation or a discount factor. */
export const FRACTION: Quantity = { decimal: 1.5, doubtful: [0, 0] };

/** A number that carries no unit of its own, as `4%` does. */
function bareNumber(value: Value): number | undefined {
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  const readings = /%|bp/i.test(value) ? [] : readingsOf(value);
  return readings.length === 1 ? readings[0] : undefined;
}

function percentPlaces(list: Headed, text: string, quantity: Quantity, warn: Warn): number {
  const size = list.cells.reduce<number>(
    (most, value) => Math.max(most, Math.abs(bareNumber(value) ?? 0)),
    0,
  );
  const places = size > quantity.decimal ? 2 : 0;
  const [above, upTo] = quantity.doubtful;
  if (size > above && size <= upTo) {
    const [read, other] = places ? [size, 100 * size] : [100 * size, size];
    warn(
      `${list.name} is headed ${quoted(text)} and holds ${shown(size)}, which is read as ${shown(read)}%, ` +
        `not ${shown(other)}%. To be sure, give decimals under a header without %.`,
    );
  }
  return places;
}

/** Whether a header, or the text of a value, says `%`. */
export function isInPercent(list: Headed): boolean {
  const isMarked = (value: Value) => typeof value === "string" && value.endsWith("%");
  return list.cells.some(isMarked) || unitsOf(SCALES, list)?.found[0] === "percent";
}

/** Turns one of the list's cells into a decimal, by the unit in its header. */
export function scaleOf(list: Headed, quantity: Quantity, warn: Warn): (value: Value) => Value {
  const units = unitsOf(SCALES, list);
  const places = !units
    ? 0
    : units.found[0] === "bp"
      ? 4
      : percentPlaces(list, units.text, quantity, warn);
  return (value) => {
    const number = places ? bareNumber(value) : undefined;
    if (number === undefined) return value;
    // Moving the exponent, where dividing would round twice, makes 4.1 exactly 0.041.
    const [digits, exponent] = number.toExponential().split("e");
    return Number(`${digits}e${Number(exponent) - places}`);
  };
}

export function inDecimals<List extends Headed>(list: List, quantity: Quantity, warn: Warn): List {
  if (list.header === undefined && !list.titles?.length) return list;
  return { ...list, cells: list.cells.map(scaleOf(list, quantity, warn)) };
}

/** A date counts in whole days. Where its time of day would have moved the price, a warning says so. */
import { counted } from "../../src/api/checks";
import { shown } from "../../src/api/errors";
import { largest, sum } from "../../src/math/vectors";
import { type Clock, clockOf } from "../cells/dates";
import type { Value } from "../cells/grid";
import { isDated, type Moment } from "../cells/moments";
import { listed, quoted } from "../cells/text";
import type { Call, Stamp } from "./call";

/** This share of the time moves an option at the money by half as much. */
const MATTERS = 0.01;
const MINUTE = 1 / 1440;
const TERMS = ["maturity", "fixings", "payment"];

/** Keeps the dates among an input's moments, with the time of day that each cell had. */
export function noteDates(
  name: string,
  moments: readonly Moment[],
  cells: readonly Value[],
  { notes }: Call,
): void {
  const stamps = moments.flatMap((moment, k) =>
    isDated(moment) ? { date: Number(moment), clock: clockOf(cells[k]) } : [],
  );
  if (stamps.length) notes.dates.set(name, stamps);
}

const hasTime = ({ time }: Clock) => time >= MINUTE;

/** The same for a `let`, which matters only if one of its own cells has a time of day. */
export function noteLetDates(
  name: string,
  values: readonly number[],
  cells: readonly Value[],
  call: Call,
): void {
  const timed = cells.find((cell, k) => isDated(values[k]) && hasTime(clockOf(cell)));
  if (timed === undefined) return;
  if (call.calendar.today !== undefined) noteDates(name, values, cells, call);
  else if (typeof timed === "string")
    call.warn(`The time of day in ${name} is dropped from ${quoted(timed)}. Give it in years.`);
}

/** For an error that sets a date against a time in years. */
export function droppedTime(name: string, { notes, calendar }: Call): string {
  const stamps = notes.dates.get(name) ?? [];
  const isDropped = stamps.some(({ clock }) => hasTime(clock) || hasTime(calendar.clock));
  return isDropped && !notes.dates.has("maturity")
    ? ` A date's time of day is dropped: give ${name} in years too.`
    : "";
}

/** The days to each date that is not past: as they are read, and by the clock. */
function spansOf(stamps: readonly Stamp[], today: number, now: Clock) {
  return stamps.flatMap(({ date, clock }) => {
    if (date < today) return [];
    const zones = clock.zone === undefined || now.zone === undefined ? 0 : clock.zone - now.zone;
    const exact = date - today + clock.time - now.time - zones;
    return { read: date - today, exact: Math.max(exact, 0), hasOwn: hasTime(clock) };
  });
}

function duration(days: number): string {
  const [size, unit] =
    days >= 1 || !days
      ? [days, "day"]
      : days >= 1 / 24
        ? [24 * days, "hour"]
        : [1440 * days, "minute"];
  return counted(Number(size.toFixed(unit === "day" ? 2 : 1)), unit);
}

/** One warning, for the first input that is moved by enough. */
export function timeOfDayWarning({ notes, calendar }: Call): string | undefined {
  const { today, clock, daysInYear } = calendar;
  if (today === undefined) return undefined;
  const names = [...new Set([...TERMS, ...notes.dates.keys()])].filter((name) =>
    notes.dates.has(name),
  );
  const give = `Give ${listed(names, "and")} in years`;
  for (const name of names) {
    const spans = spansOf(notes.dates.get(name) ?? [], today, clock);
    const hasOwn = spans.some((span) => span.hasOwn);
    // A few hours of discounting matter only to one who has typed them.
    if (!hasOwn && (name === "payment" || !hasTime(clock))) continue;
    const owners = listed([hasOwn ? name : [], hasTime(clock) ? "valuation" : []].flat(), "and");
    const start = `The time of day in ${owners} is dropped, so`;
    if (name === "maturity" && !hasOwn && spans[0]?.read === 0)
      return `${start} a maturity of today leaves no time. ${give}: the hours left / ${24 * daysInYear}.`;

    // A long schedule is not moved by the hours to its first fixing.
    const shifts = spans.map(({ read, exact }) => Math.abs(read - exact));
    if (sum(shifts) < Math.max(MINUTE, MATTERS * sum(spans.map(({ exact }) => exact)))) continue;
    const { read, exact } = spans[shifts.indexOf(largest(shifts))];
    const change = `${read > exact ? "gains" : "loses"} ${duration(Math.abs(read - exact))}`;
    const what = name === "fixings" ? "a fixing" : spans.length > 1 ? "one of its dates" : name;
    return (
      `${start} ${what} is read as ${duration(read)} away, not ${duration(exact)}: it ${change}. ` +
      `${give}, as (date − valuation) / ${daysInYear}: here ${shown(exact / daysInYear)}.`
    );
  }
  return undefined;
}

/** Periods from today, such as `1W`, `6M`, `3 months` and `1Y6M`. */

export interface Tenor {
  readonly months: number;
  readonly days: number;
}

export const PERIODS = {
  days: { spelt: "d|dy|days?", months: 0, days: 1 },
  weeks: { spelt: "w|wks?|weeks?", months: 0, days: 7 },
  months: { spelt: "m|mos?|mths?|months?", months: 1, days: 0 },
  years: { spelt: "y|yrs?|years?", months: 12, days: 0 },
} as const;
export type Period = keyof typeof PERIODS;

const NAMES = Object.keys(PERIODS) as Period[];
const PARTS = [...NAMES]
  .reverse()
  .map((name) => `(?:(\\d*\\.?\\d+|\\d+,\\d\\d?)[ -]?(?:${PERIODS[name].spelt})\\.? ?)?`);
const TENOR = new RegExp(`^([+-]?)(?=[\\d.])${PARTS.join("")}$`, "i");
const DAYS_BY_NAME = new Map(
  Object.entries({ today: 0, on: 1, overnight: 1, tomorrow: 1, tn: 2, sn: 3, sw: 7 }),
);

export function tenorOf(count: number, period: Period): Tenor {
  return { months: count * PERIODS[period].months, days: count * PERIODS[period].days };
}

/** The money market's `O/N`, `T/N`, `S/N` and `S/W`, in calendar days, and `today`. */
export function namedTenor(text: string): Tenor | undefined {
  const days = DAYS_BY_NAME.get(text.toLowerCase().replace("/", ""));
  return days === undefined ? undefined : { months: 0, days };
}

export function parseTenor(text: string): Tenor | undefined {
  const match = text.length < 60 ? TENOR.exec(text) : null;
  if (!match) return namedTenor(text);
  const [years, months, weeks, days] = match
    .slice(2)
    .map((count = "0") => Number(match[1] + count.replace(",", ".")));
  return { months: 12 * years + months + 0, days: 7 * weeks + days + 0 };
}

/** Text that `parseTenor` reads back. */
export function formatTenor({ months, days }: Tenor): string {
  const part = (count: number, unit: string, size: number, larger: string) =>
    count === 0 ? "" : count % size === 0 ? count / size + larger : count + unit;
  const text = part(Math.abs(months), "M", 12, "Y") + part(Math.abs(days), "D", 7, "W");
  return (months < 0 || days < 0 ? "-" : "") + (text || "0D");
}

/** Without a valuation date, a month is a twelfth of a year. */
export function nominalYears({ months, days }: Tenor, daysInYear = 365): number {
  return months / 12 + days / daysInYear;
}

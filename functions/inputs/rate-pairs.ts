/** Two rates side by side, such as two currencies' or two assets', have the shape of a curve. */
import { QmcError, shown } from "../../src/api/errors";
import { largest, smallest } from "../../src/math/vectors";
import { CURRENCY } from "../cells/labels";
import { headsTimes, isYears, type Moment } from "../cells/moments";
import { quoted } from "../cells/text";
import { type Headed, isInPercent, periodOf, RATE } from "../cells/units";
import { matched } from "./assets";
import type { Call } from "./call";
import { maturityOf } from "./schedule";

/** The kinds of word by which a header says whose rate it is. */
const OWNERS = [CURRENCY, "dom(estic)?|foreign", "bid|ask|offer"].map(
  (words) => new RegExp(`(?<![a-z])(${words})(?![a-z])`, "i"),
);
/** Pillars lie further apart than this ratio, and reach at least this share of the maturity. */
const [BUNCHED, REACH] = [2, 0.5];
/** Months, weeks and days in a year. */
const PERIODS = [12, 52, 360, 365];

/** What to do with a second rate, without its full stop. */
export function secondRate(name: string): string {
  return name === "rate"
    ? "One rate serves all assets: put a foreign rate, or rate less an asset's own, in dividend"
    : `One ${name} rate serves all assets: give that of the payment currency`;
}

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;

/** Such as 1/12 and 7/365, which no quoted rate is. */
function isYearFraction(time: number): boolean {
  return !isWhole(1e4 * time) && PERIODS.some((periods) => isWhole(time * periods));
}

/** Whether the headers are two of a kind, so that neither can be a title or stand over times. */
function headTwoRates(columns: readonly Headed[], { notes }: Call): boolean {
  const headers = columns.map(({ header }) => header);
  const differIn = (owner: RegExp) => {
    const [first, second] = headers.map((header) => owner.exec(header ?? "")?.[1].toLowerCase());
    return first && second && first !== second;
  };
  return OWNERS.some(differIn) || !matched(headers, notes.assets?.names ?? []).includes(-1);
}

/** Refuses or doubts a curve whose times are bare numbers that nothing calls times. */
export function checkNotRates(
  times: Headed,
  values: Headed,
  moments: readonly Moment[],
  call: Call,
): void {
  const title = times.header?.replace(OWNERS[0], "");
  if (!moments.every(isYears) || periodOf(times) || headsTimes(title)) return;
  const { name } = values;
  const numbers = moments.map(Number);
  const [least, most] = [smallest(numbers), largest(numbers)];
  const isHeaded = times.header !== undefined && values.header !== undefined;
  const isLone = numbers.length === 1;
  const isBunched = isLone || most <= BUNCHED * least;
  // Beside one other number, 0.4 may be a high rate too.
  const limit = isLone && !isWhole(4 * most) ? 1 : RATE.decimal;
  const isSmall = Math.max(most, -least) < limit && !numbers.some(isYearFraction);
  const saysPercent = (column: Headed) => isInPercent({ ...column, cells: [] });
  const marked = times.cells.slice(0, numbers.length).find((cell) => /%|bp/i.test(String(cell)));
  const suitsTrade = (maturity: number) =>
    isBunched ? numbers.includes(maturity) : least >= 0 && most >= REACH * maturity;
  // Quarters of a year, which would be rates only in %.
  const isGrid = !isLone && numbers.every((time) => isWhole(4 * time)) && !isInPercent(values);
  const isPair = isHeaded && headTwoRates([times, values], call);

  const mayBeRates =
    (isPair && most < 1) ||
    (isBunched && ((isHeaded && !isGrid) || saysPercent(times))) ||
    [times, values].every(({ header }) => saysPercent({ name, header, cells: [] })) ||
    (isSmall && !suitsTrade(maturityOf(call)));
  if (!mayBeRates && !marked) return;
  const under = isHeaded ? ` under ${quoted(times.header ?? "")}` : "";
  if (marked || (isSmall && least < 0) || isPair)
    throw new QmcError(
      `${name} holds ${marked ? quoted(marked) : shown(numbers[0])}${under}, a second rate, where a curve has its times. ${secondRate(name)}.`,
    );
  call.warn(
    `${name} is read as a curve, in which ${shown(numbers[0])}${under} is a time in years and not a rate. ${secondRate(name)}. If it is a time, head it "Years".`,
  );
}

/** Why a search has no answer. It quotes only full prices, and claims no more than they show. */
import { QmcError, shown } from "../../api/errors";
import { largest, smallest } from "../../math/vectors";
import { KERNEL_ACCURACY } from "../../models/model";
import type { Probe, Refusal, Search } from "../../plans/search";
import { NOISE } from "./scan";
import type { Unknown } from "./unknown";

/** What the full runs found. */
export interface Findings {
  readonly runs: readonly Probe[];
  readonly refusals: readonly Refusal[];
  /** Where the price is the target, but stays so as the unknown moves. */
  readonly flat?: Probe;
  /** The nearest prices on the two sides of the target, where none meets it. */
  readonly jump?: readonly [Probe, Probe];
}

/** A target's seventh digit. */
export const LAST_DIGIT = 1e-6;
/** A message shows as 0 a price this much smaller than 1 and than the others. */
const ROUNDING = 1e-20;
const MOST_DIGITS = 15;

export function rough(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(rounded) >= 1e7) return rounded.toExponential();
  return digits > 6 ? String(rounded) : shown(rounded);
}

/** Shows numbers with enough digits to tell these apart, unless only rounding parts them. */
function telling(values: readonly number[], least = 6): (value: number) => string {
  const blurs = (digits: number) =>
    values.some((a) => values.some((b) => !areSame(a, b) && rough(a, digits) === rough(b, digits)));
  let digits = least;
  while (digits < MOST_DIGITS && blurs(digits)) digits++;
  return (value) => rough(value, digits);
}

function areSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= KERNEL_ACCURACY * Math.max(Math.abs(a), Math.abs(b));
}

/** The scan's range, but where a full run failed, only as far as one did not. */
function rangePriced({ range }: Search, { runs, refusals }: Findings, start: number): number[] {
  return range.map((end, upper) => {
    const beyond = (value: number) => (upper ? value - start : start - value);
    const stop = smallest(refusals.map(({ value }) => beyond(value)).filter((far) => far > 0));
    if (stop > beyond(end)) return end;
    const priced = [start, ...runs.map(({ value }) => value).filter((each) => beyond(each) < stop)];
    return upper ? largest(priced) : smallest(priced);
  });
}

/** Of several, the one beside the price that came nearest the target. */
function inTheWay(refusals: readonly Refusal[], runs: readonly Probe[], target: number) {
  const [best] = runs.toSorted((a, b) => Math.abs(a.price - target) - Math.abs(b.price - target));
  const distance = ({ value }: Refusal) => Math.abs(value - best.value);
  return refusals.toSorted((a, b) => distance(a) - distance(b)).at(0);
}

/** The first that a cell shows whole, so that a script's reason at its end is not cut off. */
function fitting(...messages: string[]): QmcError {
  const errors = messages.map((message) => new QmcError(message));
  return errors.find(({ message }, k) => message === messages[k]) ?? errors[errors.length - 1];
}

/** Without a flat stretch or a jump, `found` must have a run, or a refusal of the start. */
export function failureOf(
  target: number,
  { label, start }: Unknown,
  search: Search,
  found: Findings,
): QmcError {
  const { runs, flat, jump } = found;
  const name = label.replace(/^let /, "");
  const blank = target === 0 ? " A blank cell counts as 0." : "";
  if (flat) {
    const more = flat.se > LAST_DIGIT * Math.abs(target) ? " More points may settle it." : "";
    return new QmcError(
      `target is ${shown(target)}, which does not determine ${label}: within its error, the price is that over a whole range, which includes ${rough(flat.value, 6)}.${blank || more}`,
    );
  }
  // A script may be mended, but advice on a market's value is no use where the search chose it.
  const fails = ({ value, reason }: Refusal) =>
    `${name} = ${rough(value, 6)} fails: ${name === label ? reason.split(/(?<=\.) /)[0] : reason}`;
  const atStart = found.refusals.find(({ value }) => value === start);
  if (atStart && !jump) return fitting(`The starting value ${fails(atStart)}`, atStart.reason);
  const refusals = [...found.refusals, ...search.refusals];

  if (jump) {
    const [low, high] = jump;
    const price = telling([low.price, high.price, target]);
    const gap = refusals.find(({ value }) => value > low.value && value < high.value);
    const [from, to] = jump.map(({ value }) => rough(value, 6));
    const place =
      from === to ? `as ${label} passes ${from}` : `between ${name} = ${from} and ${to}`;
    const opening = `target is ${price(target)}, but the price`;
    if (gap)
      return fitting(
        `${opening} passes it ${place}, where ${fails(gap)}`,
        `${opening} passes it where ${fails(gap)}`,
        fails(gap),
      );
    return new QmcError(
      `${opening} jumps over it, from about ${price(low.price)} to ${price(high.price)}, ${place}.${blank}`,
    );
  }

  const prices = runs.map(({ price }) => price);
  const size = largest(prices.map(Math.abs));
  const [lowest, highest] = [smallest(prices), largest(prices)].map((price) =>
    Math.abs(price) < ROUNDING * Math.min(size, 1) ? 0 : price,
  );
  const range = rangePriced(search, found, start);
  const [price, value] = [telling([lowest, highest, target]), telling(range, 3)];
  const reached = !areSame(lowest, highest)
    ? `The prices reached run from ${price(lowest)} to ${price(highest)}.`
    : runs.length > 1 && !found.refusals.length
      ? `The price is ${price(lowest)} throughout.`
      : `The price at ${name} = ${value(runs[0].value)} is ${price(lowest)}.`;
  const refusal = inTheWay(found.refusals.length ? found.refusals : refusals, runs, target);
  const reaches = (side: number) =>
    runs.some((run) => side * (run.price - target) > -NOISE * run.se);
  const isWithin = reaches(1) && reaches(-1);
  const opening = `target is ${price(target)}, but`;
  if (isWithin && !found.refusals.length)
    return new QmcError(
      `${opening} the price is too uncertain near it to determine ${label}. ${reached} Use more points, or start nearer the answer.${blank}`,
    );
  const verdict = isWithin
    ? `${opening} the search for ${name} was cut short.`
    : `${opening} no ${name} from ${range.map(value).join(" to ")} gives that price.`;
  if (!refusal) return new QmcError(`${verdict} ${reached}${blank}`);
  const leads = [`${verdict} ${reached}`, verdict, "No solution was found."];
  return fitting(...leads.map((lead) => `${lead} ${fails(refusal)}`), fails(refusal));
}

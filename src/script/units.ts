/**
 * Follows which values are dates and which are years, and stops a script from mixing them. A date
 * is a bare number, as in a cell, and so is a notional of 50000. A mix is therefore refused only where
 * the number can be nothing but a date. Elsewhere it gets a warning, or waits to see how it is used.
 */
import { shown } from "../api/errors";
import { isConstant, type Node } from "../graph/ops";
import { FIRST_DATE, type Clock } from "./clock";
import { dateNamed, isCompact, isDateIfTime, isTradeDate, mayBeDate } from "./date-signs";
import { COMPARISONS, errorAt, quote, type Call, type Link, type Place, type Warn } from "./syntax";
import { isList, type Scalar, type Unit, type Value } from "./values";

/** A larger number is no time in years. */
const MOST_YEARS = 200;
/** Years times more than this are an amount that accrues. */
const LARGEST_MULTIPLE = 100;
/** What adds more than this to a date is meant as days, such as 365.25 or 12 * 30 * t. */
const FEW_DAYS = 28;
/** Where a choice has both, the earlier of these is what a later mix is judged by. */
const KINDS = ["date", "years", "gap", "days", "scaled"];
/** The reductions whose result is among their arguments, or between them. */
const PICKING = new Set(["max", "min", "median", "average", "large", "small"]);

const TO_YEARS =
  "Give years or a tenor, or write (d - today) / 365 with the valuation date as today.";
const TO_DAYS =
  "A date takes whole days, as in d + 2. Add years to t, or work the date out in a cell.";
const ONE_UNIT = "Divide the days by 365.";

const isYearOfDays = (factor: number) => factor > 359.99 && factor < 366.01;
/** With 2027-06-15 too, which is 2006. */
const isCalendarYear = (value: number) => value > 1950 && value < 2100 && value !== 2000;
const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-9;
const sizeOf = ({ low, high }: Node) => Math.max(-low, high);

/** A constant that was worked out may be a date too. */
const unitOf = ({ unit, node }: Scalar): Unit | undefined =>
  unit ??
  (isConstant(node) && mayBeDate(node.value) ? { kind: "date", date: node.value } : undefined);

/** The result with its unit, unless its size shows it to be something else, as in K - S. */
function withUnit(result: Scalar, unit?: Unit): Scalar {
  const { node, fault } = result;
  if (!unit) return result.unit ? { node, fault } : result;
  const [size, { kind, date = 0 }] = [sizeOf(node), unit];
  const fits =
    kind === "date"
      ? size >= FIRST_DATE && size < 2 * date && (node.low >= 0 || node.high <= 0)
      : size < (kind === "gap" || kind === "days" ? FIRST_DATE : MOST_YEARS);
  return fits ? { node, fault, unit } : { node, fault };
}

/** The one that says more, with a slip from either. */
function joined(a?: Unit, b?: Unit): Unit | undefined {
  if (!a || !b || a === b) return a ?? b;
  const lead =
    KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || +!a.sure - +!b.sure || +!a.given - +!b.given;
  const [first, second] = lead > 0 ? [b, a] : [a, b];
  return second.slip && !first.slip?.sure ? { ...first, slip: second.slip } : first;
}

/** The unit of a value times a plain number, or over it. */
function scaled(unit: Unit, by: Node, divides: boolean): Unit | undefined {
  const { kind, slip } = unit;
  const isYears = kind === "years" || kind === "scaled";
  if (!isConstant(by)) {
    if (by.flag) return unit;
    return isYears && !divides && sizeOf(by) <= LARGEST_MULTIPLE ? { kind: "scaled" } : undefined;
  }
  const factor = Math.abs(divides ? 1 / by.value : by.value);
  if (kind === "years" && isYearOfDays(factor)) return { kind: "days", slip };
  if (isYears) return factor <= LARGEST_MULTIPLE ? { kind: "scaled", slip } : undefined;
  if (kind === "date" || !isYearOfDays(1 / factor)) return undefined;
  return { kind: kind === "days" ? "years" : "scaled", slip };
}

export class Units {
  /** One entry of each kind among the first `length` of a history. */
  private readonly samples = new Map<readonly Scalar[], { length: number; found: Scalar[] }>();

  constructor(
    private readonly clock: Clock,
    private readonly spots: readonly number[],
    private readonly warn: Warn,
  ) {}

  /** A number in the script or in a `let`, or a time of the trade's, with what it is `stated` to be. */
  given(number: Scalar, stated?: "years" | "date"): Scalar {
    const date = number.node.value;
    if (date < FIRST_DATE) return stated === "years" ? withUnit(number, { kind: stated }) : number;
    if (stated !== "date" && !mayBeDate(date)) return number;
    // A date centuries away stands for never, and so does no harm in a comparison.
    const sure = stated === "date" ? mayBeDate(date) : isTradeDate(date, this.clock, this.spots);
    return withUnit(number, { kind: "date", date, given: true, sure });
  }

  applied(place: Call | Link, [a, b]: readonly Scalar[], result: Scalar): Scalar {
    const [first, second] = [unitOf(a), b && unitOf(b)];
    if (!first && !second) return result;
    switch (place.name) {
      case "+":
      case "-":
        return withUnit(result, this.added(place, a, b));
      case "*":
        if (first && second) return result;
        return withUnit(result, scaled((first ?? second) as Unit, (first ? b : a).node, false));
      case "/":
        return first && !second ? withUnit(result, scaled(first, b.node, true)) : result;
      case "-x":
      case "abs":
      case "int":
      case "round":
        return withUnit(result, first);
    }
    if (COMPARISONS.includes(place.name)) {
      this.compare(place, a, b);
      this.compare(place, b, a);
    }
    return result;
  }

  reduced(call: Call, args: readonly Value[], result: Scalar): Scalar {
    const isSum = call.name === "sum";
    if (!isSum && !PICKING.has(call.name)) return result;
    const lists = call.name === "large" || call.name === "small" ? args.slice(0, 1) : args;
    const items = lists.reduce<Scalar[]>((found, arg) => sampled(found, this.sampleOf(arg)), []);
    let unit: Unit | undefined;
    for (const a of items) {
      unit = joined(unit, unitOf(a));
      for (const b of items) {
        if (a === b) continue;
        if (isSum) unit = joined(unit, this.added(call, a, b));
        else this.compare(call, a, b);
      }
    }
    return withUnit(result, unit);
  }

  /** `result` is one of the two on each path. */
  chosen(place: Place, yes: Scalar, no: Scalar, result: Scalar): Scalar {
    const [a, b] = [unitOf(yes), unitOf(no)];
    const unit = joined(a, b);
    if (unit?.kind === "date" && (a?.kind === "years" || b?.kind === "years") && unit.sure)
      this.doubt(place, `gives ${dateNamed(unit)} on some paths, and years on others. ${TO_YEARS}`);
    return withUnit(result, unit);
  }

  /** In ON and AT a number is a date or years, whatever else it might have been. */
  checkMoment(place: Place, { unit }: Scalar): void {
    if (unit?.slip) this.doubt(unit.slip.place, unit.slip.message, unit.slip.sure);
    if (unit?.kind === "gap" || unit?.kind === "days")
      this.doubt(
        place,
        `counts days, but is read as years, not as a date. ${ONE_UNIT}`,
        unit.given,
      );
  }

  private doubt(place: Place, what: string, refused = false): void {
    const message = `${quote(place.source)} ${what}`;
    if (refused) throw errorAt(place, message);
    this.warn(place, message);
  }

  /** The unit of a sum or a difference. */
  private added(place: Place, a: Scalar, b: Scalar): Unit | undefined {
    const [first, second] = [unitOf(a), unitOf(b)];
    const unit = joined(first, second);
    if (unit?.kind === "date") {
      const [other, otherUnit] = first?.kind === "date" ? [b, second] : [a, first];
      if (otherUnit?.kind !== "date") return this.moved(place, unit, other);
      const compact = [first, second].find((each) => isCompact(each?.date ?? 0));
      if (compact && isDateIfTime(first as Unit) && isDateIfTime(second as Unit))
        this.doubt(
          place,
          `takes ${dateNamed(compact)} as a plain number. Write it like 2027-06-15.`,
        );
      return { ...unit, kind: "gap" };
    }
    const days = [first, second].find((each) => each?.kind === "gap" || each?.kind === "days");
    if (days && unit?.kind === "years") {
      const message = `mixes years with ${daysIn(days)}. ${ONE_UNIT}`;
      this.doubt(place, message, days.sure);
      return { ...unit, slip: { place, message, sure: days.given === true } };
    }
    return days && (first?.kind === "scaled" || second?.kind === "scaled") ? undefined : unit;
  }

  /** The unit of a date with something added, which it takes as days. */
  private moved(place: Place, date: Unit, { node, unit }: Scalar): Unit {
    const size = sizeOf(node);
    if (!size) return date;
    const slipped = (message: string, sure: boolean): Unit =>
      date.slip?.sure ? date : { ...date, slip: { place, message, sure } };
    const mix = () => `mixes ${dateNamed(date)} with years. ${TO_DAYS}`;
    if (unit?.kind === "years") {
      this.doubt(place, mix(), date.sure);
      return slipped(mix(), true);
    }
    if (unit?.kind === "scaled") return size <= FEW_DAYS ? slipped(mix(), size < 1) : date;
    if (unit || !isConstant(node) || size > FEW_DAYS || isWhole(size)) return date;
    if (size < 1 && isWhole(size * 365)) return slipped(mix(), true);
    return slipped(`moves ${dateNamed(date)} by ${shown(size)} days, not years. ${TO_DAYS}`, false);
  }

  /** Of a comparison, seen from the side of `a`. */
  private compare(place: Place, a: Scalar, b: Scalar): void {
    const [own, other] = [unitOf(a), unitOf(b)];
    if (!own) return;
    if (own.kind !== "years") {
      if (other?.kind !== "date") return;
      if (own.kind === "days" ? isDateIfTime(other) : own.kind === "scaled" && other.sure)
        this.doubt(place, `compares a length of time with ${dateNamed(other)}. ${TO_YEARS}`);
      if (own.kind === "date" && own.slip && (own.sure || other.sure))
        this.doubt(own.slip.place, own.slip.message);
      return;
    }
    const sure = other && isDateIfTime(other);
    if (other?.kind === "date")
      this.doubt(place, `compares years with ${dateNamed(other, sure)}. ${TO_YEARS}`, sure);
    else if (other?.kind === "gap" || other?.kind === "days")
      this.doubt(place, `compares years with ${daysIn(other, sure)}. ${ONE_UNIT}`, sure);
    else if (other?.slip) this.doubt(other.slip.place, other.slip.message);
    else if (isConstant(b.node) && isCalendarYear(b.node.value))
      this.doubt(
        place,
        `compares years from today with ${shown(b.node.value)}, which may be a calendar year, or a date that Excel took for a subtraction. ${TO_YEARS}`,
      );
  }

  private sampleOf(value: Value): readonly Scalar[] {
    if (!isList(value)) return [value];
    const { items, length, growing } = value;
    const known = this.samples.get(items);
    const before = known && known.length <= length ? known : { length: 0, found: [] };
    const found = sampled(before.found, items.slice(before.length, length));
    if (growing) this.samples.set(items, { length, found });
    return found;
  }
}

const daysIn = ({ kind, sure }: Unit, isKnown = sure) =>
  kind === "gap" ? `${isKnown ? "" : "what may be "}the days between two dates` : "days";

/** `found`, and the first of `more` of each kind that it lacks. One with a slip is a kind of its own. */
function sampled(found: readonly Scalar[], more: readonly Scalar[]): Scalar[] {
  const all = [...found];
  for (const item of more) {
    const unit = unitOf(item);
    const isAlike = (other?: Unit) => other?.kind === unit?.kind && !other?.slip === !unit?.slip;
    if (!all.some((each) => isAlike(unitOf(each)))) all.push(item);
  }
  return all;
}

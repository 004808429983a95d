/** Scans outward from the start for where the pilot's price meets the target. It runs in a worker. */
import type { Machine } from "../../kernels/machine";
import type { Plans, Spec } from "../../plans/plan";
import type { Jump, Lead, Probe, Search } from "../../plans/search";
import { Bracket, straddle } from "./bracket";
import { leadAt, probeOf, slopeBetween } from "./lead";
import { PilotPrices, type Pricer, type Sample } from "./pilot-prices";
import { stationsOf } from "./stations";
import { unknownOf, type Unknown } from "./unknown";

/** Prices within this many errors of each other may be the same. */
export const NOISE = 4;
/** Halvings towards a refused value, and golden sections towards a turning point. */
const ROUNDS = { edge: 12, turn: 16 };
/** A bracket this much narrower than its values, across which the price still leaps, holds a jump. */
const NARROWEST = 1e-10;
const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MOST_LEADS = 4;

export function planSolve(machine: Machine, spec: Spec<"solve">): Plans["solve"] {
  const unknown = unknownOf(spec.trade, spec.unknown);
  const pilot = new PilotPrices(machine, spec, unknown);
  // A closed form's pilot costs as much as its price, and has no noise to mislead a shorter search.
  const isDirect = Boolean(unknown.monotone && pilot.first.closed);
  const found = new Scan(pilot.at, pilot.sample(unknown.start), spec.target, isDirect).run(unknown);
  const { refusals, paths, first } = pilot;
  return { ...found, refusals, paths, method: first.method, warnings: [] };
}

class Scan {
  /** The stations priced so far, in order of value. */
  private readonly line: Sample[];
  private readonly leads: Lead[] = [];
  private readonly jumps: Jump[] = [];
  private lowest: Sample;
  private highest: Sample;
  /** The distance to the nearest crossing. */
  private nearest = Infinity;
  /** The sides of the target on which a price has clearly been. */
  private readonly sides = new Set<number>();

  constructor(
    private readonly pricer: Pricer,
    private readonly origin: Sample,
    private readonly target: number,
    /** Whether to go straight for the one crossing that there can be. */
    private readonly isDirect: boolean,
  ) {
    this.line = [(this.lowest = this.highest = origin)];
    this.note(origin);
  }

  run(unknown: Unknown): Omit<Search, "paths" | "refusals"> {
    const { line } = this;
    const ways = ([1, -1] as const).map((side) => ({
      side,
      ahead: stationsOf(unknown, side, this.isDirect),
      halvings: 0,
    }));
    const lag = (side: number) => (this.isDirect ? this.miss(this.fromEnd(side)[0]) : 0);
    for (;;) {
      const [way] = ways
        .filter(({ side, ahead }) => ahead.length && !this.isPastNearest(side))
        .sort(
          (a, b) =>
            lag(a.side) - lag(b.side) || this.distance(a.ahead[0]) - this.distance(b.ahead[0]),
        );
      if (!way) break;
      const [value] = way.ahead;
      const sample = this.priceAt(value);
      if (sample) this.extend(way.side, sample);
      if (sample && !way.halvings) way.ahead.shift();
      else {
        // A refused value is past the edge of the domain, which is then approached by halves.
        const edge = sample ? way.ahead[1] : value;
        const middle = (this.fromEnd(way.side)[0].value + edge) / 2;
        way.ahead = ++way.halvings > ROUNDS.edge ? [] : [middle, edge];
      }
    }
    for (const { side, ahead } of ways) {
      const [end, inner] = this.fromEnd(side);
      if (!ahead.length && inner && !straddle(end, inner, this.target)) this.nearMiss(end, inner);
    }

    const [most, least] = ways.map(
      ({ side, ahead }) => ahead.at(-1) ?? this.fromEnd(side)[0].value,
    );
    const byDistance = (a: Probe, b: Probe) => this.distance(a.value) - this.distance(b.value);
    return {
      leads: this.leads.sort(byDistance).slice(0, MOST_LEADS),
      jump: this.jumps.sort((a, b) => byDistance(a.lead, b.lead))[0],
      range: [line[0].value, line[line.length - 1].value],
      domain: [least, most],
      extremes: [probeOf(this.lowest), probeOf(this.highest)],
    };
  }

  private distance(value: number): number {
    return Math.abs(value - this.origin.value);
  }

  private miss({ price }: Probe): number {
    return Math.abs(price - this.target);
  }

  /** The last three stations on one side, outermost first. */
  private fromEnd(side: number): Sample[] {
    return side > 0 ? this.line.slice(-3).reverse() : this.line.slice(0, 3);
  }

  /** It goes one station further than the crossing, since a turn shows only from beyond. */
  private isPastNearest(side: number): boolean {
    if (this.isDirect) return this.sides.size > 1 && this.nearest < Infinity;
    const [, inner] = this.fromEnd(side);
    return this.sides.size > 1 && side * (inner?.value - this.origin.value) >= this.nearest;
  }

  private readonly priceAt: Pricer = (value) => {
    const sample = this.pricer(value);
    if (sample) this.note(sample);
    return sample;
  };

  private note(sample: Sample): void {
    // Of equal prices the two furthest apart are kept, as a full run may tell those apart.
    const { lowest, highest } = this;
    if ((sample.price - lowest.price || sample.value - lowest.value) < 0) this.lowest = sample;
    if ((sample.price - highest.price || sample.value - highest.value) > 0) this.highest = sample;
    if (this.miss(sample) > NOISE * sample.se)
      this.sides.add(Math.sign(sample.price - this.target));
  }

  private extend(side: number, sample: Sample): void {
    if (side > 0) this.line.push(sample);
    else this.line.unshift(sample);
    const [, middle, inner] = this.fromEnd(side);
    if (straddle(sample, middle, this.target)) return this.cross(middle, sample);
    if (!inner) return;
    if (this.miss(middle) === 0) {
      // Of a stretch on which the price is the target throughout, only the ends count.
      if (this.miss(sample) || this.miss(inner)) this.root(middle, inner, sample);
    } else if (!straddle(middle, inner, this.target)) this.turn(inner, middle, sample);
  }

  private root(root: Sample, a: Sample, b: Sample): void {
    const lead = leadAt(this.priceAt, root, a, b);
    this.leads.push(lead);
    if (lead.slope) this.nearest = Math.min(this.nearest, this.distance(root.value));
  }

  private cross(a: Sample, b: Sample): void {
    const bracket = new Bracket(a, b, this.target);
    const narrowest = NARROWEST * Math.max(Math.abs(a.value), Math.abs(b.value));
    const leapOf = ([low, high]: Sample[]) => Math.abs(high.price - low.price);
    for (;;) {
      const { best, ends } = bracket;
      const isMet = this.miss(best) <= best.se / 4 || leapOf(ends) <= NOISE * best.se;
      const isNarrow = bracket.width <= narrowest;
      // Rounding alone may keep the two sides apart, by a tiny share of the prices around.
      if (isMet || (isNarrow && leapOf(ends) <= 1e-7 * leapOf([a, b])))
        return this.root(best, a, b);
      const sample = isNarrow ? undefined : this.priceAt(bracket.next());
      if (sample) bracket.narrow(sample);
      else if (leapOf(ends) <= NOISE * (ends[0].se + ends[1].se)) return this.root(best, a, b);
      else {
        const lead = {
          ...probeOf(best),
          span: Math.abs(b.value - a.value),
          slope: slopeBetween(a, b),
        };
        return void this.jumps.push({ sides: [probeOf(ends[0]), probeOf(ends[1])], lead });
      }
    }
  }

  /** Where the price comes nearer the target and leaves it again, it may cross twice in between. */
  private turn(inner: Sample, middle: Sample, outer: Sample): void {
    const riseOf = (end: Sample) =>
      Math.sign(middle.price - this.target) * (end.price - best.price);
    let [a, best, b] = [inner, middle, outer];
    if (Math.min(riseOf(a), riseOf(b)) <= 0) return;
    for (let round = 0; round < ROUNDS.turn; round++) {
      if (Math.max(riseOf(a), riseOf(b)) <= best.se) break;
      if (Math.abs(a.value - best.value) > Math.abs(b.value - best.value)) [a, b] = [b, a];
      const sample = this.priceAt(best.value + GOLDEN * (b.value - best.value));
      if (!sample) break;
      if (straddle(sample, best, this.target)) {
        this.cross(inner, sample);
        return this.cross(sample, outer);
      }
      if (riseOf(sample) < 0) [a, best] = [best, sample];
      else b = sample;
    }
    this.nearMiss(best, inner, Math.max(riseOf(a), riseOf(b)));
  }

  /** A price that stops short of the target by no more than the pilot's error may yet reach it. */
  private nearMiss(sample: Sample, inner: Sample, doubt = 0): void {
    if (this.miss(sample) > NOISE * sample.se + doubt) return;
    const span = Math.abs(sample.value - inner.value);
    this.leads.push({ ...probeOf(sample), span, slope: slopeBetween(inner, sample) });
  }
}

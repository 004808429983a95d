/**
 * Recognises a payoff that remembers of its path only a knock or a record. The graph's traits give the
 * levels that it tests, and its values on a few plain paths give the amounts, however it is phrased.
 */
import type { Machine } from "../../kernels/machine";
import { mapVectors } from "../../kernels/vectors";
import * as elementary from "../../math/elementary";
import { largest, tabulate } from "../../math/vectors";
import type { Memory } from "../../plans/recipe";
import type { Problem } from "../problem";

/** A path's position is its log price less its origin, which is 0 unless it is the record. */
export interface Watch {
  /** Whether a path that leaves its bounds sets a record. If not, it is knocked. */
  readonly resets: boolean;
  /** The first origin. */
  readonly start: number;
  /** The bounds on the position at each date, infinite where there are none. The last date has none. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** What a knock below and a knock above add, at each date. */
  readonly rebates: readonly [Float64Array, Float64Array];
  /** The positions at which the value at the last date may have a kink or a jump. */
  readonly marks: readonly number[];
  /** 1 where a knock leaves nothing uncertain, and otherwise 2. */
  readonly modes: number;
  /** The payoff is this, any rebate, and exp(origin) times the final value. */
  readonly cash: number;
  finals(positions: Float64Array, knocked: boolean): Float64Array;
}

/** How far past a level a plain path goes, and how far a record is looked for, in logs. */
const PAST = 0.01;
const FAR = 3;
const ROUNDING = 1e-9;

/** What the payoff would be if it had this memory. `holdsOn` says whether it is. */
export function watchOf(machine: Machine, problem: Problem, memory: Memory): Watch | undefined {
  const valuesOn = (paths: Float64Array[]) =>
    Float64Array.from(mapVectors(machine, paths, problem.payoff.value), ([value]) => value);
  if (memory === "max" || memory === "min")
    return recordWatch(problem, valuesOn, memory === "max" ? 1 : -1);
  return knockWatch(problem, valuesOn, memory === "down");
}

type ValuesOn = (paths: Float64Array[]) => Float64Array;

/** A date with one level is knocked below it if `down`. One with two is knocked outside them. */
function knockWatch(
  { payoff, forwards }: Problem,
  valuesOn: ValuesOn,
  down: boolean,
): Watch | undefined {
  const dates = forwards.length;
  const levels = Array.from(forwards, (): number[] => []);
  for (const { row, level } of payoff.levels ?? []) levels[row].push(elementary.log(level));
  const marks = levels.pop() as number[];
  const first = levels.findIndex((own) => own.length);
  if (first < 0 || levels.some((own) => own.length > 2)) return undefined;
  const [lows, highs] = [-1, 1].map((side) =>
    tabulate(dates, (date) => {
      const own = levels[date] ?? [];
      const isBounded = own.length === 2 || (own.length === 1 && down === side < 0);
      return side * (isBounded ? largest(own.map((level) => side * level)) : Infinity);
    }),
  );
  const safe = forwards.map((forward, date) => {
    const margin = Math.min(PAST, (highs[date] - lows[date]) / 2);
    return Math.min(Math.max(elementary.log(forward), lows[date] + margin), highs[date] - margin);
  });
  const crossing = (date: number, bounds: Float64Array) =>
    safe.with(date, bounds[date] + (bounds === lows ? -PAST : PAST));
  const fallen = crossing(first, Number.isFinite(lows[first]) ? lows : highs);
  const [usual] = valuesOn([fallen]);
  const [below, above] = [lows, highs].map((bounds) => {
    const watched = [...bounds.keys()].filter((date) => Number.isFinite(bounds[date]));
    const values = valuesOn(watched.map((date) => crossing(date, bounds)));
    const rebates = new Float64Array(dates);
    watched.forEach((date, k) => (rebates[date] = values[k] - usual));
    return rebates;
  });
  const finals: Watch["finals"] = (positions, knocked) =>
    valuesOn(Array.from(positions, (position) => (knocked ? fallen : safe).with(-1, position)));
  const probes = [...marks, safe[dates - 1]].flatMap((mark) =>
    [-FAR, -PAST, PAST, FAR].map((away) => mark + away),
  );
  const modes = finals(Float64Array.from(probes), true).every((value) => value === usual) ? 1 : 2;
  const rebates = [below, above] as const;
  return { resets: false, start: 0, lows, highs, rebates, marks, modes, cash: 0, finals };
}

/** With the other prices far behind it, the payoff is linear in the record. */
function recordWatch({ forwards }: Problem, valuesOn: ValuesOn, side: number): Watch | undefined {
  const dates = forwards.length;
  const centre = elementary.log(forwards[0]);
  const [behind, ahead] = [centre - side * FAR, centre + side * FAR];
  const idle = new Float64Array(dates).fill(behind);
  const spikes = Array.from({ length: dates - 1 }, (_, date) => idle.with(date, ahead));
  const [unmoved, ...moved] = valuesOn([idle, ...spikes]);
  const first = moved.findIndex((value) => value !== unmoved);
  if (first < 0) return undefined;

  const ending = (record: number, final: number) => idle.with(first, record).with(-1, final);
  const further = ahead + side;
  const [raised, scaled] = valuesOn([ending(further, behind), ending(further, behind + side)]);
  const [near, far] = [ahead, further].map((log) => elementary.exp(log));
  const record = near + ((unmoved - moved[first]) * (far - near)) / (raised - moved[first]);
  const cash = (moved[first] * far - scaled * near) / (far - near);
  if (!(record > 0 && record < Infinity)) return undefined;
  const [lows, highs] = [-1, 1].map((own) =>
    tabulate(dates, (date) =>
      own === side && (moved[date] ?? unmoved) !== unmoved ? 0 : own * Infinity,
    ),
  );
  const none = new Float64Array(dates);
  return {
    ...{ resets: true, start: elementary.log(record), lows, highs, rebates: [none, none] },
    ...{ marks: [], modes: 1, cash },
    finals: (positions) =>
      valuesOn(Array.from(positions, (position) => ending(ahead, ahead + position))).map(
        (value) => (value - cash) / near,
      ),
  };
}

/** Whether the watch gives these values on these paths of log prices. */
export function holdsOn(
  { resets, start, lows, highs, rebates, cash, finals }: Watch,
  paths: readonly Float64Array[],
  values: readonly number[],
): boolean {
  const ends = paths.map((path) => {
    let origin = start;
    for (const [date, log] of path.entries()) {
      const isAbove = log - origin > highs[date];
      if (!isAbove && log - origin >= lows[date]) continue;
      if (!resets) return { origin, knocked: true, rebate: rebates[Number(isAbove)][date] };
      origin = log;
    }
    return { origin, knocked: false, rebate: 0 };
  });
  const positions = tabulate(paths.length, (k) => paths[k][lows.length - 1] - ends[k].origin);
  const paid = [finals(positions, false), finals(positions, true)];
  const size = largest(values.map(Math.abs)) + Math.abs(cash);
  return ends.every(({ origin, knocked, rebate }, k) => {
    const value = cash + rebate + elementary.exp(origin) * paid[Number(knocked)][k];
    return Math.abs(value - values[k]) <= ROUNDING * size;
  });
}

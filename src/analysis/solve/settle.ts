/** From a pilot's lead to a value at which the full price is the target, to within its error. */
import { KERNEL_ACCURACY } from "../../models/model";
import type { Lead } from "../../plans/search";
import { Bracket, secant, straddle } from "./bracket";
import type { FullRun } from "./full-runs";
import { slopeBetween } from "./lead";

/**
 * The miss that is accepted after each run, in the price's errors. It grows because a run at a new
 * value may choose a new recipe, and so draw a new error.
 */
const ACCEPTED = [0.1, 0.3, 0.7, 1];
const MOST_RUNS = 30;
/** Runs in a row that come no nearer, after which a lead with no bracket is given up. */
const MOST_STALLS = 2;
/** Two prices this many errors apart give a slope. */
export const APART = 10;

/** Gives nothing for a value that the trade refuses. */
export type RunAt = (value: number) => Promise<FullRun | undefined>;

export interface Settled {
  /** The run that meets the target, if one does. */
  readonly met?: FullRun;
  /** Otherwise the two sides of a jump over it, if there is one. */
  readonly jump?: readonly [FullRun, FullRun];
  readonly runs: readonly FullRun[];
}

export function areApart(a: FullRun, b: FullRun, errors = APART): boolean {
  return Math.abs(a.price - b.price) > errors * Math.max(a.se, b.se);
}

export async function settle(
  runAt: RunAt,
  lead: Lead,
  target: number,
  [least, most]: readonly [number, number],
): Promise<Settled> {
  const runs: FullRun[] = [];
  const miss = ({ price }: FullRun) => Math.abs(price - target);
  // No value gets nearer than rounding in the unknown, or in the legs of a price of 0, allows.
  const rounding = KERNEL_ACCURACY * Math.abs(lead.slope) * (Math.abs(lead.value) + lead.span);
  const errorsOff = (run: FullRun) => miss(run) && miss(run) / Math.max(run.se, 16 * rounding);
  let [value, reach, stalls] = [lead.value, lead.span, 0];
  let bracket: Bracket<FullRun> | undefined;
  for (let round = 0; round < MOST_RUNS; round++) {
    const run = await runAt(value);
    const last = runs.at(-1);
    if (!run) {
      if (!last || bracket || ++stalls > MOST_STALLS) break;
      value = (value + last.value) / 2;
      continue;
    }
    // Where paths are few the price moves in steps, so an equal one is no sign of a turn.
    stalls = runs.some((other) => miss(other) < miss(run)) ? stalls + 1 : 0;
    runs.push(run);
    const met = runs.reduce((a, b) => (errorsOff(b) < errorsOff(a) ? b : a));
    if (errorsOff(met) <= ACCEPTED[Math.min(runs.length, ACCEPTED.length) - 1])
      return { met, runs };

    if (bracket) bracket.narrow(run);
    else if (last && straddle(last, run, target)) bracket = new Bracket(run, last, target);
    const isSmooth = lead.curvature !== undefined && (!last || miss(run) < miss(last) / 4);
    const slope = lead.slope + (lead.curvature ?? 0) * ((run.value - lead.value) / 2);
    const other = runs.findLast((each) => areApart(each, run, 2));
    let next =
      other && (!isSmooth || areApart(other, run))
        ? secant(run, other, target)
        : run.value - (run.price - target) / slope;
    if (bracket) {
      const isGaining = last && miss(run) < miss(last) / 2;
      if (!isGaining || !bracket.holds(next)) next = bracket.next();
    } else {
      if (stalls >= MOST_STALLS || !Number.isFinite(next)) break;
      let step = next - run.value;
      if (last && !other)
        step = Math.sign(step) * Math.max(Math.abs(step), 2 * Math.abs(run.value - last.value));
      next = run.value + Math.sign(step) * Math.min(Math.abs(step), reach);
      next = Math.min(Math.max(next, least), most);
      reach *= 2;
    }
    if (runs.some((each) => each.value === next)) break;
    value = next;
  }
  const met = runs.find((run) => errorsOff(run) <= 1) ?? (bracket && withinNoise(bracket));
  return { met, jump: met ? undefined : bracket?.ends, runs };
}

/** A gap of a few errors is a change of recipe or one path's crossing, and no jump in the true price. */
function withinNoise(bracket: Bracket<FullRun>): FullRun | undefined {
  return areApart(...bracket.ends, 4) ? undefined : bracket.best;
}

/** The slope at the solution, where the pilot's can be relied on and the full runs bear it out. */
export function trustedSlope(lead: Lead, met: FullRun, runs: readonly FullRun[]) {
  const { curvature } = lead;
  if (curvature === undefined) return undefined;
  const slopeAt = (value: number) => lead.slope + curvature * (value - lead.value);
  const reach = Math.abs(met.value - lead.value) + (3 * met.se) / Math.abs(lead.slope);
  if (Math.abs(curvature) * reach > 0.2 * Math.abs(lead.slope)) return undefined;
  const other = runs.find((run) => areApart(run, met, 2 * APART));
  const ratio = other ? slopeBetween(other, met) / slopeAt((other.value + met.value) / 2) : 1;
  return Math.abs(ratio - 1) < 0.25 ? Math.abs(slopeAt(met.value)) * Math.min(ratio, 1) : undefined;
}

/** How fast the full price leaves the target, for where the pilot could not tell. */
import type { Lead } from "../../plans/search";
import type { FullRun } from "./full-runs";
import { slopeBetween } from "./lead";
import { areApart, type RunAt } from "./settle";

/** In the price's errors: the move that a step aims at, and the least and most that will do. */
const MOVE = { aim: 4, least: 2, most: 16 };
const MOST_TRIES = 6;

export interface Steepness {
  /** The gentler of the two sides' slopes, in size. */
  readonly slope: number;
  /** Whether the two sides are too unlike for a standard error to describe. */
  readonly bent: boolean;
}

/** A side has a slope, or the price stays at the target for all the `room` that there is. */
type Side = { readonly slope: number } | { readonly room: number };

/** Nothing if on either side the price stays at the target, so that the unknown is not determined. */
export async function steepnessAt(
  runAt: RunAt,
  met: FullRun,
  runs: readonly FullRun[],
  lead: Lead,
  domain: readonly [number, number],
): Promise<Steepness | undefined> {
  const other = runs.findLast((run) => areApart(run, met, MOVE.least));
  const guess = Math.abs(other ? slopeBetween(other, met) : lead.slope);
  const finest = 1e-9 * (Math.abs(met.value) + lead.span);
  const first = Math.max(Math.min((MOVE.aim * met.se) / guess, lead.span) || 0, finest);

  const slopes: number[] = [];
  let room = 0;
  for (const end of domain) {
    const side = await sideTowards(runAt, met, end, first, finest);
    if ("slope" in side) slopes.push(side.slope);
    else room = Math.max(room, side.room);
    if (room > Math.abs(met.value) / 2) return undefined;
  }
  // The edge of the domain bounds the unknown on its side, if it is near.
  const slope = Math.min(...slopes.map(Math.abs));
  if (!slopes.length || slope * room > MOVE.most * met.se) return undefined;
  const ratio = slopes[0] / slopes[slopes.length - 1];
  return {
    slope: Math.min(slope, (MOVE.least * met.se) / room),
    bent: ratio < 1 / 3 || ratio > 3,
  };
}

async function sideTowards(
  runAt: RunAt,
  met: FullRun,
  end: number,
  first: number,
  finest: number,
): Promise<Side> {
  const room = Math.abs(end - met.value);
  /** The longest step that left the price where it was, and the shortest that moved it too far. */
  let [still, far] = [0, Infinity];
  let slope = 0;
  for (let tries = 0, step = Math.min(first, room); tries < MOST_TRIES; tries++) {
    const value = step < room ? met.value + Math.sign(end - met.value) * step : end;
    const run = step ? await runAt(value) : undefined;
    if (!run) return { room: still };
    const move = Math.abs(run.price - met.price);
    if (move > MOVE.least * met.se) {
      slope = slopeBetween(met, run);
      if (move <= MOVE.most * met.se || step <= finest) return { slope };
      far = step;
      step = Math.max(step * Math.max((MOVE.aim * met.se) / move, 1 / 16), finest);
    } else if (step === room) return { room };
    else [still, step] = [step, Math.min(4 * step, room)];
    if (still && slope) step = Math.sqrt(still * far);
  }
  if (!slope) return { room: Infinity };
  // Past a flat stretch, the slope that was seen says nothing of how long that is.
  return { slope: still ? (Math.sign(slope) * MOVE.least * met.se) / far : slope };
}

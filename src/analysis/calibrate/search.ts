/** From several starts on a few of the quotes, and then from each end that shows promise on them all. */
import { boxOf, type Family, type Point } from "./families";
import { descend, trialAt, type Trial } from "./least-squares";
import { missesOf, type Smiles } from "./misses";

export interface Ends {
  /** Best first. */
  readonly ends: readonly Trial[];
  /** Whether the best had come to rest. */
  readonly rested: boolean;
}

const FEW = { expiries: 4, strikes: 5 };
const ROUGH = { settled: 1e-4, steps: 40, gain: 1e-4, exact: 1e-5, damping: 0.3 };
const FINE = { settled: 1e-5, steps: 150, gain: 1e-7, exact: 1e-8, damping: 0.01 };
/** Descents that come this close in every coordinate end in the same place. */
const SAME_PLACE = 0.1;
/** An end is pursued if its misses are within this factor of the best end's, or within NEAR_ENOUGH. */
const PROMISING = 2;
const NEAR_ENOUGH = 0.002;

/** Evenly spaced, the first and the last among them. */
function thinned<Each>(list: readonly Each[], most: number): readonly Each[] {
  if (list.length <= most) return list;
  return Array.from(
    { length: most },
    (_, k) => list[Math.round((k * (list.length - 1)) / (most - 1))],
  );
}

function startsOf(family: Family, smiles: Smiles): Point[] {
  const [early, late] = [smiles[0], smiles[smiles.length - 1]].map(
    (smile) => smile.reduce((a, b) => (Math.abs(b.x) < Math.abs(a.x) ? b : a)).vol,
  );
  return family
    .starts({ early, late })
    .map((values) =>
      family.axes.map(({ coordinate, bounds: [low, high] }, k) =>
        coordinate(Math.min(Math.max(values[k], low), high)),
      ),
    );
}

/** The distinct ends of descents from each start in turn, best first. */
function descents(family: Family, smiles: Smiles, starts: readonly Point[], stage: typeof FINE) {
  const objective = missesOf(family, smiles, stage.settled);
  const trials = starts.flatMap((point) => trialAt(objective, point) ?? []);
  trials.sort((a, b) => a.squares - b.squares);
  const ends: ReturnType<typeof descend>[] = [];
  const isKnown = (point: Point) =>
    ends.some(({ best }) => best.point.every((at, k) => Math.abs(at - point[k]) < SAME_PLACE));
  for (const trial of trials) {
    const reach =
      PROMISING * PROMISING * trials[0].squares + trial.misses.length * NEAR_ENOUGH * NEAR_ENOUGH;
    if (stage === FINE && trial.squares > reach) break;
    const end = descend(objective, trial, { ...stage, box: boxOf(family), isKnown });
    if (!isKnown(end.best.point)) ends.push(end);
  }
  return ends.sort((a, b) => a.best.squares - b.best.squares);
}

/** There are no ends if no start gives every quote a vol. */
export function search(family: Family, smiles: Smiles): Ends {
  const starts = startsOf(family, smiles);
  const expiries = thinned(smiles, FEW.expiries);
  const each = Math.floor((FEW.expiries * FEW.strikes) / expiries.length);
  const few = expiries.map((smile) => thinned(smile, each));
  const leads = descents(family, few, starts, ROUGH).map(({ best }) => best.point);
  let ends = descents(family, smiles, leads, FINE);
  if (!ends.length) ends = descents(family, smiles, starts, FINE);
  return { ends: ends.map(({ best }) => best), rested: ends[0]?.rested ?? false };
}

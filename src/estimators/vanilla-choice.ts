/** Which vanillas control a payoff under local vol, and how many of each: by regression on a pilot's paths. */
import { DEFAULT_METHOD } from "../api/method";
import type { Machine } from "../kernels/machine";
import { LANES, Tile } from "../kernels/tile";
import { laneOf } from "../kernels/vectors";
import * as elementary from "../math/elementary";
import { outerSum } from "../math/factor";
import { addScaled, tabulate } from "../math/vectors";
import type { Recipe, Vanilla } from "../plans/recipe";
import { emitNormals } from "../sampling/points";
import type { Problem } from "./problem";
import { noVanillas, vanillaValuer } from "./vanilla-control";

const PATHS = 2048;
/** The strikes at the last date, in standard deviations from the forward. */
const STRIP = [0, -0.8, 0.8, -1.6, 1.6];
/** The most vanillas that are tried: at the payoff's own levels, and in all. */
const MOST = { own: 48, all: 64 };
/** A level this many deviations from the forward has too few paths past it to regress on. */
const FARTHEST = 2.5;
/** A vanilla is held if it takes off this share of the variance that is left. */
const WORTHWHILE = 0.01;

function candidates({ model, payoff, forwards }: Problem): Vanilla[] {
  const { times, levels = [], jumps } = payoff;
  const assets = model.drivers[0].width;
  const spreadOf = (row: number) => model.width(row % assets, times[Math.floor(row / assets)]);
  const at = (row: number, strike: number, digital = false): Vanilla => {
    return { row, strike, side: strike < forwards[row] ? -1 : 1, digital };
  };
  const own = levels
    .filter(
      ({ row, level }) =>
        Math.abs(elementary.log(level / forwards[row])) < FARTHEST * spreadOf(row),
    )
    .sort((a, b) => b.row - a.row)
    .flatMap(({ row, level }) => [at(row, level), ...(jumps ? [at(row, level, true)] : [])]);
  const rowsAt = (date: number) =>
    Array.from({ length: assets }, (_, k) => date * assets + k).filter(spreadOf);
  const strip = (date: number, distances: readonly number[]) => [
    ...rowsAt(date).map((row): Vanilla => ({ ...at(row, forwards[row]), side: -1 })),
    ...distances.flatMap((by) =>
      rowsAt(date).map((row) => at(row, forwards[row] * elementary.exp(by * spreadOf(row)))),
    ),
  ];
  const earlier = [...new Set([2, 1].map((thirds) => Math.floor((thirds * times.length) / 3) - 1))];
  return [
    ...own.slice(0, MOST.own),
    ...strip(times.length - 1, STRIP),
    ...earlier.filter((date) => date >= 0).flatMap((date) => strip(date, STRIP.slice(0, 3))),
  ].slice(0, MOST.all);
}

/** The recipe with `control=vanilla`. The weights are a static hedge's, which cancels bias too, whatever is smoothed. */
export function withVanillas(machine: Machine, recipe: Recipe, problem: Problem): Recipe {
  const { model, payoff } = problem;
  if (!model.local) throw noVanillas();
  const vanillas = candidates(problem);
  const valuer = vanillaValuer(problem, vanillas);
  const samples = machine.withProgram((program) => {
    const logPrices = model.logPrices(emitNormals(program, DEFAULT_METHOD, model.dimension));
    const rows = Tile.stack([valuer.value(logPrices), payoff.value(logPrices)]);
    const view = program.view(program.keep(rows));
    program.startReplicate(0, -1);
    return Array.from({ length: PATHS }, (_, path) => {
      if (path % LANES === 0) program.run(path);
      return laneOf(view, path % LANES);
    });
  });
  const weights = regressed(samples);
  const held = vanillas.flatMap((vanilla, k) =>
    weights[k] ? { ...vanilla, weight: weights[k] } : [],
  );
  return { ...recipe, method: { ...recipe.method, control: "vanilla" }, vanillas: held };
}

/** Of each sample's last entry on its others, which are taken in one by one, the most useful first (Efroymson 1960). */
function regressed(samples: Float64Array[]): Float64Array {
  const size = samples[0].length;
  const last = size - 1;
  const means = new Float64Array(size);
  for (const sample of samples) addScaled(means, 1 / samples.length, sample);
  for (const sample of samples) addScaled(sample, -1, means);
  const moments = outerSum(samples, size);
  const rows = Array.from(means, (_, k) => moments.slice(k * size, (k + 1) * size));
  const taken = new Set<number>();
  const gainOf = (k: number) =>
    !taken.has(k) && rows[k][k] > 1e-7 * moments[k * (size + 1)]
      ? rows[k][last] ** 2 / rows[k][k]
      : 0;
  for (;;) {
    const best = rows
      .slice(0, last)
      .reduce((most, _, k) => (gainOf(k) > gainOf(most) ? k : most), 0);
    if (!(gainOf(best) > WORTHWHILE * rows[last][last] + 1e-15 * moments[size * size - 1])) break;
    taken.add(best);
    for (const row of rows)
      if (row !== rows[best]) addScaled(row, -row[best] / rows[best][best], rows[best]);
  }
  return tabulate(last, (k) => (taken.has(k) ? rows[k][last] / rows[k][k] : 0));
}

/** How much of the forward `control=forward` holds. */
import type { Machine } from "../kernels/machine";
import { Tile } from "../kernels/tile";
import { dot, sum } from "../math/vectors";
import { forwardControl } from "./forward-control";
import { integrandOf } from "./integrand";
import { pilotMeans } from "./pilot";
import type { Problem } from "./problem";
import { inputsOf, type Recipe } from "../plans/recipe";
import { isHeavy } from "./tails";

const REPLICATES = 32;
const POINTS = 64;

/**
 * The regression of the payoff on the sum, across the replicates of a pilot. A pilot cannot see a
 * heavy tail, so there the hedge is the one that leaves none.
 */
export function hedged(machine: Machine, recipe: Recipe, problem: Problem): Recipe {
  const bare: Recipe = { ...recipe, method: { ...recipe.method, control: "none" } };
  const holding = (hedge: number): Recipe => ({
    ...recipe,
    method: { ...recipe.method, control: "forward" },
    hedge,
  });
  const { payoff } = forwardControl(problem, 1);
  if (isHeavy(bare, problem))
    return holding(problem.payoff.unbounded?.() ? (problem.payoff.option?.share ?? 0) : 0);

  const integrands = [problem, { ...problem, payoff }].map((each) => integrandOf(bare, each));
  const both = (inputs: Tile) => Tile.stack(integrands.map((integrand) => integrand(inputs)));
  const [values, sums] = pilotMeans(machine, both, inputsOf(bare), POINTS, REPLICATES);
  const departures = sums.map((mean) => mean - sum(sums) / REPLICATES);
  const spread = dot(departures, departures);
  // Where the sum is integrated exactly, what varies is rounding.
  return holding(spread > 1e-24 * dot(sums, sums) ? dot(departures, values) / spread : 0);
}

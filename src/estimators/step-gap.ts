/** The same paths on a grid of time steps and on its half. Their gap measures the scheme's bias. */
import type { Program } from "../kernels/program";
import { Tile } from "../kernels/tile";
import type { TradePlan } from "../plans/plan";
import type { Recipe, Stepping } from "../plans/recipe";
import { emitNormals } from "../sampling/points";
import { noiseOf, type Noise } from "./integrand";
import { takeApart, type Parts, type Problem } from "./problem";
import { sampled } from "./sampled";
import { TwoGrids } from "./two-grids";

/** What a run sums: a row for each value, given the trade's parts and a tile's noise. */
export type Values = (parts: Parts) => (noise: Noise, inputs: Tile) => Tile;

const USUAL = { mostWork: Infinity, negligible: 1e-9 };
/** A fit is less sure than this share of a price, and seldom repays seconds of finer steps. */
const LOCAL = { mostWork: 2000, negligible: 1e-5 };

/** Under `steps=auto`, where a model's steps or a grid of continuous fixings leave a bias. */
export function steppingOf(
  { method, closed }: Recipe,
  { model }: Problem,
  { contract, blueprint }: Omit<Parts, "view">,
): Stepping | undefined {
  const { width } = model.drivers[0];
  // The forward equation has a grid too, and no option names that.
  if (closed && model.local) return { steps: [], width, order: 2, ...LOCAL };
  const steps = closed || !model.random ? [] : blueprint.steps;
  const order = Math.min(contract.order ?? Infinity, steps.length ? blueprint.order : Infinity);
  const limits = model.local ? LOCAL : USUAL;
  return method.steps === "auto" && order < Infinity
    ? { steps, width, order, ...limits }
    : undefined;
}

/**
 * In a worker: the values on each path of a tile, or with `gap` their change from the coarser of two
 * grids to the finer. `spare` inputs follow those of the plan.
 */
export function emitValues(
  program: Program,
  plan: TradePlan,
  values: Values,
  options: { gap?: boolean; spare?: number } = {},
): Tile {
  const rows = emitOnGrids(program, plan, values, options);
  return options.gap && plan.stepping
    ? rows.slice(0, rows.rows / 2).minus(rows.slice(rows.rows / 2))
    : rows;
}

/** The same, but with `gap` the rows on the finer grid and then those on the coarser. */
export function emitOnGrids(
  program: Program,
  plan: TradePlan,
  values: Values,
  { gap = false, spare = 0 } = {},
): Tile {
  const own = plan.inputs + spare;
  const on = (inputs: Tile) => noiseOf(plan, inputs.slice(0, plan.inputs));
  if (!gap || !plan.stepping) {
    const value = values(takeApart(plan));
    const integrand = sampled(plan, (inputs) => value(on(inputs), inputs));
    return integrand(emitNormals(program, plan.method, own));
  }

  const { steps } = plan.stepping;
  const grids = new TwoGrids(plan.stepping);
  const normals = emitNormals(program, plan.method, own + grids.midpoints);
  const onGrids = grids.steps.map((grid, coarse) =>
    values(takeApart(plan, { steps: steps.length ? grid : undefined, coarse: coarse > 0 })),
  );
  return sampled(plan, (inputs) => {
    const noise = on(inputs);
    const increments = steps.length ? grids.ofShocks(noise.increments, inputs.slice(own)) : [];
    const directions = noise.direction && steps.length ? grids.ofDirection(noise.direction) : [];
    const noiseOn = (grid: number): Noise => ({
      ...noise,
      increments: increments[grid] ?? noise.increments,
      direction: directions[grid] ?? noise.direction,
    });
    return Tile.stack(onGrids.map((value, grid) => value(noiseOn(grid), inputs)));
  })(normals);
}

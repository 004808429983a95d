/**
 * Fits a local vol to a surface's quotes. Any positive local vol gives prices free of arbitrage, so the
 * fit is free of it whatever the quotes. Each expiry's slice is fitted together with the next, which lets
 * two expiries that disagree share the miss, at a cost that is linear in the expiries.
 */
import * as elementary from "../../math/elementary";
import { minimise } from "../../math/minimise";
import { concatenate, largest, smallest, tabulate } from "../../math/vectors";
import { stepsBetween, StrikeGrid } from "./forward-equation";
import { Misfit, type Stretch } from "./misfit";
import type { Slice } from "./slices";
import { distancesOf, FARTHEST, quotedVol, typicalVol, type Smile } from "./smile";

/** On the coarser grid: the nodes on each side of the forward, and the steps from today to an expiry. */
const GRID = { nodes: 64, steps: 12 };
/** The widest and the narrowest spacing of knots, and their margin past the quotes, in standard deviations. */
const KNOTS = { widest: 0.5, narrowest: 0.1, margin: 0.5, most: 40 };

export interface Fit {
  readonly smiles: readonly Smile[];
  readonly slices: readonly Slice[];
  /** For each expiry: its time steps, and the solution for it and the next. A nearby fit starts from these. */
  readonly solved: readonly { readonly steps: number; readonly logs: Float64Array }[];
}

/** With `near`, the fit to a market a little different, this keeps its shape and so moves smoothly from it. Only the first `count` slices are fitted. */
export function fitOf(smiles: readonly Smile[], near?: Fit, count = smiles.length): Fit {
  const grids = gridsFor(smiles);
  const stretches = smiles.map((_, k) => stretchOf(smiles, k, near));
  let starts: Float64Array[] = grids.map(({ xs }) => new Float64Array(xs.length));
  let ahead = stretches[0].slice;
  const slices: Slice[] = [];
  const solved = stretches.slice(0, count).map(({ steps }, k) => {
    const pair = stretches.slice(k, k + 2);
    const misfit = new Misfit(grids, starts, pair);
    const guess = concatenate([ahead.coefficients, pair[1]?.slice.coefficients ?? []]);
    const logs = minimise(
      misfit.at,
      near?.solved[k].logs ?? guess.map((vol) => elementary.log(vol)),
    );
    [slices[k], ahead] = misfit.slicesAt(logs);
    starts = misfit.valuesAfter(slices[k]);
    return { steps, logs };
  });
  return { smiles, slices, solved };
}

export function gridShapeOf(smiles: readonly Smile[]): [scale: number, reach: number] {
  const spreads = smiles.map(({ expiry, vols }) => largest(vols) * Math.sqrt(expiry));
  return [typicalVol(smiles[0]) * Math.sqrt(smiles[0].expiry), reachOf(largest(spreads))];
}

export function gridsFor(smiles: readonly Smile[]): StrikeGrid[] {
  const shape = gridShapeOf(smiles);
  return [1, 2].map((times) => new StrikeGrid(...shape, times * GRID.nodes));
}

export function stretchOf(smiles: readonly Smile[], k: number, near?: Fit): Stretch {
  const [smile, start] = [smiles[k], smiles[k - 1]?.expiry ?? 0];
  return {
    smile,
    start,
    steps: near?.solved[k].steps ?? stepsBetween(start, smile.expiry, GRID.steps),
    slice: firstGuess(smile, smiles[k - 1], near?.slices[k].coefficients.length),
  };
}

/** The log strike past which a price of this spread has no time value. */
export function reachOf(spread: number): number {
  return Math.min(spread * (8 + spread / 2), 300);
}

/** The knots follow the strikes, so that they stay with them as the spot moves. */
function firstGuess(smile: Smile, before?: Smile, count?: number): Slice {
  const { expiry } = smile;
  const spread = typicalVol(smile) * Math.sqrt(expiry);
  const distances = distancesOf(smile);
  const xs = smile.xs.map((x, k) => x * Math.min(1, FARTHEST / distances[k]));
  const span = largest(xs) - smallest(xs);
  const [from, length] = [smallest(xs) - KNOTS.margin * spread, span + 2 * KNOTS.margin * spread];
  const between = span / (xs.length - 1) || Infinity;
  const wanted = Math.min(Math.max(between, KNOTS.narrowest * spread), KNOTS.widest * spread);
  count ??= Math.min(Math.ceil(length / wanted - 1e-9) + 1, KNOTS.most);
  const width = length / (count - 1);
  // An event between two expiries, such as a company's results, raises the vol between them far above either.
  const earlier = before ? typicalVol(before) ** 2 * before.expiry : 0;
  const share = (1 - earlier / spread ** 2) / (1 - (before?.expiry ?? 0) / expiry);
  const raised = Math.sqrt(Math.max(share, 1));
  const coefficients = tabulate(count, (k) => raised * quotedVol(smile, from + k * width));
  return { expiry, from, width, coefficients };
}

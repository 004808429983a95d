/**
 * `control=martingale`: the payoff less the gains of a hedge (Henderson and Glynn 2002). The hedge
 * follows a value that is carried back on a grid, and each date's gain has mean 0 given the path before.
 */
import { Machine } from "../../kernels/machine";
import type { Assets } from "../../api/work";
import type { Tile } from "../../kernels/tile";
import * as elementary from "../../math/elementary";
import { concatenate } from "../../math/vectors";
import type { Memory } from "../../plans/recipe";
import type { Problem } from "../problem";
import { IndependentHedger, independentGrid } from "./independent";
import { Induction, type Hedger } from "./induction";
import { STATE } from "./kernels";
import { VarianceHedger, varianceGrid } from "./random-variance";
import { watchOf, type Watch } from "./watch";

/** A mean is exact only under the law that it was taken in, so each problem has tables of its own. */
const hedges = new WeakMap<Problem, { watch: Watch; hedger: Hedger } | undefined>();
/** The tables are made while another program is being recorded. */
const machines = new WeakMap<Assets, Machine>();

export function withMartingale(problem: Problem, memory: Memory, noise: Tile): Tile {
  const { model, payoff, forwards } = problem;
  const { assets } = noise.program;
  if (!machines.has(assets)) machines.set(assets, new Machine(assets));
  if (!hedges.has(problem))
    hedges.set(problem, hedgeOf(machines.get(assets) as Machine, problem, memory));
  const hedge = hedges.get(problem);
  // A bump can leave nothing to watch.
  if (!hedge) return payoff.value(model.logPrices(noise));
  const { logPrices, gains } = hedge.hedger.emit(noise, (logs) =>
    statesOf(hedge.watch, forwards, logs),
  );
  return payoff.value(logPrices).minus(gains);
}

function hedgeOf(machine: Machine, problem: Problem, memory: Memory) {
  const watch = watchOf(machine, problem, memory);
  if (!watch) return undefined;
  const [gridOf, Kind] = problem.model.variance
    ? [varianceGrid, VarianceHedger]
    : [independentGrid, IndependentHedger];
  const grid = gridOf(problem, watch);
  const induction = new Induction(watch, grid);
  if (!induction.fits) return undefined;
  return machine.withProgram((program) => {
    const hedger = new Kind(machine, program, problem, grid, induction);
    induction.run(problem, hedger);
    return { watch, hedger };
  });
}

function statesOf({ lows, highs, start, resets }: Watch, forwards: Float64Array, logs: Tile): Tile {
  const { program, rows } = logs;
  const logForwards = forwards.map((forward) => elementary.log(forward));
  const relative = logs.affine(
    1,
    logForwards.map((log) => -log),
  );
  const terms = concatenate(
    Array.from(forwards, (forward, date) => [logForwards[date], forward, lows[date], highs[date]]),
  );
  const states = program.tile(STATE.blocks * rows);
  const tiles = [states.at, relative.at, relative.exp().at, program.table(terms)] as const;
  program.emit("watchPaths", ...tiles, rows, start, elementary.exp(start), Number(resets));
  return states;
}

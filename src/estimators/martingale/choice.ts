/** Whether the martingale control applies to a trade, and whether `auto` takes it. */
import { Conflict } from "../../api/conflict";
import { DEFAULT_METHOD, type Method } from "../../api/method";
import type { Machine } from "../../kernels/machine";
import { LANES } from "../../kernels/tile";
import { laneOf } from "../../kernels/vectors";
import * as elementary from "../../math/elementary";
import { differences, largest } from "../../math/vectors";
import { rankedBridge } from "../../paths/structured";
import { inputsOf, MEMORIES, type Memory, type Recipe } from "../../plans/recipe";
import { emitNormals } from "../../sampling/points";
import { integrandOf } from "../integrand";
import { pilotVariance } from "../pilot";
import type { Problem } from "../problem";
import { holdsOn, watchOf } from "./watch";

/** The tables take some 50 kilobytes for each date. */
const MOST_DATES = 800;
/** Multiply-adds for each date, past which a payoff does more than watch. */
const MOST_COST = 100;
/** The pilot takes the first paths, and then looks among the most for so many of unusual value. */
const PILOT = { first: 64, most: 2048, unusual: 6, points: 128 };
/**
 * From this many dates on, conditioning is no rival. Under a random variance the hedge is rough over a
 * long interval, so there the trade must be this many times its longest.
 */
const MANY = { dates: 6, spacings: 20 };
/** What the hedge's tables and their look-ups add to the time. */
const SLOWER = 1.5;

/** `rare` says that nearly every path pays the same. The hedge then leaves an error that no path shows. */
function match(machine: Machine, problem: Problem): { memory: Memory; rare: boolean } | undefined {
  const { model, payoff, claim } = problem;
  const dates = payoff.times.length;
  const hasSteps = model.variance || model.returnLaw || model.gaussian?.assets === 1;
  if (!hasSteps || !claim || claim.fault || payoff.option || dates < 2) return undefined;
  if (dates > MOST_DATES || (payoff.cost?.() ?? 0) > MOST_COST * (dates + 2)) return undefined;
  const { paths, values, rare } = pilotPaths(machine, problem);
  const isUnder = payoff.levels?.some(({ row, level }) => !row && level > problem.forwards[0]);
  const memory = (isUnder ? ["up" as const, ...MEMORIES] : MEMORIES).find((each) => {
    const watch = watchOf(machine, problem, each);
    return watch && holdsOn(watch, paths, values);
  });
  return memory && { memory, rare };
}

function pilotPaths(machine: Machine, { model, payoff }: Problem) {
  return machine.withProgram((program) => {
    const logPrices = model.logPrices(emitNormals(program, DEFAULT_METHOD, model.dimension));
    const tiles = [logPrices, payoff.value(logPrices)].map((tile) => program.keep(tile));
    const [logs, paid] = tiles.map((tile) => program.view(tile));
    const [paths, values]: [Float64Array[], number[]] = [[], []];
    const usual = () => values.toSorted((a, b) => a - b)[values.length >> 1];
    const isRare = (median = usual()) =>
      values.filter((value) => value !== median).length < PILOT.unusual;
    program.startReplicate(0, -1);
    for (let first = 0; first < PILOT.first || (first < PILOT.most && isRare()); first += LANES) {
      program.run(first);
      const skipped = first < PILOT.first ? NaN : usual();
      paid.forEach((value, lane) => {
        if (value === skipped) return;
        paths.push(laneOf(logs, lane));
        values.push(value);
      });
    }
    return { paths, values, rare: isRare() };
  });
}

/** For a method that names the control. The hedge replicates the payoff's jumps, so none is smoothed. */
export function requiredMemory(machine: Machine, problem: Problem, { smoothing }: Method): Memory {
  if (smoothing !== "none" && smoothing !== "auto") {
    throw new Conflict(
      ["control", "smoothing"],
      `control=martingale hedges the payoff as it is, and smoothing=${smoothing} changes it. Use smoothing=none.`,
    );
  }
  const found = match(machine, problem);
  if (found) return found.memory;
  throw new Conflict(
    ["control"],
    `control=martingale applies to a barrier, a lookback or a script like them, on one asset without a vol surface and on 2 to ${MOST_DATES} dates. Use control=auto or none.`,
  );
}

export function martingaleRecipe({ model }: Problem, method: Method, memory: Memory): Recipe {
  return {
    method: { ...method, smoothing: "none", control: "martingale" },
    rotation: rankedBridge(model.drivers),
    factors: model.dimension,
    memory,
  };
}

/** The martingale control where it applies and does better than the `rival`, and otherwise that. */
export function orMartingale(
  machine: Machine,
  problem: Problem,
  method: Method,
  rival: () => Recipe,
): Recipe {
  const { model, payoff } = problem;
  const isOpen = method.control === "auto" && ["auto", "none"].includes(method.smoothing);
  const found = isOpen && payoff.watchesDates ? match(machine, problem) : undefined;
  if (!found || found.rare) return rival();
  const own = martingaleRecipe(problem, method, found.memory);
  const dates = payoff.times.length;
  const spacings = (payoff.times.at(-1) as number) / largest(differences(payoff.times));
  if (model.variance ? spacings > MANY.spacings : dates >= MANY.dates) return own;
  const other = rival();
  const [left, right] = [own, other].map((recipe) =>
    pilotVariance(machine, integrandOf(recipe, problem), inputsOf(recipe), PILOT.points),
  );
  // The rival is smooth, so the fewer its dates, the faster it gains as the points grow.
  const gain = elementary.pow(DEFAULT_METHOD.points / PILOT.points, 1.5 / dates);
  return SLOWER * gain * left < right ? own : other;
}

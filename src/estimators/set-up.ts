/** From a trade and a method to a plan. It runs in a worker. */
import type { Method } from "../api/method";
import type { Trade } from "../products";
import type { Machine } from "../kernels/machine";
import type { Contract } from "../payoffs/payoff";
import type { TradePlan } from "../plans/plan";
import type { Rarity } from "../plans/rarity";
import type { TradeCheck } from "../plans/requests";
import { tradeWarnings } from "../products/warnings";
import { recipeOf, type SmoothingAim } from "./choose";
import { doubts } from "./doubts";
import { accuracyOf, integrandOf } from "./integrand";
import { checkWork } from "./method";
import { momentsOf } from "./moments";
import { problemOf, takeApart } from "./problem";
import { straddledJump } from "./ramps";
import { rarityOf } from "./rarity";
import { roundingOf } from "./rounding";
import { shiftWork } from "./shift";
import { inputsOf } from "../plans/recipe";
import { steppingOf } from "./step-gap";
import { keepsGrowth } from "./tails";
import { workOf } from "./work";

export interface Aims {
  readonly smoothing?: SmoothingAim;
  /** How many times finer than the model would choose the time steps are. */
  readonly finer?: number;
  /** How many times each path will be valued. */
  readonly values?: number;
}

/** Makes every check of a trade, without simulating it. */
export function checkTrade(trade: Trade, method: Method): TradeCheck {
  const { contract, blueprint } = takeApart({ trade, method });
  problemOf(contract, blueprint);
  const { spots, dynamics } = contract.underlying;
  if ("corr" in dynamics) dynamics.corr.factor();
  return { assets: spots.length, warnings: inputWarnings(trade, contract) };
}

function inputWarnings(trade: Trade, { underlying, claim }: Contract): string[] {
  return [...tradeWarnings(trade, underlying), ...(claim?.warnings ?? [])];
}

const isRare = ({ shift, elusive }: Rarity) => Boolean(shift ?? elusive);
/** The same for a method that never shifts. */
const restsOnFew = ({ tail, elusive }: Rarity) => Boolean(tail ?? elusive);

/** The share of paths that must vary for partial smoothing to be kept. At 4% its intervals held only 80% of the time. */
const LEAST_VARYING = 0.1;
const TOO_RARE_TO_SMOOTH =
  "On a surface, smoothing would bias so rare an event, so it was left out.";

export function planTrade(
  machine: Machine,
  trade: Trade,
  method: Method,
  warnings: string[],
  aims: Aims = {},
): TradePlan {
  const started = performance.now();
  const { finer = 1 } = aims;
  const { contract, blueprint } = takeApart({ trade, method, finer });
  checkWork(method, blueprint.dimension, aims.values);
  const problem = problemOf(contract, blueprint);
  const { model } = problem;
  const moments = momentsOf(machine, problem);
  const recipe = recipeOf(machine, problem, method, aims.smoothing);
  const inputs = inputsOf(recipe);
  // Recording the integrand once brings out any conflict now, while a setting can still fall back.
  machine.withProgram((program) => integrandOf(recipe, problem)(program.tile(inputs)));

  const { dimension, random } = model;
  const tail = keepsGrowth(recipe, problem) ? moments : {};
  const rarity: Rarity =
    aims.smoothing === "never" ? {} : rarityOf(machine, problem, recipe, tail.index);
  if (recipe.memory && method.control === "auto" && isRare(rarity)) {
    // If the payoff itself has a rare part, a hedge leaves spikes of it that no shift covers.
    const unhedged = planTrade(machine, trade, { ...method, control: "none" }, warnings, aims);
    if (isRare(unhedged)) return unhedged;
  }
  if (recipe.share && restsOnFew(rarity)) {
    // Partial smoothing guesses at the far tails from three paths, and none may come to correct the guess.
    const plain = planTrade(machine, trade, { ...method, smoothing: "none" }, warnings, aims);
    const ignored = method.smoothing === "auto" ? [] : [TOO_RARE_TO_SMOOTH];
    if ((plain.varying ?? 1) < LEAST_VARYING && restsOnFew(plain))
      return { ...plain, warnings: [...plain.warnings, ...ignored] };
  }
  const rounding = random ? roundingOf(machine, problem, recipe) : 0;
  const straddled = straddledJump(machine, problem, recipe);
  return {
    ...recipe,
    ...rarity,
    leastError: Math.max(rarity.leastError ?? 0, rounding),
    rounding,
    straddled,
    tailIndex: tail.index,
    trade,
    dimension,
    inputs,
    random,
    accuracy: accuracyOf(recipe, problem),
    finer,
    stepping: steppingOf(recipe, problem, { contract, blueprint }),
    separable: !model.drivers[0].stepLoadings,
    work: workOf(recipe, problem) + shiftWork(rarity.shift),
    warnings: [
      ...inputWarnings(trade, contract),
      ...warnings,
      ...(recipe.closed ? [] : model.warnings),
      ...doubts(recipe, problem, tail, straddled),
    ],
    setUpSeconds: (performance.now() - started) / 1000,
  };
}

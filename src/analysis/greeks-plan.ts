/** Chooses the bumps behind the Greeks. It runs in a worker. */
import { Conflict } from "../api/conflict";
import { QmcError } from "../api/errors";
import type { Method } from "../api/method";
import { noiseOf } from "../estimators/integrand";
import { checkWork, withFallbacks } from "../estimators/method";
import { pilotMeans } from "../estimators/pilot";
import { problemOf, takeApart } from "../estimators/problem";
import { withRampsAsJumps } from "../estimators/ramps";
import { sampled } from "../estimators/sampled";
import { planTrade } from "../estimators/set-up";
import { estimateOf } from "../estimators/statistics";
import { emitValues } from "../estimators/step-gap";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import type { Tile } from "../kernels/tile";
import { dot } from "../math/vectors";
import { leavesJumps } from "../plans/recipe";
import type { Bump, Plans, Spec, Stencil, TradePlan } from "../plans/plan";
import { axesOf, axisOfMove, isWanted } from "./axes";
import { bumpedValues } from "./bumped-values";
import { bumpedContract } from "./bumps";
import { bumpsOf, stencilAlong } from "./stencils";

const PILOT = { points: 128, replicates: 12 };

export function planGreeks(machine: Machine, request: Spec<"greeks">): Plans["greeks"] {
  const attempt = (method: Method, warnings: string[]) => {
    const aims = { smoothing: "if possible", finer: request.finer } as const;
    const plan = planTrade(machine, request.trade, method, warnings, aims);
    const whole = { ...plan, ...differencesFor(machine, plan, request) };
    machine.withProgram((program) => emitGreeks(program, whole, whole.stencils.flatMap(bumpsOf)));
    return whole;
  };
  return withFallbacks(request, (method, warnings) => {
    try {
      return attempt(method, warnings);
    } catch (error) {
      // A direction or a control that suits the trade may just fail to suit a bumped one.
      const key = error instanceof Conflict ? error.keys[0] : undefined;
      if ((key !== "smoothing" && key !== "control") || method[key] !== "auto") throw error;
      return attempt({ ...method, [key]: "none" }, warnings);
    }
  });
}

/** The value under no bump and under each, on the same increments: a row each. */
export function emitGreeks(
  program: Program,
  plan: TradePlan,
  bumps: readonly Bump[],
  gap?: boolean,
): Tile {
  return emitValues(program, plan, (parts) => bumpedValues(plan, bumps, parts), { gap });
}

/**
 * Where paths cross levels as the spot moves, reweighting them often gives a far steadier gamma than
 * moving them. It is noisy if the first fixing is much sooner than those that matter, so a pilot chooses.
 */
function steadier(machine: Machine, plan: TradePlan, stencil: Stencil): Stencil {
  const means = (bumps: Bump[], points: number) => {
    const values = bumpedValues(plan, bumps, takeApart(plan));
    const integrand = sampled(plan, (inputs) => values(noiseOf(plan, inputs)));
    return pilotMeans(machine, integrand, plan.inputs, points, PILOT.replicates);
  };
  const rival = { ...stencil, reweighted: { about: estimateOf(means([], 16)[0]).value } };
  const [own, other] = [stencil, rival].map((each) => {
    const [base, ...bumped] = means(bumpsOf(each), PILOT.points);
    const errors = each.weights.map((weights) => {
      const changes = base.map((mean, k) =>
        dot(
          weights,
          bumped.map((row) => row[k] - mean),
        ),
      );
      return estimateOf(changes).se ?? 0;
    });
    return errors[0] * errors[1];
  });
  return other < own ? rival : stencil;
}

function differencesFor(
  machine: Machine,
  plan: TradePlan,
  { only, moves, without = [] }: Spec<"greeks">,
): Pick<Plans["greeks"], "stencils" | "warnings"> {
  const { trade, method } = plan;
  const { view, contract, blueprint } = takeApart(plan);
  const problem = withRampsAsJumps(machine, problemOf(contract, blueprint));
  const greeks = axesOf(contract, problem, plan);
  const axes = moves?.map((move) => axisOfMove(move, greeks, problem)) ?? greeks;
  const wanted = (label: string) => isWanted(label, only);
  if (only && only !== "price" && !axes.some(({ labels }) => labels.some(wanted))) {
    const labels = ["price", ...new Set(axes.flatMap((axis) => axis.labels))];
    throw new QmcError(
      `output is ${JSON.stringify(only)}, which this trade does not have. Use one of ${labels.join(", ")}.`,
    );
  }

  const warnings = [...plan.warnings];
  const isValid = (bump: Bump) => {
    try {
      problemOf(bumpedContract(trade, { view, contract }, bump), blueprint);
      return true;
    } catch (error) {
      if (error instanceof QmcError) return false;
      throw error;
    }
  };
  const isNeeded = (label: string) =>
    wanted(label) && without !== "all" && !without.includes(label);
  const moved = axes.filter(({ labels }) => labels.some(isNeeded));
  checkWork(method, plan.dimension, 1 + 4 * moved.length);
  const smooth = plan.random || !!problem.payoff.expansion;
  const { model, payoff } = problem;
  const mayReweight = ({ of, asset }: Bump) =>
    of === "spot" &&
    method.path === "auto" &&
    plan.inputs > 1 &&
    !payoff.option &&
    !payoff.between &&
    model.gaussian?.lifting(asset);
  const stencils = moved.flatMap((axis) => {
    const stencil = stencilAlong(axis, smooth, isValid);
    if (!stencil && moves) return [];
    if (!stencil) {
      throw new QmcError(
        `${axis.labels[0]} cannot be worked out: its input can move neither up nor down from here.`,
      );
    }
    return plan.random && mayReweight(axis) ? steadier(machine, plan, stencil) : stencil;
  });
  if (moved.some(({ kinks, kinkSide }) => kinks?.includes(0) && !kinkSide)) {
    const means = moves
      ? "its sensitivity is the mean of its"
      : "delta and gamma are the means of their";
    warnings.push(`The price has a kink at this spot, so ${means} two sides.`);
  }
  if (plan.random && stencils.length && leavesJumps(plan, problem.payoff)) {
    warnings.push(
      method.path === "auto"
        ? "The payoff has a jump that is not smoothed, so the Greeks are noisy."
        : "The payoff jumps and is not smoothed, so the Greeks are noisy. path=auto smooths it.",
    );
  }
  return { stencils, warnings };
}

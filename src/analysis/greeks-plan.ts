/** Chooses the bumps behind the Greeks. It runs in a worker. */
import { Conflict } from "../api/conflict";
import { QmcError } from "../api/errors";
import type { Method } from "../api/method";
import type { Request } from "../api/requests";
import { noiseOf, paired, valuation } from "../estimators/integrand";
import { checkWork, withFallbacks } from "../estimators/method";
import { problemOf, takeApart } from "../estimators/problem";
import { planTrade } from "../estimators/set-up";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { Tile } from "../kernels/tile";
import type { Plans, TradePlan } from "../plan";
import { emitNormals } from "../sampling/points";
import { axesOf } from "./axes";
import { bumpedContract, type Bump } from "./bumps";
import { differencesAlong, type Stencil } from "./stencils";

export function planGreeks(machine: Machine, request: Request<"greeks">): Plans["greeks"] {
  const attempt = (method: Method, warnings: string[]) => {
    const plan = planTrade(machine, request.trade, method, warnings, { smoothing: "if possible" });
    const whole = { ...plan, ...differencesFor(plan, request.only) };
    machine.withProgram((program) => emitGreeks(program, whole));
    return whole;
  };
  return withFallbacks(request, (method, warnings) => {
    try {
      return attempt(method, warnings);
    } catch (error) {
      // A direction that suits the trade may just fail to suit a bumped one.
      if (!(
        error instanceof Conflict &&
        error.keys[0] === "smoothing" &&
        method.smoothing === "auto"
      ))
        throw error;
      return attempt({ ...method, smoothing: "none" }, warnings);
    }
  });
}

/** The value under no bump and under each, on the same increments: a row each. */
export function emitGreeks(program: Program, plan: Plans["greeks"]): Tile {
  const { trade, method } = plan;
  const { contract, blueprint } = takeApart(trade, method);
  const contracts = [contract, ...plan.bumps.map((bump) => bumpedContract(trade, contract, bump))];
  const values = contracts.map((moved) => valuation(plan, problemOf(moved, blueprint)));
  return paired(method, (inputs) => {
    const noise = noiseOf(plan, inputs);
    return Tile.stack(values.map((value) => value(noise)));
  })(emitNormals(program, method, plan.inputs));
}

function differencesFor(
  plan: TradePlan,
  only?: string,
): Pick<Plans["greeks"], "bumps" | "stencils" | "warnings"> {
  const { trade, method } = plan;
  const { contract, blueprint } = takeApart(trade, method);
  const problem = problemOf(contract, blueprint);
  const axes = axesOf(contract, problem, method);
  const wanted = (label: string) => !only || label === only || label.startsWith(`${only} `);
  if (only && only !== "price" && !axes.some(({ labels }) => labels.some(wanted))) {
    const labels = ["price", ...new Set(axes.flatMap((axis) => axis.labels))];
    throw new QmcError(
      `output is ${JSON.stringify(only)}, which this trade does not have. Use one of ${labels.join(", ")}.`,
    );
  }

  const bumps: Bump[] = [];
  const stencils: Stencil[] = [];
  const warnings = [...plan.warnings];
  const isValid = (bump: Bump) => {
    try {
      problemOf(bumpedContract(trade, contract, bump), blueprint);
      return true;
    } catch (error) {
      if (error instanceof QmcError) return false;
      throw error;
    }
  };
  const moved = axes.filter(({ labels }) => labels.some(wanted));
  checkWork(method, plan.dimension, 1 + 4 * moved.length);
  for (const axis of moved) {
    const along = differencesAlong(
      axis,
      plan.random || !!problem.payoff.expansion,
      isValid,
      1 + bumps.length,
    );
    bumps.push(...along.bumps);
    stencils.push(...along.stencils);
    if (axis.kinks?.includes(0) && !axis.kinkSide) {
      warnings.push(
        "The price has a kink at this spot, so delta and gamma are the means of their two sides.",
      );
    }
  }
  if (problem.payoff.jumps && plan.random && method.smoothing === "none") {
    warnings.push(
      "The payoff jumps and is not smoothed, so the Greeks are noisy. path=auto smooths it.",
    );
  }
  // All the deltas, then all the gammas, then the rest.
  const rank = ({ label }: Stencil) =>
    label.startsWith("delta") ? 0 : label.startsWith("gamma") ? 1 : 2;
  return {
    bumps,
    warnings,
    stencils: stencils.filter(({ label }) => wanted(label)).sort((a, b) => rank(a) - rank(b)),
  };
}

/** Chooses the bumps behind the Greeks. It runs in a worker. */
import { Conflict } from "../api/conflict";
import { QmcError } from "../api/errors";
import type { Method } from "../api/method";
import type { Request } from "../api/requests";
import type { Trade } from "../api/trade";
import { noiseOf, paired, valuation } from "../estimators/integrand";
import { checkWork, withFallbacks } from "../estimators/method";
import { problemOf, takeApart, type Problem } from "../estimators/problem";
import { planTrade } from "../estimators/set-up";
import type { Machine } from "../kernels/machine";
import type { Program } from "../kernels/program";
import { Tile } from "../kernels/tile";
import type { Plans, TradePlan } from "../plan";
import type { Contract } from "../products/payoff";
import { emitNormals } from "../sampling/points";
import {
  ABOVE,
  BACKWARD,
  BELOW,
  bumpedContract,
  CENTRAL,
  DENOMINATOR,
  FORWARD,
  type Bump,
  type Stencil,
} from "./bumps";
import * as elementary from "../math/elementary";

/**
 * A step as a share of the scale on which the value varies. Where every path's value is smooth the
 * step can be tiny; a kink makes a second difference noisy, and so needs a wider one.
 */
const STEP = { smooth: 0.004, kinked: 0.1 };
/** A one-sided rule reaches twice as far and is an order less exact, so it takes shorter steps. */
const ONE_SIDED = 0.4;

/** One input to move, and the labels of the first and second derivatives in it. */
interface Axis extends Bump {
  readonly labels: readonly string[];
  /** The step as a share of the scale. */
  readonly step: number;
  /** How far away the value has a kink in this input. */
  readonly kinks?: readonly number[];
}

export function planGreeks(machine: Machine, request: Request<"greeks">): Plans["greeks"] {
  const attempt = (method: Method, warnings: string[]) => {
    const plan = planTrade(machine, request.trade, method, warnings, { smoothing: "if possible" });
    const whole = { ...plan, ...differencesFor(plan, request.only) };
    checkWork(method, plan.dimension, 1 + whole.bumps.length);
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
  const axes = axesOf(trade, contract, problem, method);
  const wanted = (label: string) => !only || label === only || label.startsWith(`${only} `);
  if (only && only !== "price" && !axes.some(({ labels }) => labels.some(wanted))) {
    const labels = ["price", ...new Set(axes.flatMap((axis) => axis.labels))];
    throw new QmcError(
      `output is ${JSON.stringify(only)}, which this trade does not have. Use one of ${labels.join(", ")}.`,
    );
  }

  const bumps: Bump[] = [];
  const stencils: Stencil[][] = [];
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
  for (const axis of axes.filter(({ labels }) => labels.some(wanted))) {
    const { of, asset, kinks = [] } = axis;
    const shortening = (rule: typeof CENTRAL) => (rule === CENTRAL ? 1 : ONE_SIDED);
    const fits = (rule: typeof CENTRAL) => {
      const ends = [rule.steps[0], rule.steps[3]].map(
        (step) => step * axis.size * shortening(rule),
      );
      const crosses = kinks.some(
        (kink) => kink > Math.min(...ends, 0) && kink < Math.max(...ends, 0),
      );
      return !crosses && ends.every((size) => isValid({ of, asset, size }));
    };
    // On a kink the two sides' derivatives are averaged; a barrier's far side is another trade.
    // A value with no randomness in it may be on a kink anywhere.
    const onKink = kinks.includes(0);
    const jump = onKink && trade.product === "barrier";
    const both = plan.random ? [FORWARD, BACKWARD] : [ABOVE, BELOW];
    const sides = jump ? [both[trade.knock?.startsWith("up") ? 0 : 1]] : both;
    const rules =
      plan.random && fits(CENTRAL)
        ? [CENTRAL]
        : sides.filter(fits).slice(0, onKink || !plan.random ? 2 : 1);
    if (!rules.length)
      throw new QmcError(
        `${axis.labels[0]} cannot be worked out: its input can move neither up nor down from here.`,
      );
    if (onKink && !jump)
      warnings.push(
        "The price has a kink at this spot, so delta and gamma are the means of their two sides.",
      );

    const [size, step] = [axis.size, axis.step].map((length) => length * shortening(rules[0]));
    const first = 1 + bumps.length;
    bumps.push(
      ...rules.flatMap(({ steps }) => steps.map((count) => ({ of, asset, size: count * size }))),
    );
    const relative = trade.product === "mbs";
    stencils.push(
      axis.labels.map((label, order) => {
        const scale =
          (relative && !order ? -1 : 1) /
          (DENOMINATOR * rules.length * elementary.pow(size, order + 1));
        const weights = rules.flatMap((rule) =>
          (order ? rule.second : rule.first).map((weight) => weight * scale),
        );
        const truncation =
          rules[0] === CENTRAL
            ? elementary.pow(step, 4) / (order ? 1 : 10)
            : 2 * elementary.pow(step, 4 - order);
        return { label, rows: weights.map((_, k) => first + k), weights, truncation, relative };
      }),
    );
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
    stencils: stencils
      .flat()
      .filter(({ label }) => wanted(label))
      .sort((a, b) => rank(a) - rank(b)),
  };
}

function axesOf(
  trade: Trade,
  { underlying }: Contract,
  { model, payoff }: Problem,
  method: Method,
): Axis[] {
  if (trade.product === "mbs") {
    return [
      {
        of: "rate",
        asset: 0,
        size: 12 * trade.monthlyRate * 1e-3,
        step: 0.01,
        labels: ["duration", "convexity"],
      },
    ];
  }
  const { spots, dynamics } = underlying;
  const { times } = payoff;
  const named = (label: string, asset: number) =>
    spots.length > 1 ? `${label} ${asset + 1}` : label;
  const soonest = times[0] ?? trade.maturity;
  const typical = (times[times.length >> 1] ?? 0) / (times.length > 1 ? 2 : 1);
  const width = (asset: number, time: number) => Math.min(model.width(asset, time), 0.5);

  // Smoothing through a first increment far narrower than the whole leaves all but a kink.
  const wideLift = model.gaussian || model.width(0, soonest) > model.width(0, typical) / 5;
  const oneKink = payoff.option || times.length * spots.length === 1;
  const step =
    !model.random || (method.smoothing !== "none" && oneKink && wideLift)
      ? STEP.smooth
      : STEP.kinked;
  // The QE scheme jumps where it changes branch, which a move in vol or time can make it do.
  const varianceStep = dynamics.kind === "heston" ? STEP.kinked : step;

  const spotAxes = spots.map((spot, asset): Axis => {
    const kinks = (payoff.kinks ?? []).map((kink) =>
      Math.abs(kink / spot - 1) < 1e-12 ? 0 : kink - spot,
    );
    // Near a watched level the value varies on the scale of the first step.
    const near = Math.max(
      width(asset, soonest),
      Math.min(...kinks.map((kink) => Math.abs(kink / spot))) / 3,
    );
    const scale = Math.min(near || Infinity, width(asset, typical)) || 4e-5 / step;
    return {
      of: "spot",
      asset,
      size: spot * step * scale,
      step,
      kinks,
      labels: [named("delta", asset), named("gamma", asset)],
    };
  });
  const end = times.at(-1) ?? 1;
  const volAxes = spots.map((_, asset): Axis => {
    const size = ((varianceStep / 4) * model.width(asset, end)) / Math.sqrt(end) || 1e-4;
    return { of: "vol", asset, size, step: varianceStep / 2, labels: [named("vega", asset)] };
  });
  // The time in which the price diffuses across the scale of the spot's steps.
  const horizon = Math.max(
    soonest,
    typical * Math.min(1, (spotAxes[0].size / (spots[0] * step * width(0, typical))) ** 2) || 0,
  );
  const drift =
    Math.min(...spotAxes.map(({ size }, asset) => size / spots[asset])) /
    Math.max(trade.maturity, 1);
  return [
    ...spotAxes,
    ...volAxes,
    { of: "rate", asset: 0, size: Math.max(drift, 1e-7), step, labels: ["rho"] },
    {
      of: "time",
      asset: 0,
      size: (varianceStep / 2) * horizon || 1e-4,
      step: varianceStep,
      kinks: soonest ? [soonest / 2] : [],
      labels: ["theta"],
    },
  ];
}

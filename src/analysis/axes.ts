/** What each Greek moves, and by how much. */
import type { Method } from "../api/method";
import type { Problem } from "../estimators/problem";
import type { Contract } from "../products/payoff";
import type { Bump } from "./bumps";

/**
 * A step as a share of the scale on which the value varies. Where every path's value is smooth the
 * step can be tiny; a kink makes a second difference noisy, and so needs a wider one.
 */
const STEP = { smooth: 0.004, kinked: 0.1 };

/** One input to move, and the labels of the first and second derivatives in it. */
export interface Axis extends Bump {
  readonly labels: readonly string[];
  /** The step as a share of the scale. */
  readonly step: number;
  /** How far away the value has a kink in this input. */
  readonly kinks?: readonly number[];
  /** Where the value jumps at its kink: the side that the kink itself belongs to. */
  readonly kinkSide?: 1 | -1;
  /** Duration and convexity: −P′/P and P″/P. */
  readonly relative?: boolean;
}

export function axesOf(
  { underlying, maturity, bond }: Contract,
  { model, payoff }: Problem,
  method: Method,
): Axis[] {
  if (bond) {
    return [
      {
        of: "rate",
        asset: 0,
        size: bond.rate / 1000,
        step: 0.01,
        relative: true,
        labels: ["duration", "convexity"],
      },
    ];
  }
  const { spots, dynamics } = underlying;
  const { times } = payoff;
  const named = (label: string, asset: number) =>
    spots.length > 1 ? `${label} ${asset + 1}` : label;
  const soonest = times[0] ?? maturity;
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
      kinkSide: payoff.kinkSide,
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
    Math.min(...spotAxes.map(({ size }, asset) => size / spots[asset])) / Math.max(maturity, 1);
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

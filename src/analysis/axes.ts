/** What each Greek moves, and by how much. */
import type { Problem } from "../estimators/problem";
import { smallest } from "../math/vectors";
import { nameOfNumber } from "../models/market-numbers";
import type { Contract } from "../payoffs/payoff";
import type { Bump, Move } from "../plans/plan";
import type { Recipe } from "../plans/recipe";

/**
 * The first step to try, as a share of the scale on which the value varies. Where every path's value is smooth the
 * step can be tiny; a kink makes a second difference noisy, and so needs a wider one. Under local vol
 * smoothing leaves slivers of each jump, which need a wider one still.
 */
const STEP = { smooth: 0.004, kinked: 0.1, jumping: 0.25 };

/** One input to move, and the labels of the first and second derivatives in it. */
export interface Axis extends Bump {
  readonly labels: readonly string[];
  /** What a warning calls it, where its labels would say nothing. */
  readonly name?: string;
  /** How far its step may shrink to keep the market valid. A far shorter one would pass by rounding alone. */
  readonly leastShare?: number;
  /** How far away the value has a kink in this input. */
  readonly kinks?: readonly number[];
  /** Where the value jumps at its kink: the side that the kink itself belongs to. */
  readonly kinkSide?: 1 | -1;
  /** Duration and convexity: −P′/P and P″/P. */
  readonly relative?: boolean;
}

export function greekLabel(greek: string, asset: number, assets: number): string {
  return assets > 1 ? `${greek} ${asset + 1}` : greek;
}

/** `delta` also asks for `delta 1`, `delta 2`, and so on. */
export function isWanted(label: string, only?: string): boolean {
  return !only || label === only || label.startsWith(`${only} `);
}

/** For one number of the market: the step of the Greek that it is most like, in its own scale. */
export function axisOfMove(
  { label, input, bump, number }: Move,
  greeks: readonly Axis[],
  { model, payoff }: Problem,
): Axis {
  const asset = Math.max(bump.asset, 0);
  const like = (of: Bump["of"], whose = asset) =>
    greeks.find((axis) => axis.of === of && axis.asset === whose) as Axis;
  const own = { ...bump, labels: [label], name: number && nameOfNumber(number) };
  if (input === "spot") return { ...like("spot"), ...own, size: like("spot").size };
  if (number?.measures === "price") return { ...own, size: like("spot").size };
  if (number?.measures === "rate") return { ...own, size: like("rate", 0).size };
  // At a singular matrix the paths move as the step's square root, so a short one would be all noise.
  if (input === "corr") return { ...own, size: STEP.kinked / 4, leastShare: 1e-3 };
  const end = payoff.times.at(-1) ?? 1;
  const share = like("vol").size / (model.width(asset, end) / Math.sqrt(end) || bump.size);
  return { ...own, size: Math.min(share, STEP.kinked / 4) * bump.size };
}

export function axesOf(
  { underlying, maturity, bond, kinks: allKinks }: Contract,
  { model, payoff }: Problem,
  { method, remainder, mixed, closed }: Recipe,
): Axis[] {
  if (bond) {
    return [
      {
        of: "rate",
        asset: 0,
        size: bond.rate / 1000,
        relative: true,
        labels: ["duration", "convexity"],
      },
    ];
  }
  const { spots } = underlying;
  const { times } = payoff;
  const named = (label: string, asset: number) => greekLabel(label, asset, spots.length);
  const soonest = times[0] ?? maturity;
  const typical = (times[times.length >> 1] ?? 0) / (times.length > 1 ? 2 : 1);
  const width = (asset: number, time: number) => Math.min(model.width(asset, time), 0.5);

  // Smoothing through a first increment far narrower than the whole leaves all but a kink.
  const wideLift =
    model.gaussian || mixed || closed || model.width(0, soonest) > model.width(0, typical) / 5;
  const oneKink = (payoff.option || times.length * spots.length === 1) && !remainder?.sampled;
  const isSmooth = !model.random || closed || (method.smoothing !== "none" && oneKink && wideLift);
  // A surface is fitted again for each bump, and its fit is not smooth to the last digits.
  const step =
    STEP[
      model.local
        ? payoff.jumps && !closed
          ? "jumping"
          : "kinked"
        : isSmooth
          ? "smooth"
          : "kinked"
    ];
  // A scheme such as QE jumps where it changes branch, which a move in vol or time can make it do.
  const varianceStep =
    !closed && model.dimension > times.length * spots.length ? Math.max(STEP.kinked, step) : step;

  const spotAxes = spots.map((spot, asset): Axis => {
    const own = allKinks.filter((kink) => kink.asset === asset);
    const kinks = own.map(({ distance }) => (Math.abs(distance / spot) < 1e-12 ? 0 : distance));
    const sides = new Set(own.flatMap(({ side }, k) => (side && !kinks[k] ? side : [])));
    // Near a level that is watched, the value varies on the scale of the time until it is.
    const near = (distance: number, time: number) =>
      Math.max(width(asset, time), Math.abs(distance / spot) / 3) || Infinity;
    const scales = [
      ...kinks.map((kink) => near(kink, soonest)),
      ...(payoff.levels ?? [])
        .filter(({ row }) => row % spots.length === asset)
        .map(({ row, level }) => near(level - spot, times[Math.floor(row / spots.length)])),
    ];
    const scale = Math.min(smallest(scales), width(asset, typical)) || 4e-5 / step;
    return {
      of: "spot",
      asset,
      size: spot * step * scale,
      kinks,
      kinkSide: sides.size === 1 ? [...sides][0] : undefined,
      labels: [named("delta", asset), named("gamma", asset)],
    };
  });
  const end = times.at(-1) ?? 1;
  const volAxes = spots.map((_, asset): Axis => {
    const size = ((varianceStep / 4) * model.width(asset, end)) / Math.sqrt(end) || 1e-4;
    return { of: "vol", asset, size, labels: [named("vega", asset)] };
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
    { of: "rate", asset: 0, size: Math.max(drift, 1e-7), labels: ["rho"] },
    {
      of: "time",
      asset: 0,
      size: (varianceStep / 2) * horizon || 1e-4,
      kinks: soonest ? [soonest / 2] : [],
      labels: ["theta"],
    },
  ];
}

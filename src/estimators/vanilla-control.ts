/**
 * Under local vol, a vanilla or a digital has a price on the fit. So a book of them needs no
 * paths, and makes a control for any other payoff, which takes off some of the steps' bias as well as variance.
 */
import { Conflict } from "../api/conflict";
import { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import * as elementary from "../math/elementary";
import { sum } from "../math/vectors";
import { KERNEL_ACCURACY, type Local } from "../models/model";
import type { Payoff } from "../payoffs/payoff";
import { lineAt, type Line, type Piecewise } from "../payoffs/piecewise";
import { GraphValuer } from "../payoffs/valuer";
import type { Recipe, Vanilla } from "../plans/recipe";
import type { Problem } from "./problem";

/** Multiples of the chance that a price is on one side of a strike, and of the mean of its distance past it. */
interface Leg extends Omit<Vanilla, "digital"> {
  readonly chance: number;
  readonly excess: number;
}

/** Options on single prices, and the line that each price is held along. */
interface Book {
  readonly legs: readonly Leg[];
  readonly lines: readonly (readonly [row: number, ...line: Line])[];
}

/** A leg as multiples of the option that is out of the money at its strike, and the rest. */
function outOfMoney({ strike, side, chance, excess }: Leg, forward: number) {
  const x = elementary.log(strike / forward);
  const isOut = side > 0 === x >= 0;
  const rest = isOut ? 0 : chance + excess * side * (forward - strike);
  return { x, value: excess * forward, chance: isOut ? chance : -chance, rest };
}

function valueOfLeg({ model }: Problem, leg: Leg, forward: number): number {
  const { x, value, chance, rest } = outOfMoney(leg, forward);
  const option = (model.local as Local).outOfMoney(leg.row, x);
  return value * option.value + chance * option.chance + rest;
}

function valueOf(problem: Problem, { legs, lines }: Book): number {
  const { forwards } = problem;
  return sum([
    ...lines.map(([row, level, slope]) => level + slope * (forwards[row] ?? 0)),
    ...legs.map((leg) => valueOfLeg(problem, leg, forwards[leg.row])),
  ]);
}

function heldBook(held: Recipe["vanillas"] = []): Book {
  const legs = held.map(({ digital, weight, ...leg }) => ({
    ...leg,
    chance: digital ? weight : 0,
    excess: digital ? 0 : weight,
  }));
  return { legs, lines: [] };
}

/** Whether the payoff is a book of vanillas and digitals, under local vol. */
export function isBook({ model, payoff }: Problem): boolean {
  const { width } = model.drivers[0];
  const isRandom = ({ row }: Piecewise) =>
    row < 0 || model.width(row % width, payoff.times[Math.floor(row / width)]) > 0;
  return Boolean(model.local && payoff.piecewise?.()?.every(isRandom));
}

/** Each function is its line at the forward, and at each cut options that are out of the money. */
function bookOf({ payoff, forwards }: Problem): Book {
  const parts = payoff.piecewise?.();
  if (!parts)
    throw new Conflict(
      ["control"],
      "control=vanilla does not price this payoff. Use control=none.",
    );
  const legs = parts.flatMap(({ row, cuts, lines }) =>
    cuts.map((strike, k): Leg => {
      const [step, turn] = [0, 1].map((power) => lines[k + 1][power] - lines[k][power]);
      const side = strike > forwards[row] ? 1 : -1;
      return { row, strike, side, chance: side * (step + turn * strike), excess: turn };
    }),
  );
  return { legs, lines: parts.map((part) => [part.row, ...lineAt(part, forwards[part.row] ?? 0)]) };
}

export function bookValue(problem: Problem): number {
  return valueOf(problem, bookOf(problem)) - (problem.payoff.known ?? 0);
}

/** What rounding leaves uncertain in a book's value, whose legs may all but cancel. */
export function bookRounding(problem: Problem): number {
  const { legs, lines } = bookOf(problem);
  const parts = [
    ...lines.map((line) => ({ legs: [], lines: [line] })),
    ...legs.map((leg) => ({ legs: [leg], lines: [] })),
  ];
  return KERNEL_ACCURACY * sum(parts.map((part) => Math.abs(valueOf(problem, part))));
}

/** A forward is moved by this share to find a leg's slope in it. */
const FORWARD_STEP = 1e-5;

/**
 * Of the present value that a recipe takes from the fit and not from paths: its slopes in the log of
 * each forward, and in each asset's vol as `vanillaSlopes` gives them.
 */
export function heldSlopes({ closed, vanillas }: Recipe, problem: Problem) {
  const { model, forwards, discount } = problem;
  const { legs, lines } = closed ? bookOf(problem) : heldBook(vanillas);
  const assets = model.drivers[0].width;
  const onForwards = new Float64Array(forwards.length);
  for (const [row, , slope] of lines) if (row >= 0) onForwards[row] += slope * forwards[row];
  for (const leg of legs) {
    const [below, above] = [-1, 1].map((side) =>
      valueOfLeg(problem, leg, forwards[leg.row] * (1 + side * FORWARD_STEP)),
    );
    onForwards[leg.row] += (above - below) / (2 * FORWARD_STEP);
  }
  const vols = Array.from({ length: assets }, (_, asset) => {
    const seeds = legs
      .filter(({ row }) => row % assets === asset)
      .map((leg) => ({
        ...outOfMoney(leg, forwards[leg.row]),
        date: Math.floor(leg.row / assets),
      }));
    return (model.local as Local).reversible.vanillaSlopes(asset, seeds);
  });
  const discounted = (slopes: Float64Array) => slopes.map((slope) => discount * slope);
  return { forwards: discounted(onForwards), vols: vols.map(discounted) };
}

export function vanillaNode(graph: Graph, { row, strike, side, digital }: Vanilla): Node {
  const [price, level] = [graph.price(row), graph.constant(strike)];
  if (digital) return side > 0 ? graph.above(price, level) : graph.above(level, price);
  return graph.max(graph.linear([price, level], [side, -side]), graph.zero);
}

/** A valuer with a row for each vanilla, or with `weights` one for their sum. */
export function vanillaValuer(
  { model, payoff }: Problem,
  vanillas: readonly Vanilla[],
  weights?: readonly number[],
): GraphValuer {
  const graph = new Graph();
  const roots = vanillas.map((vanilla) => vanillaNode(graph, vanilla));
  const claim = { graph, times: payoff.times, flows: [] };
  return new GraphValuer(
    claim,
    weights ? [graph.linear(roots, weights)] : roots,
    model.drivers[0].width,
  );
}

export function vanillaControl(
  problem: Problem,
  held: readonly (Vanilla & { weight: number })[] = [],
): { payoff: Payoff; mean: number } {
  if (!problem.model.local) throw noVanillas();
  const weights = held.map(({ weight }) => weight);
  const { value, smoothed } = vanillaValuer(problem, held, weights);
  return { payoff: { ...problem.payoff, value, smoothed }, mean: valueOf(problem, heldBook(held)) };
}

export function noVanillas(): Conflict {
  return new Conflict(
    ["control"],
    "control=vanilla applies under a vol surface, whose fit prices the vanillas. Use control=auto or none.",
  );
}

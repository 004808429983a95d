/**
 * Under local vol, a vanilla or a digital has a price on the fit. So a book of them needs no
 * paths, and makes a control for any other payoff, which takes off some of the steps' bias as well as variance.
 */
import { Conflict } from "../api/conflict";
import { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import * as elementary from "../math/elementary";
import { dot, sum } from "../math/vectors";
import type { Local } from "../models/model";
import type { Payoff } from "../payoffs/payoff";
import { lineAt, type Piecewise } from "../payoffs/piecewise";
import { GraphValuer } from "../payoffs/valuer";
import type { Vanilla } from "../plans/recipe";
import type { Problem } from "./problem";

/** The chance that the price is on one side of a strike, and the mean of its distance past it. */
function beyond({ model, forwards }: Problem, row: number, strike: number, side: number) {
  const forward = forwards[row];
  const x = elementary.log(strike / forward);
  const { value, chance } = (model.local as Local).outOfMoney(row, x);
  if (side > 0 === x >= 0) return { chance, excess: forward * value };
  return { chance: 1 - chance, excess: forward * value + side * (forward - strike) };
}

/** Whether the payoff is a book of vanillas and digitals, under local vol. */
export function isBook({ model, payoff }: Problem): boolean {
  const { width } = model.drivers[0];
  const isRandom = ({ row }: Piecewise) =>
    row < 0 || model.width(row % width, payoff.times[Math.floor(row / width)]) > 0;
  return Boolean(model.local && payoff.piecewise?.()?.every(isRandom));
}

/** Each function is its line at the forward, and at each cut options that are out of the money. */
export function bookValue(problem: Problem): number {
  const { payoff, forwards } = problem;
  const book = payoff.piecewise?.();
  if (!book)
    throw new Conflict(
      ["control"],
      "control=vanilla does not price this payoff. Use control=none.",
    );
  const values = book.flatMap((part) => {
    const { row, cuts, lines } = part;
    const forward = forwards[row] ?? 0;
    const [level, slope] = lineAt(part, forward);
    const options = cuts.map((strike, k) => {
      const [step, turn] = [0, 1].map((power) => lines[k + 1][power] - lines[k][power]);
      const side = strike > forward ? 1 : -1;
      const { chance, excess } = beyond(problem, row, strike, side);
      return side * (step + turn * strike) * chance + turn * excess;
    });
    return [level + slope * forward, ...options];
  });
  return sum(values) - (payoff.known ?? 0);
}

/** A valuer with a row for each vanilla, or with `weights` one for their sum. */
export function vanillaValuer(
  { model, payoff }: Problem,
  vanillas: readonly Vanilla[],
  weights?: readonly number[],
): GraphValuer {
  const graph = new Graph();
  const roots = vanillas.map(({ row, strike, side, digital }): Node => {
    const [price, level] = [graph.price(row), graph.constant(strike)];
    if (digital) return side > 0 ? graph.above(price, level) : graph.above(level, price);
    return graph.max(graph.linear([price, level], [side, -side]), graph.zero);
  });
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
  const means = held.map(({ row, strike, side, digital }) => {
    const { chance, excess } = beyond(problem, row, strike, side);
    return digital ? chance : excess;
  });
  const { value, smoothed } = vanillaValuer(problem, held, weights);
  return { payoff: { ...problem.payoff, value, smoothed }, mean: dot(weights, means) };
}

export function noVanillas(): Conflict {
  return new Conflict(
    ["control"],
    "control=vanilla applies under a vol surface, whose fit prices the vanillas. Use control=auto or none.",
  );
}

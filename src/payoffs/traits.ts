/** What a graph shows of its payoff, for the choices of method and of step. */
import { asExponential, isAffine } from "../graph/arithmetic";
import { SoftPath } from "../graph/gradient";
import { isConstant, isJump, type Node } from "../graph/ops";
import * as elementary from "../math/elementary";
import { tabulate } from "../math/vectors";
import type { Traits } from "./payoff";

/** A node is searched for this many levels at most, which keeps the pass linear. */
const MOST_LEVELS = 3;

/** `nodes` lists all that the last one, the payoff, depends on. */
export function traitsOf(nodes: readonly Node[], dates: number, spots: readonly number[]): Traits {
  const root = nodes[nodes.length - 1];
  const levels = levelsOf(nodes);
  const dateOf = (row: number) => Math.floor(row / spots.length);
  const spansDates = ({ op, args }: Node) =>
    (op === "max" || op === "min") &&
    new Set(args.map((arg) => dateOf(rowOf(arg) ?? -1))).size > 1 &&
    !isConstant(args[1]) &&
    args.some((arg) => rowOf(arg) !== undefined);
  const isReturn = ({ op, args, weights }: Node) => {
    const [a, b] =
      args.length === 2 && !(weights[0] * weights[1] > 0) && op !== "max" && op !== "min"
        ? args.map(rowOf)
        : [];
    return a !== undefined && b !== undefined && a !== b && (a - b) % spots.length === 0;
  };
  let unbounded: boolean | undefined;
  return {
    jumps: nodes.some(isJump),
    steep: nodes.some(({ op, args }) => (op === "sqrt" || op === "log") && args[0].low <= 0),
    watchesDates:
      dates > 1 &&
      (new Set(levels.map(({ row }) => dateOf(row))).size > 1 || nodes.some(spansDates)),
    readsReturns: nodes.some(isReturn),
    levels,
    unbounded: () =>
      (unbounded ??= root.high - root.low === Infinity && grows(nodes, dates, spots)),
  };
}

/** The row of the one price that a node is a plain function of, if it is. */
function rowOf(node: Node): number | undefined {
  for (let depth = 0; depth < 4 && (isAffine(node) || node.op === "exp"); depth++)
    node = node.args[0];
  return node.op === "input" ? node.value : undefined;
}

function levelsOf(nodes: readonly Node[]): NonNullable<Traits["levels"]> {
  const searches: [log: Node, level: number][] = [];
  for (const { op, args } of nodes) {
    const fixed = args.length === 2 ? args.findIndex(isConstant) : -1;
    // A level that is today's spot moves with it.
    if (fixed < 0 || args[fixed].fact) continue;
    const [other, { value }] = [args[1 - fixed], args[fixed]];
    const price = op === "max" || op === "min" ? asExponential(other) : undefined;
    const level = price && (value - price.shift) / price.scale;
    if (op === "logAbove") searches.push([other, value]);
    else if (price && level && level > 0) searches.push([price.log, elementary.log(level)]);
  }
  const levels = [];
  const searched = new Map<Node, number[]>();
  for (const [log, level] of searches) {
    const done = searched.get(log) ?? [];
    if (done.length === MOST_LEVELS || done.includes(level)) continue;
    searched.set(log, [...done, level]);
    if (log.op === "input") levels.push({ row: log.value, level: elementary.exp(level) });
    else if (isAffine(log)) searches.push([log.args[0], (level - log.value) / log.weights[0]]);
    else if (log.op === "max" || log.op === "min")
      for (const arg of log.args) searches.push([arg, level]);
  }
  return levels;
}

/** Bounds cannot see that a knock-out caps a call, so the payoff is tried on a few extreme paths. */
function grows(nodes: readonly Node[], dates: number, spots: readonly number[]): boolean {
  const assets = spots.length;
  const isLast = (row: number) => row >= (dates - 1) * assets;
  const isFirstAsset = (row: number) => row % assets === 0;
  const risers = [isLast, isFirstAsset].flatMap((picks) => [picks, (row: number) => !picks(row)]);
  const sizeAt = (rises: (row: number) => boolean, others: number, by: number) => {
    const logs = tabulate(
      dates * assets,
      (row) => elementary.log(spots[row % assets]) + (rises(row) ? by : others),
    );
    return Math.abs(new SoftPath(nodes, logs).value);
  };
  return [() => true, ...risers].some((rises) =>
    [0, -10].some((others) => !(sizeAt(rises, others, 30) <= 100 * sizeAt(rises, others, 15))),
  );
}

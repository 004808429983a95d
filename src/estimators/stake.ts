/**
 * What an event that no path reaches might pay. A graph's bounds are worst cases, and over a division
 * by a price or an index that compounds they pass 1e100. So the stake is measured on an ordinary path,
 * as the most that one test, one kink or one price could change the amount there.
 */
import { SoftPath } from "../graph/gradient";
import type { Node } from "../graph/ops";
import { needed } from "../graph/walk";
import { dot, largest, sum } from "../math/vectors";
import { patternless } from "./pilot";
import type { Problem } from "./problem";

/** Bounds are believed up to this many such changes for each price. */
const CREDIBLE = 4;
/** Keeps a stake's square finite. */
const LARGEST = 1e150;

export function stakeOf(problem: Problem): number {
  const { payoff, claim, forwards, discount } = problem;
  if (!payoff.option || payoff.option.sum.exponents)
    return sum(stakesOf(problem, claim?.flows.map(({ amount }) => amount) ?? []));
  const { sum: terms, share, fixed } = payoff.option;
  const held = dot(terms.coefficients.map(Math.abs), forwards) + Math.abs(terms.cash);
  return discount * (Math.abs(fixed) + Math.abs(share) * held);
}

/** How far each node can move: between its bounds if they are credible, and else by its swing. */
export function stakesOf({ claim, model, forwards }: Problem, roots: readonly Node[]): number[] {
  if (!claim || !roots.length) return roots.map(() => 0);
  const nodes = needed(claim.graph, roots);
  const path = new SoftPath(nodes, model.linearise(patternless(model.dimension)).logPrices);
  const swings = new Float64Array(claim.graph.nodes.length);
  for (const node of nodes) {
    const swing = node.flag ? 1 : swingOf(node, path, swings);
    swings[node.id] = Math.min(swing, node.high - node.low, LARGEST) || 0;
  }
  return roots.map((root) => {
    const size = Math.max(swings[root.id], Math.abs(path.at(root)) || 0) || 1;
    const range = root.high - root.low;
    return range <= CREDIBLE * forwards.length * size ? range : Math.min(size, LARGEST);
  });
}

/** As a share of its value, no node swings by more than its arguments do, so nothing compounds. */
function swingOf(node: Node, path: SoftPath, swings: Float64Array): number {
  const { op, args, weights } = node;
  const value = path.at(node);
  const sizes = args.map((arg) => Math.abs(path.at(arg)));
  const own = args.map(({ id }) => swings[id]);
  switch (op) {
    case "constant":
      return 0;
    case "input":
      return 1;
    case "linear": {
      const bulk = largest([
        Math.abs(node.value),
        ...sizes.map((size, k) => size * Math.abs(weights[k])),
      ]);
      // Terms that cancel are taken to swing together, and so to cancel there too.
      const left = value ? Math.min(Math.abs(value) / bulk, 1) : 1;
      return largest(own.map((swing, k) => Math.abs(weights[k]) * swing * (sizes[k] ? left : 1)));
    }
    case "max":
    case "min":
    case "select": {
      const options = [...args.keys()].slice(op === "select" ? 1 : 0);
      const taken = options.find((k) => path.at(args[k]) === value);
      return largest(
        options.map((k) => (k === taken ? Math.max(own[k], sizes[k]) : sizes[k] || own[k])),
      );
    }
    case "times":
      return Math.max(own[0] * sizes[1], sizes[0] * own[1]) || own[0] * own[1];
    case "over":
      return Math.max(own[0], sizes[0]) / sizes[1];
    case "sqrt":
      return Math.max(value, Math.sqrt(own[0]));
    case "exp":
      return value;
    default:
      return Math.max(Math.abs(value), op === "floor" ? own[0] : 0, 1);
  }
}

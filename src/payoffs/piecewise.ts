/** Recognises a graph that is a sum of piecewise linear functions, each of one price: a book of vanillas and digitals. */
import { isAffine } from "../graph/arithmetic";
import { isAbove, type Node } from "../graph/ops";
import { flattened, reachable } from "../graph/walk";
import * as elementary from "../math/elementary";

/** level + slope·price */
export type Line = readonly [level: number, slope: number];

export interface Piecewise {
  /** Of the price. It is −1 for a constant. */
  readonly row: number;
  /** Rising, and above 0. */
  readonly cuts: readonly number[];
  /** Below the first cut, and then above each. */
  readonly lines: readonly Line[];
}

const MOST_CUTS = 64;

const flat = (level: number): Piecewise => ({ row: -1, cuts: [], lines: [[level, 0]] });
const valueOf = ([level, slope]: Line, price: number) => level + slope * price;

export function lineAt({ cuts, lines }: Piecewise, price: number): Line {
  return lines[cuts.findLastIndex((cut) => cut <= price) + 1];
}

/** `join` is given the parts' lines at a price between each two cuts. With `crossing`, the first two parts also cut where they meet. */
function joined(
  parts: readonly (Piecewise | undefined)[],
  join: (lines: Line[], price: number) => Line | undefined,
  crossing = false,
): Piecewise | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const row = Math.max(...parts.map((part) => part.row));
  if (parts.some((part) => part.row >= 0 && part.row !== row)) return undefined;
  const known = [...new Set(parts.flatMap((part) => part.cuts))].sort((a, b) => a - b);
  const cuts = [0, ...known].flatMap((from, k) => {
    const [a, b = a] = parts.map((part) => lineAt(part, from));
    const meeting = crossing ? (b[0] - a[0]) / (a[1] - b[1]) : NaN;
    return [
      ...(k ? [from] : []),
      ...(meeting > from && meeting < (known[k] ?? Infinity) ? [meeting] : []),
    ];
  });
  const lines = [0, ...cuts].map((from, k) => {
    const price = k < cuts.length ? (from + cuts[k]) / 2 : 2 * from + 1;
    return join(
      parts.map((part) => lineAt(part, price)),
      price,
    );
  });
  return cuts.length <= MOST_CUTS && lines.every((line) => line !== undefined)
    ? { row, cuts, lines }
    : undefined;
}

function weighted(
  parts: readonly (Piecewise | undefined)[],
  weights: readonly number[],
  shift: number,
) {
  return joined(parts, (lines) =>
    lines.reduce<Line>(
      ([level, slope], line, k) => [level + weights[k] * line[0], slope + weights[k] * line[1]],
      [shift, 0],
    ),
  );
}

function extreme(op: "max" | "min", parts: readonly (Piecewise | undefined)[]) {
  const pick = ([a, b]: Line[], price: number) =>
    valueOf(a, price) > valueOf(b, price) === (op === "max") ? a : b;
  return parts.reduce((best, part) => joined([best, part], pick, true));
}

/** One for each term of the root, and one for its constant. */
export function piecewiseOf(root: Node): Piecewise[] | undefined {
  const { parts, shift } = flattened([root], [1]);
  // Each node, if it is of this form; and its exp, if that is.
  const [values, exps] = [0, 1].map(() => new Map<Node, Piecewise | undefined>());
  for (const node of reachable([...parts.keys()])) {
    const [own, ofExps] = [values, exps].map((all) => node.args.map((arg) => all.get(arg)));
    values.set(node, valueFrom(node, own, ofExps));
    exps.set(node, expFrom(node, ofExps));
    if (!values.get(node) && !exps.get(node)) return undefined;
  }
  const terms = [...parts].map(([part, weight]) => weighted([values.get(part)], [weight], 0));
  return terms.every((term) => term !== undefined) ? [flat(shift), ...terms] : undefined;
}

function valueFrom(
  { op, value, weights }: Node,
  args: readonly (Piecewise | undefined)[],
  exps: readonly (Piecewise | undefined)[],
): Piecewise | undefined {
  const test = ([a, b]: Line[], price: number): Line => [
    Number(isAbove(valueOf(a, price), valueOf(b, price))),
    0,
  ];
  switch (op) {
    case "constant":
      return flat(value);
    case "exp":
      return exps[0];
    case "linear":
      return weighted(args, weights, value);
    case "not":
      return weighted(args, [-1], 1);
    case "max":
    case "min":
      return extreme(op, args);
    case "above":
    case "logAbove":
      return joined(op === "above" ? args : exps, test, true);
    case "select":
      return joined(args, ([flag, yes, no]) => (flag[0] ? yes : no));
    case "times":
      return joined(args, ([a, b]) =>
        a[1] && b[1] ? undefined : [a[0] * b[0], a[0] * b[1] + a[1] * b[0]],
      );
    default:
      return undefined;
  }
}

function expFrom(node: Node, exps: readonly (Piecewise | undefined)[]): Piecewise | undefined {
  const { op, value, weights } = node;
  if (op === "input") return { row: value, cuts: [], lines: [[0, 1]] };
  if (op === "constant") return flat(elementary.exp(value));
  if (op === "max" || op === "min") return extreme(op, exps);
  return isAffine(node) && weights[0] === 1
    ? weighted(exps, [elementary.exp(value)], 0)
    : undefined;
}

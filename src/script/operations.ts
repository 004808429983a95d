/** The operators, and the functions that work entry by entry. */
import type { Graph } from "../graph/graph";
import { isConstant, TIE, type Node } from "../graph/ops";
import * as elementary from "../math/elementary";
import type { Fails } from "./values";

export interface Operation {
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  apply(graph: Graph, args: readonly Node[], fails: Fails): Node;
}

/** Whole powers up to this are products. */
const LARGEST_PRODUCT = 16;
/** A number this large has all of Excel's 15 digits before its point. */
const ALL_DIGITS = 1e15;
/** ROUND takes no more places than this, either side of the point. */
const MOST_PLACES = 300;
/** The log of a size that is well short of overflow. */
const SAFE_SIZE = 300;

const unary = (apply: (graph: Graph, a: Node, fails: Fails) => Node): Operation => ({
  arity: [1, 1],
  apply: (graph, [a], fails) => apply(graph, a, fails),
});
const binary = (apply: (graph: Graph, a: Node, b: Node, fails: Fails) => Node): Operation => ({
  arity: [2, 2],
  apply: (graph, [a, b], fails) => apply(graph, a, b, fails),
});

function differs(graph: Graph, a: Node, b: Node): Node {
  return graph.max(graph.above(a, b), graph.above(b, a));
}

export function quotient(graph: Graph, a: Node, b: Node, fails: Fails): Node {
  const usable = graph.truth(b);
  fails(graph.not(usable), "divides by zero");
  return graph.over(a, graph.select(usable, b, graph.one));
}

export function logarithm(graph: Graph, a: Node, fails: Fails): Node {
  fails(graph.not(graph.above(a, graph.zero)), "takes the log of a number that is not above 0");
  return graph.log(a);
}

/**
 * How far rounding may have moved a number. It is a tie, until that would reach a millionth. From there
 * it stays under half of the 15th digit, and under half of 1, so that no digit that Excel keeps is lost.
 */
function slack(graph: Graph, a: Node): Node {
  const size = graph.abs(a);
  const share = (part: number, most: number) =>
    graph.min(graph.affine(size, part), graph.constant(most));
  return graph.max(share(TIE, 4e-7), share(4e-16, 0.25));
}

/** The floor, but a number that is whole but for rounding is whole. */
function whole(graph: Graph, a: Node): Node {
  return graph.floor(graph.plus(a, slack(graph, a)));
}

function modulo(graph: Graph, a: Node, b: Node, fails: Fails): Node {
  const isWhole = (node: Node) => isConstant(node) && !node.fact && Number.isInteger(node.value);
  if (isWhole(a) && isWhole(b) && b.value) {
    const rest = a.value % b.value;
    return graph.constant(rest * b.value < 0 ? rest + b.value : rest);
  }
  const margin = slack(graph, a);
  const times = graph.plus(
    quotient(graph, a, b, fails),
    quotient(graph, margin, graph.abs(b), () => undefined),
  );
  const rest = graph.minus(a, graph.times(b, graph.floor(times)));
  return graph.select(graph.above(graph.abs(rest), margin), rest, graph.zero);
}

/** A size with the sign of a. */
function signed(graph: Graph, size: Node, a: Node): Node {
  return graph.select(graph.above(graph.zero, a), graph.affine(size, -1), size);
}

/** As in Excel, halves go away from 0, and the digits are cut toward it. */
function rounded(graph: Graph, [a, digits = graph.zero]: readonly Node[], fails: Fails): Node {
  const places = graph.min(whole(graph, graph.abs(digits)), graph.constant(MOST_PLACES));
  // Whole, since no power of ten below 1 is exact.
  const scale = graph.floor(graph.affine(power(graph, graph.constant(10), places, fails), 1, 0.5));
  const isCoarse = graph.above(graph.zero, digits);
  const up = graph.select(isCoarse, graph.one, scale);
  const down = graph.select(isCoarse, scale, graph.one);
  const scaled = graph.over(graph.times(graph.abs(a), up), down);
  const steps = whole(graph, graph.affine(scaled, 1, 0.5));
  const result = signed(graph, graph.over(graph.times(steps, down), up), a);
  // What grows with a price has no exact 15th digit to keep, so it is spared the test short of overflow.
  if (scaled.high === Infinity && scaled.size < SAFE_SIZE) return result;
  return graph.select(graph.above(scaled, graph.constant(ALL_DIGITS)), a, result);
}

function power(graph: Graph, a: Node, b: Node, fails: Fails): Node {
  const { zero, one } = graph;
  const isZero = graph.not(graph.truth(a));
  fails(
    graph.min(isZero, graph.not(graph.above(b, zero))),
    "raises 0 to a power that is not above 0",
  );
  const count = isConstant(b) && Number.isInteger(b.value) ? Math.abs(b.value) : Infinity;
  if (count <= LARGEST_PRODUCT && !isConstant(a) && !graph.knownLog(a)) {
    let product = one;
    for (let [square, left] = [a, count]; left; left >>= 1, square = graph.times(square, square))
      if (left & 1) product = graph.times(product, square);
    return b.value < 0 ? graph.over(one, graph.select(isZero, one, product)) : product;
  }
  const isNegative = graph.above(zero, a);
  const magnitude = graph.abs(a);
  const size =
    isConstant(a) && isConstant(b)
      ? graph.constant(a.value && elementary.pow(magnitude.value, b.value))
      : graph.select(isZero, zero, graph.exp(graph.times(b, graph.log(magnitude))));
  if (isNegative === zero) return size;
  fails(
    graph.min(isNegative, graph.truth(modulo(graph, b, one, fails))),
    "raises a negative number to a power that is not whole",
  );
  const isOdd = graph.truth(modulo(graph, b, graph.constant(2), fails));
  return graph.select(graph.min(isNegative, isOdd), graph.affine(size, -1), size);
}

function normal(graph: Graph, [z, cumulative = graph.one]: readonly Node[]): Node {
  const bell = graph.exp(graph.affine(graph.times(z, z), -0.5));
  return graph.select(
    graph.truth(cumulative),
    graph.cdf(z),
    graph.affine(bell, 1 / Math.sqrt(2 * Math.PI)),
  );
}

export const OPERATORS: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    "+": binary((graph, a, b) => graph.plus(a, b)),
    "-": binary((graph, a, b) => graph.minus(a, b)),
    "*": binary((graph, a, b) => graph.times(a, b)),
    "/": binary(quotient),
    "^": binary(power),
    ">": binary((graph, a, b) => graph.above(a, b)),
    "<": binary((graph, a, b) => graph.above(b, a)),
    ">=": binary((graph, a, b) => graph.not(graph.above(b, a))),
    "<=": binary((graph, a, b) => graph.not(graph.above(a, b))),
    "<>": binary(differs),
    "=": binary((graph, a, b) => graph.not(differs(graph, a, b))),
    and: binary((graph, a, b) => graph.min(graph.truth(a), graph.truth(b))),
    or: binary((graph, a, b) => graph.max(graph.truth(a), graph.truth(b))),
    "-x": unary((graph, a) => graph.affine(a, -1)),
    "%": unary((graph, a) => graph.over(a, graph.constant(100))),
  }),
);

export const ENTRYWISE: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    not: unary((graph, a) => graph.not(graph.truth(a))),
    abs: unary((graph, a) => graph.abs(a)),
    exp: unary((graph, a) => graph.exp(a)),
    ln: unary(logarithm),
    sqrt: unary((graph, a, fails) => {
      fails(graph.above(graph.zero, a), "takes the root of a negative number");
      return graph.sqrt(a);
    }),
    int: unary(whole),
    round: { arity: [1, 2], apply: rounded },
    mod: binary(modulo),
    "norm.s.dist": { arity: [1, 2], apply: normal },
  }),
);

/** The passes over an expression graph, against the same formulas in plain arithmetic. */
import fc from "fast-check";
import { SoftPath } from "../../src/graph/gradient";
import { Graph } from "../../src/graph/graph";
import { gradientOf } from "../../src/graph/reverse";
import { Tape } from "../../src/graph/tape";
import { needed, Recursion } from "../../src/graph/walk";
import { mapVectors } from "../../src/kernels/vectors";
import { Phi } from "../pricing/reference/calculus";
import { machine } from "../support/inline";

/** Each operation as the graph builds it, and on numbers. All keep their results of moderate size. */
const OPERATIONS = [
  [(g, a, b) => g.linear([a, b], [0.7, -0.4], 0.2), (a, b) => 0.7 * a - 0.4 * b + 0.2],
  [(g, a) => g.affine(a, -0.8, 1), (a) => 1 - 0.8 * a],
  [(g, a, b) => g.times(a, b), (a, b) => a * b],
  [(g, a, b) => g.over(a, g.affine(g.abs(b), 1, 1)), (a, b) => a / (Math.abs(b) + 1)],
  [(g, a) => g.exp(g.cdf(a)), (a) => Math.exp(Phi(a))],
  [(g, a) => g.log(g.affine(g.times(a, a), 1, 1)), (a) => Math.log(a * a + 1)],
  [(g, a) => g.sqrt(g.affine(g.abs(a), 1, 0.5)), (a) => Math.sqrt(Math.abs(a) + 0.5)],
  [(g, a, b) => g.max(a, b, g.constant(0.9)), (a, b) => Math.max(a, b, 0.9)],
  [(g, a, b) => g.min(a, b), (a, b) => Math.min(a, b)],
  [(g, a, b) => g.select(g.above(a, g.constant(1.013)), a, b), (a, b) => (a > 1.013 ? a : b)],
];

const recipes = fc.array(fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(), fc.nat()), {
  minLength: 1,
  maxLength: 12,
});
const paths = fc
  .nat()
  .map((seed) => Float64Array.of(1, 2, 3).map((k) => Math.sin(seed + k * k) / 2));

function built(recipe, prices, apply) {
  const values = [...prices];
  for (const [operation, a, b] of recipe)
    values.push(apply(OPERATIONS[operation], values.at(-1 - (a % 3)), values[b % values.length]));
  return values.at(-1);
}
const plainly = (recipe, logs) => built(recipe, logs.map(Math.exp), ([, f], a, b) => f(a, b));

test("a tape gives the plain value, within the graph's bounds, and the reverse pass its gradient", () =>
  fc.assert(
    fc.property(recipes, paths, (recipe, logs) => {
      const graph = new Graph();
      const prices = [0, 1, 2].map((row) => graph.price(row));
      const root = built(recipe, prices, ([f], a, b) => f(graph, a, b));
      const truth = plainly(recipe, logs);
      const near = (value, wanted, by) =>
        expect(Math.abs(value - wanted)).toBeLessThan(by * (1 + Math.abs(truth)));
      const [[value]] = mapVectors(machine, [logs], (tile) => new Tape(graph, [root]).emit(tile));
      near(value, truth, 1e-12);
      near(Math.min(Math.max(truth, root.low), root.high), truth, 1e-12);
      const [onTiles] = mapVectors(machine, [logs], (tile) =>
        new Tape(graph, gradientOf(graph, root, logs.length)).emit(tile),
      );
      new SoftPath(needed(graph, [root]), logs).gradient().forEach((slope, row) => {
        near(onTiles[row], slope, 1e-10);
        const [up, down] = [1e-6, -1e-6].map((by) =>
          plainly(recipe, logs.with(row, logs[row] + by)),
        );
        near(slope, (up - down) / 2e-6, 1e-6);
      });
    }),
    { seed: 5, numRuns: 400 },
  ));

test("a pass that borrows a graph leaves no node behind, and no stale one", () => {
  const graph = new Graph();
  const [a, b] = [graph.price(0), graph.price(1)];
  const { length } = graph.nodes;
  const borrowed = graph.lend(() => graph.plus(a, b));
  expect(graph.nodes).toHaveLength(length);
  graph.minus(a, b);
  expect(graph.plus(a, b)).not.toBe(borrowed);
  expect(graph.price(1)).toBe(b);
});

test("a remembering function recurses far deeper than the stack", () => {
  const [recursion, known] = [new Recursion(), new Map([[0, 0]])];
  const total = (n) => known.get(n) ?? recursion.call(() => known.set(n, n + total(n - 1)).get(n));
  expect(total(50_000)).toBe((50_000 * 50_001) / 2);
});

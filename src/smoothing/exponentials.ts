/** Sums of exponentials in t, and where one is positive. */
import type { Node } from "../graph/ops";
import { largest, smallest } from "../math/vectors";
import type { Along } from "./along";
import { fewerSlopes, reachOf } from "./interpolation";
import { beyond, FAR, isSameSlope, type Region } from "./lift";
import { crossingOf } from "./routines";

/** weight·amount·exp(slope·t) */
export interface Exponential {
  readonly weight: number;
  readonly amount: Node;
  readonly slope: number;
}

/** What a term costs in the search for a root, against one of a sum, and how many terms count. */
export const ROOT = { cost: 16, terms: 64 };

/** One term for each slope, by rising slope. */
export function bySlope({ graph }: Along, terms: readonly Exponential[]): Exponential[] {
  const runs: Exponential[][] = [];
  for (const term of terms.toSorted((a, b) => a.slope - b.slope)) {
    const run = runs.at(-1);
    if (run && isSameSlope(run[0].slope, term.slope)) run.push(term);
    else runs.push([term]);
  }
  return runs.flatMap((run) => {
    if (run.length === 1) return run;
    const amount = graph.linear(
      run.map((term) => term.amount),
      run.map((term) => term.weight),
    );
    return amount === graph.zero ? [] : [{ weight: 1, amount, slope: run[0].slope }];
  });
}

/** The same sum, to rounding, in as few terms as Chebyshev nodes allow. */
export function shortened(along: Along, terms: readonly Exponential[]): Exponential[] {
  const merged = bySlope(along, terms);
  const moving = merged.filter(({ slope }) => slope !== 0);
  if (!along.direction.normal || moving.length < 6) return merged;
  const slopes = Float64Array.from(moving, ({ slope }) => slope);
  const fewer = fewerSlopes(slopes[0], slopes[slopes.length - 1], slopes.length, reachOf(slopes));
  if (!fewer) return merged;
  const [amounts, shares] = [moving.map(({ amount }) => amount), fewer.weightsOf(slopes)];
  const atNodes = Array.from(fewer.nodes, (slope, k) => {
    const weights = moving.map(({ weight }, at) => weight * shares[k * moving.length + at]);
    return { weight: 1, amount: along.graph.linear(amounts, weights), slope };
  });
  return [...atNodes, ...merged.filter(({ slope }) => slope === 0)];
}

/** Where a sum of two or more slopes is positive, if that is sure to be a half-line. */
export function positiveRegion(along: Along, terms: Exponential[]): Region<Node> | undefined {
  return terms.length === 2 ? ofTwo(along, terms) : ofMany(along, terms);
}

/** The root has a closed form. One amount may have either sign, or be 0. */
function ofTwo({ graph }: Along, [slow, fast]: Exponential[]): Region<Node> | undefined {
  const [a, b] = [slow, fast].map(({ amount, weight }) => graph.affine(amount, weight));
  const signOf = ({ low, high }: Node) => (low > 0 ? 1 : high < 0 ? -1 : 0);
  // The sign that the faster term has wherever there is a root.
  const side = signOf(b) || -signOf(a);
  if (!side) return undefined;
  const [lower, upper] = [graph.affine(a, -side), graph.affine(b, side)];
  const logRatio = graph.minus(graph.log(lower), graph.log(upper));
  const root = graph.affine(logRatio, 1 / (fast.slope - slow.slope));
  const [doubtful, otherwise] = signOf(b) ? [lower, -FAR] : [upper, FAR];
  const bound = graph.select(graph.above(doubtful, graph.zero), root, graph.constant(otherwise));
  return beyond(bound, side);
}

/** By Descartes' rule there is one root if all the terms of one sign outgrow all the others. */
function ofMany(along: Along, terms: Exponential[]): Region<Node> | undefined {
  const { graph, direction } = along;
  // Chebyshev nodes stand in for the terms of a long sum.
  if (!direction.normal || !along.affords(Math.min(terms.length, ROOT.terms), ROOT.cost))
    return undefined;
  const [gains, losses] = [1, -1].map((sign) =>
    terms.flatMap(({ weight, amount, slope }): Exponential[] => {
      const turned = sign * weight;
      if ((turned > 0 ? amount.high : -amount.low) <= 0) return [];
      if (amount.low >= 0) return [{ weight: turned, amount, slope }];
      return [{ weight: 1, amount: graph.max(graph.affine(amount, turned), graph.zero), slope }];
    }),
  );
  const slopesOf = (side: readonly Exponential[]) => side.map(({ slope }) => slope);
  const outgrows = (a: Exponential[], b: Exponential[]) =>
    smallest(slopesOf(a)) >= largest(slopesOf(b));
  const side = outgrows(gains, losses) ? 1 : outgrows(losses, gains) ? -1 : 0;
  if (!side || !terms.some(({ amount }) => amount.low > 0)) return undefined;
  if (!gains.length || !losses.length) return { from: graph.constant(gains.length ? -FAR : FAR) };

  const [first, second] = (side > 0 ? [gains, losses] : [losses, gains]).map((part) =>
    shortened(along, part),
  );
  const slopes = Float64Array.from(slopesOf([...first, ...second]));
  const amounts = [...first, ...second].map(({ weight, amount }) => graph.affine(amount, weight));
  const routine = crossingOf(slopes, first.length, reachOf(slopesOf(terms)));
  return beyond(graph.call(routine, amounts), side);
}

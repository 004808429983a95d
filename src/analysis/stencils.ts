/** The differences that turn bumped values into Greeks. */
import type { Bump, Stencil } from "../plans/plan";
import type { Axis } from "./axes";

/** Five-point differences, whose error is of fourth order in the step; third for a one-sided second. */
const CENTRAL = { steps: [-2, -1, 1, 2], first: [1, -8, 8, -1], second: [-1, 16, 16, -1] };
const FORWARD = {
  steps: [1, 2, 3, 4],
  first: [48, -36, 16, -3],
  second: [-104, 114, -56, 11],
};
const BACKWARD = {
  steps: [-1, -2, -3, -4],
  first: [-48, 36, -16, 3],
  second: FORWARD.second,
};
/** One-sided differences that leave out the point itself, for a value that may jump exactly there. */
const ABOVE = {
  steps: FORWARD.steps,
  first: [-52, 114, -84, 22],
  second: [36, -96, 84, -24],
};
const BELOW = { steps: BACKWARD.steps, first: [52, -114, 84, -22], second: ABOVE.second };
const DENOMINATOR = 12;

/** A one-sided rule reaches twice as far and is an order less exact, so it takes shorter steps. */
const ONE_SIDED = 0.4;

type Rule = typeof CENTRAL;

/**
 * No bump crosses a kink that the axis knows of. On a kink the two sides are averaged, and a value
 * that neither its form nor its randomness makes `smooth` may be on one anywhere. There is no stencil
 * where the input can move neither way.
 */
export function stencilAlong(
  axis: Axis,
  smooth: boolean,
  isValid: (bump: Bump) => boolean,
): Stencil | undefined {
  const { of, asset, places, kinks = [], kinkSide, leastShare = 1e-6 } = axis;
  const onKink = kinks.includes(0);
  const sides = smooth ? [FORWARD, BACKWARD] : [ABOVE, BELOW];
  const oneSided = onKink && kinkSide ? [sides[kinkSide > 0 ? 0 : 1]] : sides;
  const fits = ({ steps }: Rule, share: number) => {
    const ends = [steps[0], steps[3]].map((step) => 2 * step * share * axis.size);
    const crosses = kinks.some(
      (kink) => kink > Math.min(...ends, 0) && kink < Math.max(...ends, 0),
    );
    return !crosses && ends.every((size) => isValid({ of, asset, places, size }));
  };
  for (let share = 1; share > leastShare; share /= 4) {
    if (smooth && fits(CENTRAL, share)) return meanOf(axis, [CENTRAL], share);
    const rules = oneSided
      .filter((rule) => fits(rule, share * ONE_SIDED))
      .slice(0, onKink || !smooth ? 2 : 1);
    if (rules.length) return meanOf(axis, rules, share * ONE_SIDED);
  }
  return undefined;
}

function meanOf(
  { of, asset, places, size, labels, name, relative }: Axis,
  rules: Rule[],
  share: number,
): Stencil {
  const steps = [...new Set(rules.flatMap((rule) => rule.steps.flatMap((k) => [k, 2 * k])))];
  const weightsAt = (stretch: number) =>
    (["first", "second"] as const).map((order, power) =>
      steps.map((step) => {
        const total = rules.reduce(
          (sum, rule) => sum + (rule[order][rule.steps.indexOf(step / stretch)] ?? 0),
          0,
        );
        return total / (DENOMINATOR * rules.length * stretch ** (power + 1));
      }),
    );
  const [weights, wider] = [weightsAt(1), weightsAt(2)];
  const checks = weights.map((row, order) => row.map((weight, k) => weight - wider[order][k]));
  return { of, asset, places, size: share * size, labels, name, relative, steps, weights, checks };
}

export function bumpsOf({ of, asset, places, size, steps, reweighted }: Stencil): Bump[] {
  return steps.map((step) => ({ of, asset, places, size: step * size, reweighted }));
}

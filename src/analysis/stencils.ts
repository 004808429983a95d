/** The differences that turn bumped values into Greeks. */
import { QmcError } from "../api/errors";
import * as elementary from "../math/elementary";
import type { Axis } from "./axes";
import type { Bump } from "./bumps";

/** A Greek as Σ weights[k]·(the value under bump rows[k] − the unbumped value), which is row 0. */
export interface Stencil {
  readonly label: string;
  readonly rows: readonly number[];
  readonly weights: readonly number[];
  /** About how far the difference is from the derivative, relative to it. */
  readonly truncation: number;
  /** Divided by the price, as duration and convexity are. */
  readonly relative?: boolean;
}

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

export interface Differences {
  readonly bumps: Bump[];
  readonly stencils: Stencil[];
}

/**
 * The bumps along one axis, whose values will be in the rows from `firstRow`, and a stencil for each
 * label. No bump crosses a kink. On a kink the two sides are averaged, and a value that neither its form
 * nor its randomness makes `smooth` may be on one anywhere.
 */
export function differencesAlong(
  axis: Axis,
  smooth: boolean,
  isValid: (bump: Bump) => boolean,
  firstRow: number,
): Differences {
  const { of, asset, kinks = [], kinkSide } = axis;
  const onKink = kinks.includes(0);
  const sides = smooth ? [FORWARD, BACKWARD] : [ABOVE, BELOW];
  const oneSided = onKink && kinkSide ? [sides[kinkSide > 0 ? 0 : 1]] : sides;
  const fits = ({ steps }: Rule, share: number) => {
    const ends = [steps[0], steps[3]].map((step) => step * share * axis.size);
    const crosses = kinks.some(
      (kink) => kink > Math.min(...ends, 0) && kink < Math.max(...ends, 0),
    );
    return !crosses && ends.every((size) => isValid({ of, asset, size }));
  };
  for (let share = 1; share > 1e-6; share /= 8) {
    if (smooth && fits(CENTRAL, share)) return applied(axis, [CENTRAL], share, firstRow);
    const rules = oneSided
      .filter((rule) => fits(rule, share * ONE_SIDED))
      .slice(0, onKink || !smooth ? 2 : 1);
    if (rules.length) return applied(axis, rules, share * ONE_SIDED, firstRow);
  }
  throw new QmcError(
    `${axis.labels[0]} cannot be worked out: its input can move neither up nor down from here.`,
  );
}

function applied(axis: Axis, rules: Rule[], share: number, firstRow: number): Differences {
  const { of, asset, relative } = axis;
  const [size, step] = [share * axis.size, share * axis.step];
  const stencils = axis.labels.map((label, order) => {
    const scale = (order ? 1 / size : relative ? -1 : 1) / (DENOMINATOR * rules.length * size);
    const weights = rules.flatMap((rule) =>
      (order ? rule.second : rule.first).map((weight) => weight * scale),
    );
    const truncation =
      rules[0] === CENTRAL
        ? elementary.pow(step, 4) / (order ? 1 : 10)
        : 2 * elementary.pow(step, 4 - order);
    return { label, rows: weights.map((_, k) => firstRow + k), weights, truncation, relative };
  });
  return {
    bumps: rules.flatMap(({ steps }) => steps.map((count) => ({ of, asset, size: count * size }))),
    stencils,
  };
}

/** The named path constructions. */
import { Conflict } from "../api/conflict";
import type { Method } from "../api/method";
import type { Machine } from "../kernels/machine";
import { unit } from "../math/vectors";
import { ltRotation } from "../paths/lt";
import { principalRotation } from "../paths/pca";
import { qrRotation } from "../paths/qr";
import { rotateVectors, type Rotation } from "../paths/rotation";
import { bridgeRotation, standardRotation } from "../paths/structured";
import { withRemainder } from "./integrand";
import type { Problem } from "./problem";
import type { Recipe } from "../plans/recipe";

type Construction = (
  machine: Machine,
  problem: Problem,
  method: Method,
) => { rotation: Rotation; inputs?: number };

const principal: Construction = (machine, { model }, method) =>
  principalRotation(machine, model.drivers, method);

const CONSTRUCTIONS: Record<Exclude<Method["path"], "auto">, Construction> = {
  standard: (_, { model }) => ({ rotation: standardRotation(model.drivers) }),
  bridge: (_, { model }) => ({ rotation: bridgeRotation(model.drivers) }),
  pca: principal,
  kpa: principal,
  lt: (machine, { model, payoff }, { ltcolumns }) => ({
    rotation: ltRotation(machine, model, payoff, ltcolumns),
  }),
  qr: (machine, { model, payoff }) => ({ rotation: qrRotation(machine, model, payoff, false) }),
  mqr: (machine, { model, payoff }) => ({ rotation: qrRotation(machine, model, payoff, true) }),
};

/** Under local vol paths curve along any direction, so only this share of one is integrated out. */
export const CURVED_SHARE = 0.4;

export function namedRecipe(
  machine: Machine,
  problem: Problem,
  method: Method,
  path: keyof typeof CONSTRUCTIONS,
): Recipe {
  const { smoothing } = method;
  const { local, gaussian = local?.guide } = problem.model;
  if (smoothing === "vpo" && local) {
    throw new Conflict(
      ["smoothing"],
      "smoothing=vpo needs a first increment that multiplies every price, which a vol surface does not have. Use smoothing=conditional.",
    );
  }
  const firstIsIncrement = path === "standard" || path === "mqr";
  if (!firstIsIncrement && (smoothing === "vpo" || (smoothing === "conditional" && !gaussian))) {
    throw new Conflict(
      ["smoothing", "path"],
      `smoothing=${smoothing} needs the first input to be the first increment alone, and path=${path} mixes it with others. Use path=mqr or path=standard.`,
    );
  }
  const { rotation, inputs: factors = problem.model.dimension } = CONSTRUCTIONS[path](
    machine,
    problem,
    method,
  );
  const direction =
    smoothing === "none" ? undefined : rotateVectors(machine, rotation, [unit(factors, 0)])[0];
  const recipe = { method: { ...method, path }, rotation, factors, direction };
  return withRemainder(
    machine,
    local && direction ? { ...recipe, share: CURVED_SHARE } : recipe,
    problem,
  );
}

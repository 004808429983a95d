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
import type { Problem } from "./problem";
import type { Recipe } from "./recipe";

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

export function namedRecipe(
  machine: Machine,
  problem: Problem,
  method: Method,
  path: keyof typeof CONSTRUCTIONS,
): Recipe {
  const { smoothing } = method;
  const firstIsIncrement = path === "standard" || path === "mqr";
  if (
    !firstIsIncrement &&
    (smoothing === "vpo" || (smoothing === "conditional" && !problem.model.gaussian))
  ) {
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
  return { method: { ...method, path }, rotation, factors, direction };
}

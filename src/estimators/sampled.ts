/** How a plan draws an integrand's inputs from its points. */
import type { Assets } from "../api/work";
import { Machine } from "../kernels/machine";
import { mapVectors } from "../kernels/vectors";
import { tabulate } from "../math/vectors";
import type { TradePlan } from "../plans/plan";
import type { Shift } from "../plans/rarity";
import type { Integrand } from "./integrand";
import { shifted } from "./shift";

/**
 * Shifted toward a rare event, if the plan says so. With antithetic sampling, the mean over a point
 * and its mirror image. The integrand must record into the program of the inputs that it is given.
 */
export function sampled({ method, shift }: TradePlan, integrand: Integrand): Integrand {
  const drawn = shift ? weighted(shift, integrand) : integrand;
  return method.antithetic
    ? (inputs) =>
        drawn(inputs)
          .plus(drawn(inputs.affine(-1)))
          .affine(0.5)
    : drawn;
}

/** For valuing the usual path while another program is being recorded. */
const spares = new WeakMap<Assets, Machine>();

/** Each row is measured from its value on the usual path, so that a certain amount takes no weight. */
export function weighted({ components, usual }: Shift, integrand: Integrand): Integrand {
  return (normals) => {
    const { assets } = normals.program;
    const machine = spares.get(assets) ?? new Machine(assets);
    spares.set(assets, machine);
    const path = tabulate(normals.rows, (row) => usual[row] ?? 0);
    const [levels] = mapVectors(machine, [path], integrand);
    const { inputs, weight } = shifted(components, normals);
    const below = levels.map((level) => -level);
    return integrand(inputs).affine(1, below).times(weight).affine(1, levels);
  };
}

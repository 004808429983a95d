/** The two ways to smooth a payoff along one direction of the paths. */
import { Tile } from "../kernels/tile";
import { fallingOrder } from "../math/vectors";
import type { Law, Split } from "../models/model";
import { STANDARD_NORMAL } from "../models/normal-law";
import { cannotSmooth, FAR, type Lift, type Region } from "../products/lift";

const NO_SLOPE = Float64Array.of(0);

/** Row k is E[exp(slopes[k]·t)] over the region, which may be empty. */
function moments(law: Law, { from, to }: Region, slopes: Float64Array, far: Tile): Tile {
  if (from && to) return law.tail(from, 1, slopes).minus(law.tail(to.max(from), 1, slopes));
  return from ? law.tail(from, 1, slopes) : law.tail(to ?? far, -1, slopes);
}

/** Conditioning: the direction is integrated exactly. */
export function conditionalLift({ base, slopes, law }: Split, typical?: Float64Array): Lift {
  const { program } = base;
  const far = program.constant(FAR);
  return {
    base,
    slopes,
    typical,
    mean: (terms, region) =>
      moments(law, region, terms.slopes, far).times(terms.amounts).dot(terms.weights),
    extremeMean(lines, extreme, { from = program.constant(-FAR), to = far }) {
      if (law !== STANDARD_NORMAL) throw cannotSmooth();
      const sign = extreme === "max" ? 1 : -1;
      const order = program.table(fallingOrder(lines.slopes.map((slope) => -sign * slope)));
      const [out, { at, rows }] = [program.tile(1), lines.base];
      const hull = program.scratch(16 * rows);
      program.emit(
        "envelopeMean",
        out.at,
        at,
        program.table(lines.slopes),
        order,
        rows,
        sign,
        from.at,
        to.at,
        hull,
      );
      return out;
    },
  };
}

/**
 * The variable push-out of He and Wang (2017), equation 12: the first input, a normal, is squeezed
 * into the region where the payoff pays, and the value is weighted by that region's probability.
 */
export function pushOutLift(
  { base, slopes, law }: Split,
  first: Tile,
  typical?: Float64Array,
): Lift {
  const far = base.program.constant(FAR);
  const pushed = (region: Region) => {
    const mass = moments(law, region, NO_SLOPE, far);
    // Measured from the open end, or else from the top, where small probabilities keep their digits.
    const side = region.from ? 1 : -1;
    const inside = first.affine(-side).normalCdf().times(mass);
    const outside =
      region.from && region.to ? law.tail(region.to.max(region.from), 1, NO_SLOPE) : 0;
    const z = inside.plus(outside).normalQuantile().affine(-side);
    return { mass, t: law.fromNormal(z.min(12).max(-12)) };
  };
  return {
    base,
    slopes,
    typical,
    mean(terms, region) {
      const { mass, t } = pushed(region);
      return t.affine(terms.slopes).exp().times(terms.amounts).dot(terms.weights).times(mass);
    },
    extremeMean(lines, extreme, region) {
      const { mass, t } = pushed(region);
      return t.affine(lines.slopes).plus(lines.base).fold(extreme).exp().times(mass);
    },
  };
}

/** A Gaussian model's log of each mean price when the direction's normal is 0. */
export function typicalLogs(
  means: Float64Array,
  variances: Float64Array,
  slopes: Float64Array,
): Float64Array {
  return means.map((mean, row) => mean + (variances[row] - slopes[row] ** 2) / 2);
}

/** The inputs with a zero in the place of the one that smoothing takes over. */
export function withoutFirst(rest: Tile): Tile {
  return Tile.stack([rest.program.constant(0), rest]);
}

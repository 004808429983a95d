/** The warnings of a calibration: parameters on a bound, and those that the quotes do not settle. */
import { counted } from "../../api/checks";
import { shown } from "../../api/errors";
import { outerSum, symmetricEigen } from "../../math/factor";
import { dot, largest, smallest, sum, tabulate } from "../../math/vectors";
import type { OwnModel } from "../../models";
import { boundAt, neighboursOf, specAt, type Family } from "./families";
import type { Trial } from "./least-squares";
import type { Smiles } from "./misses";
import type { Ends } from "./search";

/** No quote is taken to be surer than this share of the mean vol, however well the model fits. */
const SUREST = 0.0025;
/** The deviation of a coordinate about which the quotes say nothing. */
const UNKNOWN = 10;

const valueOf = (spec: OwnModel, name: string) => spec[name as keyof OwnModel] as unknown as number;

function listed(names: readonly string[]): string {
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}

function boundWarnings({ title, axes }: Family, { point }: Trial): string[] {
  return axes.flatMap((axis, k) => {
    const bound = boundAt(axis, point[k]);
    if (bound === undefined) return [];
    const end = bound === axis.bounds[0] ? "lower" : "upper";
    return `${axis.name} ended on its ${end} bound, ${shown(bound)}, so ${title} may not suit these quotes.`;
  });
}

/** A parameter's standard error, if each quote has an error of its own of this variance. */
function standardErrors(family: Family, best: Trial, variance: number): (name: string) => number {
  const size = best.point.length;
  const rows = best.slopes().map((row) => Float64Array.from(row));
  const { values, vectors } = symmetricEigen(outerSum(rows, size), size);
  const spec = specAt(family, best.point);
  const { specs, step } = neighboursOf(family, best.point);
  return (name) => {
    const slopes = specs.map((near) => (valueOf(near, name) - valueOf(spec, name)) / step);
    const parts = values.map((value, k) => {
      const along = dot(
        slopes,
        tabulate(size, (row) => vectors[row * size + k]),
      );
      return (along * along) / (Math.max(value, 0) / variance + 1 / (UNKNOWN * UNKNOWN));
    });
    return Math.sqrt(sum(parts));
  };
}

function unsettled(family: Family, [best, ...others]: Ends["ends"], level: number): string[] {
  const spare = Math.max(best.misses.length - best.point.length, 1);
  const variance = Math.max(best.squares / spare, SUREST * level * SUREST * level);
  const errorOf = standardErrors(family, best, variance);
  const spec = specAt(family, best.point);
  const rivals = others
    .filter(({ squares }) => squares <= best.squares + variance)
    .map(({ point }) => specAt(family, point));
  return Object.entries(family.leeway(spec)).flatMap(([name, leeway]) => {
    const gaps = rivals.map((rival) => Math.abs(valueOf(rival, name) - valueOf(spec, name)));
    return Math.max(errorOf(name), ...gaps) > leeway ? name : [];
  });
}

function mendFor({ axes }: Family, smiles: Smiles, level: number): string {
  const vols = smiles.flat().map(({ vol }) => vol);
  if (vols.length < axes.length)
    return `The surface has ${counted(vols.length, "quote")} for ${axes.length} parameters.`;
  if (largest(vols) - smallest(vols) <= SUREST * level)
    return "The surface is flat: use its one vol.";
  return smiles.length > 1 ? "Add expiries or strikes." : "The surface has one expiry: add others.";
}

export function doubtsOf(family: Family, smiles: Smiles, { ends, rested }: Ends): string[] {
  const vols = smiles.flat().map(({ vol }) => vol);
  const level = sum(vols) / vols.length;
  const warnings = boundWarnings(family, ends[0]);
  const names = unsettled(family, ends, level);
  if (names.length) {
    warnings.push(
      `The quotes do not settle ${listed(names)}: other values fit about as well, and may price other trades differently. ${mendFor(family, smiles, level)}`,
    );
  } else if (!rested) {
    warnings.push(
      "The search ran out of steps while it was still gaining, so a nearer fit may exist.",
    );
  }
  return warnings;
}

/** Turns a rotation so that its first inputs point along given directions. */
import type { Machine } from "../kernels/machine";
import { addScaled, concatenate, dot, norm, transpose } from "../math/vectors";
import { feeding, rotateVectors, type Rotation, type Stage } from "./rotation";

/** A direction with less than this share of its length left over adds nothing but rounding. */
const DEPENDENT = 1e-9;

/** The unit vector along the part of `vector` orthogonal to the orthonormal `basis`, if any. */
export function orthonormalised(
  vector: Float64Array,
  basis: readonly Float64Array[],
): Float64Array | undefined {
  const rest = vector.slice();
  // Twice, since successive gradients are nearly dependent and one pass leaves their rounding.
  for (let pass = 0; pass < 2; pass++) {
    for (const known of basis) addScaled(rest, -dot(known, rest), known);
  }
  const length = norm(rest);
  return length > DEPENDENT * norm(vector) ? rest.map((entry) => entry / length) : undefined;
}

/**
 * A rotation whose inputs from `first` on are ± the orthonormal `directions`, and otherwise as near
 * to `base` as Householder reflections leave them. The reflections are kept in compact WY form
 * (Schreiber and Van Loan 1989), so k of them cost 2k multiplications a coordinate.
 */
export function aligned(
  machine: Machine,
  base: Rotation,
  directions: readonly Float64Array[],
  first = 0,
): Rotation {
  if (!directions.length) return base;
  const mirrors: Float64Array[] = [];
  const images: Float64Array[] = [];
  rotateVectors(machine, inverted(base), directions).forEach((column, k) => {
    for (const mirror of mirrors) addScaled(column, -2 * dot(mirror, column), mirror);
    column.fill(0, 0, first + k);
    column[first + k] += column[first + k] < 0 ? -1 : 1;
    const length = norm(column);
    const mirror = column.map((entry) => entry / length);
    // (I + Σ image·mirror')(I − 2vv') adds the image −2(v + Σ image·(mirror'v)) of v.
    const image = mirror.slice();
    mirrors.forEach((earlier, j) => addScaled(image, dot(earlier, mirror), images[j]));
    images.push(image.map((entry) => -2 * entry));
    mirrors.push(mirror);
  });
  const rank = mirrors.length;
  const left = transpose(concatenate(images), rank);
  return [{ kind: "update", rank, left, right: concatenate(mirrors) }, ...base];
}

function inverted(rotation: Rotation): Rotation {
  return rotation.map(invertedStage).reverse();
}

function invertedStage(stage: Stage): Stage {
  switch (stage.kind) {
    case "bridge":
      return { ...stage, inverse: !stage.inverse };
    case "reorder":
      return feeding(stage.from);
    case "assets":
      return { ...stage, matrix: transpose(stage.matrix, stage.width) };
    case "reflect":
      return stage;
    case "blocks":
      return {
        kind: "blocks",
        blocks: stage.blocks.map(({ size, rotation }) => ({ size, rotation: inverted(rotation) })),
      };
    default:
      throw new Error(`A ${stage.kind} stage cannot be the base of an aligned rotation.`);
  }
}

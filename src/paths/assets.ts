/** Rotations across the assets of each step, toward their principal components. */
import { outerSum, rowsOf, symmetricEigen, type Eigensystem } from "../math/factor";
import { risingRoot } from "../math/scalar";
import { rankOneEigen } from "../math/secular";
import { concatenate, dot, largest, norm, scaleBy, smallest, transpose } from "../math/vectors";
import type { Loadings } from "../models/model";
import type { Rotation } from "./rotation";

/** Up to this many assets a dense matrix costs little, to set up and on each path. */
const FEW_ASSETS = 16;
/** Dividing by the root of a smaller share of the largest eigenvalue would cost a vector its digits. */
const LEAST_SHARE = 1e-8;

export interface AssetComponents {
  readonly rotation: Rotation;
  /** Of each input, up to scale. */
  readonly variances: Float64Array;
}

export function principalComponents(loadings: Loadings): AssetComponents {
  const { spreads, factor } = loadings;
  const { common } = factor;
  const width = spreads.length;
  if (width === 1) return { rotation: [], variances: Float64Array.of(spreads[0] * spreads[0]) };
  const wide = common !== undefined && width > FEW_ASSETS;
  // In these cases the components other than the market's are any that are orthogonal to it.
  if (wide && (common === 0 || common === 1 || smallest(spreads) === largest(spreads)))
    return marketComponent(loadings, common);
  const { values, vectors } = (wide && secularEigen(loadings, common)) || denseEigen(loadings);
  return { rotation: [{ kind: "assets", width, matrix: vectors }], variances: values };
}

/**
 * Many assets with one correlation have one component that stands out, and the others are each near
 * one asset's own shock. So that one alone is found, which takes linear time.
 */
export function quickComponents(loadings: Loadings): AssetComponents {
  const { common } = loadings.factor;
  return common !== undefined && loadings.spreads.length > FEW_ASSETS
    ? marketComponent(loadings, common)
    : principalComponents(loadings);
}

/** With loadings L = UΛ^½V', the rotation V turns L into the principal components UΛ^½. */
function denseEigen({ spreads, factor }: Loadings): Eigensystem {
  const width = spreads.length;
  const lower = factor.matrix(0).map((entry, at) => entry * spreads[Math.floor(at / width)]);
  return symmetricEigen(outerSum(rowsOf(lower, width), width), width);
}

/** The covariance is a diagonal matrix and one of rank one. That gives U, and V is L'UΛ^−½. */
function secularEigen({ spreads, factor }: Loadings, common: number): Eigensystem | undefined {
  const width = spreads.length;
  const own = spreads.map((spread) => (1 - common) * spread * spread);
  const { values, vectors } = rankOneEigen(own, common, spreads);
  if (!(values[width - 1] > LEAST_SHARE * values[0])) return undefined;
  const columns = rowsOf(transpose(vectors, width), width).map((column) =>
    unitAlong(factor.transposedTimes(scaleBy(column, spreads))),
  );
  return { values, vectors: transpose(concatenate(columns), width) };
}

/** Reflects the first input onto the market's component, in which all the assets move together. */
function marketComponent({ spreads, factor }: Loadings, common: number): AssetComponents {
  const widest = largest(spreads) || 1;
  const sizes = spreads.map((spread) => spread / widest);
  const squares = sizes.map((size) => size * size);
  if (!common || !largest(sizes)) return { rotation: [], variances: squares };
  const market = factor.transposedTimes(marketWeights(squares, common));
  const mirror = norm(market) ? unitAlong(market) : market;
  mirror[0] += mirror[0] < 0 ? -1 : 1;
  const unit = unitAlong(mirror);

  // Input k makes the shocks L·eₖ − 2·unit[k]·L·unit.
  const shocks = factor.times(unit);
  const weighted = scaleBy(shocks.slice(), squares);
  const [crossed, own] = [factor.transposedTimes(weighted), dot(weighted, shocks)];
  const variances = factor
    .columnSquares(squares)
    .map((square, k) => square + 4 * unit[k] * (unit[k] * own - crossed[k]));
  return { rotation: [{ kind: "reflect", mirror: unit }], variances };
}

/**
 * Each asset's spread times its part in the largest component. Under a negative correlation none
 * stands out, and the market is the plain sum of the shocks.
 */
function marketWeights(squares: Float64Array, common: number): Float64Array {
  if (common < 0) return squares.map(() => 1);
  // The eigenvalue is 1 − common + common·lead, for the lead at which the weights sum to 1.
  const gaps = squares.map((square) => ((1 - common) * (1 - square)) / common);
  const shortfall = (lead: number) => {
    let [rest, slope] = [1, 0];
    for (let k = 0; k < squares.length; k++) {
      rest -= squares[k] / (gaps[k] + lead);
      slope += squares[k] / ((gaps[k] + lead) * (gaps[k] + lead));
    }
    return [rest, slope] as const;
  };
  const lead = risingRoot(shortfall, 1, squares.length);
  return squares.map((square, k) => square / (gaps[k] + lead));
}

function unitAlong(vector: Float64Array): Float64Array {
  const length = norm(vector);
  return vector.map((entry) => entry / length);
}

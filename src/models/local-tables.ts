/** The tables from which the local-vol kernels read each asset's vol. */
import { concatenate } from "../math/vectors";
import { cubicsOf, sliceAfter, type Slice } from "./surface/slices";
import { covariation, volTerm } from "./vol-term";
import type { AssetVol } from "./vols";

/** A fitted local vol, or a vol that does not depend on the price. */
export type Diffusion = readonly Slice[] | AssetVol;

/** The plain vol 1, as a slice. */
export const UNIT: Slice = {
  expiry: Infinity,
  from: 0,
  width: 1,
  coefficients: Float64Array.of(1),
};

export function isFitted(diffusion: Diffusion): diffusion is readonly Slice[] {
  return Array.isArray(diffusion);
}

export function plainVariance(vol: AssetVol, from: number, to: number): number {
  const term = volTerm(vol);
  return covariation(term, term, from, to);
}

export class LocalTables {
  readonly cubics: Float64Array;
  /** Where each slice's cubics start among all of them. */
  private readonly places = new Map<Slice, number>();

  constructor(readonly diffusions: readonly Diffusion[]) {
    let next = 0;
    const slices = new Set([UNIT, ...diffusions.filter(isFitted).flat()]);
    this.cubics = concatenate(
      Array.from(slices, (slice) => {
        const cubics = cubicsOf(slice);
        this.places.set(slice, next);
        next += cubics.length / 4;
        return cubics;
      }),
    );
  }

  sliceOver(asset: number, from: number, to: number): Slice {
    const diffusion = this.diffusions[asset];
    return isFitted(diffusion) ? sliceAfter(diffusion, (from + to) / 2) : UNIT;
  }

  /** What the kernels read for one step of one asset. */
  termsOf(asset: number, from: number, to: number, source: number, target: number): number[] {
    const [diffusion, slice] = [this.diffusions[asset], this.sliceOver(asset, from, to)];
    const span = isFitted(diffusion) ? to - from : plainVariance(diffusion, from, to);
    const { width, coefficients } = slice;
    const cells = [
      this.places.get(slice) as number,
      slice.from - width,
      1 / width,
      coefficients.length + 1,
    ];
    return [...cells, Math.sqrt(span), source, target];
  }

  /** For one asset: the terms of each interval between the times as seen from its start, and then from its end. */
  intervalTerms(times: readonly number[]): Float64Array {
    return concatenate(
      [0, 1].flatMap((end) =>
        times.map((to, date) => this.termsOf(0, times[date - 1] ?? 0, to, date + end, 0)),
      ),
    );
  }
}

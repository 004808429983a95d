/** Every model that `vol` can name. Black–Scholes is what a number or a term structure of vol means. */
import { HESTON, type Heston } from "./heston";
import type { ModelKind } from "./model";
import { NIG, type Nig } from "./nig";

export type { Heston, Nig };
export type OwnModel = Nig | Heston;

export const MODELS: { readonly [Spec in OwnModel as Spec["kind"]]: ModelKind<Spec> } = {
  nig: NIG,
  heston: HESTON,
};

export function kindOf(spec: OwnModel): ModelKind<OwnModel> {
  return MODELS[spec.kind];
}

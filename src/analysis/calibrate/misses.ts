/** How far a model's implied vols are from the quotes, and the slopes of that. */
import { QmcError } from "../../api/errors";
import { impliedSpreads, marginalOf, spreadChanges } from "../../models/implied-vol";
import type { OwnModel } from "../../models";
import type { Quote } from "../../models/surface/quotes";
import { neighboursOf, specAt, type Family } from "./families";
import type { Objective } from "./least-squares";

export interface PlacedQuote extends Quote {
  /** log(strike / forward) */
  readonly x: number;
}

/** The quotes of each expiry in turn. */
export type Smiles = readonly (readonly PlacedQuote[])[];

const isWhole = <Each>(list: readonly (Each | undefined)[]): list is Each[] => list.every(Boolean);

/** There is none past the limits on a model, such as that on its variance. */
function marginalWithinLimits(spec: OwnModel, time: number) {
  try {
    return marginalOf(spec, time);
  } catch (error) {
    if (error instanceof QmcError) return undefined;
    throw error;
  }
}

function pricedSmile(spec: OwnModel, smile: Smiles[number], settled?: number) {
  const [{ expiry }, xs] = [smile[0], smile.map(({ x }) => x)];
  const marginal = marginalWithinLimits(spec, expiry);
  const implied = marginal && impliedSpreads(marginal, xs, settled);
  if (!implied || !isWhole(implied)) return undefined;
  const root = Math.sqrt(expiry);
  return {
    vols: implied.map(({ spread }) => spread / root),
    slopes(specs: readonly OwnModel[], step: number) {
      const nearby = specs.map((each) => marginalWithinLimits(each, expiry) ?? marginal);
      const changes = spreadChanges(implied, nearby);
      return changes.map((row) => row.map((change) => change / (step * root)));
    },
  };
}

function priced(spec: OwnModel, smiles: Smiles, settled?: number) {
  const parts = [];
  for (const smile of smiles) {
    const part = pricedSmile(spec, smile, settled);
    if (!part) return undefined;
    parts.push(part);
  }
  return parts;
}

/** To full accuracy, for each quote. There are none if any one cannot be found. */
export function modelVols(spec: OwnModel, smiles: Smiles): number[] | undefined {
  return priced(spec, smiles)?.flatMap(({ vols }) => vols);
}

/** `settled` is as in `impliedSpreads`. */
export function missesOf(family: Family, smiles: Smiles, settled: number): Objective {
  const quotes = smiles.flat();
  return (point) => {
    const parts = priced(specAt(family, point), smiles, settled);
    if (!parts) return undefined;
    return {
      misses: parts.flatMap(({ vols }) => vols).map((vol, k) => vol - quotes[k].vol),
      slopes() {
        const { specs, step } = neighboursOf(family, point);
        return parts.flatMap((part) => part.slopes(specs, step));
      },
    };
  };
}

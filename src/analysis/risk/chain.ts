/**
 * From a reverse pass's slopes to those in the market's own numbers. Forwards, discount factors and
 * variances are cheap and smooth, so their slopes are differences of the same code that the price uses.
 */
import { QmcError } from "../../api/errors";
import type { Parts, Problem } from "../../estimators/problem";
import { heldSlopes } from "../../estimators/vanilla-control";
import { addScaled, concatenate, dot, tabulate } from "../../math/vectors";
import { forwardSteps, isOwn, ownForward, paymentTime, underlyingOf } from "../../models/market";
import type { Market, Underlying } from "../../models/market";
import { marketOfAsset } from "../../models/market-numbers";
import { earlierSums } from "../../models/model";
import { pairCount, pairPlace } from "../../models/pair-slopes";
import { byExpiry, isSurface, quotesOf, type VolSurface } from "../../models/surface/quotes";
import * as elementary from "../../math/elementary";
import { covariation, volTerm, type VolTerm } from "../../models/vol-term";
import type { AssetVol } from "../../models/vols";
import { accrual } from "../../models/zero-curve";
import type { Bump, Plans } from "../../plans/plan";
import { movedMarket } from "../bumps";
import { paymentsOf } from "./flow-slopes";

/** Of a central difference, as a share of a number's scale. */
const STEP = 1e-5;
/** Differences of second order: central, and from one side for a number at the end of its range. */
const RULES = [
  { steps: [-1, 1], weights: [-0.5, 0.5] },
  { steps: [1, 2], weights: [2, -0.5] },
  { steps: [-1, -2], weights: [-2, 0.5] },
];

/** The sums over some paths of each kind of slope. */
export type Slopes = Record<"discounts" | "forwards" | "spreads" | "pairs" | "knots", Float64Array>;

type Section = Exclude<keyof Slopes, "knots"> | number;

/** Σ weights[k]·section[first + k·stride]. A section that is a number holds the slopes in that asset's smiles. */
interface Term {
  readonly section: Section;
  readonly first: number;
  readonly stride: number;
  readonly weights: ArrayLike<number>;
}

/** The standard deviation of each step, for a vol that is no surface. */
export function stepSpreads(vol: AssetVol | VolSurface, ends: readonly number[]) {
  if (isSurface(vol)) return undefined;
  const term = volTerm(vol);
  return covariations(term, term, ends).map(Math.sqrt);
}

function covariations(a: VolTerm, b: VolTerm, ends: readonly number[]): Float64Array {
  return tabulate(ends.length, (k) => covariation(a, b, ends[k - 1] ?? 0, ends[k]));
}

/** For each step, the share of two assets' correlation that their vols leave it. */
function overlaps(a: AssetVol, b: AssetVol, ends: readonly number[]): Float64Array {
  const [first, second] = [a, b].map(volTerm);
  const [own, other] = [first, second].map((term) => covariations(term, term, ends));
  return covariations(first, second, ends).map(
    (shared, k) => shared && shared / Math.sqrt(own[k] * other[k]),
  );
}

function volOf({ dynamics }: Underlying, asset = 0): AssetVol | VolSurface | undefined {
  return isOwn(dynamics) ? undefined : dynamics.vols[asset];
}

export class Chain {
  private readonly assets: number;
  private readonly paymentTimes: readonly number[];
  /** From each section to the bumps: the entries that are not 0. */
  private readonly matrices = new Map<Section, Record<"bumps" | "rows" | "weights", number[]>>();
  /** What the vanillas that are priced without paths add, on each path. */
  private readonly held?: ReturnType<typeof heldSlopes>;
  private readonly bases = new Map<number, Term[]>();

  constructor(
    private readonly plan: Plans["reverse"],
    private readonly parts: Parts,
    private readonly problem: Problem,
  ) {
    this.assets = parts.contract.underlying.spots.length;
    const { claim, underlying, maturity } = parts.contract;
    this.paymentTimes = claim
      ? paymentsOf(parts.contract).map(({ time }) => time)
      : [paymentTime(underlying, maturity)];
    this.held = problem.model.local && heldSlopes(plan, problem);
    plan.bumps.forEach((bump, at) => {
      for (const { section, first, stride, weights } of this.termsOf(bump)) {
        const matrix = this.matrices.get(section) ?? { bumps: [], rows: [], weights: [] };
        this.matrices.set(section, matrix);
        for (let k = 0; k < weights.length; k++) {
          if (!weights[k]) continue;
          matrix.bumps.push(at);
          matrix.rows.push(first + k * stride);
          matrix.weights.push(weights[k]);
        }
      }
    });
  }

  /** The sum, over so many paths, of the slope in each of the plan's bumps. */
  apply(slopes: Slopes, paths: number): Float64Array {
    const { held, assets, plan } = this;
    const sections: Record<Section, Float64Array> = { ...slopes };
    const local = this.problem.model.local?.reversible;
    if (held && local) {
      sections.forwards = held.forwards.map(
        (slope, row) => paths * slope + (slopes.forwards[row] ?? 0),
      );
      sections.spreads = tabulate(assets * local.ends.length, (row) => slopes.spreads[row] ?? 0);
      plan.responses.forEach((response, asset) => {
        const own = held.vols[asset].map((slope) => paths * slope);
        if (!response)
          return own.forEach((slope, step) => (sections.spreads[step * assets + asset] += slope));
        if (slopes.knots.length) addScaled(own, 1, local.sliceSlopes(asset, slopes.knots));
        sections[asset] = Float64Array.from(response, (column) => dot(column, own));
      });
    }
    const totals = new Float64Array(plan.bumps.length);
    for (const [section, { bumps, rows, weights }] of this.matrices) {
      const values = sections[section];
      for (let k = 0; k < weights.length; k++) totals[bumps[k]] += weights[k] * values[rows[k]];
    }
    return totals;
  }

  private termsOf(bump: Bump): Term[] {
    const { underlying } = this.parts.contract;
    if (bump.places?.[0][0] === "corr") return this.ofCorrelation(bump);
    const assets = bump.asset < 0 ? [...underlying.spots.keys()] : [bump.asset];
    // A quote reaches the forwards only through a quanto.
    if (bump.quote !== undefined && !underlying.quanto)
      return assets.map((asset) => this.ofQuote(asset, bump.quote as number));
    const size = STEP * bump.size;
    for (const { steps, weights } of RULES) {
      try {
        const markets = steps.map((step) => this.marketAfter({ ...bump, size: step * size }));
        return assets.flatMap((asset) => {
          const moved = markets.map((market) => this.readings(market, asset));
          return this.baseOf(asset).flatMap((term, at) => {
            if (term.section === "discounts" && asset !== assets[0]) return [];
            const changeOf = (k: number) =>
              dot(
                weights,
                moved.map((terms) => terms[at].weights[k] - term.weights[k]),
              );
            return { ...term, weights: tabulate(term.weights.length, (k) => changeOf(k) / size) };
          });
        });
      } catch (error) {
        if (!(error instanceof QmcError)) throw error;
      }
    }
    throw new QmcError("A number of this market can move neither up nor down from where it is.");
  }

  private marketAfter(bump: Bump): Market {
    const trade = this.plan.trade as Market;
    return { ...trade, ...movedMarket(trade, this.parts.contract, bump) };
  }

  private baseOf(asset: number): Term[] {
    const base = this.bases.get(asset) ?? this.readings(this.plan.trade as Market, asset);
    this.bases.set(asset, base);
    return base;
  }

  /** All that one asset's paths and the discounting are made from, each where its slopes stand. */
  private readings(market: Market, asset: number): Term[] {
    const { assets, plan } = this;
    const { contract } = this.parts;
    const { model, payoff } = this.problem;
    const own = underlyingOf(marketOfAsset(market, asset));
    const accruals = this.paymentTimes.map((time) => -accrual(own.discount, time));
    const forwards = earlierSums(forwardSteps(own, payoff.times), 1);
    const terms: Term[] = [
      { section: "discounts", first: 0, stride: 1, weights: accruals },
      { section: "forwards", first: asset, stride: assets, weights: forwards },
    ];
    const [vol, ends] = [volOf(own), model.reversible?.ends];
    if (vol === undefined || !ends) return terms;
    if (isSurface(vol)) {
      const weights = byExpiry(quotesOf(vol)).map((quotes) => [
        elementary.log(ownForward(own, 0, quotes[0].expiry)),
        ...quotes.map((quote) => quote.vol),
      ]);
      return [...terms, { section: asset, first: 0, stride: 1, weights: concatenate(weights) }];
    }
    const spreads = stepSpreads(vol, ends) as Float64Array;
    terms.push({ section: "spreads", first: asset, stride: assets, weights: spreads });
    const { dynamics } = contract.underlying;
    if (plan.pairing !== "by step" || isOwn(dynamics)) return terms;
    dynamics.vols.forEach((partner, other) => {
      const rho = dynamics.corr.between(asset, other);
      if (other === asset || !rho) return;
      const weights = overlaps(vol, partner as AssetVol, ends).map((share) => rho * share);
      terms.push({ ...this.byStep(Math.min(asset, other), Math.max(asset, other)), weights });
    });
    return terms;
  }

  private byStep(a: number, b: number): Omit<Term, "weights"> {
    const { assets } = this;
    return { section: "pairs", first: pairPlace(a, b, assets), stride: pairCount(assets) };
  }

  private ofQuote(asset: number, quote: number): Term {
    const quotes = quotesOf(volOf(this.parts.contract.underlying, asset) as VolSurface);
    const expiries = byExpiry(quotes.slice(0, quote + 1)).length;
    return { section: asset, first: quote + expiries, stride: 1, weights: [1] };
  }

  private ofCorrelation({ asset, other }: Bump): Term[] {
    const { assets, plan } = this;
    if (plan.pairing === "together") return [{ ...this.byStep(0, 1), weights: [1] }];
    const all = Array.from({ length: other ? 0 : assets }, (_, a) => a);
    const pairs = other
      ? [[asset, other]]
      : all.flatMap((a) => all.slice(a + 1).map((b) => [a, b]));
    const ends = this.problem.model.reversible?.ends ?? [];
    return pairs.map(([a, b]) => {
      const vols = [a, b].map((each) => volOf(this.parts.contract.underlying, each) as AssetVol);
      const weights = plan.pairing === "each" ? [1] : overlaps(vols[0], vols[1], ends);
      return { ...this.byStep(a, b), weights };
    });
  }
}

/** A market, checked, with one entry per asset, and the forwards that it gives. */
import { counted, each, finite, interestRate, listOf, positive, spread } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { either, list, number, optional, perAsset, table, variant } from "../api/fields";
import type { Fields, PerAsset, Table } from "../api/fields";
import { LIMITS } from "../api/limits";
import { SAME_TIME } from "../api/time";
import * as elementary from "../math/elementary";
import { tabulate } from "../math/vectors";
import { kindOf, MODELS, type OwnModel } from ".";
import { CASH_DIVIDENDS_FIELD, checkCashDividends, payoutDrop } from "./cash-dividends";
import type { CashDividends, Payouts } from "./cash-dividends";
import { checkCorrelation, type Correlation } from "./correlation";
import { checkForwards, FORWARDS_FIELD, quotedGrowth } from "./forward-curve";
import type { ForwardCurve, Forwards } from "./forward-curve";
import { atTheMoneyVol } from "./implied-vol";
import { checkQuanto, volTimesTime } from "./quanto";
import {
  checkStrikes,
  isSurface,
  quotesOf,
  SURFACE_FIELDS,
  type VolSurface,
} from "./surface/quotes";
import { quotedAtTheMoney } from "./surface/smile";
import {
  assetVols,
  curveOf,
  TERM_STRUCTURES,
  type AssetVol,
  type VolCurve,
  type VolDecay,
} from "./vols";
import { accrual, checkGrowth, RATE_FIELD, zeroCurve, type ZeroCurve } from "./zero-curve";

export type { CashDividends, ForwardCurve, VolSurface, ZeroCurve };
export { discountFactor } from "./zero-curve";

export type ModelSpec = VolCurve | VolDecay | VolSurface | OwnModel;
export type Vol = number | ModelSpec | readonly (AssetVol | VolSurface)[];

export interface Market {
  readonly spot: PerAsset;
  readonly rate: number | ZeroCurve;
  readonly vol: Vol;
  readonly dividend?: PerAsset;
  /** One number for every pair, or the full symmetric matrix. Semidefinite is valid. */
  readonly corr?: number | Table;
  /** In place of `dividend` and `cashdividends`. `rate` then only discounts. */
  readonly forwards?: ForwardCurve;
  readonly cashdividends?: CashDividends;
  /** For discounting alone, in place of `rate`. */
  readonly discount?: number | ZeroCurve;
  /** For a quanto: the vol of the price of the asset's currency in the payment's. */
  readonly fxvol?: PerAsset;
  /** For a quanto: the correlation of that price with the asset's. */
  readonly fxcorr?: PerAsset;
  /** When the cash flows that fall at maturity are paid, if that is later. */
  readonly payment?: number;
}

/** For RISK: any one of its numbers may move, so a flat curve keeps its pillars and a flat surface its strikes. */
export interface BucketedMarket extends Market {
  readonly bucketed?: boolean;
}

const PER_ASSET = { ...TERM_STRUCTURES, surface: { fields: SURFACE_FIELDS } };

export const MARKET_FIELDS: Fields<Market> = {
  spot: perAsset,
  rate: RATE_FIELD,
  vol: either(
    number,
    variant("a model", "kind", { ...PER_ASSET, ...MODELS }),
    list(either(number, variant("a model", "kind", PER_ASSET)), "an array, one per asset"),
  ),
  dividend: optional(perAsset),
  corr: optional(either(number, table)),
  forwards: optional(FORWARDS_FIELD),
  cashdividends: optional(CASH_DIVIDENDS_FIELD),
  discount: optional(RATE_FIELD),
  fxvol: optional(perAsset),
  fxcorr: optional(perAsset),
  payment: optional(number),
};

/** The model, in a form with one vol for each asset under Black–Scholes and local vol. */
export type Dynamics =
  | {
      readonly kind: "black-scholes";
      readonly vols: readonly AssetVol[];
      readonly corr: Correlation;
    }
  | {
      readonly kind: "local";
      readonly vols: readonly (AssetVol | VolSurface)[];
      readonly corr: Correlation;
    }
  | OwnModel;

export function isOwn(dynamics: Dynamics): dynamics is OwnModel {
  return !("corr" in dynamics);
}

export interface Underlying {
  readonly spots: readonly number[];
  readonly dividends: readonly number[];
  /** What the forwards grow at, unless they are quoted. */
  readonly rate: ZeroCurve;
  /** What cash flows are discounted at: `rate` itself, unless the market gives another. */
  readonly discount: ZeroCurve;
  readonly dynamics: Dynamics;
  /** Present where any vol was given as a surface, even one with no smile: those that were. */
  readonly surfaces?: readonly (VolSurface | undefined)[];
  readonly forwards?: Forwards;
  readonly payouts?: Payouts;
  /** fxcorr × fxvol, for each asset. */
  readonly quanto?: readonly number[];
  /** As given. `paymentTime` checks it. */
  readonly payment?: number;
  readonly bucketed?: boolean;
}

function ownModel(vol: Vol): OwnModel | undefined {
  const [first, ...others] = listOf(vol);
  if (typeof first !== "object" || !first || others.length) return undefined;
  return Object.hasOwn(MODELS, first.kind) ? (first as OwnModel) : undefined;
}

export function checkModel(spec: ModelSpec): void {
  const own = ownModel(spec);
  if (own) kindOf(own).check(own);
  else assetVols([spec as AssetVol | VolSurface]);
}

/** The lists say how many assets there are: one value, even one spot, serves them all. */
export function underlyingOf(market: BucketedMarket): Underlying {
  const { dividend = 0, corr = 0 } = market;
  const own = ownModel(market.vol);
  const vols = own ? [] : assetVols(listOf(market.vol) as (AssetVol | VolSurface)[]);
  const lists = { spot: listOf(market.spot), vol: own ? [own] : vols };
  const matrixSize = Array.isArray(corr) ? corr.length : 1;
  const assets = [lists.spot.length, lists.vol.length, matrixSize].find((size) => size !== 1) ?? 1;
  if (assets < 1 || assets > LIMITS.assets) {
    const name =
      lists.spot.length === assets ? "spot" : lists.vol.length === assets ? "vol" : "corr";
    throw new QmcError(
      `${name} gives ${counted(assets, "asset")}. The limit is 1 to ${LIMITS.assets} assets.`,
    );
  }
  if (own && assets > 1) {
    throw new QmcError(
      `vol is a single-asset model, but there are ${assets} assets. Give each a number, VOLCURVE, VOLDECAY or VOLSURFACE.`,
    );
  }
  if (own) checkModel(own);
  const spots = spread("spot", each("spot", market.spot, positive), assets);
  const dividends = spread("dividend", each("dividend", dividend, interestRate), assets);
  const rate = zeroCurve("rate", market.rate);
  const { forwards, cashdividends, discount, payment, bucketed } = market;
  const rival = (["dividend", "cashdividends"] as const).find((key) => market[key] !== undefined);
  if (forwards && rival) {
    throw new QmcError(
      `forwards and ${rival} are both given, but forward prices allow for dividends already. Give one of them.`,
    );
  }
  const growth = (asset: number, time: number) => accrual(rate, time) - dividends[asset] * time;
  const given = own ? [] : spread("vol", vols, assets);
  const underlying = {
    spots,
    dividends,
    rate,
    discount: discount === undefined ? rate : zeroCurve("discount", discount),
    dynamics: own ?? diffusing(given, checkCorrelation(corr, assets), bucketed),
    surfaces: given.some(isSurface)
      ? given.map((vol) => (isSurface(vol) ? vol : undefined))
      : undefined,
    forwards: forwards && checkForwards(forwards, spots),
    payouts: cashdividends && checkCashDividends(cashdividends, spots, growth, bucketed),
    quanto: checkQuanto(market.fxvol, market.fxcorr, assets),
    payment,
    bucketed,
  };
  underlying.surfaces?.forEach((surface, asset) => {
    if (surface)
      checkStrikes(quotesOf(surface), spots[asset], (time) => ownForward(underlying, asset, time));
  });
  return underlying;
}

/** A surface with no smile is a curve, and keeps the exact steps and the controls of one. */
function diffusing(
  given: readonly (AssetVol | VolSurface)[],
  corr: Correlation,
  bucketed = false,
): Dynamics {
  const vols = given.map((vol) => (!bucketed && isSurface(vol) && curveOf(vol)) || vol);
  return vols.some(isSurface)
    ? { kind: "local", vols, corr }
    : { kind: "black-scholes", vols: vols as AssetVol[], corr };
}

/** A payment later than this many years after maturity is a date that was not turned into years. */
const LATEST_PAYMENT = 100;

/** When the cash flows that fall at maturity are paid. */
export function paymentTime({ payment, discount }: Underlying, maturity: number): number {
  if (payment === undefined) return maturity;
  const delay = finite("payment", payment) - maturity;
  if (Math.abs(delay) <= SAME_TIME) return maturity;
  if (delay < 0) {
    throw new QmcError(
      `payment is at ${shown(payment)} years, before maturity at ${shown(maturity)}. It counts from today, as maturity does: enter maturity or later.`,
    );
  }
  if (delay > LATEST_PAYMENT) {
    throw new QmcError(
      `payment is at ${shown(payment)} years, past the limit of ${LATEST_PAYMENT} years after maturity. Times are in years.`,
    );
  }
  checkGrowth(accrual(discount, payment), payment, "the rate", "payment");
  return payment;
}

/** The log of the forward over the spot, in the asset's own currency. `accrued` is `rate`'s accrual. */
function ownGrowth(underlying: Underlying, asset: number, time: number, accrued: number): number {
  const { spots, dividends, forwards, payouts } = underlying;
  if (forwards) {
    const growth = quotedGrowth(forwards, spots[asset], asset, time);
    return checkGrowth(growth, time, "the last growth rate of forwards (prices, not points)");
  }
  const growth = checkGrowth(accrued - dividends[asset] * time, time);
  return payouts ? growth + payoutDrop(payouts, asset, time) : growth;
}

/** An asset's forward price in its own currency, on which its vanillas are quoted. */
export function ownForward(underlying: Underlying, asset: number, time: number): number {
  const growth = ownGrowth(underlying, asset, time, accrual(underlying.rate, time));
  return underlying.spots[asset] * elementary.exp(growth);
}

/** The rate at which the first asset's forward grows up to a time, in its own currency. */
export function carryTo(underlying: Underlying, time: number): number {
  const { rate, dividends, forwards, payouts } = underlying;
  const accrued = accrual(rate, time);
  if (forwards ?? payouts) return ownGrowth(underlying, 0, time, accrued) / time;
  return accrued / time - dividends[0];
}

/** What a quanto takes off the log of the forward. */
function quantoDrag(underlying: Underlying, asset: number, time: number, last: number): number {
  const { quanto, dynamics } = underlying;
  if (!quanto?.[asset] || time <= 0) return 0;
  const vol = isOwn(dynamics)
    ? atTheMoneyVol(dynamics, last, carryTo(underlying, last))
    : dynamics.vols[asset];
  const forwardAt = (expiry: number) => ownForward(underlying, asset, expiry);
  const exposure = volTimesTime(isSurface(vol) ? quotedAtTheMoney(vol, forwardAt) : vol, time);
  return checkGrowth(quanto[asset] * exposure, time, "fxcorr × fxvol × vol");
}

/**
 * The log of an asset's forward price, which on an ex-date is ex-dividend. `last` is the last date
 * of the paths: a quanto under NIG or Heston reads its vol there, and nothing else depends on it.
 */
export function logForward(
  underlying: Underlying,
  asset: number,
  time: number,
  last = time,
): number {
  const growth = ownGrowth(underlying, asset, time, accrual(underlying.rate, time));
  const drag = quantoDrag(underlying, asset, time, last);
  return growth - drag + elementary.log(underlying.spots[asset]);
}

/** For each date and asset, the step in `logForward`; the first steps start from 1. */
export function forwardSteps(underlying: Underlying, times: readonly number[]): Float64Array {
  const { spots, rate } = underlying;
  const [assets, last] = [spots.length, times[times.length - 1]];
  const accruals = times.map((time) => accrual(rate, time));
  const growths = tabulate(times.length * assets, (row) => {
    const [date, asset] = [Math.floor(row / assets), row % assets];
    const growth = ownGrowth(underlying, asset, times[date], accruals[date]);
    return growth - quantoDrag(underlying, asset, times[date], last);
  });
  return growths.map(
    (growth, row) => growth + (row < assets ? elementary.log(spots[row]) : -growths[row - assets]),
  );
}

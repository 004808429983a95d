/** A market, checked, with one entry per asset. */
import {
  counted,
  each,
  interestRate,
  listOf,
  nonNegative,
  positive,
  risingTimes,
  spread,
} from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { AssetVol, Heston, Market, Nig, Vol, ZeroCurve } from "../api/trade";
import { tabulate } from "../math/vectors";
import { checkCorrelation, type Correlation } from "./correlation";
import { assetVols, checkModel } from "./validate";
import * as elementary from "../math/elementary";

/** The model, in a form with one vol for each asset under Black–Scholes. */
export type Dynamics =
  | {
      readonly kind: "black-scholes";
      readonly vols: readonly AssetVol[];
      readonly corr: Correlation;
    }
  | Nig
  | Heston;

export interface Underlying {
  readonly spots: readonly number[];
  readonly dividends: readonly number[];
  readonly rate: ZeroCurve;
  readonly dynamics: Dynamics;
}

function ownModel(vol: Vol): Nig | Heston | undefined {
  const [first, ...others] = listOf(vol);
  if (typeof first !== "object" || !first || others.length) return undefined;
  return first.kind === "nig" || first.kind === "heston" ? first : undefined;
}

/** The lists say how many assets there are: one value, even one spot, serves them all. */
export function underlyingOf(market: Market): Underlying {
  const { dividend = 0, corr = 0 } = market;
  const own = ownModel(market.vol);
  const lists = { spot: listOf(market.spot), vol: own ? [own] : assetVols(market.vol) };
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
      `vol is a single-asset model, but there are ${assets} assets. Give each a number, VOLCURVE or VOLDECAY.`,
    );
  }
  if (own) checkModel(own);
  return {
    spots: spread("spot", each("spot", market.spot, positive), assets),
    dividends: spread("dividend", each("dividend", dividend, interestRate), assets),
    rate: zeroCurve(market.rate),
    dynamics: own ?? {
      kind: "black-scholes",
      vols: spread("vol", assetVols(market.vol), assets),
      corr: checkCorrelation(corr, assets),
    },
  };
}

function zeroCurve(rate: Market["rate"]): ZeroCurve {
  if (typeof rate !== "object" || !rate) return { times: [1], rates: [interestRate("rate", rate)] };
  const times = risingTimes("rate", rate.times, nonNegative);
  const rates = each("rate", rate.rates, interestRate);
  if (times.length && times.length === rates.length) return { times, rates };
  throw new QmcError(
    `rate has ${counted(times.length, "time")} and ${counted(rates.length, "rate")}. Give one rate for each time.`,
  );
}

/** Minus the log of the discount factor. */
export function accrual({ times, rates }: ZeroCurve, time: number): number {
  const next = times.findIndex((knot) => knot >= time);
  if (next <= 0) return rates[next ? rates.length - 1 : 0] * time;
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return (1 - share) * rates[next - 1] * times[next - 1] + share * rates[next] * times[next];
}

/** Past this, amounts leave the range in which their squares can be summed. */
const LARGEST_GROWTH = 150;

export function checkGrowth(logGrowth: number, time: number): number {
  if (Math.abs(logGrowth) <= LARGEST_GROWTH) return logGrowth;
  throw new QmcError(
    `maturity is ${shown(time)} years, over which the rate or dividend compounds past any usable number. Times are in years.`,
  );
}

/** For each date and asset, the step in the log of the forward; the first steps start from 1. */
export function forwardSteps(
  { spots, dividends, rate }: Underlying,
  times: readonly number[],
): Float64Array {
  const assets = spots.length;
  const accruals = times.map((time) => accrual(rate, time));
  const growth = (date: number, asset: number) =>
    checkGrowth(accruals[date] - dividends[asset] * times[date], times[date]);
  return tabulate(times.length * assets, (row) => {
    const [date, asset] = [Math.floor(row / assets), row % assets];
    return growth(date, asset) + (date ? -growth(date - 1, asset) : elementary.log(spots[asset]));
  });
}

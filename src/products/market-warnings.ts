/** Rates, forwards, dividends and quanto terms that are valid, but probably not what was meant. */
import { counted, listOf } from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { SAME_TIME } from "../api/time";
import * as elementary from "../math/elementary";
import { largest, smallest } from "../math/vectors";
import { quotedGrowth } from "../models/forward-curve";
import { atTheMoneyVol } from "../models/implied-vol";
import { isOwn, type Market, type Underlying } from "../models/market";
import { volTimesTime } from "../models/quanto";
import { isSurface, quotesOf } from "../models/surface/quotes";
import { looksLikePoints } from "./forward-points";

type Fields = Partial<Pick<Market, "fxvol" | "fxcorr"> & { maturity: number }>;
type Check = (trade: Fields, underlying: Underlying) => string | undefined;

/** A level this many times above or below the spot is usually in other units. */
export const FAR = 20;
/** A forward that is carried on to this many times the last one quoted is seldom meant. */
const FAR_CARRIED = 2;
export const HIGH_RATE = 0.25;
/** Dividends that are all this small, in cash and as shares of the spot, look like yields. */
const YIELD_LIKE = { amount: 0.1, share: 0.0025 };
/** More than that of any pair of currencies that a quanto is written on. */
const HIGH_FX_VOL = 1;

const whose = (asset: number, spots: readonly number[]) =>
  spots.length > 1 ? ` for asset ${asset + 1}` : "";
export const percent = (decimal: number) => `${shown(100 * decimal)}%`;
export const isFar = (level: number, spot: number, far = FAR) =>
  level >= far * spot || level <= spot / far;

function tooHigh(name: string, value: number): string {
  return `${name} holds ${shown(value)}, which means ${percent(value)} a year. For ${shown(value)}% enter ${shown(value / 100)}.`;
}

function highRate(name: string, rates: readonly number[]): string | undefined {
  const rate = largest(rates) >= -smallest(rates) ? largest(rates) : smallest(rates);
  return Math.abs(rate) > HIGH_RATE ? tooHigh(name, rate) : undefined;
}

const farForward: Check = (_, { forwards, spots }) => {
  for (const [k, row] of forwards?.prices.entries() ?? []) {
    const asset = row.findIndex((price, each) => isFar(price, spots[each]));
    if (!forwards || asset < 0) continue;
    const side = row[asset] > spots[asset] ? "above" : "below";
    return `forwards holds ${shown(row[asset])} at ${shown(forwards.times[k])} years${whose(asset, spots)}, ${FAR} times or more ${side} the spot, ${shown(spots[asset])}. It takes outright prices, and not forward points: check its units.`;
  }
  return undefined;
};

/** Roughly an asset's implied vol. Where a model has none to give, it counts as low. */
function volTo({ dynamics }: Underlying, asset: number, time: number): number {
  if (!isOwn(dynamics)) {
    const vol = dynamics.vols[asset];
    if (isSurface(vol)) return smallest(quotesOf(vol).map((quote) => quote.vol));
    return volTimesTime(vol, time) / time;
  }
  try {
    return atTheMoneyVol(dynamics, time, 0);
  } catch (error) {
    if (error instanceof QmcError) return 0;
    throw error;
  }
}

const pointsAsPrices: Check = (_, underlying) => {
  const { forwards, spots } = underlying;
  if (!forwards) return undefined;
  const { times } = forwards;
  for (const [asset, spot] of spots.entries()) {
    const prices = forwards.prices.map((row) => row[asset]);
    if (!looksLikePoints({ spot, times, prices }, (time) => volTo(underlying, asset, time)))
      continue;
    const quotes = [...new Set([0, times.length - 1])].map(
      (k) => `${shown(prices[k])} at ${counted(times[k], "year")}`,
    );
    return `forwards holds ${quotes.join(" and ")}${whose(asset, spots)}, on a spot of ${shown(spot)}. That looks like forward points, but is read as outright prices. Add points to the spot, in the spot's units.`;
  }
  return undefined;
};

const carriedFar: Check = ({ maturity = 0 }, { forwards, spots }) => {
  const last = (forwards?.times.length ?? 0) - 1;
  if (!forwards || maturity <= forwards.times[last]) return undefined;
  for (const [asset, spot] of spots.entries()) {
    const carried = spot * elementary.exp(quotedGrowth(forwards, spot, asset, maturity));
    if (!isFar(carried, forwards.prices[last][asset], FAR_CARRIED)) continue;
    return `forwards ends at ${shown(forwards.times[last])} years, and its last growth rate makes the forward${whose(asset, spots)} ${shown(carried)} at maturity. Add a later price.`;
  }
  return undefined;
};

const yieldAsCash: Check = (_, { payouts, spots }) => {
  for (const [asset, spot] of payouts ? spots.entries() : []) {
    const most = largest(payouts?.amounts.map((row) => row[asset]) ?? []);
    if (!(most > 0) || most > Math.min(YIELD_LIKE.amount, YIELD_LIKE.share * spot)) continue;
    return `cashdividends holds ${shown(most)}${whose(asset, spots)}, which looks like a yield but is read as cash, on a spot of ${shown(spot)}. For a yield use dividend.`;
  }
  return undefined;
};

const repeatedDividend: Check = (_, { payouts, spots }) => {
  const { times = [], amounts = [] } = payouts ?? {};
  for (let k = 1; k < times.length; k++) {
    if (times[k] - times[k - 1] > SAME_TIME) continue;
    const asset = amounts[k].findIndex((amount, each) => amount && amount === amounts[k - 1][each]);
    if (asset < 0) continue;
    return `cashdividends lists ${shown(amounts[k][asset])} twice at ${shown(times[k])} years${whose(asset, spots)}, and both are paid. If one is a copy, take it out.`;
  }
  return undefined;
};

const highDiscount: Check = (_, { rate, discount }) => {
  const high = discount === rate ? undefined : highRate("discount", discount.rates);
  return high && `${high} It takes rates, or a curve of discount factors headed "DF".`;
};

const oddFxVol: Check = ({ fxvol, fxcorr }, { spots }) => {
  if (fxvol === undefined || fxcorr === undefined) return undefined;
  const [vols, corrs] = [listOf(fxvol), listOf(fxcorr)];
  const high = largest(vols);
  if (high >= HIGH_FX_VOL) return tooHigh("fxvol", high);
  const asset = spots.findIndex((_, k) => !(vols[k] ?? vols[0]) && (corrs[k] ?? corrs[0]));
  if (asset < 0) return undefined;
  return `fxvol is 0${whose(asset, spots)}, so fxcorr changes nothing. Check for a blank cell, which Excel may pass as 0.`;
};

export const MARKET_CHECKS: readonly Check[] = [
  (_, { rate }) => highRate("rate", rate.rates),
  (_, { dividends }) => highRate("dividend", dividends),
  highDiscount,
  (...given) => farForward(...given) ?? pointsAsPrices(...given),
  carriedFar,
  yieldAsCash,
  repeatedDividend,
  oddFxVol,
];

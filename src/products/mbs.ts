/**
 * The mortgage pool of Caflisch, Morokoff and Owen (1997), section 4. It is a kernel and not a graph,
 * since its control needs its Hessian.
 */
import {
  counted,
  each,
  finite,
  listOf,
  positive,
  volatility,
  whole,
  interestRate,
} from "../api/checks";
import { QmcError, shown } from "../api/errors";
import { number, numbers } from "../api/fields";
import { LIMITS } from "../api/limits";
import type { Tile } from "../kernels/tile";
import { cumulative, tabulate } from "../math/vectors";
import { underlyingOf } from "../models/market";
import type { Contract, Expansion } from "../payoffs/payoff";
import * as elementary from "../math/elementary";
import type { Product } from "./product";

/** The mortgage pool of Caflisch, Morokoff and Owen (1997), per unit of monthly payment. */
export interface Mbs {
  readonly product: "mbs";
  readonly monthlyRate: number;
  readonly monthlyVol: number;
  readonly months: number;
  /** K1 to K4 of the prepayment rate `K1 + K2·atan(K3·rate + K4)`. */
  readonly prepayment: readonly number[];
}

export const mbs: Product<Mbs> = {
  fields: { monthlyRate: number, monthlyVol: number, months: number, prepayment: numbers },
  contract: (trade) => pool(trade, trade.monthlyRate),
};

/**
 * The monthly rate is lognormal and driftless, like an asset at zero interest with time in months.
 * `marketRate` moves where that rate starts, and leaves the mortgages' own rate as it is.
 */
function pool(trade: Mbs, marketRate: number): Contract {
  const coupon = interestRate("monthlyRate", positive("monthlyRate", trade.monthlyRate));
  const vol = volatility("monthlyVol", trade.monthlyVol);
  const months = whole("months", trade.months, 1, LIMITS.fixings);
  const terms = prepaymentTerms(trade.prepayment);
  const [k1, k2, k3, k4] = terms;
  // The balance that a prepayment returns: this month's payment and all the later ones.
  const annuities = cumulative(
    tabulate(months, (month) => elementary.pow(1 + coupon, -month)),
  ).reverse();
  const firstDiscount = 1 / (1 + marketRate);

  const value = (logRates: Tile) => {
    const { program } = logRates;
    const [rates, out] = [logRates.exp(), program.tile(1)];
    const tables = [program.table(terms), program.table(annuities)] as const;
    program.emit(
      "mortgageValue",
      out.at,
      rates.at,
      ...tables,
      firstDiscount,
      months,
      program.tile(1).at,
    );
    return out;
  };

  /** Backwards through the months, with the value of what remains. */
  const expansion = (logRates: Float64Array): Expansion => {
    const rates = logRates.map(elementary.exp);
    const prepaid = rates.map((rate) => k1 + k2 * elementary.atan(k3 * rate + k4));
    const weights = new Float64Array(months).fill(firstDiscount);
    for (let month = 1; month < months; month++) {
      weights[month] = (weights[month - 1] * (1 - prepaid[month - 1])) / (1 + rates[month - 1]);
    }
    const [gradient, diagonal, carried] = [0, 1, 2].map(() => new Float64Array(months));
    let remaining = 0;
    for (let month = months - 1; month >= 0; month--) {
      const [rate, staying] = [rates[month], 1 - prepaid[month]];
      const later = remaining / (1 + rate);
      const angle = k3 * rate + k4;
      const prepaidSlope = (k2 * k3) / (1 + angle * angle);
      const prepaidBend = (-2 * k3 * angle * prepaidSlope) / (1 + angle * angle);
      const gain = annuities[month] - 1 - later;
      const slope = prepaidSlope * gain - (staying * later) / (1 + rate);
      const bend =
        prepaidBend * gain + ((2 * later) / (1 + rate)) * (prepaidSlope + staying / (1 + rate));
      gradient[month] = weights[month] * rate * slope;
      diagonal[month] = gradient[month] + weights[month] * rate * rate * bend;
      // A month's rate scales all the later flows, through its discount and its survivors.
      carried[month] = -rate * ((staying && prepaidSlope / staying) + 1 / (1 + rate));
      remaining = staying * (1 + later) + prepaid[month] * annuities[month];
    }
    return { gradient, diagonal, carried };
  };

  return {
    underlying: underlyingOf({ spot: marketRate, rate: 0, vol }),
    maturity: months / 12,
    discount: 1,
    kinks: [],
    bond: { rate: 12 * marketRate, moved: (by) => pool(trade, marketRate + by / 12) },
    payoff: {
      times: Array.from({ length: months }, (_, month) => month + 1),
      value,
      gradient: (logRates) => expansion(logRates).gradient,
      expansion,
    },
  };
}

function prepaymentTerms(prepayment: readonly number[]): Float64Array {
  const terms = each("prepayment", listOf(prepayment), finite);
  if (terms.length !== 4) {
    throw new QmcError(
      `prepayment has ${counted(terms.length, "value")}. Give four: {K1,K2,K3,K4}.`,
    );
  }
  const [k1, k2, k3, k4] = terms;
  const ends = [k4, k3 ? k3 * Infinity : k4].map((argument) => k1 + k2 * elementary.atan(argument));
  // Fitted terms often dip a little below 0 at rates that no path reaches.
  const wild = ends.find((share) => share > 1 || share < -0.05);
  if (wild === undefined) return Float64Array.from(terms);
  throw new QmcError(
    `prepayment lets ${shown(wild)} of the pool prepay in a month. K1 + K2·atan(K3·rate + K4) must stay from 0 to 1.`,
  );
}

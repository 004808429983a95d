/** What every option has in common. */
import { oneOf } from "../api/checks";
import { QmcError } from "../api/errors";
import type { Mbs, Trade } from "../api/trade";
import { accrual, checkGrowth, underlyingOf, type Underlying } from "../models/market";
import type { Payoff } from "./payoff";
import { checkMaturity } from "./schedule";
import * as elementary from "../math/elementary";

export type OptionTrade = Exclude<Trade, Mbs>;

export interface OptionTerms {
  readonly underlying: Underlying;
  readonly discount: number;
  readonly maturity: number;
  /** 1 for a call, −1 for a put. */
  readonly side: 1 | -1;
}

export function optionTerms(trade: OptionTrade): OptionTerms {
  const underlying = underlyingOf(trade);
  const maturity = checkMaturity(trade.maturity);
  return {
    underlying,
    discount: elementary.exp(-checkGrowth(accrual(underlying.rate, maturity), maturity)),
    maturity,
    side: oneOf("type", trade.type, ["call", "put"]) === "call" ? 1 : -1,
  };
}

export function singleSpot({ product }: OptionTrade, { spots }: Underlying): number {
  if (spots.length === 1) return spots[0];
  throw new QmcError(
    `${product.toUpperCase()} takes one asset, but spot, vol or corr gives ${spots.length}. For several use BASKET, ASIAN or BINARY.`,
  );
}

/** A payoff that no path can change. */
export function certain(amount: number): Payoff {
  return {
    times: [],
    value: ({ program }) => program.constant(amount),
    gradient: (logPrices) => logPrices,
  };
}

/** How a product is declared, and what every option has in common. */
import { amount, oneOf } from "../api/checks";
import { QmcError } from "../api/errors";
import { number, optional, word, type Fields } from "../api/fields";
import type { Method } from "../api/method";
import { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { MARKET_FIELDS, underlyingOf, type Market } from "../models/market";
import { contractOn } from "../payoffs/claim";
import type { Contract, Flow } from "../payoffs/payoff";
import { Prices } from "./prices";
import { checkMaturity } from "./schedule";

export interface Product<Trade> {
  readonly fields: Fields<Omit<Trade, "product">>;
  /** Checks the trade and takes it apart. */
  contract(trade: Trade, view: View): Contract;
}

export interface View {
  /** The time that has passed, for theta. */
  readonly elapsed?: number;
  /** Named steps are for each interval between fixings, so none of those may then be left out. */
  readonly steps?: Method["steps"];
  /** For continuous fixings: how many times finer than usual their grid is, and whether to halve it. */
  readonly finer?: number;
  readonly coarse?: boolean;
}

const TYPES = ["call", "put"] as const;

export interface Option extends Market {
  readonly type?: (typeof TYPES)[number];
  readonly maturity: number;
}

export const OPTION_FIELDS = {
  ...MARKET_FIELDS,
  type: optional(word(...TYPES)),
  maturity: number,
  strike: number,
};

/** 1 for a call, −1 for a put. */
export function sideOf({ type }: Option): 1 | -1 {
  return oneOf("type", type, TYPES) === "call" ? 1 : -1;
}

/** What an option's payoff is written with. */
export class Terms extends Prices {
  constructor(
    spots: readonly number[],
    readonly maturity: number,
    /** 1 for a call, −1 for a put. */
    readonly side: 1 | -1,
  ) {
    super(new Graph(), spots);
  }

  strike(value: unknown): Node {
    return this.graph.constant(amount("strike", value));
  }

  /** What a call or a put on the price pays. */
  vanilla(price: Node, strike: Node): Node {
    const { graph, side } = this;
    return graph.max(graph.linear([price, strike], [side, -side]), graph.zero);
  }

  /** For a product on one asset: its price today. */
  onlySpot(product: string, mend = "For several use BASKET, ASIAN, BINARY or PAYOFF."): Node {
    if (this.today.length === 1) return this.today[0];
    throw new QmcError(
      `${product.toUpperCase()} takes one asset, but spot, vol or corr gives ${this.today.length}. ${mend}`,
    );
  }
}

/** `pays` gives the amount that is paid at maturity, or each cash flow. */
export function option<Trade extends Option>(
  fields: Product<Trade>["fields"],
  pays: (trade: Trade, terms: Terms) => Node | Flow[],
): Product<Trade> {
  const contract = (trade: Trade, { elapsed }: View) => {
    const underlying = underlyingOf(trade);
    const maturity = checkMaturity(trade.maturity);
    const terms = new Terms(underlying.spots, maturity, sideOf(trade));
    const paid = pays(trade, terms);
    const flows = Array.isArray(paid) ? paid : [{ time: maturity, amount: paid }];
    return contractOn(
      { graph: terms.graph, times: terms.times, flows },
      underlying,
      maturity,
      elapsed,
    );
  };
  return { fields, contract };
}

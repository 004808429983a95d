import { option, OPTION_FIELDS, type Option } from "./product";

export interface European extends Option {
  readonly product: "european";
  readonly strike: number;
}

export const european = option<European>(OPTION_FIELDS, (trade, terms) => {
  terms.onlySpot(trade.product);
  return terms.vanilla(terms.at(terms.maturity)[0], terms.strike(trade.strike));
});

import { oneOf } from "../api/checks";
import type { Trade } from "../api/trade";
import { asian } from "./asian";
import { barrier } from "./barrier";
import { basket } from "./basket";
import { binary } from "./binary";
import { european } from "./european";
import { lookback } from "./lookback";
import { mbs } from "./mbs";
import type { Contract } from "./payoff";

type Name = Trade["product"];

const PRODUCTS: { [N in Name]: (trade: Extract<Trade, { product: N }>) => Contract } = {
  asian,
  basket,
  european,
  binary,
  barrier,
  lookback,
  mbs,
};

/** Checks a trade and takes it apart. */
export function contractOf(trade: Trade): Contract {
  const name = oneOf("product", trade.product ?? "", Object.keys(PRODUCTS)) as Name;
  return (PRODUCTS[name] as (trade: Trade) => Contract)(trade);
}

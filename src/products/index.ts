/** Every product. Rates and vols are annual decimals, continuously compounded; times are years from today. */
import { oneOf } from "../api/checks";
import type { Contract } from "../payoffs/payoff";
import { asian, type Asian } from "./asian";
import { barrier, type Barrier } from "./barrier";
import { basket, type Basket } from "./basket";
import { binary, type Binary } from "./binary";
import { european, type European } from "./european";
import { lookback, type Lookback } from "./lookback";
import { mbs, type Mbs } from "./mbs";
import { payoff, type Scripted } from "./scripted";
import type { Product, View } from "./product";

export type { Asian, Barrier, Basket, Binary, European, Lookback, Mbs, Scripted };
export type Trade = Asian | Basket | European | Binary | Barrier | Lookback | Mbs | Scripted;

export const PRODUCTS: { readonly [Each in Trade as Each["product"]]: Product<Each> } = {
  asian,
  basket,
  european,
  binary,
  barrier,
  lookback,
  mbs,
  payoff,
};

/** The last few small contracts: a worker takes a trade apart to plan it, and soon again to run it. */
const recent: { readonly trade: Trade; readonly view: View; readonly contract: Contract }[] = [];
const MOST_RECENT = 8;
const MOST_NODES = 10_000;

/** Checks a trade and takes it apart. The trade must not change afterwards. */
export function contractOf(trade: Trade, view: View = {}): Contract {
  const known = recent.find((each) => each.trade === trade && isSameView(each.view, view));
  if (known) return known.contract;
  const name = oneOf("product", trade.product ?? "", Object.keys(PRODUCTS)) as Trade["product"];
  const contract = (PRODUCTS[name] as Product<Trade>).contract(trade, view);
  // An option on a sum compiles nothing from its graph, so it is the same whatever has used it.
  const { payoff, claim } = contract;
  if (payoff.option && claim && claim.graph.nodes.length <= MOST_NODES)
    recent.splice(0, Infinity, { trade, view, contract }, ...recent.slice(0, MOST_RECENT - 1));
  return contract;
}

function isSameView(a: View, b: View): boolean {
  return (["elapsed", "steps", "finer", "coarse"] as const).every((key) => a[key] === b[key]);
}

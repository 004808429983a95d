import { each, oneOf, positive } from "../api/checks";
import { QmcError } from "../api/errors";
import { optional, perAsset, word, type PerAsset } from "../api/fields";
import { assetWeights, averageOf, AVERAGING_FIELDS, type Averaging } from "./average";
import { option, OPTION_FIELDS, type Option } from "./product";

const KINDS = ["sum", "max", "min"] as const;

/** An option on the weighted sum of the final prices, or on the best or worst weighted price. */
export interface Basket extends Option, Pick<Averaging, "average"> {
  readonly product: "basket";
  readonly strike: number;
  readonly basket?: (typeof KINDS)[number];
  /** By default 1/m each in a sum, and 1 each in a best-of or worst-of. */
  readonly weights?: PerAsset;
}

export const basket = option<Basket>(
  {
    ...OPTION_FIELDS,
    average: AVERAGING_FIELDS.average,
    basket: optional(word(...KINDS)),
    weights: optional(perAsset),
  },
  (trade, terms) => {
    const { graph, maturity } = terms;
    const { average, weights } = trade;
    const [strike, kind] = [terms.strike(trade.strike), oneOf("basket", trade.basket, KINDS)];
    if (kind === "sum")
      return terms.vanilla(
        averageOf({ maturity, fixings: 1, average, weights }, terms).average,
        strike,
      );
    if (average === "geometric")
      throw new QmcError(`average=geometric does not apply with basket=${kind}. Give one of them.`);
    const scales = each("weights", assetWeights(weights ?? 1, terms.today.length), positive);
    const prices = terms.at(maturity).map((price, asset) => graph.affine(price, scales[asset]));
    return terms.vanilla(graph.extreme(kind, prices), strike);
  },
);

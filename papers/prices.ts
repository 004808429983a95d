/** Tables of prices, where both the paper's figure and ours are judged by a far sharper third. */
import type { Method, Trade } from "../index";
import { priceText, seOf, type Library, type Table } from "./table";

export interface PriceCase {
  readonly label: string;
  readonly trade: Trade;
  readonly method: Partial<Method>;
  /** A price and its standard error, as in `3.429 (0.027)`. */
  readonly printed: string;
}

async function priceRow({ qmc, options }: Library, { label, trade, method, printed }: PriceCase) {
  const ours = await qmc.price(trade, method, options);
  const reference = await qmc.price(trade, {}, options);
  const off = (price: number, se: number) =>
    ((price - reference.price) / Math.hypot(se, seOf(reference))).toFixed(1);
  const [price, se] = printed.split("(").map(parseFloat);
  const distances = [off(price, se), off(ours.price, seOf(ours))];
  return [label, printed, priceText(ours), priceText(reference), ...distances];
}

export function priceTable(id: string, title: string, cases: readonly PriceCase[]): Table {
  return {
    id,
    title,
    note: "Standard errors are in brackets. Off is the distance from the price by the default method, in standard errors.",
    columns: ["Case", "Printed", "Ours", "Default method", "Printed off", "Ours off"],
    async *rows(library) {
      for (const one of cases) yield await priceRow(library, one);
    },
  };
}

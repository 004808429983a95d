/** The options that shape a market's forward and discount curves. */
import { listOf } from "../../src/api/checks";
import type { Table } from "../../src/api/fields";
import { SAME_TIME } from "../../src/api/time";
import type { CashDividends, ForwardCurve } from "../../src/models/market";
import { byAsset, figure, joined, nameOf, percent, rateText, when } from "../results/wording";
import type { View } from "../results/wording";
import type { TradeOption } from "./option";

export const MARKET_OPTIONS = {
  forwards: {
    aliases: ["forward curve", "forward prices", "futures", "futures curve"],
    keywords: "commodity fx strip black-76",
    help: "Times, tenors or dates, then a column of forward prices for each asset. It replaces dividend and cashdividends.",
    default: "none",
    list: "always",
    wording: ({ times, prices }: ForwardCurve, view) =>
      datedText([...times.keys()], times, prices, view),
  },
  cashdividends: {
    aliases: ["cash dividend", "discrete dividends"],
    keywords: "ex-dates escrowed",
    help: "Ex-dates, then a column of amounts for each asset. Ex-dates of today or earlier are ignored.",
    default: "none",
    list: "always",
    wording: dividendsText,
  },
  discount: {
    aliases: ["discount rate", "discount curve"],
    help: "A rate or a zero curve for discounting, in the same form as the rate argument, which then only grows the forward.",
    default: "none",
    list: "unless decimal",
    zero: "value",
    zeroAsText: "To discount at 0%",
    wording: rateText,
  },
  fxvol: {
    aliases: ["fx volatility"],
    keywords: "quanto",
    help: "For a quanto: the exchange rate's vol, or one for each asset. It needs fxcorr.",
    default: "none",
    list: "unless decimal",
    zero: "value",
    perAsset: true,
    wording: (vols: number[], view) => byAsset(vols, view, (vol) => `${percent(vol)} a year`),
  },
  fxcorr: {
    aliases: ["fx correlation"],
    help: "For a quanto: each asset's correlation with the price of its currency in the payment currency. It needs fxvol.",
    default: "none",
    list: "unless decimal",
    zero: "value",
    perAsset: true,
    wording: (corrs: number[], view) =>
      `${byAsset(corrs, view, figure)}, with the price of the asset's currency in the payment's`,
  },
  payment: {
    aliases: ["payment date", "pay date"],
    keywords: "settlement delivery",
    help: "When the cash flows that fall at maturity are paid, if later: years from today, a tenor or a date.",
    default: "none",
    wording: when,
  },
} satisfies Record<string, TradeOption>;

/** These rows of the table, asset by asset, without its zeros. */
function datedText(
  rows: readonly number[],
  times: readonly number[],
  values: readonly number[] | Table,
  view: View,
): string {
  const textOf = (asset: number) => {
    const valueAt = (row: number) => listOf<number>(values[row])[asset];
    const show = (row: number) => `${figure(valueAt(row))} at ${when(times[row], view)}`;
    return joined(rows.filter(valueAt), show) || "none";
  };
  if (view.assets === 1) return textOf(0);
  const assets = Array.from({ length: view.assets }, (_, asset) => asset);
  return joined(assets, (asset) => `${nameOf(asset, view)}: ${textOf(asset)}`, "; ");
}

function dividendsText({ times, amounts }: CashDividends, view: View): string {
  const coming = [...times.keys()].filter((row) => times[row] > SAME_TIME);
  const past = times.length - coming.length;
  const ignored = past ? `; ${past} ignored, with an ex-date of today or earlier` : "";
  return datedText(coming, times, amounts, view) + ignored;
}

/** The trade options that products share, and those that pick what spills. A product declares its own. */
import { counted, listOf } from "../../src/api/checks";
import type { Table } from "../../src/api/fields";
import { sum } from "../../src/math/vectors";
import { byAsset, figure, joined, nameOf, percent, plain, type View } from "../results/wording";
import { MARKET_OPTIONS } from "./market-options";
import { oneOf, type TradeOption, trueOrFalse } from "./option";

const TERMS = {
  type: {
    aliases: ["option type", "call/put", "put/call"],
    help: "Call or put.",
    default: "call",
    ...oneOf("type", {
      call: ["Pays above the strike.", "c"],
      put: ["Pays below the strike.", "p"],
    }),
  },
  average: {
    aliases: ["averaging"],
    help: "How prices are averaged.",
    default: "arithmetic",
    ...oneOf("average", {
      arithmetic: ["The weighted sum.", "arith"],
      geometric: ["The weighted geometric mean.", "geo", "geom"],
    }),
  },
  dividend: {
    aliases: ["dividends", "div", "dividend yield", "foreign rate", "q"],
    help: "A continuous yield, such as a currency's foreign rate, or one for each asset.",
    default: "0",
    list: "unless decimal",
    zero: "value",
    perAsset: true,
    replacedBy: "forwards",
    wording: (yields: number[], view) => byAsset(yields, view, (q) => `${percent(q)} a year`),
  },
  ...MARKET_OPTIONS,
  corr: {
    aliases: ["correlation", "correlations"],
    help: "One correlation for every pair, a matrix, or either triangle of it. Semidefinite is valid.",
    default: "0",
    list: "unless decimal",
    zero: "value",
    betweenAssets: true,
    wording: corrText,
  },
  weights: {
    aliases: ["weight"],
    help: "One for each asset, used as given, so {1,-1} is a spread; or a fixings × assets range, past fixings first.",
    default: "equal",
    list: "always",
    zero: "mistake",
    perAsset: true,
    betweenAssets: true,
    wording: (weights: number[] | Table, view) =>
      Array.isArray(listOf(weights)[0])
        ? `by fixing, oldest first: ${plain(weights)}`
        : byAsset(weights as number[], view, figure),
  },
  fixingweights: {
    help: "One for each fixing, past ones first, or a table of dates and weights. They are scaled to sum to 1.",
    default: "equal",
    list: "always",
    zero: "mistake",
    wording: (weights: number[]) =>
      `oldest first: ${joined(weights, (weight) => percent(weight / sum(weights)))}`,
  },
  past: {
    aliases: ["past fixings"],
    help: "Values already fixed: a row for each fixing and a column for each asset, or a table of dates and values.",
    default: "none",
    list: "always",
    wording: pastText,
  },
  pastaverage: {
    aliases: ["average so far", "running average"],
    help: "In place of past: the average of the fixings before the valuation date, or one for each asset.",
    default: "none",
    list: "unless decimal",
    wording: (averages: number[], view) =>
      `${byAsset(averages, view, figure)}, over the fixings before today`,
  },
  valuation: {
    aliases: ["valuation date"],
    help: "Today's date, which every other date is measured from. The clock is never read.",
    default: "none",
    unlisted: true,
  },
  daycount: {
    help: "How days between dates become years.",
    default: "act/365",
    ...oneOf("daycount", {
      "act/365": ["Days over 365.", "actual/365", "act/365f", "act/365 fixed", "actual/365 fixed"],
      "act/360": ["Days over 360.", "actual/360"],
    }),
    unlisted: true,
  },
} satisfies Record<string, TradeOption>;

export const RESULT_OPTIONS = {
  output: {
    help: "What spills: row, table, any one label of the table, or trade for the trade as it was read. A product and GREEKS also take bias, the allowance for time steps and heavy tails. PAYOFF also takes cashflows and life. RISK takes price, or the name of an input such as vol or corr. CALIBRATE takes fit, but not trade.",
    default: "price for a product, value for SOLVE, model for CALIBRATE, otherwise table",
    unlisted: true,
  },
  units: {
    aliases: ["unit"],
    help: "The units of sensitivities. Delta and gamma are always per 1.00 of spot.",
    default: "plain",
    keywords: "vol point basis point bp dv01 pv01 daily theta",
    ...oneOf("units", {
      plain: ["Per 1.00 of vol, rate and correlation, and per year."],
      desk: ["Per vol point, per basis point, per correlation point and per day."],
    }),
    unlisted: true,
  },
  level: {
    help: "The share of the variance that defines an effective dimension.",
    default: "0.99",
    zero: "mistake",
  },
  exact: {
    help: "How a test integrand is analysed.",
    default: "true",
    ...trueOrFalse("exact", { true: "By its formulas.", false: "By the numerical estimators." }),
    zero: "value",
  },
} satisfies Record<string, TradeOption>;

export const SHARED_OPTIONS = { ...TERMS, ...RESULT_OPTIONS };
export type SharedOptions = typeof SHARED_OPTIONS;
export type SharedKey = keyof SharedOptions;

/** The options that shape the forwards, and so the paths. */
export const FORWARD = ["dividend", "forwards", "cashdividends", "fxvol", "fxcorr"] as const;
/** The options that every product on a market takes. */
export const MARKET = [...FORWARD, "discount", "payment", "valuation", "daycount"] as const;

/** These options, in the order in which they are declared. */
export function shared(...keys: SharedKey[]): Record<string, TradeOption> {
  return Object.fromEntries(
    Object.entries(SHARED_OPTIONS).filter(([key]) => keys.includes(key as SharedKey)),
  );
}

function pastText(past: readonly number[] | Table, view: View): string {
  const rows = view.assets > 1 && typeof past[0] === "number" ? [past] : past;
  if (rows.length === 0) return "none";
  return `${counted(rows.length, "fixing")}, oldest first: ${plain(rows)}`;
}

function corrText(corr: number | Table, view: View): string {
  if (typeof corr === "number") return `${figure(corr)} for every pair`;
  const pairs = corr.flatMap((row, i) => row.slice(i + 1).map((_, k) => [i, i + 1 + k]));
  const show = ([i, j]: number[]) =>
    `${nameOf(i, view)} with ${nameOf(j, view)}: ${figure(corr[i][j])}`;
  return joined(pairs, show, "; ");
}

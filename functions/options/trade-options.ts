/** The options that describe the trade, and those that pick what an analysis gives. */
import type { Barrier, Basket } from "../../src/api/trade";
import { type Declared, oneOf, trueOrFalse } from "./option";

export interface ScopedOption extends Declared {
  /** The default, as the docs show it. */
  readonly default: string;
  /** The functions it applies to. An analysis also takes its product's options. */
  readonly functions: readonly string[];
  /** Whether text can list several numbers, and if so whether `0,3` is still just one. */
  readonly list?: "always" | "unless decimal";
}

const AVERAGES = ["ASIAN", "BINARY"];
const BASKETS = ["ASIAN", "BASKET", "BINARY"];
const OPTIONS = ["ASIAN", "BASKET", "EUROPEAN", "BINARY", "BARRIER", "LOOKBACK"];

export const TRADE_OPTIONS = {
  type: {
    aliases: ["option type", "call/put", "put/call"],
    help: "Call or put.",
    default: "call",
    functions: OPTIONS,
    ...oneOf("type", {
      call: ["Pays above the strike.", "c"],
      put: ["Pays below the strike.", "p"],
    }),
  },
  average: {
    aliases: ["averaging"],
    help: "How prices are averaged.",
    default: "arithmetic",
    functions: BASKETS,
    ...oneOf("average", {
      arithmetic: ["The weighted sum.", "arith"],
      geometric: ["The weighted geometric mean.", "geo", "geom"],
    }),
  },
  dividend: {
    aliases: ["dividends", "div", "dividend yield"],
    help: "A continuous yield, or one for each asset.",
    default: "0",
    functions: [...OPTIONS, "PATHS"],
    list: "unless decimal",
  },
  corr: {
    aliases: ["correlation", "correlations"],
    help: "One correlation for every pair, a matrix, or either triangle of it. Semidefinite is valid.",
    default: "0",
    functions: [...BASKETS, "EXPLAINED", "PATHS"],
    list: "unless decimal",
  },
  weights: {
    aliases: ["weight"],
    help: "One for each asset, used as given, so {1,-1} is a spread; or a fixings × assets range, past fixings first.",
    default: "equal",
    functions: BASKETS,
    list: "always",
  },
  fixingweights: {
    aliases: [],
    help: "One for each fixing, past ones first, scaled to sum to 1.",
    default: "equal",
    functions: AVERAGES,
    list: "always",
  },
  basket: {
    aliases: [],
    help: "How the final prices combine.",
    default: "sum",
    functions: ["BASKET"],
    ...oneOf<NonNullable<Basket["basket"]>>("basket", {
      sum: ["Their weighted sum."],
      max: ["The best of them.", "best", "best-of"],
      min: ["The worst of them.", "worst", "worst-of"],
    }),
  },
  past: {
    aliases: ["past fixings"],
    help: "Values already fixed: a row for each fixing and a column for each asset.",
    default: "none",
    functions: [...AVERAGES, "BARRIER", "LOOKBACK"],
    list: "always",
  },
  valuation: {
    aliases: ["valuation date"],
    help: "Today's date, which every other date is measured from. The clock is never read.",
    default: "none",
    functions: [...OPTIONS, "EXPLAINED", "PATHS"],
  },
  daycount: {
    aliases: [],
    help: "How days between dates become years.",
    default: "act/365",
    functions: [...OPTIONS, "EXPLAINED", "PATHS"],
    ...oneOf("daycount", {
      "act/365": ["Days over 365.", "actual/365", "act/365f", "act/365 fixed", "actual/365 fixed"],
      "act/360": ["Days over 360.", "actual/360"],
    }),
  },
  pays: {
    aliases: [],
    help: "What a binary pays.",
    default: "cash",
    functions: ["BINARY"],
    ...oneOf("pays", {
      cash: ["The cash amount.", "cash-or-nothing"],
      asset: ["The average itself.", "asset-or-nothing"],
    }),
  },
  cash: {
    aliases: [],
    help: "The amount a cash binary pays.",
    default: "1",
    functions: ["BINARY"],
  },
  knock: {
    aliases: ["barrier type"],
    help: "Which side the barrier is on, and what reaching it does.",
    default: "down-out",
    functions: ["BARRIER"],
    ...oneOf<NonNullable<Barrier["knock"]>>("knock", {
      "down-out": ["Ends if the price falls to the barrier.", "down-and-out"],
      "down-in": ["Starts if the price falls to the barrier.", "down-and-in"],
      "up-out": ["Ends if the price rises to the barrier.", "up-and-out"],
      "up-in": ["Starts if the price rises to the barrier.", "up-and-in"],
    }),
  },
  rebate: {
    aliases: [],
    help: "Paid at maturity if the option knocks out, or never knocks in.",
    default: "0",
    functions: ["BARRIER"],
  },
} as const satisfies Record<string, ScopedOption>;

export const RESULT_OPTIONS = {
  output: {
    aliases: [],
    help: "What spills: row, table, or any one label of the table.",
    default: "price for a product, otherwise table",
    functions: [...OPTIONS, "MBS", "EFFDIM", "GREEKS", "COMPARE", "CONVERGENCE"],
  },
  level: {
    aliases: [],
    help: "The share of the variance that defines an effective dimension.",
    default: "0.99",
    functions: ["EFFDIM"],
  },
  exact: {
    aliases: [],
    help: "How a test integrand is analysed.",
    default: "true",
    functions: ["EFFDIM"],
    ...trueOrFalse("exact", { true: "By its formulas.", false: "By the numerical estimators." }),
  },
} as const satisfies Record<string, ScopedOption>;

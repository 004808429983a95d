/** The shapes of the typed API's arguments. The core checks what their values mean. */
import type { Question } from "../../src";
import type { ModelSpec, TestFunction, Trade, ZeroCurve } from "../../src/api/trade";
import { either, flag, listOf, number, optional, record, variant, word } from "./shape";

const numbers = listOf(number, "an array of numbers");
const table = listOf(numbers, "an array of rows");
const perAsset = either(number, numbers);

const assetModels = {
  curve: { times: numbers, vols: numbers },
  decay: { start: perAsset, end: perAsset, tau: perAsset },
};
const model = variant<ModelSpec, "kind">("a model", "kind", {
  ...assetModels,
  nig: { alpha: number, beta: number, delta: number, mu: optional(number) },
  heston: { v0: number, kappa: number, theta: number, xi: number, rho: number },
});
const assetModel = variant<Extract<ModelSpec, { kind: keyof typeof assetModels }>, "kind">(
  "a model",
  "kind",
  assetModels,
);
const vol = either(number, model, listOf(either(number, assetModel), "an array, one per asset"));
const corr = optional(either(number, table));

const market = {
  spot: perAsset,
  rate: either(number, record<ZeroCurve>("{ times, rates }", { times: numbers, rates: numbers })),
  vol,
  dividend: optional(perAsset),
  corr,
};
const grid = { maturity: number, fixings: either(number, numbers) };
const schedule = { ...grid, past: optional(either(numbers, table)), dated: optional(flag) };
const option = { ...market, type: optional(word("call", "put")), maturity: number, strike: number };
const average = optional(word("arithmetic", "geometric"));
const averaging = {
  average,
  weights: optional(either(number, numbers, table)),
  fixingweights: optional(numbers),
};
const strike = either(number, word("floating"));

const products = {
  asian: { ...option, ...schedule, ...averaging, strike },
  basket: {
    ...option,
    average,
    basket: optional(word("sum", "max", "min")),
    weights: optional(perAsset),
  },
  european: option,
  binary: {
    ...option,
    ...schedule,
    ...averaging,
    pays: optional(word("cash", "asset")),
    cash: optional(number),
  },
  barrier: {
    ...option,
    ...schedule,
    barrier: number,
    knock: optional(word("down-out", "down-in", "up-out", "up-in")),
    rebate: optional(number),
  },
  lookback: { ...option, ...schedule, strike },
  mbs: { monthlyRate: number, monthlyVol: number, months: number, prepayment: numbers },
};

export const TRADE = variant<Trade, "product">("an object with a product", "product", products);

export const INTEGRAND = variant<Trade | TestFunction, "product">(TRADE.description, "product", {
  ...products,
  gfunction: { a: numbers },
  korobov: { gamma: numbers },
  product: { means: numbers, variances: numbers },
});

export const GRID = record<Question<"explained">>("{ vol, maturity, fixings }", {
  ...grid,
  vol,
  corr,
});

export const SIZE = record<Question<"points">>("{ count, dimensions }", {
  count: number,
  dimensions: number,
});

export const MARKET = record<Question<"paths">>("{ spot, rate, vol, maturity, fixings, count }", {
  ...market,
  ...grid,
  count: number,
});

/** The shapes of the typed API's arguments, from the core's declarations. */
import type { Question } from "../../src";
import { number, record, text, variant, word } from "../../src/api/fields";
import { MODELS } from "../../src/models";
import { MARKET_FIELDS } from "../../src/models/market";
import { SURFACE_FIELDS } from "../../src/models/surface/quotes";
import { PRODUCTS } from "../../src/products";
import { SCHEDULE_FIELDS } from "../../src/products/schedule";
import { TEST_FUNCTIONS } from "../../src/products/test-functions";

const { spot, rate, vol, dividend, corr, forwards, cashdividends, fxvol, fxcorr } = MARKET_FIELDS;
const { maturity, fixings } = SCHEDULE_FIELDS;

export const TRADE = variant("an object with a product", "product", PRODUCTS);
export const INTEGRAND = variant(TRADE.description, "product", { ...PRODUCTS, ...TEST_FUNCTIONS });

export const GOAL = record<Question<"solve">>("{ trade, unknown, target }", {
  trade: TRADE,
  unknown: text,
  target: number,
});

export const QUOTES = record<Question<"calibrate">>("{ model, spot, rate, surface }", {
  model: word(...Object.keys(MODELS), "surface"),
  spot: number,
  rate,
  surface: variant("a surface", "kind", { surface: { fields: SURFACE_FIELDS } }),
  dividend,
  forwards,
  cashdividends,
});

export const GRID = record<Question<"explained">>("{ vol, maturity, fixings }", {
  maturity,
  fixings,
  vol,
  corr,
});

export const SIZE = record<Question<"points">>("{ count, dimensions }", {
  count: number,
  dimensions: number,
});

export const MARKET = record<Question<"paths">>("{ spot, rate, vol, maturity, fixings, count }", {
  spot,
  rate,
  vol,
  dividend,
  corr,
  forwards,
  cashdividends,
  fxvol,
  fxcorr,
  maturity,
  fixings,
  count: number,
});

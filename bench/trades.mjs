export const asian = (fixings, more = {}) => ({
  product: "asian",
  spot: 100,
  strike: 100,
  rate: 0.04,
  vol: 0.3,
  maturity: 1,
  fixings,
  ...more,
});

const VOLS = Array.from({ length: 10 }, (_, asset) => 0.1 + (0.4 * asset) / 9);

/** Imai and Tan's (2002) ten assets on 250 dates. */
export const basket = (corr) => asian(250, { vol: VOLS, corr });

/** The same with Sabino's (2007) decaying vols. */
export const decayingBasket = (corr) =>
  asian(250, { vol: { kind: "decay", start: VOLS, end: 0.09, tau: 1.5 }, corr });

/** He and Wang's (2017) example 3. */
export const barrier = (fixings) => asian(fixings, { product: "barrier", barrier: 90 });

export const TEXTBOOK = { path: "standard", scramble: "matousek" };

/** Greeks of any reference price, by moving the trade's inputs and pricing it again. */
import { derivatives } from "./calculus";
import { forward, ofAsset, schedule } from "./market";
import { pricingLaw } from "./nig";

const changed = (values, asset, change) =>
  Array.isArray(values) ? values.with(asset, change(values[asset])) : change(values);

/** Implied vols, both ends of a decay, √v0 and √theta, or NIG's standard deviation at a fixed shape. */
function raised(vol, by, trade) {
  if (typeof vol === "number") return vol + by;
  if (vol.kind === "curve") return { ...vol, vols: vol.vols.map((implied) => implied + by) };
  if (vol.kind === "decay") return { ...vol, start: vol.start + by, end: vol.end + by };
  if (vol.kind === "heston")
    return { ...vol, v0: (vol.v0 ** 0.5 + by) ** 2, theta: (vol.theta ** 0.5 + by) ** 2 };
  const { alpha, beta, delta } = pricingLaw(vol, Math.log(forward(trade, 1) / trade.spot));
  const scale = 1 + by / Math.sqrt((delta * alpha ** 2) / (alpha ** 2 - beta ** 2) ** 1.5);
  return { kind: "nig", alpha: alpha / scale, beta: beta / scale, delta: delta * scale };
}

/** Every future date comes nearer, those of the curves too. */
function aged(trade, by) {
  const nearer = (time) => (time > 0 ? time - by : time);
  const rolled = (curve) => (curve?.times ? { ...curve, times: curve.times.map(nearer) } : curve);
  const { fixings, vol } = trade;
  return {
    ...trade,
    maturity: nearer(trade.maturity),
    fixings: fixings && (Array.isArray(fixings) ? fixings : schedule(trade).times).map(nearer),
    payment: trade.payment && nearer(trade.payment),
    rate: rolled(trade.rate),
    discount: rolled(trade.discount),
    forwards: rolled(trade.forwards),
    cashdividends: rolled(trade.cashdividends),
    vol: Array.isArray(vol) ? vol.map(rolled) : rolled(vol),
  };
}

/** Quoted forwards move in proportion. */
function withSpotMoved(trade, asset, by) {
  const { spot, forwards } = trade;
  const scaled = (row) => changed(row, asset, (price) => price * (1 + by / ofAsset(spot, asset)));
  return {
    ...trade,
    spot: changed(spot, asset, (value) => value + by),
    forwards: forwards && { ...forwards, prices: forwards.prices.map(scaled) },
  };
}

/** `step` is the move in a spot. It must stay clear of any barrier or kink. `share` scales the others. */
export function bumpedGreeks(priceOf, trade, step = 0.05, share = 1) {
  const price = priceOf(trade);
  const slopes = (move, size) => derivatives((by) => (by ? priceOf(move(by)) : price), size);
  const { spot, vol, rate } = trade;
  const greeks = { price };
  [spot].flat().forEach((_, asset, spots) => {
    const suffix = spots.length > 1 ? ` ${asset + 1}` : "";
    [greeks[`delta${suffix}`], greeks[`gamma${suffix}`]] = slopes(
      (by) => withSpotMoved(trade, asset, by),
      step,
    );
    [greeks[`vega${suffix}`]] = slopes(
      (by) => ({ ...trade, vol: changed(vol, asset, (own) => raised(own, by, trade)) }),
      5e-4 * share,
    );
  });
  const shifted = (curve, by) =>
    curve.rates ? { ...curve, rates: curve.rates.map((zero) => zero + by) } : curve + by;
  const [rho] = slopes(
    (by) => ({ ...trade, rate: shifted(rate, by), discount: shifted(trade.discount ?? rate, by) }),
    5e-4 * share,
  );
  const [theta] = slopes((by) => aged(trade, by), 2e-4 * share);
  return { ...greeks, rho, theta };
}

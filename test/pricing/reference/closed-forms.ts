/** Closed forms under Black–Scholes. */
import { Phi, Phi2, range, total } from "./calculus";
import { covariance, discount, fixingWeights, forward, ofAsset, schedule, sideOf } from "./market";

/** Undiscounted, on a lognormal with this mean and log variance (Black 1976). */
export function black(mean, strike, variance, side) {
  const spread = Math.sqrt(variance);
  const distance = strike > 0 ? Math.log(mean / strike) / spread : Infinity;
  const asset = mean * Phi(side * (distance + spread / 2));
  const cash = Phi(side * (distance - spread / 2));
  return { asset, cash, vanilla: side * (asset - strike * cash) };
}

/** A vanilla or binary on a geometric average of any assets and dates, of which one price is a case. */
export function lognormalPrice(trade) {
  const assets = [trade.spot].flat().length;
  const { times, known } = schedule(trade);
  const shares = fixingWeights(trade, known.length + times.length);
  const weight = (fixing, asset) =>
    Array.isArray(trade.weights?.[0])
      ? trade.weights[fixing][asset]
      : shares[fixing] * ofAsset(trade.weights ?? 1 / assets, asset);
  const terms = times.flatMap((time, k) =>
    range(assets).map((asset) => ({ time, asset, power: weight(known.length + k, asset) })),
  );
  const fixed = known.flatMap((row, k) =>
    range(assets).map((asset) => weight(k, asset) * Math.log(ofAsset(row, asset))),
  );
  const logs = terms.map(
    ({ time, asset, power }) =>
      power * (Math.log(forward(trade, time, asset)) - covariance(trade, time, asset) / 2),
  );
  const variance = total(
    terms.flatMap((a) =>
      terms.map(
        (b) => a.power * b.power * covariance(trade, Math.min(a.time, b.time), a.asset, b.asset),
      ),
    ),
  );
  const mean = Math.exp(total(fixed) + total(logs) + variance / 2);
  const { asset, cash, vanilla } = black(mean, trade.strike, variance, sideOf(trade));
  const binary = trade.pays === "asset" ? asset : cash * (trade.cash ?? 1);
  return discount(trade, trade.maturity) * (trade.product === "binary" ? binary : vanilla);
}

function twoAssets(trade) {
  const { maturity } = trade;
  const forwards = [0, 1].map((asset) => forward(trade, maturity, asset));
  const variances = [0, 1].map((asset) => covariance(trade, maturity, asset));
  const cross = covariance(trade, maturity, 0, 1);
  return { forwards, variances, cross, apart: variances[0] + variances[1] - 2 * cross };
}

/** The option to exchange the second asset for the first (Margrabe 1978). */
export function margrabe(trade) {
  const { forwards, apart } = twoAssets(trade);
  const { vanilla } = black(forwards[0], forwards[1], apart, sideOf(trade));
  return discount(trade, trade.maturity) * vanilla;
}

/** An option on the better or worse of two assets (Stulz 1982). */
export function stulz(trade) {
  const { forwards, variances, cross, apart } = twoAssets(trade);
  const { strike } = trade;
  const [side, best] = [sideOf(trade), trade.basket === "max" ? 1 : -1];
  const spreads = variances.map(Math.sqrt);
  const above = (k, lift) => (Math.log(forwards[k] / strike) + lift * variances[k]) / spreads[k];
  const legs = [0, 1].map((k) => {
    const ahead = (Math.log(forwards[k] / forwards[1 - k]) + apart / 2) / Math.sqrt(apart);
    const rho = (variances[k] - cross) / (spreads[k] * Math.sqrt(apart));
    return forwards[k] * Phi2(side * above(k, 0.5), best * ahead, side * best * rho);
  });
  const rho = cross / (spreads[0] * spreads[1]);
  const both = Phi2(-best * above(0, -0.5), -best * above(1, -0.5), rho);
  const exercised = side === best ? 1 - both : both;
  return discount(trade, trade.maturity) * side * (total(legs) - strike * exercised);
}

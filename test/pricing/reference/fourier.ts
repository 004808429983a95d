/** Vanillas and digitals under NIG and Heston, by the single integral of Lewis (2001). */
import { nodes } from "./calculus";
import { discount, forward, sideOf } from "./market";
import { nigCumulant, pricingLaw } from "./nig";

// A complex number is [real, imaginary].
const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const scaled = (a, by) => [a[0] * by, a[1] * by];
const minus = (a, b) => plus(a, scaled(b, -1));
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a, b) => scaled(times(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2));
const exp = (a) => scaled([Math.cos(a[1]), Math.sin(a[1])], Math.exp(a[0]));
const log = (a) => [Math.log(Math.hypot(a[0], a[1])), Math.atan2(a[1], a[0])];
const root = (a) => exp(scaled(log(a), 0.5));
const ONE = [1, 0];

/** log E[(S/F)^s], in the form that stays on one branch (Albrecher et al. 2007). */
function hestonCumulant({ v0, kappa, theta, xi, rho }, time, s) {
  const pull = minus([kappa, 0], scaled(s, rho * xi));
  const d = root(plus(times(pull, pull), scaled(times(s, minus(ONE, s)), xi * xi)));
  const [gap, fade] = [minus(pull, d), exp(scaled(d, -time))];
  const g = over(gap, plus(pull, d));
  const rest = minus(ONE, times(g, fade));
  const level = minus(scaled(gap, time), scaled(log(over(rest, minus(ONE, g))), 2));
  const start = over(times(gap, minus(ONE, fade)), rest);
  return scaled(plus(scaled(level, kappa * theta), scaled(start, v0)), 1 / (xi * xi));
}

function levyCumulant(law, time, s) {
  const { alpha, beta, delta } = law;
  const tilted = plus([beta, 0], s);
  const own = minus(
    [Math.sqrt(alpha ** 2 - beta ** 2), 0],
    root(minus([alpha ** 2, 0], times(tilted, tilted))),
  );
  return scaled(minus(scaled(own, delta), scaled(s, nigCumulant(law, 1))), time);
}

export function fourierPrice(trade) {
  const { vol, maturity, strike } = trade;
  const mean = forward(trade, maturity);
  const law = vol.kind === "nig" && pricingLaw(vol, Math.log(mean / trade.spot) / maturity);
  const cumulant = (u) =>
    law ? levyCumulant(law, maturity, [0.5, u]) : hestonCumulant(vol, maturity, [0.5, u]);

  // E[min(S, K)] and P(S > K), which is its slope in K.
  let [capped, above] = [0, 0];
  for (let from = 0; cumulant(from)[0] > -30;) {
    const to = from + Math.min(0.25 + from / 3, 8);
    for (const { x: u, weight } of nodes(from, to, 9)) {
      const wave = exp(plus(cumulant(u), [0, u * Math.log(mean / strike)]));
      const size = (weight * Math.sqrt(mean * strike)) / (Math.PI * (u * u + 0.25));
      capped += size * wave[0];
      above += (size * times(wave, [0.5, -u])[0]) / strike;
    }
    from = to;
  }
  const assetBelow = capped - strike * above;
  const paid =
    sideOf(trade) > 0
      ? { vanilla: mean - capped, asset: mean - assetBelow, cash: above }
      : { vanilla: strike - capped, asset: assetBelow, cash: 1 - above };
  const pays = trade.product === "binary" ? (trade.pays ?? "cash") : "vanilla";
  return discount(trade, maturity) * (trade.cash ?? 1) * paid[pays];
}

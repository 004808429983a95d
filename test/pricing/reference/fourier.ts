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

/**
 * log E[exp(Σ exponent × log return over the forward's)] under Heston, by Runge–Kutta steps through
 * the Riccati equation, which need no branch of any logarithm.
 */
export function steppedCumulant({ v0, kappa, theta, xi, rho }, lengths, exponents) {
  let [level, slope] = [
    [0, 0],
    [0, 0],
  ];
  for (let date = lengths.length - 1; date >= 0; date--) {
    const [s, step] = [exponents[date], lengths[date] / 1000];
    const rate = (b) =>
      plus(
        scaled(times(s, minus(s, ONE)), 0.5),
        times(b, plus(plus(scaled(s, rho * xi), [-kappa, 0]), scaled(b, (xi * xi) / 2))),
      );
    for (let k = 0; k < 1000; k++) {
      const stages = [slope];
      for (const share of [0.5, 0.5, 1])
        stages.push(plus(slope, scaled(rate(stages.at(-1)), share * step)));
      const mean = (parts) =>
        [1, 2, 2, 1].map((w, at) => scaled(parts[at], (w * step) / 6)).reduce(plus);
      level = plus(level, scaled(mean(stages), kappa * theta));
      slope = plus(slope, mean(stages.map(rate)));
    }
  }
  return plus(level, scaled(slope, v0));
}

/**
 * `damping` is where the integral crosses the real axis. Above 1 it gives a far call with no
 * cancellation, and below 0 a far put.
 */
export function fourierPrice(trade, damping = 0.5) {
  const { vol, maturity, strike } = trade;
  const mean = forward(trade, maturity);
  const law = vol.kind === "nig" && pricingLaw(vol, Math.log(mean / trade.spot) / maturity);
  const cumulant = (u) =>
    law ? levyCumulant(law, maturity, [damping, u]) : hestonCumulant(vol, maturity, [damping, u]);

  // E[S; S > K] and P(S > K), each less its whole where the contour passes left of its pole.
  let [asset, cash] = [0, 0];
  for (let from = 0; cumulant(from)[0] > cumulant(0)[0] - 30;) {
    const to = from + Math.min(0.25 + from / 3, 8 / (1 + Math.abs(Math.log(mean / strike))));
    for (const { x: u, weight } of nodes(from, to, 9)) {
      const s = [damping, u];
      const wave = exp(plus(cumulant(u), scaled(s, Math.log(mean / strike))));
      asset += (weight * strike * over(wave, minus(s, ONE))[0]) / Math.PI;
      cash += (weight * over(wave, s)[0]) / Math.PI;
    }
    from = to;
  }
  const side = sideOf(trade);
  const beyond = (part, whole, pole) => side * part + (side * (damping - pole) < 0 ? whole : 0);
  const paid = { asset: beyond(asset, mean, 1), cash: beyond(cash, 1, 0) };
  const pays = trade.product === "binary" && (trade.pays ?? "cash");
  const value = pays ? paid[pays] : side * (paid.asset - strike * paid.cash);
  return discount(trade, maturity) * (trade.cash ?? 1) * value;
}

/**
 * Options on one asset under Black–Scholes or NIG, by carrying a density from date to date on
 * Gauss–Legendre nodes. A distribution is a list of points `x` with their `mass`.
 */
import { nodes, phi, total } from "./calculus";
import { covariance, discount, fixingWeights, forward, schedule, sideOf } from "./market";
import { nigCumulant, nigDensity, pricingLaw } from "./nig";

const START = [{ x: 0, mass: 1 }];
const mean = (points, f) => total(points.map(({ x, mass }) => mass * f(x)));

/** The density of each log return between these times, and a grid's reach and panel width. */
function walkOf(trade, times) {
  const end = times.at(-1);
  const carry = Math.log(forward(trade, end) / trade.spot);
  const law = trade.vol.kind === "nig" && pricingLaw(trade.vol, carry / end);
  const steps = times.map((time, k) => {
    const before = times[k - 1] ?? 0;
    const growth = Math.log(forward(trade, time) / forward(trade, before));
    if (law) {
      const own = { ...law, delta: law.delta * (time - before) };
      const drift = growth - nigCumulant(own, 1);
      const width = Math.min(1.5 * own.delta, 2.5 * Math.sqrt(own.delta / own.alpha));
      return { width, density: (x) => nigDensity(own, x - drift) };
    }
    const spread = Math.sqrt(covariance(trade, time) - covariance(trade, before));
    const density = (x) => phi((x - growth) / spread + spread / 2) / spread;
    return { width: 2.5 * spread, density };
  });
  const body = law
    ? 4 * Math.sqrt((law.delta * end) / law.alpha) + 22 / (law.alpha - Math.abs(law.beta))
    : 8 * Math.sqrt(covariance(trade, end)) + covariance(trade, end);
  const width = Math.min(...steps.map((step) => step.width));
  return { densities: steps.map((step) => step.density), reach: body + Math.abs(carry), width };
}

/** The distribution, on a grid, after one more step. What falls outside the grid is lost. */
function stepped(points, density, grid) {
  return grid.map(({ x, weight }) => {
    let height = 0;
    for (const point of points) height += point.mass * density(x - point.x);
    return { x, mass: weight * height };
  });
}

const through = (times, maturity) => (times.at(-1) === maturity ? times : [...times, maturity]);

function barrier(trade) {
  const { spot, strike, maturity, knock = "down-out", rebate = 0 } = trade;
  const watched = [...new Set(schedule(trade).times)];
  const { densities, reach, width } = walkOf(trade, through(watched, maturity));
  const [level, kink] = [trade.barrier, strike].map((price) => Math.log(price / spot));
  const whole = nodes(-reach, reach, width, [kink]);
  const [from, to] = knock.startsWith("down") ? [level, reach] : [-reach, level];
  const safe = nodes(from, to, width, [kink]);
  const untouched = densities.reduce(
    (points, density, k) => stepped(points, density, k < watched.length ? safe : whole),
    START,
  );
  const vanilla = (x) => Math.max(sideOf(trade) * (spot * Math.exp(x) - strike), 0);
  const [survival, kept] = [mean(untouched, () => 1), mean(untouched, vanilla)];
  if (knock.endsWith("out")) return kept + rebate * (1 - survival);
  const [direct] = walkOf(trade, [maturity]).densities;
  return mean(stepped(START, direct, whole), vanilla) - kept + rebate * survival;
}

/** The walk's maximum is max(0, X₁ + max(0, X₂ + …)): Lindley's recursion, from the last date back. */
function lookback(trade) {
  const { spot, strike, maturity } = trade;
  const { times, known } = schedule(trade);
  const floating = strike === "floating";
  const side = sideOf(trade);
  const sign = floating ? -side : side;
  const extreme = sign > 0 ? Math.max : Math.min;
  const record = extreme(spot, ...known, ...(floating ? [] : [strike]));
  const dates = [...new Set(floating ? through(times, maturity) : times)];
  const { densities, reach, width } = walkOf(trade, dates);
  const grid = nodes(0, reach, width, [sign * Math.log(record / spot)]);
  const excursions = densities.reduceRight((points, density) => {
    const moved = stepped(points, (x) => density(sign * x), grid);
    return [{ x: 0, mass: 1 - mean(moved, () => 1) }, ...moved];
  }, START);
  const level = mean(excursions, (x) => extreme(record, spot * Math.exp(sign * x)));
  return side * (floating ? forward(trade, maturity) - level : level - strike);
}

/** The average is S·e^X₁·(w₁ + e^X₂·(w₂ + …)), built from the inside (Carverhill and Clewlow 1990). */
function average(trade) {
  const { spot, strike } = trade;
  const { times, known } = schedule(trade);
  const weights = fixingWeights(trade, known.length + times.length);
  const fixed = total(known.map((value, k) => value * weights[k]));
  const dates = [...new Set(times)];
  const { densities, reach, width } = walkOf(trade, dates);
  let [points, later] = [[{ x: -Infinity, mass: 1 }], 0];
  for (let k = dates.length - 1; k >= 0; k--) {
    const weight = total(times.map((time, j) => (time === dates[k]) * weights[known.length + j]));
    const centre = Math.log((later += weight));
    const kinks = k ? [] : [Math.log((strike - fixed) / spot)];
    const added = points.map(({ x, mass }) => ({ x: Math.log(weight + Math.exp(x)), mass }));
    points = stepped(added, densities[k], nodes(centre - reach, centre + reach, width, kinks));
  }
  return mean(points, (x) => {
    const level = fixed + spot * Math.exp(x);
    const gain = sideOf(trade) * (level - strike);
    if (gain <= 0) return 0;
    return trade.product !== "binary" ? gain : trade.pays === "asset" ? level : (trade.cash ?? 1);
  });
}

export function quadraturePrice(trade) {
  const paid = { barrier, lookback }[trade.product] ?? average;
  return discount(trade, trade.maturity) * paid(trade);
}

/** Continuously watched options under Black–Scholes with flat inputs, in closed form. */
import { integral, Phi, phi, range, total } from "./calculus";
import { sideOf } from "./market";

const driftOf = ({ rate, dividend = 0, vol }) => rate - dividend - (vol * vol) / 2;

/** Reiner and Rubinstein (1991): a vanilla with one barrier, and no rebate. */
function singleVanilla(trade) {
  const { spot, strike, barrier, rate, dividend = 0, vol, maturity, knock } = trade;
  const [side, down] = [sideOf(trade), knock.startsWith("down") ? 1 : -1];
  const [mu, spread] = [driftOf(trade) / vol ** 2, vol * Math.sqrt(maturity)];
  const term = (ratio, sign, reflected) => {
    const d = Math.log(ratio) / spread + (1 + mu) * spread;
    const scale = reflected ? barrier / spot : 1;
    const asset = spot * Math.exp(-dividend * maturity) * scale ** (2 * mu + 2) * Phi(sign * d);
    return (
      side *
      (asset - strike * Math.exp(-rate * maturity) * scale ** (2 * mu) * Phi(sign * (d - spread)))
    );
  };
  const [A, B] = [term(spot / strike, side, false), term(spot / barrier, side, false)];
  const [C, D] = [
    term(barrier ** 2 / (spot * strike), down, true),
    term(barrier / spot, down, true),
  ];
  const isStrikeInside = down * (strike - barrier) > 0;
  const knockedIn =
    side === down ? (isStrikeInside ? C : A - B + D) : isStrikeInside ? B - C + D : A;
  return knock.endsWith("in") ? knockedIn : A - knockedIn;
}

/** The density of the log return at a time over the paths that have touched no barrier, and its range. */
export function survivors(trade, time) {
  const { spot, barrier, vol, knock } = trade;
  const [drift, variance] = [driftOf(trade), vol * vol * time];
  const [spread, levels] = [
    Math.sqrt(variance),
    [barrier].flat().map((level) => Math.log(level / spot)),
  ];
  const free = (x) => phi((x - drift * time) / spread) / spread;
  const [low, high] = [-10, 10].map(
    (far) => drift * time + far * spread + Math.max(0, Math.sign(far)) * variance,
  );
  if (levels.length === 1) {
    const [level] = levels;
    const density = (x) => free(x) - Math.exp((2 * drift * level) / vol ** 2) * free(x - 2 * level);
    return {
      free,
      low,
      high,
      density,
      ends: knock.startsWith("down") ? [level, high] : [low, level],
    };
  }
  // The heat equation's sine series, which shares nothing with the method of reflections.
  const [from, to] = levels;
  const count = Math.ceil((3 * (to - from)) / spread) + 1;
  const waves = range(count).map((k) => ((k + 1) * Math.PI) / (to - from));
  const density = (x) =>
    (2 / (to - from)) *
    Math.exp((drift * x - (drift * drift * time) / 2) / vol ** 2) *
    total(
      waves.map(
        (w) => Math.sin(-w * from) * Math.sin(w * (x - from)) * Math.exp((-w * w * variance) / 2),
      ),
    );
  return { free, low, high, density, ends: levels };
}

/** The chance of no touch by a time. */
function survival(trade, time) {
  const { density, ends, low, high } = survivors(trade, time);
  return integral(
    density,
    Math.max(ends[0], low),
    Math.min(ends[1], high),
    trade.vol * Math.sqrt(time),
  );
}

/** The value of 1 paid at the first touch, which is 1 less the interest on what has not yet been paid. */
function touchValue(trade) {
  const { rate, maturity, barrier, spot, vol } = trade;
  const nearest = Math.min(...[barrier].flat().map((level) => Math.abs(Math.log(level / spot))));
  // Nothing is touched before the nearest barrier is ten deviations away.
  const soonest = Math.min((nearest / (10 * vol)) ** 2, maturity);
  const later = (log) => Math.exp(log - rate * Math.exp(log)) * survival(trade, Math.exp(log));
  const unpaid = rate * integral(later, Math.log(soonest), Math.log(maturity), 1);
  return (
    Math.exp(-rate * soonest) - unpaid - Math.exp(-rate * maturity) * survival(trade, maturity)
  );
}

export function continuousBarrier(trade) {
  const {
    spot,
    strike,
    rate,
    vol,
    maturity,
    knock,
    pays = "vanilla",
    cash = 1,
    rebate = 0,
  } = trade;
  const [side, isIn, discount] = [sideOf(trade), knock.endsWith("in"), Math.exp(-rate * maturity)];
  const { free, density, ends, low, high } = survivors(trade, maturity);
  const paid = (x) => {
    const price = spot * Math.exp(x);
    return side * (price - strike) > 0
      ? { vanilla: side * (price - strike), cash, asset: price }[pays]
      : 0;
  };
  const mean = (law, from, to) =>
    discount *
    integral((x) => paid(x) * law(x), from, to, vol * Math.sqrt(maturity), [
      Math.log(strike / spot),
    ]);
  const out = () => mean(density, ends[0], ends[1]);
  const isSingleVanilla = pays === "vanilla" && !knock.startsWith("double");
  const option = isSingleVanilla
    ? singleVanilla(trade)
    : isIn
      ? mean(free, low, high) - out()
      : out();
  if (!rebate) return option;
  if (!isIn && trade.rebateat === "hit") return option + rebate * touchValue(trade);
  return (
    option + rebate * discount * (isIn ? survival(trade, maturity) : 1 - survival(trade, maturity))
  );
}

/** Goldman, Sosin and Gatto (1979), and Conze and Viswanathan (1991). The rate is not the dividend. */
export function continuousLookback(trade) {
  const { spot, strike, rate, dividend = 0, vol, maturity, past = [] } = trade;
  const [side, carry, spread] = [sideOf(trade), rate - dividend, vol * Math.sqrt(maturity)];
  const floats = strike === "floating";
  const way = floats ? -side : side;
  const record =
    way * Math.max(...[spot, ...past, ...(floats ? [] : [strike])].map((price) => way * price));
  const d = Math.log(spot / record) / spread + (carry / vol ** 2 + 0.5) * spread;
  const [forward, power] = [spot * Math.exp(carry * maturity), (2 * carry) / vol ** 2];
  const excess =
    way * (forward * Phi(way * d) - record * Phi(way * (d - spread))) +
    (way / power) *
      (forward * Phi(way * d) - spot * (spot / record) ** -power * Phi(way * (d - power * spread)));
  return (
    Math.exp(-rate * maturity) * (excess + side * (floats ? forward - record : record - strike))
  );
}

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

export const heston = (v0, kappa, theta, xi, rho) => ({
  kind: "heston",
  v0,
  kappa,
  theta,
  xi,
  rho,
});
export const HESTON = heston(0.04, 1.5, 0.04, 0.5, -0.7);
export const NIG = { kind: "nig", alpha: 15, beta: -5, delta: 0.5 };

export const TEXTBOOK = { path: "standard", scramble: "matousek" };

export const SCRIPTS = {
  average: "MAX(AVERAGE(HISTORY(S)) - 100, 0)",
  runningSum: "total = total + S\nIF last THEN PAY MAX(total / n - 100, 0)",
  lowest: "IF(MIN(HISTORY(S)) > 90, MAX(S - 100, 0), 0)",
  stop: "IF S <= 90 THEN STOP\nMAX(S - 100, 0)",
  flag: "IF S <= 90 THEN out = 1\n(1 - out) * MAX(S - 100, 0)",
  everyAverage: "IF AVERAGE(HISTORY(S)) > 110 THEN PAY 10; STOP",
};

export function scripted(fixings, script, more = {}) {
  const { spot, rate, vol, maturity } = asian(fixings);
  return { product: "payoff", spot, rate, vol, maturity, fixings, script, ...more };
}

export const THREE = { spot: [100, 50, 200], vol: [0.25, 0.3, 0.2], corr: 0.5 };
export const FIVE = { spot: Array(5).fill(100), vol: [0.2, 0.25, 0.3, 0.22, 0.28], corr: 0.5 };
const NOTE = { rate: 0.03, vol: 0.25, dividend: 0.02, maturity: 3 };

/** It pays 8% a year. */
export function phoenix(fixings, market = {}) {
  const script = [
    "worst = MIN(S / initial)",
    "owed = owed + coupon",
    "IF worst >= 70% THEN PAY owed; owed = 0",
    "IF worst >= 100% THEN PAY 100; STOP",
    "IF last THEN PAY 100 * IF(worst < 60%, worst, 1)",
  ];
  const initial = Array.isArray(market.spot) ? market.spot : 100;
  const coupon = 24 / (fixings.length ?? fixings);
  return scripted(fixings, script, { ...NOTE, ...market, let: { initial, coupon } });
}

export const dailyWorstOf = scripted(
  756,
  [
    "worst = MIN(S / 100)",
    "IF worst < 65% THEN hit = 1",
    "IF ON(calls) AND worst >= 1 THEN PAY 100 + 8 * t; STOP",
    "IF last THEN PAY 100 * IF(hit, MIN(worst, 1), 1)",
  ],
  { ...NOTE, ...FIVE, let: { calls: Array.from({ length: 12 }, (_, k) => (k + 1) / 4) } },
);

/** Luo and Shevchenko's TARN with no gain at the knock-out, and a target of 0.3. */
export const tarn = scripted(
  20,
  ["gain = MAX(S - 1, 0)", "IF sofar + gain >= 0.3 THEN STOP", "PAY gain", "sofar = sofar + gain"],
  { spot: 1.05, rate: 0, vol: 0.2, maturity: 600 / 365 },
);

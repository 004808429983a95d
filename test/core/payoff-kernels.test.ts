// Whole payoffs on single paths, against the formulas written out plainly.
import { DEFAULT_METHOD } from "../../src/api/method";
import { residualCovariance } from "../../src/estimators/residual-covariance";
import { problemFor } from "../../src/estimators/problem";
import { mapVectors } from "../../src/kernels/vectors";
import { machine } from "../support/inline";

const problem = (trade) => problemFor({ trade, method: DEFAULT_METHOD });
const wiggle = (length) => Float64Array.from({ length }, (_, k) => 1.7 * Math.sin(k * k + 1));
function valueOn(trade, noise) {
  const { model, payoff } = problem(trade);
  return mapVectors(machine, [noise], (tile) => payoff.value(model.logPrices(tile)))[0][0];
}

test("an Asian on 250 fixings", () => {
  const noise = wiggle(250);
  let [price, total] = [100, 0];
  for (const z of noise)
    total += price *= Math.exp((0.04 - 0.045) / 250 + (0.3 * z) / Math.sqrt(250));
  const trade = {
    product: "asian",
    spot: 100,
    strike: 10,
    rate: 0.04,
    vol: 0.3,
    maturity: 1,
    fixings: 250,
  };
  expect(Math.abs(valueOn(trade, noise) / (total / 250 - 10) - 1)).toBeLessThan(2e-14);
});

test.each([[[0.01, -0.005, 10, 0.5]], [[0.04, 0.0222, -1500, 7]]])(
  "the mortgage pool of Caflisch, Morokoff and Owen (1997), equations 4.1 and 4.2, with K = %j",
  ([k1, k2, k3, k4]) => {
    const noise = wiggle(360).map((z) => 3 * z);
    let [rate, discount, remaining, value] = [0.007, 1, 1, 0];
    for (let month = 1; month <= 360; month++) {
      discount /= 1 + rate;
      rate *= Math.exp(0.02 * noise[month - 1] - 0.0002);
      const prepaid = k1 + k2 * Math.atan(k3 * rate + k4);
      const annuity = (1 - 1.007 ** -(361 - month)) / (1 - 1 / 1.007);
      value += discount * remaining * (1 - prepaid + prepaid * annuity);
      remaining *= 1 - prepaid;
    }
    const trade = {
      product: "mbs",
      monthlyRate: 0.007,
      monthlyVol: 0.02,
      months: 360,
      prepayment: [k1, k2, k3, k4],
    };
    expect(Math.abs(valueOn(trade, noise) / value - 1)).toBeLessThan(3e-14);
  },
);

test("the pool's expansion is its gradient and Hessian by differences", () => {
  const trade = {
    product: "mbs",
    monthlyRate: 0.007,
    monthlyVol: 0.02,
    months: 40,
    prepayment: [0.04, 0.0222, -1500, 7],
  };
  const { model, payoff } = problem(trade);
  const { means } = model.gaussian;
  const { gradient, diagonal, carried } = payoff.expansion(means);
  const h = 1e-3;
  const at = (i, a, j, b) =>
    means.map((mean, k) => mean + h * (a * Number(k === i) + b * Number(k === j)));
  for (const [i, j] of [
    [0, 0],
    [7, 7],
    [3, 20],
    [19, 20],
  ]) {
    const corners = [at(i, 1, j, 1), at(i, 1, j, -1), at(i, -1, j, 1), at(i, -1, j, -1)];
    const [[a], [b], [c], [d]] = mapVectors(machine, corners, payoff.value);
    expect((a - b + c - d) / (4 * h) / gradient[j]).toBeCloseTo(1, 3);
    expect(
      (a - b - c + d) / (4 * h * h) / (i === j ? diagonal[j] : carried[i] * gradient[j]),
    ).toBeCloseTo(1, 3);
  }
});

test("the quadratic control's mean is the dense double sum", () => {
  const vol = [0.2, { kind: "decay", start: 0.9, end: 0.2, tau: 0.5 }, 0.5];
  const trade = {
    product: "asian",
    spot: [1, 1, 1],
    strike: 1,
    rate: 0,
    vol,
    corr: -0.3,
    maturity: 2,
    fixings: 9,
  };
  const { gaussian } = problem(trade).model;
  const columns = Array.from({ length: 27 }, (_, k) =>
    gaussian.push(new Float64Array(27).with(k, 1)),
  );
  const slopes = gaussian.push(new Float64Array(27).fill(27 ** -0.5));
  const [p, q] = [wiggle(27), wiggle(27).map(Math.exp)];
  let dense = 0;
  for (let i = 0; i < 27; i++) {
    for (let j = 0; j < 27; j++) {
      const covariance = columns.reduce((total, column) => total + column[i] * column[j], 0);
      dense += p[i] * q[j] * Math.expm1(covariance - slopes[i] * slopes[j]);
    }
  }
  expect(Math.abs(residualCovariance(gaussian, slopes, p, q) / dense - 1)).toBeLessThan(1e-12);
});

import fc from "fast-check";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { DEFAULT_METHOD } from "../../src/api/method";
import { problemFor } from "../../src/estimators/problem";
import { residualCovariance } from "../../src/estimators/residual-covariance";
import { mapVectors } from "../../src/kernels/vectors";
import { rankOneEigen } from "../../src/math/secular";
import { CommonFactor, DenseFactor } from "../../src/models/shocks";
import { emitRotation } from "../../src/paths/rotation";
import { engine, machine, price, submit } from "../support/inline";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const square = (size, entry) => list(size, (a) => list(size, (b) => entry(a, b)));
const units = (size) => list(size, (k) => new Float64Array(size).with(k, 1));
const wiggle = (size, phase = 0) => Float64Array.from(list(size, (k) => Math.sin(phase + k * k)));
const distance = (a, b) => Matrix.sub(a, b).abs().max();
const gap = (a, b) => Math.max(...Array.from(a, (entry, k) => Math.abs(entry - b[k])));
const eigenvalues = (matrix) =>
  new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.sort(
    (a, b) => b - a,
  );
const check = (arbitrary, holds, numRuns) =>
  fc.assert(fc.property(arbitrary, holds), { seed: 12, numRuns });

const percent = (min, max) => fc.integer({ min, max }).map((count) => count / 100);
/** A share of the range that the assets allow: −1 is the least correlation, and 1 the greatest. */
const corrOf = (share, assets) => (share < 0 ? share / (assets - 1) : share);
const markets = fc
  .record({
    assets: fc.integer({ min: 17, max: 26 }),
    share: fc.oneof(percent(-99, 99), fc.constantFrom(-1, 0, 1)),
    vols: fc.oneof(
      fc.constant([0.3]),
      fc.array(percent(5, 90), { minLength: 26, maxLength: 26 }),
      fc.array(percent(0, 3), { minLength: 2, maxLength: 5 }).map((vols) => [0.2, ...vols]),
    ),
  })
  .map(({ assets, share, vols }) => ({
    vol: list(assets, (asset) => vols[asset % vols.length]),
    corr: corrOf(share, assets),
  }));
const asian = (market) => ({
  product: "asian",
  spot: 100,
  strike: 100,
  rate: 0.03,
  maturity: 2,
  fixings: 2,
  ...market,
});
const modelOf = (trade) => problemFor({ trade, method: DEFAULT_METHOD }).model;

function covarianceOf({ vol, corr, fixings, maturity }) {
  const assets = vol.length;
  return new Matrix(
    square(fixings * assets, (i, j) => {
      const [a, b, date] = [i % assets, j % assets, Math.floor(Math.min(i, j) / assets)];
      return ((a === b ? 1 : corr) * vol[a] * vol[b] * maturity * (date + 1)) / fixings;
    }),
  );
}

/** The matrix that the kernels apply: a column for each input. */
function factorOf(trade, path) {
  const { rotation, factors } = engine.prepare({ kind: "price", trade, method: { path } });
  const model = modelOf(trade);
  const [centre, ...paths] = mapVectors(
    machine,
    [new Float64Array(factors), ...units(factors)],
    (inputs) => model.logPrices(emitRotation(rotation, inputs)),
  );
  return new Matrix(paths.map((path) => path.map((log, row) => log - centre[row]))).transpose();
}

test("one correlation's factor does all that the dense Cholesky factor does", () => {
  const shapes = fc.tuple(fc.integer({ min: 2, max: 30 }), percent(-95, 95));
  check(
    shapes,
    ([assets, share]) => {
      const corr = corrOf(share, assets);
      const { lowerTriangularMatrix } = new CholeskyDecomposition(
        square(assets, (a, b) => (a === b ? 1 : corr)),
      );
      const dense = new DenseFactor(Float64Array.from(lowerTriangularMatrix.to1DArray()), assets);
      const x = wiggle(3 * assets);
      const uses = [
        (factor) => factor.matrix(0),
        (factor) => factor.times(x),
        (factor) => factor.transposedTimes(x),
        (factor) => factor.columnSquares(wiggle(assets)),
        (factor) => factor.isolating(assets >> 1),
        (factor) => mapVectors(machine, [x], (noise) => factor.emit(noise))[0],
        (factor) => {
          const step = wiggle(assets);
          const mover = factor.mover(step, 0);
          list(2 * assets, (k) => mover.move(k % assets, 0.1 - mover.shock(k % assets)));
          mover.finish?.();
          return step;
        },
      ];
      for (const use of uses)
        expect(gap(use(new CommonFactor(corr, assets)), use(dense))).toBeLessThan(1e-11);
    },
    30,
  );
});

test("the secular equation gives orthogonal eigenvectors, with poles equal, close or apart", () => {
  const pole = fc.tuple(percent(0, 8), fc.constantFrom(0, 0, 1e-16, 1e-13, 1e-7));
  const part = fc.oneof(percent(-100, 100), fc.constantFrom(0, 1e-9, 1e-17));
  const weights = fc.oneof(percent(-200, 200), fc.constantFrom(1e-12, -1e-12));
  check(
    fc.tuple(fc.array(fc.tuple(pole, part), { minLength: 1, maxLength: 20, size: "max" }), weights),
    ([entries, weight]) => {
      const d = Float64Array.from(entries, ([[level, nudge]]) => level + nudge);
      const z = Float64Array.from(entries, ([, part]) => part);
      const size = d.length;
      const matrix = new Matrix(
        square(size, (a, b) => (a === b ? d[a] : 0) + weight * z[a] * z[b]),
      );
      const { values, vectors } = rankOneEigen(d, weight, z);
      const u = Matrix.from1DArray(size, size, vectors);
      expect(gap(values, eigenvalues(matrix))).toBeLessThan(1e-12);
      expect(distance(u.transpose().mmul(u), Matrix.eye(size))).toBeLessThan(1e-13);
      expect(distance(matrix.mmul(u), u.mmul(Matrix.diag([...values])))).toBeLessThan(1e-12);
    },
    300,
  );
});

test.each(["standard", "bridge", "pca", "lt", "auto"])(
  "path=%s keeps the covariance of many assets",
  (path) =>
    check(
      markets,
      (market) => {
        const factor = factorOf(asian(market), path);
        const covariance = covarianceOf(asian(market));
        expect(distance(factor.mmul(factor.transpose()), covariance)).toBeLessThan(1e-12);
        if (path === "standard")
          for (let row = 1; row < factor.rows; row++) expect(factor.get(row - 1, row)).toBe(0);
        if (path !== "pca") return;
        const variances = Matrix.diag(eigenvalues(covariance));
        expect(distance(factor.transpose().mmul(factor), variances)).toBeLessThan(1e-11);
      },
      path === "pca" ? 40 : 12,
    ),
);

test("the quadratic control's mean on many assets is the dense double sum", () => {
  check(
    markets,
    (market) => {
      const trade = asian({ ...market, fixings: 3 });
      const { gaussian, dimension } = modelOf(trade);
      const covariance = covarianceOf(trade);
      const slopes = gaussian.push(new Float64Array(dimension).fill(dimension ** -0.5));
      const [p, q] = [wiggle(dimension), wiggle(dimension, 1).map(Math.exp)];
      const terms = square(
        dimension,
        (i, j) => p[i] * q[j] * Math.expm1(covariance.get(i, j) - slopes[i] * slopes[j]),
      );
      const found = residualCovariance(gaussian, slopes, p, q);
      const size = new Matrix(terms).abs().sum();
      expect(Math.abs(found - new Matrix(terms).sum())).toBeLessThan(1e-12 * (1 + size));
    },
    40,
  );
});

describe("one corr against a matrix that differs from it by rounding", () => {
  const assets = 20;
  const market = {
    spot: list(assets, (asset) => 90 + asset),
    vol: list(assets, (asset) => 0.15 + 0.3 * ((0.618 * asset) % 1)),
  };
  const matrixOf = (corr, nudge) =>
    square(assets, (a, b) => (a === b ? 1 : a + b === 1 ? corr + nudge : corr));
  const method = { points: 256 };
  const trades = {
    "an Asian": asian(market),
    "a spread": asian({ ...market, strike: 5, weights: list(assets, (k) => (k % 3 ? 0.1 : -0.2)) }),
    "a worst-of": { ...asian(market), product: "basket", basket: "min", strike: 50 },
  };

  test.each(Object.keys(trades).flatMap((name) => [-0.04, 0, 0.5].map((corr) => [name, corr])))(
    "%s at %d has the same price",
    async (name, corr) => {
      const one = await price({ ...trades[name], corr }, method);
      const dense = await price({ ...trades[name], corr: matrixOf(corr, 1e-14) }, method);
      expect(Math.abs(one.price - dense.price)).toBeLessThan(4 * Math.hypot(one.se, dense.se));
      expect(Math.hypot(one.se, dense.se)).toBeLessThan(0.08 * one.price);
    },
  );

  test("a matrix of one number gives that number's bits", async () => {
    const [one, full] = [0.5, matrixOf(0.5, 0)].map((corr) => asian({ ...market, corr }));
    expect(await price(full, method)).toEqual(await price(one, method));
  });

  test("assets that move as one are one asset", async () => {
    const single = await price(asian({ vol: 0.3 }));
    const many = await price(asian({ vol: Array(assets).fill(0.3), corr: 1 }), method);
    expect(Math.abs(many.price - single.price)).toBeLessThan(4 * Math.hypot(many.se, single.se));
    expect(Math.hypot(many.se, single.se)).toBeLessThan(1e-3);
  });

  test("EXPLAINED gives the same shares", async () => {
    const sharesOf = async (corr) =>
      (await submit({ kind: "explained", vol: market.vol, corr, maturity: 1, fixings: 3 })).shares;
    expect(gap(await sharesOf(0.3), await sharesOf(matrixOf(0.3, 1e-14)))).toBeLessThan(1e-12);
  });
});

import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { DEFAULT_METHOD } from "../../src/api/method";
import { problemFor } from "../../src/estimators/problem";
import { mapVectors } from "../../src/kernels/vectors";
import { emitRotation, rotateVectors } from "../../src/paths/rotation";
import { engine, machine, submit } from "../support/inline";

const PATHS = ["standard", "bridge", "pca", "kpa", "lt", "qr", "mqr", "auto"];
const units = (size) => Array.from({ length: size }, (_, k) => new Float64Array(size).with(k, 1));
const asian = (market) => ({
  product: "asian",
  spot: 100,
  strike: 100,
  rate: 0.03,
  maturity: 2,
  ...market,
});
const planFor = (trade, path, more = {}) =>
  engine.prepare({ kind: "price", trade, method: { path, ...more } });

/** The matrix C that the kernels apply: a column for each input. */
function factorOf(trade, path) {
  const { rotation, factors } = planFor(trade, path);
  const { model } = problemFor({ trade, method: DEFAULT_METHOD });
  const [centre, ...paths] = mapVectors(
    machine,
    [new Float64Array(factors), ...units(factors)],
    (inputs) => model.logPrices(emitRotation(rotation, inputs)),
  );
  return new Matrix(paths.map((path) => path.map((log, row) => log - centre[row]))).transpose();
}

function instantVol(vol, t) {
  if (typeof vol === "number") return vol;
  if (vol.kind === "decay") return vol.end + (vol.start - vol.end) * Math.exp(-t / vol.tau);
  const [[t1, t2], [v1, v2]] = [vol.times, vol.vols];
  return t < t1 ? v1 : Math.sqrt((v2 * v2 * t2 - v1 * v1 * t1) / (t2 - t1));
}

/** Σ by two-point Gauss quadrature, on cells whose ends include the curves' knot at ½. */
function covarianceOf({ vol, corr, fixings, maturity }) {
  const times = Array.isArray(fixings)
    ? fixings
    : Array.from({ length: fixings }, (_, k) => (maturity * (k + 1)) / fixings);
  const piece = (a, b, from, to) => {
    let total = 0;
    for (let cell = 0; cell < 200; cell++) {
      for (const node of [0.5 - 12 ** -0.5, 0.5 + 12 ** -0.5]) {
        const t = from + ((to - from) * (cell + node)) / 200;
        total += (instantVol(vol[a], t) * instantVol(vol[b], t) * (to - from)) / 400;
      }
    }
    return total;
  };
  const blocks = times.map((t) =>
    vol.map((_, a) =>
      vol.map(
        (_, b) =>
          (a === b ? 1 : (corr[a]?.[b] ?? corr)) *
          (piece(a, b, 0, Math.min(t, 0.5)) + piece(a, b, Math.min(t, 0.5), t)),
      ),
    ),
  );
  const assets = vol.length;
  const entry = (i, j) => blocks[Math.floor(Math.min(i, j) / assets)][i % assets][j % assets];
  return new Matrix(units(times.length * assets).map((row, i) => row.map((_, j) => entry(i, j))));
}

const distance = (a, b) => Matrix.sub(a, b).abs().max();
const decay = (start) => ({ kind: "decay", start, end: 0.1, tau: 0.7 });
const curve = { kind: "curve", times: [0.5, 1.5], vols: [0.4, 0.3] };

const MARKETS = {
  "one asset on an equal grid": { vol: [0.3], corr: 0, fixings: 13 },
  "a grid long enough for the fast cosine transform": { vol: [0.3, 0.2], corr: 0.5, fixings: 101 },
  "three assets on an uneven grid": {
    vol: [0.1, 0.5, 0.3],
    corr: [
      [1, -0.4, 0.2],
      [-0.4, 1, 0.7],
      [0.2, 0.7, 1],
    ],
    fixings: [0.01, 0.02, 0.9, 1, 1.7],
  },
  "a singular correlation": { vol: [0.2, 0.3, 0.4], corr: -0.5, fixings: 4 },
  "twin assets and one with no vol": { vol: [0.2, 0.2, 0], corr: 1, fixings: 3 },
  "one asset with a vol curve": { vol: [curve], corr: 0, fixings: 7 },
  "vols that move apart": { vol: [decay(0.6), 0.25, curve], corr: 0.4, fixings: 6 },
  "vols that move apart at a correlation of 1": {
    vol: [decay(0.6), decay(0.2), 0.3],
    corr: 1,
    fixings: 5,
  },
};

describe.each(Object.entries(MARKETS))("CC' = Σ for %s", (_, market) => {
  const trade = asian(market);
  const covariance = covarianceOf(trade);
  test.each(PATHS)("path=%s", (path) => {
    const factor = factorOf(trade, path);
    expect(distance(factor.mmul(factor.transpose()), covariance)).toBeLessThan(1e-10);
  });
});

test("CC' = Σ on random grids and correlations", () => {
  const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
  const markets = fc.record({
    vol: fc.array(fc.oneof(share, share.map(decay)), { minLength: 1, maxLength: 3 }),
    corr: share.map((u) => 1.5 * u - 0.5),
    fixings: fc.uniqueArray(share, { minLength: 1, maxLength: 7 }).map((times) => times.sort()),
  });
  fc.assert(
    fc.property(markets, fc.constantFrom(...PATHS), (market, path) => {
      const factor = factorOf(asian(market), path);
      expect(distance(factor.mmul(factor.transpose()), covarianceOf(asian(market)))).toBeLessThan(
        1e-10,
      );
    }),
    { seed: 11, numRuns: 60 },
  );
});

test.each([
  "one asset on an equal grid",
  "a grid long enough for the fast cosine transform",
  "three assets on an uneven grid",
  "one asset with a vol curve",
  "vols that move apart",
])("PCA's columns are the dense matrix's principal components, for %s", async (name) => {
  const trade = asian(MARKETS[name]);
  const values = new EigenvalueDecomposition(covarianceOf(trade), {
    assumeSymmetric: true,
  }).realEigenvalues.sort((a, b) => b - a);
  const factor = factorOf(trade, "pca");
  expect(distance(factor.transpose().mmul(factor), Matrix.diag(values))).toBeLessThan(1e-9);
  const { shares } = await submit({
    kind: "explained",
    ...MARKETS[name],
    maturity: 2,
    method: { path: "pca" },
  });
  expect(shares[1]).toBeCloseTo((values[0] + values[1]) / values.reduce((a, b) => a + b), 9);
});

test("the standard construction is the Cholesky factor", () => {
  const factor = factorOf(asian(MARKETS["vols that move apart"]), "standard").to2DArray();
  expect(
    factor.every(
      (row, i) => row[i] > 0 && row.slice(i + 1).every((entry) => Math.abs(entry) < 1e-14),
    ),
  ).toBe(true);
});

test("the bridge fixes the last date first, and then the middle", () => {
  const columns = factorOf(asian({ vol: 1, fixings: 4, maturity: 4 }), "bridge").transpose();
  const half = Math.SQRT1_2;
  const wanted = [
    [0.5, 1, 1.5, 2],
    [0.5, 1, 0.5, 0],
    [half, 0, 0, 0],
    [0, 0, half, 0],
  ];
  expect(distance(columns, new Matrix(wanted))).toBeLessThan(1e-14);
});

test("LT's column k is the gradient at (1, …, 1, 0, …, 0): the average is flat along the later ones", () => {
  const trade = asian({ vol: [0.2, 0.5], corr: 0.3, fixings: 6 });
  const factor = factorOf(trade, "lt");
  const means = Array.from(
    { length: 12 },
    (_, row) => ((0.03 - trade.vol[row % 2] ** 2 / 2) * (Math.floor(row / 2) + 1)) / 3,
  );
  for (let k = 0; k < 3; k++) {
    // A column's sign is free, so each is taken the way in which the average rises.
    let logs = means;
    const gradient = () =>
      factor
        .transpose()
        .mmul(Matrix.columnVector(logs.map(Math.exp)))
        .to1DArray();
    for (let j = 0; j < k; j++) {
      const sign = Math.sign(gradient()[j]);
      logs = logs.map((log, row) => log + sign * factor.get(row, j));
    }
    expect(
      Math.max(
        ...gradient()
          .slice(k + 1)
          .map(Math.abs),
      ),
    ).toBeLessThan(1e-9 * Math.abs(gradient()[k]) + 1e-13);
  }
});

test("MQR leaves the first increment alone, and QR turns a barrier's first input to the last date", () => {
  const trade = { ...asian({ vol: 1, fixings: 4, maturity: 4 }), product: "barrier", barrier: 90 };
  expect(distance(factorOf(trade, "mqr").getColumnVector(0), Matrix.ones(4, 1))).toBeLessThan(
    1e-14,
  );
  expect(
    distance(factorOf(trade, "qr").getRowVector(3).abs(), new Matrix([[2, 0, 0, 0]])),
  ).toBeLessThan(1e-14);
});

describe.each([
  { kind: "nig", alpha: 20, beta: -5, delta: 1 },
  { kind: "heston", v0: 0.04, kappa: 1, theta: 0.05, xi: 0.5, rho: -0.6 },
])("under $kind every construction is orthogonal", (vol) => {
  test.each(PATHS)("path=%s", (path) => {
    const { rotation, factors } = planFor(asian({ vol, fixings: [0.2, 0.3, 1, 2] }), path, {
      steps: 3,
    });
    const turned = new Matrix(rotateVectors(machine, rotation, units(factors)));
    expect(distance(turned.mmul(turned.transpose()), Matrix.eye(factors))).toBeLessThan(1e-13);
  });
});

test.each(["standard", "bridge", "pca", "lt", "auto"])(
  "path=%s keeps no dense matrix for 10 assets × 250 dates",
  (path) => {
    const vol = Array.from({ length: 10 }, (_, k) => 0.1 + (0.4 * k) / 9);
    const entries = (value) =>
      ArrayBuffer.isView(value)
        ? value.length
        : typeof value === "object"
          ? Object.values(value).reduce((total, part) => total + entries(part), 0)
          : 0;
    expect(entries(planFor(asian({ vol, corr: 0.4, fixings: 250 }), path).rotation)).toBeLessThan(
      2500 ** 2 / 20,
    );
  },
);

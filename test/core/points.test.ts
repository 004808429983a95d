import fc from "fast-check";
import { load } from "lobos/js/dist/lobos-params.js";
import { latticeVector } from "../../src/sampling/lattice-vector";
import { price, submit } from "../support/inline";

const points = async (count, dimensions, method = {}) =>
  (await submit({ kind: "points", count, dimensions, method })).rows;
const DIGITAL = ["owen", "matousek", "faure-tezuka", "digital-shift"];

/** Whether the boxes of these many parts along these coordinates all hold equally many points. */
function balanced(rows, coordinates, parts) {
  const counts = new Map();
  for (const row of rows) {
    const box = coordinates.map((coordinate, k) => Math.floor(row[coordinate] * parts[k])).join();
    counts.set(box, (counts.get(box) ?? 0) + 1);
  }
  const boxes = parts.reduce((product, count) => product * count);
  return (
    counts.size === boxes && [...counts.values()].every((count) => count === rows.length / boxes)
  );
}

/** Every way to cut two coordinates into base^digits boxes. */
const isNet = (rows, pair, digits, base = 2) =>
  Array.from({ length: digits + 1 }).every((_, k) =>
    balanced(rows, pair, [base ** k, base ** (digits - k)]),
  );

describe("unscrambled Sobol' points are Joe and Kuo's", () => {
  test("the ten points that their program prints", async () => {
    expect(
      (await points(10, 3, { scramble: "none" })).map((row) => row.map((u) => 16 * u)),
    ).toEqual([
      [0, 0, 0],
      [8, 8, 8],
      [12, 4, 4],
      [4, 12, 12],
      [6, 6, 10],
      [14, 14, 2],
      [10, 2, 14],
      [2, 10, 6],
      [3, 5, 15],
      [11, 13, 7],
    ]);
  });

  test("their recurrence on their text file, out to the last dimension", async () => {
    const lines = load("new-joe-kuo-6.21201").trim().split("\n");
    const coordinate = (dimension, index) => {
      const [, degree, inner, ...m] = lines[dimension].trim().split(/\s+/).map(Number);
      for (let k = degree; k < 20; k++) {
        m[k] = m[k - degree] ^ (m[k - degree] << degree);
        for (let j = 1; j < degree; j++)
          m[k] ^= ((inner >> (degree - 1 - j)) & 1) * (m[k - j] << j);
      }
      const gray = index ^ (index >> 1);
      return m.reduce((x, mk, k) => ((gray >> k) & 1 ? x ^ (mk << (19 - k)) : x), 0) / 2 ** 20;
    };
    for (const [count, dimensions] of [
      [9, 21_201],
      [4000, 50],
      [66_000, 3],
    ]) {
      const rows = await points(count, dimensions, { scramble: "none" });
      const place = fc.tuple(fc.nat(count - 1), fc.integer({ min: 1, max: dimensions - 1 }));
      for (const [index, dimension] of [
        [count - 1, dimensions - 1],
        ...fc.sample(place, { seed: 1, numRuns: 400 }),
      ]) {
        expect(rows[index][dimension]).toBe(coordinate(dimension, index));
      }
    }
  });
});

describe.each(DIGITAL)("scramble=%s", (scramble) => {
  test("keeps the net property, for any seed", () =>
    fc.assert(
      fc.asyncProperty(fc.maxSafeNat(), fc.integer({ min: 1, max: 9 }), async (seed, digits) => {
        const rows = await points(2 ** digits, 12, { scramble, seed });
        expect(isNet(rows, [0, 1], digits)).toBe(true);
        expect(isNet(rows, [1, 2], digits - 1)).toBe(true);
        for (let k = 0; k < 12; k++) expect(balanced(rows, [k], [rows.length])).toBe(true);
      }),
      { seed: 7, numRuns: 12 },
    ));

  test("keeps it within each Latin supercube block, and leaves the blocks unrelated", async () => {
    const rows = await points(1024, 9, { scramble, lss: [3, 2] });
    for (const first of [0, 3, 5, 7]) expect(isNet(rows, [first, first + 1], 10)).toBe(true);
    for (const [a, b] of [
      [0, 3],
      [3, 5],
      [4, 8],
    ]) {
      const correlation =
        (12 * rows.reduce((total, row) => total + (row[a] - 0.5) * (row[b] - 0.5), 0)) / 1024;
      expect(Math.abs(correlation)).toBeLessThan(4 / 32);
    }
  });

  test("keeps Faure's (0, 2, 32)-net in base 32, and his (0, 4, 4)-net in base 4", async () => {
    const wide = await points(1024, 32, { sampler: "faure", scramble });
    for (const pair of [
      [0, 1],
      [5, 31],
      [17, 18],
    ])
      expect(isNet(wide, pair, 2, 32)).toBe(true);
    const narrow = await points(256, 4, { sampler: "faure", scramble });
    expect(balanced(narrow, [0, 1, 2, 3], [4, 4, 4, 4])).toBe(true);
    expect(isNet(narrow, [2, 3], 4, 4)).toBe(true);
  });
});

test("Owen's scramble has his variance on a smooth integrand: 1/(12n³) for u itself", async () => {
  let squares = 0;
  for (let seed = 0; seed < 400; seed++) {
    squares +=
      ((await points(64, 1, { seed })).reduce((total, [u]) => total + u, 0) / 64 - 0.5) ** 2;
  }
  expect(Math.abs((squares / 400) * 12 * 64 ** 3 - 1)).toBeLessThan(0.3);
});

const RANDOMISED = [
  ...[...DIGITAL, "shift"].flatMap((scramble) =>
    ["sobol", "faure"].map((sampler) => ({ sampler, scramble })),
  ),
  ...["owen", "digital-shift", "shift"].map((scramble) => ({ sampler: "halton", scramble })),
  ...["lattice", "lhs", "mc"].map((sampler) => ({ sampler })),
];

test.each(RANDOMISED)("each point is uniform under %j", async (method) => {
  const cells = new Array(16).fill(0);
  for (let seed = 0; seed < 320; seed++) {
    const [, , u, v] = (await points(6, 4, { ...method, seed, lss: [3] }))[5];
    cells[4 * Math.floor(4 * u) + Math.floor(4 * v)]++;
  }
  // χ² on 15 degrees of freedom passes 45 once in 14,000 times.
  expect(cells.reduce((total, count) => total + (count - 20) ** 2 / 20, 0)).toBeLessThan(45);
});

test.each([1, 7, 16, 100, 256, 1000])(
  "a Latin hypercube of %i points has one in each stratum",
  async (count) => {
    const rows = await points(count, 5, { sampler: "lhs" });
    for (let k = 0; k < 5; k++) expect(balanced(rows, [k], [count])).toBe(true);
  },
);

test("padding follows the low-discrepancy inputs", async () => {
  const stratified = async (padding) => {
    const rows = await points(256, 5, { qmcdims: 2, padding });
    expect(isNet(rows, [0, 1], 8)).toBe(true);
    expect(isNet(rows, [2, 3], 8)).toBe(false);
    return balanced(rows, [4], [256]);
  };
  expect([await stratified("lhs"), await stratified("mc")]).toEqual([true, false]);
});

test("Halton points are radical inverses, and stay balanced when scrambled or shuffled", async () => {
  const [, , , , , fifth] = await points(6, 3, { sampler: "halton", scramble: "none" });
  [5 / 8, 7 / 9, 1 / 25].forEach((u, k) => expect(fifth[k]).toBeCloseTo(u, 8));
  const rows = await points(180, 6, { sampler: "halton", lss: [3] });
  for (const first of [0, 3])
    expect(balanced(rows, [first, first + 1, first + 2], [4, 9, 5])).toBe(true);
});

test("the lattice is k·z/n, and its vector beats random ones at every size", async () => {
  const vector = [...latticeVector(8)];
  const rows = await points(64, 8, { sampler: "lattice", scramble: "none" });
  for (const row of rows) expect(row).toEqual(vector.map((z) => ((z * 64 * row[0]) % 64) / 64));

  const error = (zs, n) => {
    const kernel = (x, j) => 1 + (0.25 / (j + 1) ** 1.5) * 2 * Math.PI ** 2 * (x * x - x + 1 / 6);
    let total = 0;
    for (let k = 0; k < n; k++)
      total += zs.reduce((product, z, j) => product * kernel(((k * (z % n)) % n) / n, j), 1);
    return total / n - 1;
  };
  const odd = fc.noBias(fc.nat(2 ** 20)).map((half) => 2 * half + 1);
  const rivals = fc.sample(fc.array(odd, { minLength: 8, maxLength: 8 }), { seed: 3, numRuns: 21 });
  for (const n of [256, 4096, 32_768]) {
    const errors = rivals.map((zs) => error(zs, n)).sort((a, b) => a - b);
    expect(error(vector, n)).toBeLessThan(errors[4]);
  }
});

test("past 21,201 dimensions a second block starts by itself", async () => {
  const rows = await points(8, 21_203);
  expect(isNet(rows, [21_201, 21_202], 3)).toBe(true);
});

test("unscrambled points give a finite price near the true one, and no standard error", async () => {
  const trade = {
    product: "asian",
    type: "put",
    spot: 100,
    strike: 100,
    rate: 0.04,
    vol: 0.3,
    maturity: 1,
    fixings: 16,
  };
  const { price: wanted } = await price(trade);
  for (const sampler of ["sobol", "faure", "halton", "lattice"]) {
    const {
      price: found,
      se,
      low,
    } = await price(trade, { path: "pca", sampler, scramble: "none" });
    expect([se, low]).toEqual([null, null]);
    expect(Math.abs(found - wanted)).toBeLessThan(0.02);
  }
});

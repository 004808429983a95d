import fc from "fast-check";
import { LANES, Tile } from "../../src/kernels/tile";
import { mapVectors } from "../../src/kernels/vectors";
import { normalCdf, normalQuantile } from "../../src/math/scalar";
import { machine } from "../support/inline";

const grid = (low, high, count = 4001) =>
  Float64Array.from({ length: count }, (_, k) => low + ((high - low) * k) / (count - 1));
const through = (values, map) => mapVectors(machine, [Float64Array.from(values)], map)[0];
const worst = (found, wanted, floor = 0) =>
  Math.max(...found.map((value, k) => Math.abs(value - wanted[k]) / (floor + Math.abs(wanted[k]))));
const SEEDED = { seed: 20261221, numRuns: 60 };

describe("special functions match the library's to 1e-14", () => {
  test("exp", () => {
    const xs = [...grid(-700, 700), ...grid(-1, 1)];
    expect(
      worst(
        through(xs, (x) => x.exp()),
        xs.map(Math.exp),
      ),
    ).toBeLessThan(2e-15);
  });

  test("log", () => {
    const xs = [...grid(-680, 700).map(Math.exp), ...grid(0.5001, 2)];
    expect(
      worst(
        through(xs, (x) => x.log()),
        xs.map(Math.log),
      ),
    ).toBeLessThan(2e-15);
  });

  test("the normal distribution function, in relative terms far into the lower tail", () => {
    const [body, tail] = [grid(-4, 9), grid(-37, -4)];
    expect(
      worst(
        through(body, (x) => x.normalCdf()),
        body.map(normalCdf),
      ),
    ).toBeLessThan(1e-14);
    // Rounding x itself by one unit moves Φ(x) by x² units.
    expect(
      worst(
        through(tail, (x) => x.normalCdf()),
        tail.map(normalCdf),
      ),
    ).toBeLessThan(5e-13);
    expect([...through([-1e30, 1e30], (x) => x.normalCdf())]).toEqual([0, 1]);
  });

  test("the normal quantile, which is finite even at 0 and 1", () => {
    const ps = [...grid(1e-4, 1 - 1e-4), ...grid(-600, -3).map(Math.exp)];
    const found = through(ps, (p) => p.normalQuantile());
    expect(worst(found, ps.map(normalQuantile), 1e-2)).toBeLessThan(1e-14);
    expect([...through([0, 1], (p) => p.normalQuantile())].map(Math.round)).toEqual([-37, 37]);
  });
});

test("every raw point gives the normal of its cell's midpoint, the first and last included", () => {
  const edges = [0, 1, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 322122547, 322122548, 3972844748];
  const random = fc.sample(fc.noBias(fc.nat(2 ** 32 - 1)), { ...SEEDED, numRuns: 150 * LANES });
  const allTails = Array.from({ length: 130 * LANES }, (_, k) => 1000 * k);
  const words = Uint32Array.from([...edges, ...edges, ...random, ...allTails]);
  const found = machine.withProgram((program) => {
    const out = program.keep(program.tile(words.length / LANES));
    program.emit("normals", out.at, program.table(words), out.rows);
    program.run();
    return program.view(out).slice();
  });
  const wanted = Array.from(words, (word) => normalQuantile((word + 0.5) / 2 ** 32));
  expect(worst(found, wanted, 1e-2)).toBeLessThan(1e-14);
  expect(found[0]).toBe(-found[4]);
});

const numbers = (length, min = -3, max = 3) =>
  fc.float64Array({ minLength: length, maxLength: length, min, max, noNaN: true });

test("a matrix times a tile is the plain triple loop, across cache panels", () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 300 }));
  const cases = shapes.chain(([rows, columns]) =>
    fc.tuple(numbers(rows * columns), numbers(columns)),
  );
  fc.assert(
    fc.property(cases, ([matrix, x]) => {
      const rows = matrix.length / x.length;
      const wanted = Array.from({ length: rows }, (_, row) =>
        x.reduce((total, entry, k) => total + entry * matrix[row * x.length + k], 0),
      );
      expect(
        worst(
          through(x, (tile) => tile.transform(matrix, rows)),
          wanted,
          1,
        ),
      ).toBeLessThan(1e-14);
    }),
    SEEDED,
  );
});

test("buffers that share memory keep their values for as long as they are used", () => {
  const found = through([2, 3], (x) => {
    const early = x.plus(1);
    let churn = x;
    for (let round = 0; round < 9; round++) churn = churn.times(2).minus(x).max(-5);
    return Tile.stack([early.times(churn), early.fold("min"), x.over(early).above(0.7)]);
  });
  expect([...found]).toEqual([6, 12, 3, 0, 1]);
});

test("the crossing of two sums of exponentials is their root, or the end of the reach", () => {
  fc.assert(
    fc.property(numbers(5, -6, 6), numbers(5, 0.01, 1.5), (logs, sizes) => {
      const slopes = sizes.map((size, k) => (k < 3 ? size : -size / 2));
      const gap = (x) =>
        logs.reduce((total, log, k) => total + (k < 3 ? 1 : -1) * Math.exp(log + slopes[k] * x), 0);
      const [root] = through(logs.map(Math.exp), ({ program, at }) => {
        const out = program.tile(1);
        program.emit("crossing", out.at, at, program.table(slopes), 3, 2, 0, 14);
        return out;
      });
      expect(root === -14 || gap(root - 1e-11) < 0).toBe(true);
      expect(root === 14 || gap(root + 1e-11) > 0).toBe(true);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test("the mean of an envelope of lognormals is its integral", () => {
  fc.assert(
    fc.property(
      numbers(6, -1, 1),
      numbers(6, 0, 1),
      fc.constantFrom(1, -1),
      (levels, slopes, sign) => {
        const order = Uint32Array.from(slopes.keys()).sort(
          (a, b) => sign * (slopes[a] - slopes[b]),
        );
        const [found] = through(levels, ({ program, at }) => {
          const out = program.tile(1);
          const tables = [program.table(slopes), program.table(order)];
          const ends = [program.constant(-1).at, program.constant(2.5).at];
          program.emit(
            "envelopeMean",
            out.at,
            at,
            ...tables,
            6,
            sign,
            ...ends,
            program.scratch(96),
          );
          return out;
        });
        const midpoints = grid(-1 + 3.5 / 4000, 2.5 - 3.5 / 4000, 2000);
        const height = (t) =>
          Math.exp(
            sign * Math.max(...levels.map((level, k) => sign * (level + slopes[k] * t))) -
              (t * t) / 2,
          );
        const integral =
          (midpoints.reduce((total, t) => total + height(t), 0) * 3.5) /
          2000 /
          Math.sqrt(2 * Math.PI);
        expect(Math.abs(found / integral - 1)).toBeLessThan(1e-6);
      },
    ),
    { ...SEEDED, numRuns: 40 },
  );
});

// INT, ROUND and MOD on decimals of up to 15 digits, as Excel holds them, against exact arithmetic.
import fc from "fast-check";
import { LANES } from "../../src/kernels/tile";
import { mapVectors } from "../../src/kernels/vectors";
import { contractOf } from "../../src/products";
import { machine } from "../support/inline";
import { outcome, refused } from "./still";

const TRADE = { product: "payoff", spot: 100, rate: 0, vol: 0.2, maturity: 1, fixings: 1 };

/** What the formula pays for `x` as a constant, and on a path where `x` is one of two numbers. */
function valuesOf(formula, x) {
  return ["x = given", "x = IF(S > 100, given, 0.75)"].map((line) => {
    const { payoff } = contractOf({ ...TRADE, script: [line, formula], let: { given: x } });
    const paths = Array(LANES).fill(Float64Array.of(Math.log(110)));
    return mapVectors(machine, paths, payoff.value)[0][0] + (payoff.known ?? 0);
  });
}

const decimal = (digits: bigint, places: number) => Number(`${digits}e${-places}`);
const floored = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
const ten = (power: number) => 10n ** BigInt(power);

/** Rich in those that end in nines, in zeros or in a half. */
const DIGITS = fc
  .tuple(
    fc.bigInt(1n, ten(15) - 2n),
    fc.nat(14),
    fc.nat(6),
    fc.constantFrom(-1n, 0n, 1n),
    fc.boolean(),
    fc.boolean(),
  )
  .map(([any, cut, zeros, nudge, half, negative]) => {
    const digits =
      (any / ten(cut) / ten(zeros)) * ten(zeros) + (half ? ten(zeros) / 2n : 0n) + nudge;
    return negative ? -digits : digits;
  });
const holds = (...parts) =>
  fc.assert(fc.property(...(parts as [never, never])), { seed: 1, numRuns: 1500 });

test.each([
  ["INT(x)", 1e14, 1e14],
  ["INT(x)", -1e14, -1e14],
  ["INT(x)", 123456789012.999, 123456789012],
  ["INT(x)", 1e29, 1e29],
  ["INT(x * 1e12)", 4.35, 435e10],
  ["INT(x * 100)", 4.35, 435],
  ["ROUND(x, 6)", 1e9, 1e9],
  ["ROUND(x, 0)", 3e15, 3e15],
  ["ROUND(x, 0)", 2 ** 52 + 1, 2 ** 52 + 1],
  ["ROUND(x, 2)", 123456789012345, 123456789012345],
  ["ROUND(x, -5)", 149999, 1e5],
  ["ROUND(x, 400)", 1.5, 1.5],
  ["ROUND(x, -400)", 1.5, 0],
  ["MOD(x, 2)", 1e14 + 1, 1],
  ["MOD(x, 1e14)", 1e14 - 1, 1e14 - 1],
  ["MOD(x, 0.1)", 0.3, 0],
  ["MOD(x, -0.1)", 0.3, 0],
  ["(-1) ^ INT(x)", 1e14 + 1, -1],
  ["(-1) ^ INT(x)", 1e14, 1],
])("%s of %d is %d", (formula, x, value) => expect(valuesOf(formula, x)).toEqual([value, value]));

test("a large power that is not whole has no negative base", async () =>
  expect(await outcome("(-1) ^ (1e13 + 0.5)")).toEqual(refused(/not whole/)));

test("a total of tenths is whole", async () =>
  expect((await outcome("x = x + 0.1\nINT(x)", { fixings: 100 })).price).toBe(10));

test("INT is the floor", () =>
  holds(DIGITS, fc.nat(6), (digits, places) => {
    const exact = Number(floored(digits, ten(places)));
    expect(valuesOf("INT(x)", decimal(digits, places))).toEqual([exact, exact]);
  }));

test("ROUND takes halves away from 0", () =>
  holds(DIGITS, fc.nat(12), fc.integer({ min: -4, max: 6 }), (digits, places, dropped) => {
    const step = ten(Math.max(dropped, 0));
    const size = (((digits < 0 ? -digits : digits) + step / 2n) / step) * step;
    const exact = decimal(digits < 0 ? -size : size, places);
    const [constant, onPath] = valuesOf(`ROUND(x, ${places - dropped})`, decimal(digits, places));
    expect(constant).toBe(exact);
    // A path multiplies by a hundredth where a constant divides by 100.
    expect(Math.abs(onPath - exact)).toBeLessThanOrEqual(4e-16 * Math.abs(exact));
  }));

test("MOD has the divisor's sign", () =>
  holds(
    DIGITS,
    fc.nat(6),
    fc.constantFrom(2n, 3n, -7n, 10n, 49n, 365n, -1000n, ten(12)),
    (digits, places, by) => {
      const [x, exact] = [digits, digits - by * floored(digits, by)].map((each) =>
        decimal(each, places),
      );
      for (const value of valuesOf(`MOD(x, ${decimal(by, places)})`, x))
        expect(Math.abs(value - exact)).toBeLessThanOrEqual(
          places && exact && 4e-16 * (Math.abs(x) + Math.abs(exact)),
        );
    },
  ));

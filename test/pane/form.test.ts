import fc from "fast-check";
import { METHOD_KEYS } from "../../functions/options/method-options";
import { readTexts, textsOf, withoutDefaults } from "../../taskpane/method/draft";
import { PRESETS } from "../../taskpane/method/presets";
import { ratio, toError } from "../../taskpane/shared/text";

describe("the method form", () => {
  test("stores only what differs from the defaults, however it is typed", () => {
    const typed = { points: " 2^12 ", replicates: "", seed: "1,000", lss: "50, 25", path: "pca" };
    expect(readTexts({ ...textsOf({}), ...typed })).toEqual({
      values: { path: "pca", lss: [50, 25], seed: 1000 },
      errors: {},
    });
  });

  test("gives each field either a value or a complaint that names it", () => {
    const property = fc.property(fc.constantFrom(...METHOD_KEYS), fc.string(), (key, text) => {
      const { values, errors } = readTexts({ ...textsOf({}), [key]: text });
      expect([...Object.keys(values), ...Object.keys(errors)].filter((k) => k !== key)).toEqual([]);
      if (key in errors) expect([errors[key], values]).toEqual([expect.stringContaining(key), {}]);
      else expect(readTexts(textsOf(values)).values).toEqual(values);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("can tell every preset from the others", () => {
    const stored = PRESETS.map(({ method }) => JSON.stringify(withoutDefaults(method)));
    expect(new Set(stored).size).toBe(PRESETS.length);
  });
});

describe("figures", () => {
  test.each([
    [8.11161904321, 2.1e-7, "8.11161904"],
    [8.11161904321, 0.043, "8.112"],
    [1234567.891, 250, "1234568"],
    [131.78703, 1e-20, "131.787030000000"],
    [3.2e-18, 4e-20, "3.200e-18"],
    [0.1 + 0.2, 0, "0.3"],
    [-2.5, null, "-2.5"],
  ])("%p with an error of %p reads %s", (value, se, text) => {
    expect(toError(value, se)).toBe(text);
  });

  test("a ratio keeps two or three digits", () => {
    expect([1, 1.449, 51_954, 3.14e9].map(ratio)).toEqual(["1", "1.4", "52,000", "3.1e9"]);
  });
});

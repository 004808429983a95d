/** Whatever the cells hold, the result is a finite rectangle or an error of ours. */
import fc from "fast-check";
import { FUNCTIONS } from "../../functions/catalogue";
import { evaluateFormula } from "../../functions/formula";
import { parseFormula } from "../../functions/formula-syntax";
import { invoke } from "../../functions/invoke";
import { SCOPED_OPTIONS } from "../../functions/options/keys";
import { METHOD_OPTIONS } from "../../functions/options/method-options";
import { QmcError } from "../../src/api/errors";
import { submit } from "../support/inline";

/** Valid requests run on the real core, on a small budget. */
const context = {
  settings: {},
  submit(request) {
    const { fixings, months } = request.trade ?? request;
    if (Math.max(Number(fixings) || 0, months ?? 0) > 400) throw new QmcError("Too slow to test.");
    const budget = { points: 16, replicates: 2, tolerance: "off", steps: 2 };
    return submit({ ...request, method: { ...request.method, ...budget } });
  },
};

const OPTIONS = { ...METHOD_OPTIONS, ...SCOPED_OPTIONS };
const wordsOf = (key) => OPTIONS[key].choices?.map(({ value }) => value) ?? [];
const key = fc.constantFrom(...Object.keys(OPTIONS));

const number = fc.oneof(
  fc.constantFrom(0, 1, 2, 3, -1, 0.04, 0.3, 0.5, 0.99, 90, 100, 46300, 46377, 46500, 46742),
  fc.constantFrom(-0, 1e-300, 1e300, 19_999, 20_000, 2 ** 53, NaN, Infinity),
  fc.double({ min: -2, max: 6, noNaN: true }),
);
const text = fc.oneof(
  fc.constantFrom(
    "",
    " ",
    "4%",
    "0,3",
    "4,096",
    "2^3",
    "{1,2}",
    "{1,0;0,1}",
    "2027-03-15",
    "03/04/2027",
  ),
  fc.constantFrom(
    "floating",
    "Header",
    "#N/A",
    "table",
    "row",
    "profile",
    "delta",
    "__proto__",
    "constructor",
  ),
  fc.constantFrom(
    "Heston(v0=0.04, kappa=1, theta=0.04, xi=1, rho=0)",
    "NIG(alpha=15, beta=-5, delta=0.5)",
  ),
  fc.constantFrom(
    "VolDecay(start={0.3,0.2}, end=0.1, tau=1)",
    "VolCurve(times=1, vols=0.2)",
    "NIG()",
  ),
  key,
  fc.string({ unit: fc.constantFrom(...'019.,;:={}()%-^e "ab'), maxLength: 8 }),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const odd = fc.constantFrom(null, undefined, true, {}, { type: "Error" }, { basicValue: 0.3 });
const cell = fc.oneof({ arbitrary: number, weight: 6 }, { arbitrary: text, weight: 2 }, odd);
const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const side = fc.constantFrom(1, 1, 1, 2, 2, 3, 4);
const range = fc.oneof(
  {
    arbitrary: fc
      .tuple(side, side)
      .chain(([rows, columns]) => exactly(exactly(cell, columns), rows)),
    weight: 9,
  },
  fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 3 }),
);
const option = key.chain((name) => {
  const value =
    wordsOf(name).length > 0 ? fc.constantFrom(...wordsOf(name)) : fc.oneof(number, text);
  return fc.oneof(
    value.map((word) => [[[`${name}=${word}`]]]),
    value.map((word) => [[[name, word]]]),
    range.map((cells) => [[[name]], cells]),
  );
});

/** A function's own arguments in its example, with nested models as one vol. */
const STARTS = FUNCTIONS.map(({ name, example }) => {
  const outer = parseFormula(example);
  const { args } = [outer, ...outer.args].find(
    (call) => call && "name" in call && call.name === name,
  ) as typeof outer;
  return { name, args };
});

async function outcomeOf(result) {
  const cells = await result.catch((error) => {
    if (!(error instanceof QmcError)) throw error;
    expect(error.code).toBe("#VALUE!");
    expect(error.message).not.toMatch(/\[object/);
  });
  if (cells === undefined) return "refused";
  expect(cells[0].length).toBeGreaterThan(0);
  expect(new Set(cells.map((row) => row.length)).size).toBe(1);
  const isPlain = (value) => Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
  expect(cells.flat().filter((value) => !isPlain(value))).toEqual([]);
  return "answered";
}

async function check(inputs, evaluate, numRuns) {
  const tally = { answered: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => void tally[await outcomeOf(evaluate(input))]++),
    { seed: 1, numRuns },
  );
  // Inputs that were all refused at once would test little.
  expect(Math.min(tally.answered, tally.refused)).toBeGreaterThan(numRuns / 50);
}

test("arbitrary cells and options in a valid call", () => {
  const calls = fc.record({
    start: fc.constantFrom(...STARTS),
    changes: fc.array(fc.tuple(fc.nat(8), range), { maxLength: 2 }),
    options: fc.array(option, { maxLength: 2 }),
  });
  const evaluate = ({ start, changes, options }) => {
    const args = [...start.args];
    for (const [index, cells] of changes) args[index % (args.length + 1)] = cells;
    return invoke(start.name, [...args, ...options.flat()], context);
  };
  return check(calls, evaluate, 2000);
});

test("arbitrary edits of a valid formula", () => {
  const insertion = fc.oneof(text, fc.constantFrom(...'",;(){}%-0 ', "QMC.NIG(", "TRUE"));
  const edits = fc.array(fc.tuple(fc.nat(80), fc.nat(2), insertion), {
    minLength: 1,
    maxLength: 2,
  });
  const formulas = fc
    .tuple(fc.constantFrom(...FUNCTIONS), edits)
    .map(([{ example }, changes]) =>
      changes.reduce(
        (formula, [at, cut, added]) => formula.slice(0, at) + added + formula.slice(at + cut),
        example,
      ),
    );
  return check(formulas, (formula) => evaluateFormula(formula, context), 1000);
});

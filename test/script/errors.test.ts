// An error names the line, what it found and what would do.
import fc from "fast-check";
import { QmcError } from "../../src/api/errors";
import { price } from "../support/inline";
import { badAnswer, GARBLED } from "./garbled";

const TRADE = { product: "payoff", spot: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 4 };
const THREE = { spot: [100, 90, 120], corr: 0 };
const errorOf = (script, more = {}) =>
  price({ ...TRADE, script, ...more }, { points: 64 }).catch((error) => error);

test.each(
  [
    ["PAY strke", '"strke" is never given or set', "Did you mean strike?", { let: { strike: 1 } }],
    ["PAY valueOf", '"valueOf" is never given or set', '"let valueOf"'],
    ["IF 0 THEN PAY spot", '"spot"', "The price at each fixing is S"],
    ["PAY LOG(S)", '"LOG" is not a function', "Did you mean LN?"],
    ["PAY constructor(S)", '"constructor" is not a function', "MAX MIN"],
    ["PAY S(1)", '"S" is not a function', "square brackets"],
    ["PAY MOD(S)", "MOD has 1 argument", "It takes 2"],
    ["PAY S", '"S" is a list of 3', "SUM, MIN or MAX", THREE],
    ["IF S > 1 THEN PAY 1", '"S > 1" is a list of 3', "[1]", THREE],
    ["PAY SUM(S * {1, 2})", "lists of 3 and 2", "one length", THREE],
    ["PAY SUM({IF(S[1] > 100, S, 1), 2})", "length depends on the path", "outside the IF", THREE],
    ["PAY S[4]", "entry 4", "from 1 to 3", THREE],
    ["PAY S[1.5]", "entry 1.5", "whole number", THREE],
    ["PAY S[1 + (S[1] > 100)]", "depends on the path", "an index may not", THREE],
    ["PAY 1 AT S", '"S" depends on the path', "a payment time may not"],
    ["PAY 1 AT 0.3", "before its fixing at 0.5 years", "Pay then or later"],
    ["PAY 1 AT 46000", "2025-12-09", '"valuation"'],
    [
      "PAY ON(calls)",
      '"calls" holds 0.3 years',
      "nearest fixing is at 0.25",
      { let: { calls: 0.3 } },
    ],
    ["PAY t AT 1", "t is not known at a past fixing", "List all the fixings", { past: [90] }],
    ["last = 1; PAY 1", "last cannot be set", "another name"],
    ["PAY -S^2", '"-S^…"', "-(x^2) or (-x)^2"],
    ["PAY 90 < S < 110", '"90 < S < 110"', "AND"],
    ["PAY S == 1", '"=="', "Write = to compare"],
    ["PAY MAX(S, 1", "the line ends", '")"'],
    ["PAY MAX(S-99,5; 0)", '"99,5"', "99.5"],
    ["PAY MAX(S-99,5,0)", '"99,5"', "put a space"],
    ["PAY 1,000", '"1,000"', "thousands marks"],
    ["IF S > 1 PAY 1", '"PAY"', "THEN"],
    ["IF S > 1 THEN\nPAY 1", "opens a block", "END IF"],
    ["IF S > 1 THEN PAY 1 END IF", "END IF", "end the line after THEN"],
    ["ELSE PAY 1", "ELSE has no open IF", "nothing follows its THEN"],
    ["S - 1\nPAY 1", '"S - 1" does nothing', "Write PAY"],
    ["EXERCISE S", "EXERCISE is not part of the language", "no early exercise"],
    ["PAY LN(S - 100)", '"LN(S - 100)" takes the log', "Guard it with IF"],
    ["IF 1 / (S > 100) THEN PAY 1", '"1 / (S > 100)" divides by zero', "Guard it with IF"],
    ["x = SQRT(100 - S)\nPAY 0 * x", '"SQRT(100 - S)"', "Guard it with IF"],
    ["PAY EXP(10 * S)", '"EXP(10 * S)" is too large', "Guard it with IF"],
  ].map(([script, found, mend, more]) => [script, found, mend, more]),
)("%j finds %s", async (script, found, mend, more) => {
  const error = await errorOf(`// The fault is on the next line.\n${script}`, more);
  expect(error).toBeInstanceOf(QmcError);
  for (const part of ["script line 2: ", found, mend]) expect(error.message).toContain(part);
});

test.each([
  ["x = S", {}, /never pays. Add a PAY/],
  ["", {}, /never pays/],
  ["S", { let: { T: 1 } }, /let T cannot be set/],
  ["K", { let: { K: 1, k: 2 } }, /both K and k/],
  ["S", { let: { "a b": 1 } }, /"a b" is not a name/],
])("%j with %j is refused", async (script, more, message) =>
  expect((await errorOf(script, more)).message).toMatch(message),
);

test.each([
  ["characters", `S${" ".repeat(20_000)}`, {}],
  ["brackets", `${"(".repeat(9000)}S${")".repeat(9000)}`, {}],
  ["signs", `${"-".repeat(19_000)}S`, {}],
  ["percents", `S${"%".repeat(19_000)}`, {}],
  ["NOTs", `${"NOT ".repeat(4000)}S`, {}],
  ["IFs", `${"IF S THEN ".repeat(1000)}PAY 1`, {}],
  ["a list that doubles", "h = {h, h, S}\nSUM(h)", { fixings: 100 }],
  ["a history compared afresh at each fixing", "PAY SUM(HISTORY(i) > i / 2)", { fixings: 10_000 }],
])("too much is refused by the word limit: %s", async (_, script, more) => {
  const error = await errorOf(script, more);
  expect(error).toBeInstanceOf(QmcError);
  expect(error.message).toMatch(/limit/);
});

test("the longest ladder of ELSEIFs is priced", async () => {
  const script = `IF 0 THEN\n${"ELSEIF 0 THEN\n".repeat(1400)}ELSE\nPAY S\nEND IF`;
  expect((await price({ ...TRADE, script })).price).toBeCloseTo(400, 8);
});

test.each(Object.entries(GARBLED))("%s gives a price or a named error", (_, trades) =>
  fc.assert(
    fc.asyncProperty(trades, async (trade) => expect(await badAnswer(trade)).toBeUndefined()),
    { seed: 1, numRuns: 300 },
  ),
);

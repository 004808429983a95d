// Slips that leave a script valid and change its price.
import fc from "fast-check";
import { contractOf } from "../../src/products";
import { LIBRARY } from "../../taskpane/editor/library";
import { readDraft } from "../../taskpane/editor/reading";
import { draftOf, requestOfDraft } from "../pane/editor-support";
import { submit } from "../support/inline";
import { doubted, outcome, quiet, refused } from "./still";

const doubtsOf = (trade) => contractOf(trade).claim.warnings;

test.each(LIBRARY)("$title has no warning", (draft) =>
  expect(doubtsOf(requestOfDraft(draft).trade)).toEqual([]),
);

test("the editor marks a typed date at its line, and its price brings the warnings", async () => {
  const { faults } = readDraft(draftOf("PAY S\nPAY t > 2027-06-15"), {});
  expect(faults).toMatchObject([{ line: 2, message: expect.stringContaining("is a date") }]);
  const { trade } = readDraft(draftOf("PAY S\nx = 1"), {});
  expect((await submit(trade.request)).warnings).toEqual([expect.stringMatching(/2: "x" is set/)]);
});

describe("a name that is set and never read", () => {
  test.each([
    [
      "owed = owed + 2\nIF S >= 70 THEN PAY owed; owd = 0",
      20,
      /^script line 2: "owd" .* mean owed\?$/,
    ],
    ["Totl = Totl + S\nTotal = 1\nTotal", 1, /^script line 1: "Totl" .* mean Total\?$/],
    ["IF 0 THEN x = 1\n5", 5, /"x" is set.* leave it out/],
    ["PAY = 3\n5", 5, /"PAY" is set/],
  ])("%j is doubted", async (script, value, message) =>
    expect(await outcome(script)).toEqual(doubted(value, message)),
  );

  test.each([
    ["PAY x\nx = 1", 3],
    ["k = k + 1\nPAY {1, 2, 3, 4}[k]", 10],
    ["x = 2\nPAY 1 AT x", 4],
    ["x = 2\nSUM(HISTORY(X))", 8],
  ])("%j reads it", async (script, value) => expect(await outcome(script)).toEqual(quiet(value)));

  test("dropping a letter where a library script sets a name never passes unremarked", () => {
    const slips = LIBRARY.flatMap((draft) =>
      [...draft.script.matchAll(/(?<=^|THEN |; )[a-z]{3,}(?= =)/gm)].map((match) => ({
        draft,
        match,
      })),
    );
    const remarks = (trade) => {
      try {
        return doubtsOf(trade).join(" ");
      } catch (error) {
        return error.message;
      }
    };
    fc.assert(
      fc.property(fc.constantFrom(...slips), fc.nat(), ({ draft, match }, letter) => {
        const at = letter % match[0].length;
        const cut = (text, place) => text.slice(0, place) + text.slice(place + 1);
        const trade = {
          ...requestOfDraft(draft).trade,
          script: cut(draft.script, match.index + at),
        };
        expect(remarks(trade)).toMatch(
          new RegExp(`"(${cut(match[0], at)}" is set|${match[0]}" is never)`),
        );
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("a flood of them is cut short", async () => {
    const lines = Array.from({ length: 1500 }, (_, k) => `x${k} = 1`);
    expect((await outcome([...lines, "S"])).doubts).toHaveLength(10);
  });
});

describe("a test", () => {
  const paying = (test, more = {}) =>
    outcome(
      `w = S / K\ngap = S - 90\nIF S < 50 THEN hit = 1\nPAY 0 * w * gap * hit\nIF ${test} THEN PAY 1`,
      {
        fixings: 1,
        let: { K: 100, mode: 1, level: 70, ...more },
      },
    );

  test.each([
    "NOT (S / 100) > 70%",
    "NOT(S) > 70",
    "NOT (w) > 70%",
    "last AND NOT (S / K) - 1 < 5%",
    "NOT (MIN(HISTORY(S))) >= 70",
  ])("%s is refused", async (test) =>
    expect(await paying(test)).toEqual(refused(/^script line 5: .*brackets/)),
  );

  test.each([
    ["NOT (gap) > 20", 0],
    ["NOT (S - K) / K > 5%", 0],
    ["(S > 90) < 110", 1],
    ["110 < (S > 90)", 0],
    ["(S > 90 AND S) < 110", 1],
    ["(gap OR gap) > 0", 1],
    ["OR(S, 90) > 95", 0],
    ["AND(S > 1, S < 200) >= 70% * K", 0],
    ["MAX(HISTORY(S > 90)) > level", 0],
    ["IF(S > 90, 1, 0) = 2", 0],
    ["hit >= 0", 1],
    ["i = 2 OR 3", 1],
    ["w OR S > 200", 1],
    ["(S / 200)", 1],
    ["IF(S / 200, 1, 0)", 1],
  ])("%s keeps its value, with a warning", async (test, value) =>
    expect(await paying(test)).toEqual(doubted(value, /^script line 5: .*bracket/)),
  );

  test.each([
    ["NOT (S / 100 > 70%)", 0],
    ["NOT S / 100 > 70%", 0],
    ["(S / 100) > 70%", 1],
    ["last AND (S / 100) > 70%", 1],
    ["NOT(hit) * S > 70", 1],
    ["NOT(mode) * S > 70", 0],
    ["NOT(gap) = 0", 1],
    ["NOT(hit) = TRUE", 1],
    ["(S > 90) > 0.5", 1],
    ["(S > 90) = mode", 1],
    ["(S > 90) + (S > 95) >= 2", 1],
    ["SUM(HISTORY(S > 90)) >= 5", 0],
    ["mode = 2", 0],
    ["level AND TRUE", 1],
    ["gap", 1],
    ["1", 1],
  ])("%s is left alone", async (test, value) => expect(await paying(test)).toEqual(quiet(value)));

  test("of a price that is not yet set tells the first fixing", async () =>
    expect(await outcome("IF before THEN PAY 1\nbefore = S")).toEqual(quiet(3)));

  test("of a condition is doubted exactly where 0 and 1 give one answer", () => {
    const MARKS = {
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
      "=": (a, b) => a === b,
      "<>": (a, b) => a !== b,
    };
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom("(S > 90)", "NOT(hit)", "AND(last, S > 1)", "hit", "ON(1)"),
        fc.constantFrom(...Object.keys(MARKS)),
        fc.constantFrom(-1, 0, 0.5, 1, 2, 70),
        async (condition, mark, level) => {
          const { doubts } = await paying(`${condition} ${mark} level`, { level });
          expect(doubts).toHaveLength(Number(MARKS[mark](0, level) === MARKS[mark](1, level)));
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});

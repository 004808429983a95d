import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateFormula } from "../../functions/formula";
import { submit } from "../support/inline";

const ROOT = join(__dirname, "../..");
const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
];

/** From each `=QMC.NAME(` to its closing bracket. */
function formulasIn(text) {
  return [...text.matchAll(/=QMC\.\w+\(/g)].map(({ index }) => {
    let depth = 0;
    for (const token of text.slice(index).matchAll(/"[^"]*"|[()]/g)) {
      if (token[0] === "(") depth++;
      if (token[0] === ")" && --depth === 0) return text.slice(index, index + token.index + 1);
    }
    return text.slice(index, index + 80);
  });
}

const formulas = new Set(
  PAGES.filter((page) => page.endsWith(".md")).flatMap((page) =>
    formulasIn(readFileSync(join(ROOT, page), "utf8")),
  ),
);

// payoffs.test.ts runs those whose script stands in cells.
const whole = [...formulas].filter((formula) => !/^=QMC\.PAYOFF\(.*,A1:A\d+,/.test(formula));

test.each(whole.map((formula) => [formula]))("%s", async (formula) => {
  const cells = await evaluateFormula(formula, { settings: {}, submit });
  expect(cells.flat().some((cell) => cell !== "")).toBe(true);
});

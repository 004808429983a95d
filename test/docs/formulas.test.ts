/** Runs every formula of the manual, and holds each stated result to it. examples.ts has the rules. */
import { evaluateFormula } from "../../functions/formula";
import { METHOD_KEYS, parseMethodText } from "../../functions/options/method-options";
import { QmcError } from "../../src/api/errors";
import { submit } from "../support/inline";
import { type Example, examplesIn, type Stated } from "./examples";
import { PAGES } from "./pages";

const FEW = { points: 256, replicates: 4, tolerance: "off" };
const AS_WRITTEN = { settings: {}, submit };
/** For a formula that need only run, whatever budget it names. */
const QUICKLY = {
  settings: {},
  submit: (request) => submit({ ...request, method: { ...request.method, ...FEW } }),
};

const TEXT_OR_RANGE = /"[^"]*"|(?<![\w.])\$?([A-Z])\$?(\d+)(?::\$?([A-Z])\$?(\d+))?(?![\w(])/g;
const span = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, k) => from + k);
const constant = (value) =>
  typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value);

/** The formula's cells, with each range that it refers to written out as an array constant. */
async function evaluate(formula: string, sheet: Example["sheet"], context) {
  async function valueAt(address: string) {
    const content = sheet.get(address) ?? "";
    if (content.startsWith("=")) return constant((await evaluate(content, sheet, context))[0][0]);
    return /^(-?[\d.]+%?)?$/.test(content) ? content : constant(content);
  }

  let written = formula;
  for (const match of [...formula.matchAll(TEXT_OR_RANGE)].reverse()) {
    const [range, left, top, right = left, bottom = top] = match;
    if (!left) continue;
    const columns = span(left.charCodeAt(0), right.charCodeAt(0));
    const rows = span(+top, +bottom).map((row) => columns.map((c) => String.fromCharCode(c) + row));
    if (!rows.flat().some((address) => sheet.has(address)))
      throw new Error(`The page puts nothing in ${range}. test/docs/examples.ts says how to.`);
    const values = await Promise.all(rows.map((row) => Promise.all(row.map(valueAt))));
    const rest = written.slice(match.index + range.length);
    written = `${written.slice(0, match.index)}{${values.join(";")}}${rest}`;
  }
  return evaluateFormula(written, context);
}

/** Whether the value, rounded to the figure's last digit, is the figure. */
function roundsTo(value: unknown, figure: string): boolean {
  if (typeof value !== "number") return value === figure;
  const [digits, exponent = 0] = figure.replace("−", "-").replace("%", "e-2").split("e");
  const lastDigit = 10 ** -(digits.split(".")[1]?.length ?? 0);
  return Math.abs(value / 10 ** +exponent - +digits) <= lastDigit / 2;
}

async function check({ formula, sheet, stated }: Example): Promise<void> {
  const context = stated.length > 0 ? AS_WRITTEN : QUICKLY;
  const cells = await evaluate(formula, sheet, context).catch((error) => {
    if (error instanceof QmcError && stated.some(({ figure }) => figure === error.code))
      return [[error.code]];
    throw error;
  });
  expect(cells.flat().some((cell) => cell !== "")).toBe(true);

  const candidates = ({ where }: Stated) => {
    if (where === "any") return cells.flat();
    const row = cells.find(([label]) => label === where);
    if (row) return [row[1]];
    // An unlabelled result is the price and, under output=row, its standard error.
    return [cells[0][["first", "price"].includes(where) ? 0 : where === "se" ? 1 : -1]];
  };
  for (const each of stated)
    if (!candidates(each).some((value) => roundsTo(value, each.figure)))
      throw new Error(`The page states ${each.figure}, and the formula gives ${candidates(each)}.`);
}

// The tutorial's formulas refer to a sheet that the pane inserts, so a browser test runs them.
describe.each([...PAGES].filter(([path]) => path !== "docs/tutorial.md"))("%s", (_, text) => {
  for (const example of examplesIn(text)) {
    const figures = example.stated.map(({ figure }) => ` → ${figure}`).join("");
    test(example.formula + figures, () => check(example));
  }

  const methodText = new RegExp(`(?<=\`)(${METHOD_KEYS.join("|")})=[^\`]+`, "g");
  const options = text.match(methodText);
  if (options) test("its method options are valid", () => options.forEach(parseMethodText));
});

describe("a page's examples", () => {
  // Black–Scholes gives this call 10.450584, with a delta of 0.636831, and its put 5.573526.
  const CALL = "QMC.EUROPEAN(100,100,5%,20%,1)";
  const PUT = 'QMC.EUROPEAN(100,100,5%,20%,1,"type=put")';
  const GREEKS = 'QMC.GREEKS("EUROPEAN",100,100,5%,20%,1)';
  const fenced = (...calls) => ["```", ...calls.map((call) => `=${call}`), "```\n\n"].join("\n");
  const script = "```vb\nx = S - 100\nMAX(x, 0)\n```\n\n`=QMC.PAYOFF(100,5%,20%,1,1,A1:A2)`";
  const listed = "| Cell | Type |\n|-|-|\n| B1 | `5%` |\n| B2 | `=QMC.VOLCURVE(1,20%)` |\n\n";
  const grid = "| | A | B |\n|-|-|-|\n| 1 | type | put |\n| 2 | dividend | 0 |\n\n";

  async function checkPage(text: string) {
    const examples = examplesIn(text);
    expect(examples).not.toEqual([]);
    for (const example of examples) await check(example);
  }

  test.each([
    [`\`=${CALL}\` gives X.`, "10.4506", "10.4505"],
    [`| \`${CALL}\` | It is about X |`, "10", "11"],
    [`${fenced(CALL)}It is a call.\n\nIt is worth X.`, "10.45", "10.46"],
    [`${fenced(CALL, PUT)}The first gives 10.45. The second gives X.`, "5.57", "10.45"],
    [`${fenced(GREEKS)}It gives a price of 10.45 and a delta of X.`, "63.7%", "10.45"],
    [`${script} is about X.`, "10.45", "10.44"],
    [`${listed}\`=QMC.EUROPEAN(100,100,$B$1,B2,1)\` gives X.`, "10.45", "10.44"],
    [`${grid}\`=QMC.EUROPEAN(100,100,5%,20%,1,A1:B2)\` gives X.`, "5.57", "10.45"],
  ])("are held to the stated figure in %j", async (text, right, wrong) => {
    await checkPage(text.replace(/\bX\b/, right));
    await expect(checkPage(text.replace(/\bX\b/, wrong))).rejects.toThrow(`states ${wrong},`);
  });

  test.each([
    ["`=QMC.EUROPEAN(100,100,5%,20,1)`", /vol is 20/],
    ["`=QMC.EUROPEAN(100,100,5%,20%,1`", /formula/],
    ["`=QMC.EUROPEAN(B7,100,5%,20%,1)`", /nothing in B7/],
    [`\`=${CALL}\` gives \`#VALUE!\``, /states #VALUE!/],
    [`${fenced(CALL, PUT)}One gives 10.45.`, /1 results follow 2 formulas/],
  ])("fail in %j", (text, message) => expect(checkPage(text)).rejects.toThrow(message));

  test("leave out signatures", () => {
    const text = "`QMC.NIG(alpha, beta, delta, [mu])`, `=QMC.HESTON(…)`, `=QMC.SETTINGS()`";
    expect(examplesIn(text).map(({ formula }) => formula)).toEqual(["=QMC.SETTINGS()"]);
  });
});

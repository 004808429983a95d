import { FUNCTIONS } from "../../functions/catalogue";
import { evaluateFormula } from "../../functions/formula";
import { IDEAS, search } from "../../taskpane/examples/search";
import { ALL_OPTIONS } from "../../taskpane/examples/search/options";
import { submit } from "../support/inline";

const nameOf = ({ idea, entry, option, example }) =>
  idea?.title ?? entry?.name ?? option?.key ?? example.sheet;
const found = (query, kind?) =>
  search(query)
    .found.filter((topic) => !kind || topic.kind === kind)
    .map(nameOf);

test.each([
  ["=qmc.barrier(100,100,4%", "BARRIER"],
  ["heston", "HESTON"],
  ["hestno", "HESTON"],
  ["prepayment", "MBS"],
  ["  Effective   DIMENSION ", "EFFDIM"],
  ["basket", "BASKET"],
  ["spread", "BASKET"],
  ["delta", "GREEKS"],
  ["autocallable", "PAYOFF"],
  ["range accrual", "PAYOFF"],
  ["commodity average", "ASIAN"],
  ["quanto vanilla", "EUROPEAN"],
  ["foreign rate rebate", "BARRIER"],
  ["levy", "NIG"],
])("the first function for %p is %s", (query, name) => {
  expect(found(query, "function")[0]).toBe(name);
});

test.each([
  ["correlation", "Correlation"],
  ["corelation", "Correlation"],
  ["dividends", "Dividends"],
  ["spread", "Spread option"],
  ["call spread", "Call spreads and other strategies"],
  ["delta", "Delta and the other Greeks"],
  ["How do I price an autocallable?", "Autocallable"],
  ["bucketed vega", "Bucketed risk"],
  ["cega", "Correlation risk"],
  ["quanto", "Quanto"],
  ["smile", "Smile and local vol"],
  ["knockout", "Knock-out and knock-in"],
  ["knock out", "Knock-out and knock-in"],
  ["par coupon", "Par coupon"],
  ["worst of", "Worst-of and best-of"],
  ["American option", "Early exercise is not priced"],
  ["interest rate", "Rates and yield curves"],
  ["down and in put", "Knock-out and knock-in"],
  ["SABR", "Models that are not built in"],
])("%p leads with the idea %p", (query, title) => expect(found(query)[0]).toBe(title));

test.each([
  ["correlation", "corr"],
  ["dividend=2%", "dividend"],
  ["ex-date", "cashdividends"],
  ["up-and-out", "knock"],
  ["brownian bridge", "path"],
  ["sobol'", "sampler"],
  ["sims", "points"],
])("the first option for %p is %s", (query, key) => expect(found(query, "option")[0]).toBe(key));

test("every function and option is the first of its kind for its own name", () => {
  for (const { name } of FUNCTIONS) expect(found(name, "function")[0]).toBe(name);
  for (const { key } of ALL_OPTIONS) expect(found(key, "option")[0]).toBe(key);
});

test("finds example sheets, and nothing for what has no meaning", () => {
  expect(found("futures", "example")).toEqual(["Commodity average"]);
  for (const query of ["", " (*[\\", "xyzzy", "loop", "z".repeat(1e5)])
    expect(found(query)).toEqual([]);
});

test("says when it has settled for some of the words", () => {
  expect(found("quanto xyzzy")[0]).toBe("Quanto");
  expect(["quanto", "quanto xyzzy"].map((query) => search(query).exact)).toEqual([true, false]);
});

test.each(IDEAS.filter(({ formula }) => formula))(
  "the formula for $title can be pasted into Excel, and runs with no warning",
  async ({ formula }) => {
    for (const text of formula.match(/"[^"]*"/g) ?? []) expect(text.length).toBeLessThan(255);
    const warnings = [];
    const onWarnings = (list) => warnings.push(...list);
    const settings = { points: 256, replicates: 4 };
    const [[first]] = await evaluateFormula(formula, { settings, submit, onWarnings });
    expect([first !== "" && first !== 0, warnings]).toEqual([true, []]);
  },
);

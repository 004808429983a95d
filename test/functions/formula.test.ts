import { parseFormula } from "../../functions/formula-syntax";
import { refusal } from "./sheet";

test("a formula holds numbers, text, booleans, arrays, gaps and calls", () =>
  expect(
    parseFormula('=QMC.ASIAN(-1.5e2, 4.1%, "a ""b"",c", TRUE, {1,"x";,false},, QMC.SETTINGS())'),
  ).toEqual({
    name: "ASIAN",
    args: [
      [[-150]],
      [[0.041]],
      [['a "b",c']],
      [[true]],
      [
        [1, "x"],
        [null, false],
      ],
      null,
      { name: "SETTINGS", args: [] },
    ],
  }));

test.each([
  ' = qmc.basket ( { 100 , 95 } , 100 , 4 % , .3 , 1 , "type=put; corr=0,4" ) ',
  "+BASKET({100,95},\n100,\u00a04%,0.3,+1,“type=put; corr=0,4”)",
  '=QMC.BASKET({100\\95};100;4%;0,3;1;"type=put; corr=0,4")',
])("%j is the same as the clean formula", (formula) =>
  expect(parseFormula(formula)).toEqual(
    parseFormula('=QMC.BASKET({100,95},100,4%,0.3,1,"type=put; corr=0,4")'),
  ),
);

test.each([
  ["", /ends where it needs a function/],
  ["=QMC.ASAIN(1)", /"QMC.ASAIN" is not a QMC function.*QMC\.ASIAN/],
  ["=QMC.ASIAN(100", /ends where it needs "," or "\)"/],
  ["=QMC.ASIAN(1/12)", /no operators/],
  ["=QMC.ASIAN(1) // a note", /"\/\/ a note" where it needs its end/],
  ["=QMC.ASIAN(B2)", /cell references/],
  ["=QMC.ASIAN(1)*2", /"\*2" where it needs its end/],
  ["=QMC.ASIAN(path=pca)", /double quotes/],
  ['=QMC.ASIAN("path=pca)', /quotes in pairs/],
  ["=QMC.ASIAN({1,2;3})", /differ in length/],
  ["=QMC.ASIAN({100,95};100)", /ambiguous/],
  ["=QMC.ASIAN(1 000)", /"000\)"/],
  ["QMC.NIG(".repeat(10_000), /nests calls past the limit/],
])("refusal %# says what is wrong", (formula, message) =>
  expect(refusal(() => parseFormula(formula))).toMatch(message),
);

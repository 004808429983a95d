import { requestOf } from "../../functions/invoke";
import { callWrittenIn, functionsIn } from "../../taskpane/diagnose/written-call";

const BOOK = {
  "Bob's desk!B5": [[101]],
  "Bob's desk!B6": [[1e-7]],
  "Bob's desk!A1:B2": [
    ["type", "put"],
    ["antithetic", true],
  ],
  "Märkte!C2:C5": [[0.25], [0.5], [""], [""]],
  "Vol 2027!AA10": [[0.04]],
};

function callIn(formula, read = async (list) => list.map((r) => BOOK[`${r.sheet}!${r.address}`])) {
  return callWrittenIn({ address: "'Bob''s desk'!D4", formula }, read);
}

test("a formula of plain references gives the request that Excel's call would", async () => {
  const call = await callIn(
    `=QMC.ASIAN($B$5,1E2,B6,QMC.HESTON('Vol 2027'!AA10,1,0.09,0.5,-0.7),1,Märkte!C2:C5,A$1:B$2)`,
  );
  expect(requestOf(call.name, call.args, {})).toMatchObject({
    trade: {
      product: "asian",
      type: "put",
      spot: 101,
      strike: 100,
      rate: 1e-7,
      vol: { kind: "heston", v0: 0.04, theta: 0.09 },
      fixings: [0.25, 0.5],
    },
    method: { antithetic: true },
  });
});

test("text that looks like a reference is left alone", async () => {
  const call = await callIn('=QMC.POINTS(B5,2,"see ""B6"" or B5")');
  expect(call.args).toEqual([[[101]], [[2]], [['see "B6" or B5']]]);
});

test.each([
  "=2*QMC.EUROPEAN(B5,100,4%,30%,1)",
  "=QMC.EUROPEAN(B5*1.01,100,4%,30%,1)",
  "=QMC.EUROPEAN(Spot,100,4%,30%,1)",
  "=QMC.EUROPEAN(@Märkte!C2:C5,100,4%,30%,1)",
  "=QMC.EUROPEAN(B5#,100,4%,30%,1)",
  "=QMC.EUROPEAN(LOG10(B5),100,4%,30%,1)",
  "=QMC.EUROPEAN([Other.xlsx]Märkte!C2:C5,100,4%,30%,1)",
  "=QMC.EUROPEAN(B:B,100,4%,30%,1)",
  "=QMC.EUROPEAN(100,QMC.EUROPEAN(100,1,4%,30%,1),4%,30%,1)",
  "=QMC.EUROPEAN(100,100,4%,30%,1,QMC.SETTINGS())",
])("%s is left to Excel", async (formula) => {
  expect(await callIn(formula)).toBeUndefined();
});

test.each([
  "=@QMC.EUROPEAN(B5,100,4%,@QMC.VOLDECAY(0.4,0.2,1),1)",
  "=_xldudf_QMC_EUROPEAN(B5,100,4%,_xldudf_QMC_VOLDECAY(0.4,0.2,1),1)",
  "=+@_xldudf_QMC_EUROPEAN(B5,100,4%,QMC.VOLDECAY(0.4,0.2,1),1)",
])("%s is read as the plain call", async (formula) => {
  const plain = await callIn("=QMC.EUROPEAN(101,100,4%,QMC.VOLDECAY(0.4,0.2,1),1)");
  expect([plain.name, await callIn(formula)]).toEqual(["EUROPEAN", plain]);
});

test("a huge range is never read", async () => {
  const read = jest.fn();
  expect(await callIn("=QMC.BASKET(A1:AA10000,100,4%,30%,1)", read)).toBeUndefined();
  expect(read).not.toHaveBeenCalled();
});

test("finds the QMC functions of a formula, outside its text", () => {
  const formula = '=IF(A1="QMC.MBS(",qmc.asian(1,_xldudf_QMC_NIG(1)),0)';
  expect(functionsIn(formula)).toEqual(["ASIAN", "NIG"]);
});

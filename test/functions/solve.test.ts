import { lognormalPrice } from "../pricing/reference/closed-forms";
import { MARKET, refused } from "../pricing/support";
import { cells, submitted } from "./sheet";

const CALL = '"EUROPEAN",100,100,4%,30%,1';
const DOUBLE = '"BARRIER",100,100,4%,30%,1,"continuous",{80,130}';
const script = (text, names) => `"PAYOFF",100,4%,30%,1,1,"${text}","let ${names}"`;

test("gives the implied vol in one cell", async () => {
  const [[vol, ...beside], ...below] = await cells(`=QMC.SOLVE("vol",10,${CALL})`);
  expect([...beside, ...below]).toEqual([]);
  expect(lognormalPrice({ ...MARKET, vol })).toBeCloseTo(10, 10);
});

test("the row and the table agree, and the product gives their price at the answer", async () => {
  const options = (output) => `"points=256; path=bridge; output=${output}"`;
  const solved = (output) =>
    cells(`=QMC.SOLVE("strike",5,"ASIAN",100,100,4%,30%,1,4,${options(output)})`);
  const table = Object.fromEntries(await solved("table"));
  expect(Object.keys(table)).toEqual(["value", "se", "price", "method", "warning"]);
  expect(await solved("row")).toEqual([[table.value, table.se]]);
  expect(await solved("se")).toEqual([[table.se]]);

  const [[price, se]] = await cells(`=QMC.ASIAN(100,${table.value},4%,30%,1,4,${options("row")})`);
  expect(price).toBe(table.price);
  expect(Math.abs(price - 5)).toBeLessThanOrEqual(se);
  // A call falls by less than its strike rises.
  expect(table.se).toBeGreaterThan(se);
});

test("output=trade puts the goal above the trade", async () => {
  expect(await cells(`=QMC.SOLVE("vol",10,${CALL},"output=trade")`)).toEqual(
    expect.arrayContaining([
      ["unknown", "vol, starting from its value below"],
      ["target", "a price of 10"],
    ]),
  );
});

test.each([
  [" Implied Vol ", CALL, "vol"],
  ["STRIKE", CALL, "strike"],
  ["correlation", '"BASKET",{100,90},100,4%,30%,1', "corr"],
  ["Lower barrier", DOUBLE, "lower"],
  ["upper", DOUBLE, "upper"],
  ["k", script("MAX(S - K, 0)", "K=100"), "let K"],
  ["strike", script("MAX(S - strike, 0)", "strike=100"), "let strike"],
  ["upper", script("MIN(S, upper)", "upper=100"), "let upper"],
  ["let vol", script("S * vol", "vol=1"), "let vol"],
])("reads %j as an unknown of %s", async (typed, trade, unknown) => {
  expect(await submitted(`=QMC.SOLVE("${typed}",2,${trade})`)).toMatchObject({
    unknown,
    target: 2,
  });
});

test.each([
  [`"",10,${CALL}`, /^unknown is blank\. It takes one word/],
  [`0.3,10,${CALL}`, /^unknown is 0\.3\. It takes one word/],
  [`{"vol","spot"},10,${CALL}`, /^unknown is several cells/],
  [`"rate",10,${CALL}`, /^unknown is "rate", which this EUROPEAN does not have/],
  ['"vol",10,"MBS",0.007,0.02,36,{0.04,0.0222,-1500,7}', /MBS has no input to solve for/],
  [`"vol","par",${CALL}`, /^target is "par", which is not a number/],
  [`"vol",120,${CALL}`, /^target is 120, .* The prices reached run from 3\.92106 to 98\.7827/],
  ['"vol",10,"EUROPEAN",-100,100,4%,30%,1', /^spot/],
])("refuses SOLVE(%s)", (args, message) =>
  expect(cells(`=QMC.SOLVE(${args})`)).rejects.toMatchObject(refused(message)),
);

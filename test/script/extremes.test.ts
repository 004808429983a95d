/** Scripts at the edges of size, and those that have ended. */
import { price, submit } from "../support/inline";
import { expectNear, refused } from "../pricing/support";

const trade = (script, more = {}) => ({
  product: "payoff",
  spot: 100,
  rate: 0,
  vol: 0.2,
  maturity: 1,
  fixings: 2,
  script,
  ...more,
});
const FEW = { points: 256 };

test("a sum that overflows is an error at its line, even if it is only tested", () =>
  expect(
    price(trade("x = x + y + S\ny = x + y\nIF(x - y < 0, 1, 2)", { fixings: 2000 }), FEW),
  ).rejects.toMatchObject(refused(/line [12].*too large/)));

test("a total that accrues interest over many fixings is not taken to overflow", async () => {
  const script = "total = 1.0001 * total + S\nMAX(total / n - 100, 0)";
  const { method } = await price(trade(script, { fixings: 1500 }), { points: 16 });
  expect(method.control).toBe("quadratic");
});

test("a huge number on the branch not taken costs no digits", async () => {
  const script = (huge) => `x = S + ${huge}\nIF S > 100 THEN x = S + 7\nPAY IF(S > 100, x, 0)`;
  const plain = await price(trade(script(0)), FEW);
  expectNear(await price(trade(script("1e18")), FEW), plain.price, 0.1, 5 * plain.se);
});

test.each(["SUM(S*0,5)", "MAX(S*0,5)", "AVERAGE(S*1,5)"])("the comma in %s is refused", (script) =>
  expect(price(trade(script))).rejects.toMatchObject(refused(/decimal mark/)),
);

test("one heavy fixing does not count as the pace of the others", async () => {
  const list = Array(20_000).fill(1);
  const heavy = trade("IF i = 1 THEN x = SUM(w * 2 + 1)\nx", { fixings: 500, let: { w: list } });
  expect((await price(heavy)).price).toBe(60_000);
  await expect(price({ ...heavy, script: "PAY SUM(w * 2 + 1)" })).rejects.toMatchObject(
    refused(/limit/),
  );
});

test("a trade that stopped at a past fixing says so", async () => {
  const terms = { fixings: [-0.1, 0.5] };
  const script = "IF S >= 100 THEN PAY 100; STOP";
  const stopped = await price(trade(script, { ...terms, past: [101] }));
  expect(stopped).toMatchObject({
    price: 0,
    warnings: [expect.stringMatching(/stopped already, at fixing 1/)],
  });
  expect((await price(trade(script, { ...terms, past: [99] }))).warnings).toEqual([]);
});

test("delta does not step across a jump in today's INT", async () => {
  const request = {
    kind: "greeks",
    trade: trade("PAY INT(S / 100) + S", { spot: 100.01, fixings: [0] }),
    only: "delta",
  };
  expectNear((await submit(request)).greeks[0], 1, 1e-6);
});

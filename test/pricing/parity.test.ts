/** Identities that hold under every model. */
import { price, submit } from "../support/inline";
import { total } from "./reference/calculus";
import { discount, forward } from "./reference/market";
import { combined, expectNear, expectPrice, FEW, MARKET, MODELS, ZERO_CURVE } from "./support";

const fixings = [0.1, 0.35, 0.5, 0.9];

describe.each(Object.entries(MODELS))("under %s", (_, vol) => {
  const market = { ...MARKET, vol, rate: ZERO_CURVE, dividend: 0.03, fixings };
  const bond = discount(market, 1);
  const forwards = fixings.map((time) => forward(market, time));
  const average = total(forwards) / fixings.length;
  const priced = (terms) => price({ ...market, ...terms }, FEW);
  const callAndPut = async (terms, sign) =>
    combined([1, await priced(terms)], [sign, await priced({ ...terms, type: "put" })]);

  test.each([
    [{ product: "european" }, forward(market, 1) - 100],
    [{ product: "asian" }, average - 100],
    [{ product: "asian", past: [90] }, (4 * average + 90) / 5 - 100],
    [{ product: "asian", strike: "floating" }, forward(market, 1) - average],
    [
      { product: "asian", strike: "floating", past: [90] },
      forward(market, 1) - (4 * average + 90) / 5,
    ],
  ])("a call less a put on %j is the forward", async (terms, truth) =>
    expectNear(await callAndPut(terms, -1), bond * truth, 0.05),
  );

  test("a binary call and put together always pay", async () => {
    expectNear(await callAndPut({ product: "binary" }, 1), bond, 0.003);
    expectNear(await callAndPut({ product: "binary", pays: "asset" }, 1), bond * average, 0.3);
  });

  test.each([
    ["down", 90, "call"],
    ["down", 90, "put"],
    ["up", 115, "call"],
    ["up", 115, "put"],
  ])("%s-in and -out at %d make a %s and the rebate", async (way, barrier, type) => {
    const terms = { product: "barrier", barrier, type, rebate: 2 };
    const sum = combined(
      [1, await priced({ ...terms, knock: `${way}-in` })],
      [1, await priced({ ...terms, knock: `${way}-out` })],
      [-1, await priced({ product: "european", type })],
    );
    expectNear(sum, 2 * bond, 0.12);
  });

  test.each(["standard", "bridge", "pca", "lt"])(
    "paths by path=%s grow at the forward's rate to every date",
    async (path) => {
      const count = 8192;
      const { rows } = await submit({ kind: "paths", ...market, count, method: { path } });
      forwards.forEach((truth, date) => {
        // Plain Monte Carlo would be off by about 0.3.
        expect(Math.abs(total(rows.map((row) => row[date])) / count - truth)).toBeLessThan(0.1);
      });
    },
  );

  test("a call struck at 0 is the asset", () =>
    expectPrice({ ...market, product: "asian", strike: 0 }, bond * average, 0.02));
});

test("a spread Asian's call less its put is the forward", async () => {
  const assets = { spot: [100, 90, 60], vol: [0.3, 0.2, 0.4], dividend: [0, 0.02, 0.04] };
  const weights = [1, -0.5, -0.7];
  const trade = { ...MARKET, ...assets, product: "asian", strike: 10, corr: 0.5, fixings, weights };
  const legs = fixings.flatMap((time) => weights.map((w, k) => (w * forward(trade, time, k)) / 4));
  const [call, put] = [await price(trade, FEW), await price({ ...trade, type: "put" }, FEW)];
  expectNear(combined([1, call], [-1, put]), discount(trade, 1) * (total(legs) - 10), 0.005);
});

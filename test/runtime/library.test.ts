import fc from "fast-check";
import * as qmc from "../../index";

const market = { spot: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 8 };
const asian = { product: "asian", strike: 100, ...market };
const small = { points: 256, replicates: 4 };
const cells = (name, more = "", args = "100,100,4%,30%,1,8") =>
  qmc.evaluate(`=QMC.${name}(${args},"points=256; replicates=4; ${more}")`);

test.each([
  '=QMC.ASIAN(100,100,4%,30%,1,64,"output=table")',
  '=QMC.ASIAN({100,90},95,4%,30%,1,30,"corr=0.3; path=lt; lss=20; output=table")',
  '=QMC.BARRIER(100,100,4%,QMC.HESTON(0.04,1,0.04,0.5,-0.5),1,8,90,"output=table")',
  '=QMC.ASIAN(100,100,4%,30%,1,16,"path=bridge; tolerance=0.001; output=table")',
  '=QMC.GREEKS("BINARY",100,100,4%,30%,1,8)',
  '=QMC.EFFDIM(100,100,4%,30%,1,8,"path=bridge")',
])("%s has the same bits on 1, 2 and 3 workers", async (formula) => {
  const [one, two, three] = await Promise.all(
    [1, 2, 3].map((workers) => qmc.evaluate(formula, { workers })),
  );
  expect(one[0][1]).toBeGreaterThan(0);
  expect(two).toEqual(one);
  expect(three).toEqual(one);
});

test("cells that share workers give the bits they give alone", async () => {
  const formulas = ["standard", "bridge", "pca", "lt", "auto"].flatMap((path) =>
    [40, 75].map((fixings) => `=QMC.ASIAN(100,100,4%,30%,1,${fixings},"path=${path}; output=row")`),
  );
  const price = (formula) => qmc.evaluate(formula, { workers: 2, cache: false });
  const together = await Promise.all(formulas.map(price));
  for (const [index, formula] of formulas.entries())
    expect(await price(formula)).toEqual(together[index]);
});

describe("the typed API", () => {
  test("describes a trade as output=trade does, with the warnings of its price", async () => {
    const trade = { ...asian, vol: 0, fixings: [-0.1, 1], pastaverage: 103 };
    const { rows, warnings } = await qmc.describeTrade(trade);
    expect(rows).toEqual(
      await cells("ASIAN", "pastaverage=103; output=trade", "100,100,4%,0,1,{-0.1,1}"),
    );
    expect(warnings).toEqual([expect.stringMatching(/^vol is 0/)]);
    expect((await qmc.price(trade)).warnings).toEqual(warnings);
  });

  test("prices an Asian with one fixing at Black and Scholes's value", async () => {
    const trade = { ...asian, fixings: 1, rate: 0.05, vol: 0.2 };
    expect((await qmc.price(trade)).price).toBeCloseTo(10.450583572, 4);
  });

  test("gives what the cells give", async () => {
    const { price, se } = await qmc.price(asian, small);
    expect([[price, se]]).toEqual(await cells("ASIAN", "output=row"));
    const { greeks } = await qmc.greeks(asian, small, { only: "vega" });
    const vega = greeks.find(({ label }) => label === "vega").value;
    expect(vega).toBe((await cells("GREEKS", "output=vega"))[0][0]);
    const { truncation } = await qmc.effectiveDimension(asian, small, { level: 0.9 });
    expect(truncation.value).toBe((await cells("EFFDIM", "level=0.9; output=truncation"))[0][0]);
    const last = (await qmc.convergence(asian, small)).rows.at(-1);
    expect((await cells("CONVERGENCE")).at(-1)).toEqual([256, last.price, last.se]);
    const compared = (await qmc.compare(asian, small)).rows.map((row) => row.price);
    expect((await cells("COMPARE")).flat()).toEqual(expect.arrayContaining(compared));
    const { shares } = await qmc.explained({ vol: 0.3, maturity: 1, fixings: 8 }, small);
    expect(shares).toEqual((await cells("EXPLAINED", "", "30%,1,8")).flat());
    const points = await qmc.points({ count: 5, dimensions: 2 }, small);
    expect(points.rows).toEqual(await cells("POINTS", "", "5,2"));
    const paths = await qmc.paths({ ...market, count: 3 }, small);
    expect(paths.rows).toEqual(await cells("PATHS", "", "100,4%,30%,1,8,3"));
  });

  test("takes a method and settings as objects or as text, and the method wins", async () => {
    const settings = { ...small, path: "pca", lss: [2, 3], antithetic: true };
    const text = "points=256; replicates=4; path=PCA; lss={2,3}; antithetic=true";
    const result = await qmc.price(asian, { path: "bridge" }, { settings });
    expect(result.method).toMatchObject({ ...settings, path: "bridge" });
    expect(await qmc.price(asian, "path=bb", { settings: text })).toEqual(result);
    expect((await qmc.price(asian, result.method)).price).toBe(result.price);
  });

  test("is not upset by a caller who changes a trade or a result afterwards", async () => {
    const trade = { ...asian };
    const pending = [90, 110].map((strike) => qmc.price(Object.assign(trade, { strike }), small));
    const [low, high] = await Promise.all(pending);
    expect(low.price).toBeGreaterThan(high.price);
    const { price } = high;
    high.price = 0;
    expect((await qmc.price(trade, small)).price).toBe(price);
  });

  test.each([
    [[{ ...asian, type: "Put" }], /^trade.type is 'Put'. Give "call" or "put"/],
    [[{ ...asian, dividends: 0.02 }], /no field dividends. The nearest is dividend\./],
    [[{ ...asian, spot: "100" }], /^trade.spot is '100'/],
    [[{ ...asian, rate: NaN }], /^trade.rate is NaN/],
    [[{ ...asian, strike: undefined }], /^trade.strike is missing/],
    [[{ ...asian, vol: { kind: "heston", v0: 0.04 } }], /^trade.vol.kappa is missing/],
    [[{ ...asian, product: "swap" }], /^trade.product is 'swap'/],
    [[{ ...asian, vol: 20 }], /^vol is 20/],
    [[null], /^trade is null/],
    [[asian, { path: "pcx" }], /pca/],
    [[asian, { workers: 1 }], /^method takes no field workers/],
    [[asian, {}, { settings: { points: 0 } }], /^points/],
    [[asian, {}, { workers: 0 }], /^workers is 0/],
    [[asian, {}, { setings: "" }], /The nearest is settings/],
  ])("refuses %j", async (args, words) => {
    const error = await qmc.price(...args).catch((reason) => reason);
    expect(error).toBeInstanceOf(qmc.QmcError);
    expect(error).toMatchObject({ code: "#VALUE!", message: expect.stringMatching(words) });
  });

  test("answers any value in any field with a finite price or a refusal", async () => {
    const field = fc.constantFrom(...Object.keys(asian), "past", "weights", "corr", "dividend");
    const value = fc.oneof(fc.anything({ maxDepth: 2 }), fc.array(fc.integer({ min: -2, max: 9 })));
    const holds = fc.asyncProperty(field, value, async (key, anything) => {
      const outcome = await qmc
        .price({ ...asian, [key]: anything }, "points=16; replicates=2")
        .then(
          ({ price }) => (Number.isFinite(price) ? "priced" : price),
          (error) => (error.code === "#VALUE!" ? "refused" : error.message),
        );
      expect(["priced", "refused"]).toContain(outcome);
    });
    await fc.assert(holds, { seed: 2, numRuns: 300 });
  });
});

test("call takes ranges, and reads them before the caller can change them", async () => {
  const args = [100, 100, 0.04, 0.3, 1, 8, "points=256; replicates=4"].map((value) => [[value]]);
  const pending = qmc.call("ASIAN", args);
  args[1][0][0] = 1;
  expect(await pending).toEqual(await cells("ASIAN"));
});

test.each([
  [() => qmc.evaluate(5), /^formula is 5/],
  [() => qmc.evaluate("=QMC.ASAIN(1)"), /ASIAN/],
  [() => qmc.call("ASIAN"), /^args is missing/],
  [() => qmc.evaluate("=QMC.SETTINGS()", { settings: "type=put" }), /not a method option/],
])("%s rejects with #VALUE!", async (attempt, words) => {
  const error = { code: "#VALUE!", message: expect.stringMatching(words) };
  await expect(attempt()).rejects.toMatchObject(error);
});

test("a signal stops a long calculation, and the workers are free for the next", async () => {
  const stop = new AbortController();
  const options = { workers: 1, signal: stop.signal };
  const long = [
    qmc.price({ ...asian, fixings: 250 }, "points=2^24", options),
    qmc.evaluate('=QMC.ASIAN(100,90,4%,30%,1,250,"points=2^24")', options),
  ];
  expect((await qmc.price(asian, "seed=8", { workers: 1 })).price).toBeGreaterThan(0);
  stop.abort(new Error("enough"));
  await Promise.all(long.map((each) => expect(each).rejects.toBe(stop.signal.reason)));
  await expect(qmc.evaluate("=QMC.SETTINGS()", options)).rejects.toBe(stop.signal.reason);
});

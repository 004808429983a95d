/** Double barriers, touches, rebates at the hit and watching that leaves today out, on discrete fixings. */
import fc from "fast-check";
import { cells } from "../functions/sheet";
import { price } from "../support/inline";
import { Phi } from "./reference/calculus";
import { lognormalPrice } from "./reference/closed-forms";
import {
  combined,
  expectNear,
  expectPrice,
  KNOCKS,
  MARKET,
  MODELS,
  refused,
  TYPES,
} from "./support";

const oneOf = fc.constantFrom;
const BARRIER = { ...MARKET, product: "barrier", fixings: 4, barrier: 90 };

/** The same terms, said by a script. */
function scriptOf({ barrier, knock, pays, type, rebate, rebateat }) {
  const [low, high] = knock.startsWith("up") ? [0, barrier] : [...[barrier].flat(), 1e9];
  const side = type === "put" ? -1 : 1;
  const paid = `IF(${side} * (S - 100) > 0, ${{ vanilla: `${side} * (S - 100)`, cash: 1, asset: "S" }[pays]}, 0)`;
  const isTouched = `S <= ${low} OR S >= ${high}`;
  if (knock.endsWith("in"))
    return [`IF ${isTouched} THEN live = 1`, `IF(live, ${paid}, ${rebate})`];
  return [
    `IF ${isTouched} THEN PAY ${rebate}${rebateat === "hit" ? "" : " AT maturity"}; STOP`,
    paid,
  ];
}

test("each kind of barrier is worth what its script is, on plain paths", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        vol: oneOf(...Object.values(MODELS)),
        knock: oneOf(...KNOCKS, "double-out", "double-in"),
        pays: oneOf("vanilla", "cash", "asset"),
        type: oneOf(...TYPES),
        rebate: oneOf(0, 20),
        rebateat: oneOf("maturity", "hit"),
      }),
      async (terms) => {
        const barrier = { down: 88, up: 125, double: [80, 130] }[terms.knock.split("-")[0]];
        const trade = { ...BARRIER, rate: 0.15, barrier, ...terms };
        const { spot, rate, vol, maturity, fixings } = trade;
        const scripted = {
          product: "payoff",
          spot,
          rate,
          vol,
          maturity,
          fixings,
          script: scriptOf(trade),
        };
        const [own, said] = [
          await price(trade, { points: 512 }),
          await price(scripted, { points: 1024, path: "bridge", seed: 1 }),
        ];
        expectNear(combined([1, own], [-1, said]), 0, 0.3);
      },
    ),
    { seed: 13, numRuns: 30, endOnFailure: true },
  ));

test("a barrier watched at expiry only is a vanilla and a digital", () => {
  const trade = {
    ...BARRIER,
    fixings: 1,
    barrier: 95,
    strike: 90,
    knock: "up-in",
    watchtoday: false,
  };
  const [vanilla, digital] = [{ product: "european" }, { product: "binary", cash: 5 }].map(
    (terms) => lognormalPrice({ ...MARKET, strike: 95, ...terms }),
  );
  return expectPrice(trade, vanilla + digital, 1e-9);
});

test("a one-touch on one fixing is a digital", () =>
  expectPrice(
    { ...BARRIER, fixings: 1, strike: 0, knock: "down-in", pays: "cash", cash: 100 },
    100 * Math.exp(-0.04) * Phi((Math.log(0.9) + 0.005) / 0.3),
    1e-9,
  ));

test("a lookback that leaves today out, on one fixing, is a vanilla", () =>
  expectPrice(
    { ...MARKET, product: "lookback", fixings: 1, strike: 90, watchtoday: false },
    lognormalPrice({ ...MARKET, product: "european", strike: 90 }),
    1e-9,
  ));

test("a rebate at the hit is paid now for a touch today, and has been paid for one in the past", async () => {
  const hit = { ...BARRIER, rebate: 3, rebateat: "hit", payment: 1.5 };
  expect((await price({ ...hit, spot: 89 })).price).toBe(3);
  expect((await price({ ...hit, spot: 89, past: [88] })).price).toBe(0);
  expect((await price({ ...hit, spot: 89, rebateat: "maturity" })).price).toBeCloseTo(
    3 * Math.exp(-0.06),
    12,
  );
});

test("a knock-in's rebate cannot be paid at the hit, and a warning says so", async () => {
  const trade = { ...BARRIER, knock: "down-in", rebate: 3 };
  const [late, early] = [
    await price(trade, { points: 16 }),
    await price({ ...trade, rebateat: "hit" }, { points: 16 }),
  ];
  expect(early.price).toBe(late.price);
  expect(early.warnings.join()).toMatch(/paid at maturity/);
});

test.each([
  [{ barrier: [120, 80] }, /lower level, 120, that is not below the upper, 80/],
  [{ barrier: [80, 100, 120] }, /3 levels/],
  [{ barrier: [80, 120], knock: "up-in" }, /knock=double-in/],
  [{ knock: "double-out" }, /two levels/],
  [{ cash: 5 }, /pays=cash/],
])("%j is refused", (terms, message) =>
  expect(price({ ...BARRIER, ...terms })).rejects.toMatchObject(refused(message)),
);

test.each(["{80,120}", "{80;120}", '{"Lower","Upper";80,120}', '{"Barrier";80;120;0}'])(
  "two levels may be typed as %s",
  async (levels) => {
    const [[found]] = await cells(`=QMC.BARRIER(100,100,4%,30%,1,4,${levels},"points=16")`);
    expect(found).toBe((await price({ ...BARRIER, barrier: [80, 120] }, { points: 16 })).price);
  },
);

test.each([
  "{100,90},100,4%,30%,1,4,70",
  '{100,90},100,4%,30%,1,4,70,"corr=0.5"',
  "100,100,4%,{0.3,0.2},1,4,70",
])("BARRIER(%s) gives a script that PAYOFF prices", async (args) => {
  const message = await cells(`=QMC.BARRIER(${args})`).catch((error) => error.message);
  // A cell's error is cut at Excel's limit, which must leave the advice whole.
  expect(message).toMatch(/"let initial".*\.$/);
  const [first, second] = message.match(/"[^"]+"/g);
  const [[found]] = await cells(
    `=QMC.PAYOFF({100,90},4%,30%,1,4,{${first};${second}},"corr=0.5; points=64","let initial",{100,90})`,
  );
  expect(found).toBeGreaterThan(1);
});

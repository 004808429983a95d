// Random scripts against the plain interpreter: on single paths, along t, and from end to end.
import fc from "fast-check";
import { ssvi, surfaceOf } from "../pricing/reference/surfaces";
import { HESTON, NIG } from "../pricing/support";
import { pathMismatch, SKIPPED, SLOPES, smoothingMismatch } from "./mismatches";
import { randomIndices, randomNotes, randomTrades } from "./random-trades";
import { cashflowMismatch, METHODS, priceMismatch } from "./simulation";

/** Draws until `numRuns` cases have been judged. It does not shrink, since the slow ones would take minutes. */
const holds = (trades, numRuns, mismatchOf) =>
  fc.assert(
    fc.asyncProperty(trades, fc.nat(), async (trade, seed) => {
      const mismatch = await mismatchOf(trade, seed);
      fc.pre(mismatch !== SKIPPED);
      expect(mismatch).toBeUndefined();
    }),
    { seed: 1, numRuns, maxSkipsPerRun: 3, unbiased: true, endOnFailure: true },
  );

const TAME = randomTrades();
const ONE_ASSET = randomTrades({ assets: [1] });
const SKEW = surfaceOf(ssvi, [0.5, 1], [70, 85, 100, 115, 135]);
const under = (vol, trades) => trades.map((trade) => ({ ...trade, vol }));
const MODELS = Object.entries({
  "Black–Scholes": TAME,
  NIG: under(NIG, ONE_ASSET),
  Heston: under(HESTON, ONE_ASSET),
  "local vol": under(SKEW, TAME),
});

test("each path has the interpreter's value, or an error where it has one", () =>
  holds(randomTrades({ wild: true }), 1200, pathMismatch));

test.each([
  ["conditioning", false],
  ["the push-out", true],
])("%s gives the integral along t", (_, pushOut) => {
  const directions = Object.keys(SLOPES);
  return holds(fc.oneof(TAME, randomNotes()), 80, (trade, seed) =>
    smoothingMismatch(trade, seed, directions[seed % directions.length], pushOut),
  );
});

test.each(MODELS)("every method agrees with plain Monte Carlo under %s", (_, trades) =>
  holds(trades, 10, (trade) => priceMismatch(trade, METHODS, 2000)),
);

test.each(Object.entries({ "Black–Scholes": 0.25, NIG, Heston: HESTON, "local vol": SKEW }))(
  "an index that compounds has plain Monte Carlo's price, and no wider an error, under %s",
  (_, vol) => holds(under(vol, randomIndices()), 8, (trade) => priceMismatch(trade, [{}], 2000)),
);

test.each(MODELS)("cash flows, stops and life agree with it under %s", (_, trades) =>
  holds(trades, 8, (trade) => cashflowMismatch(trade, {}, 2000)),
);

/** Every kind of RISK's rows against a bump of the price, on seeded random products, scripts and markets. */
import fc from "fast-check";
import { PRICE_TASK } from "../../src/estimators/price";
import { runToTolerance } from "../../src/estimators/run";
import { estimateOf } from "../../src/estimators/statistics";
import { normalsFrom, randomNotes, randomTrades } from "../script/random-trades";
import { crew, submit } from "../support/inline";
import { moved } from "./reference/risk";
import { ssvi, surfaceOf } from "./reference/surfaces";
import { ESSCHER, HESTON, KNOCKS, NIG, TYPES, VOL_CURVE, VOL_DECAY, ZERO_CURVE } from "./support";

const oneOf = fc.constantFrom;
const listOf = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const SURFACE = surfaceOf(
  (expiry, strike) => ssvi(expiry, strike, 0.25),
  [0.45, 1.2],
  [70, 85, 100, 115, 135],
);
const MATRIX = [
  [1, 0.5, -0.2],
  [0.5, 1, 0.3],
  [-0.2, 0.3, 1],
];

/** Far enough to stand out from the noise of two prices, and near enough to be linear within `BENDS`. */
const STEPS = { spot: 0.4, forwards: 0.4, cashdividends: 0.4, alpha: 0.5, beta: 0.5, kappa: 0.1 };
const stepOf = ({ input, strike }) =>
  STEPS[input] ?? (/^(corr|fx|xi|rho|tau|delta|mu)/.test(input) ? 0.02 : strike ? 0.002 : 0.004);
const BENDS = 0.015;

function marketsOf(assets, vols) {
  const each = (value) =>
    assets > 1 ? Array.from({ length: assets }, (_, k) => value * (1 + k / 50)) : value;
  return fc
    .tuple(
      assets > 1 ? listOf(vols, assets) : vols,
      oneOf(0.04, ZERO_CURVE),
      oneOf(
        0.4,
        MATRIX.slice(0, assets).map((row) => row.slice(0, assets)),
      ),
      oneOf(
        { dividend: each(0.02) },
        { dividend: 0.01, cashdividends: { times: [0.35, 0.65], amounts: [each(1), each(1.5)] } },
        { forwards: { times: [0.35, 0.85], prices: [each(101), each(104)] } },
      ),
      oneOf(
        {},
        { discount: { times: [0.5, 1.5], rates: [0.02, 0.03] } },
        { fxvol: 0.12, fxcorr: each(-0.4) },
      ),
    )
    .map(([vol, rate, corr, carry, other]) => ({
      vol,
      rate,
      ...(assets > 1 && { corr }),
      ...carry,
      ...other,
    }));
}

const OPTION = { type: oneOf(...TYPES), strike: oneOf(92, 103), maturity: oneOf(0.8, 1.3) };
const fixings = oneOf(1, 3, 5, [0, 0.4, 0.8]);
const product = (name, terms = {}) => fc.record({ product: oneOf(name), ...OPTION, ...terms });
const barriers = (watched) =>
  fc
    .tuple(
      product("barrier", {
        fixings: watched,
        pays: oneOf("vanilla", "cash"),
        rebate: oneOf(0, 2),
        rebateat: oneOf("maturity", "hit"),
      }),
      oneOf(...KNOCKS, "double-out"),
    )
    .map(([trade, knock]) => ({
      ...trade,
      knock,
      barrier: { double: [75, 130], up: 125, down: 80 }[knock.split("-")[0]],
    }));
const SHARED = [
  product("asian", { fixings, average: oneOf("arithmetic", "geometric") }),
  product("asian", { fixings: oneOf(3, 5), strike: oneOf("floating") }),
  product("binary", { fixings, pays: oneOf("cash", "asset") }),
];
const ONE = fc
  .oneof(...SHARED, product("european"), barriers(fixings), product("lookback", { fixings }))
  .map((trade) => ({ ...trade, spot: 100 }));
const AVERAGES = product("asian", { spot: oneOf(100), fixings: oneOf(1, 3) });
const WATCHED = fc
  .oneof(barriers(oneOf("continuous")), product("lookback", { fixings: oneOf("continuous") }))
  .map((trade) => ({ ...trade, spot: 100 }));
const SEVERAL = fc
  .tuple(
    fc.oneof(...SHARED, product("basket", { basket: oneOf("sum", "max", "min") })),
    oneOf([100, 104], [100, 96, 105]),
  )
  .map(([trade, spot]) => ({ ...trade, spot }));
/** A spot at a level that today's fixing tests is a jump, which no bump can measure. */
const offLevels = ({ corr, ...trade }) => ({
  ...trade,
  spot: corr ? trade.spot.map((spot, k) => spot + 1.5 + k) : trade.spot + 1.5,
});
const SCRIPTS = fc.oneof(randomTrades(), randomNotes()).map(offLevels);
const ONE_ASSET_SCRIPTS = SCRIPTS.filter(({ spot }) => !Array.isArray(spot));

const on = (trades, vols) =>
  trades.chain((trade) =>
    marketsOf([trade.spot].flat().length, vols).map((market) => ({ ...trade, ...market })),
  );
const PLAIN = oneOf(0.2, 0.35, VOL_CURVE, VOL_DECAY);
const OWN = oneOf(HESTON, NIG, ESSCHER);
const LOCAL = oneOf(SURFACE, SURFACE, 0.3);
const NAMED = oneOf(
  { path: "pca" },
  { smoothing: "none" },
  { smoothing: "vpo" },
  { antithetic: true },
);

/** Each replicate's price. Both sides of a bump take the same points. */
async function replicates(trade, method) {
  const { rows, points, biases } = await runToTolerance(
    crew,
    { kind: "price", trade, method },
    () => PRICE_TASK,
  );
  return { means: rows[0].map((total) => total / points), bias: biases[0] };
}

/** The inputs whose rows were checked to within a tenth of their size. */
const sharp = new Set();

/** From a half to 1 in size, and more often up than down. */
const shareOf = (z) => Math.sign(z + 0.5) * (0.75 + Math.tanh(z) / 4);

/** All of an input's numbers move at once, each by a random share of its step. */
async function expectBumps(trade, own, seed) {
  const method = { points: 512, replicates: 12, seed };
  const { risks } = await submit({ kind: "risk", trade, method: { ...method, ...own } });
  const normal = normalsFrom(seed);
  for (const input of new Set(risks.map((row) => row.input))) {
    const moves = risks
      .filter((row) => row.input === input)
      .map((row) => [row, stepOf(row) * shareOf(normal())]);
    const total = (part) => moves.reduce((sum, [row, by]) => sum + part(row, by), 0);
    const [below, above] = await Promise.all(
      [-1, 1].map((side) =>
        replicates(
          moved(
            trade,
            moves.map(([row, by]) => [row, side * by]),
          ),
          { ...method, seed: seed + 1 },
        ),
      ),
    );
    const bump = estimateOf(above.means.map((mean, k) => (mean - below.means[k]) / 2));
    const size = total((row, by) => Math.abs(row.value * by));
    const stated = total((row, by) => Math.abs(row.se * by));
    // A huge error would cover any bump.
    expect(stated).toBeLessThanOrEqual(10 * bump.se + size / 2 + 0.01);
    const error = Math.hypot(bump.se, stated);
    const allowed = 5 * error + BENDS * size + 1e-9;
    const miss = Math.abs(total((row, by) => row.value * by) - bump.value);
    if (!(miss <= allowed))
      throw new Error(
        `${input}: ${JSON.stringify(moves)} misses the bump ${bump.value} ± ${bump.se} by ${miss}`,
      );
    if (allowed < size / 10) sharp.add(moves.some(([row]) => row.strike) ? "quote" : input);
  }
}

test.each(
  [
    ["one asset", on(ONE, PLAIN), 12],
    ["several assets", on(SEVERAL, PLAIN), 8],
    ["scripts", on(SCRIPTS, PLAIN), 12],
    ["continuous watching", on(WATCHED, oneOf(0.25, VOL_CURVE, SURFACE)), 3],
    ["Heston and NIG", on(fc.oneof(ONE, ONE_ASSET_SCRIPTS), OWN), 4],
    ["averages under Heston", on(AVERAGES, oneOf(HESTON)), 1],
    ["averages under NIG", on(AVERAGES, oneOf(NIG)), 1],
    ["averages under local vol", on(AVERAGES, oneOf(SURFACE)), 1],
    ["local vol", on(fc.oneof(ONE, SEVERAL, SCRIPTS), LOCAL), 6],
    ["named methods", on(fc.oneof(ONE, ONE_ASSET_SCRIPTS), PLAIN), 6, NAMED],
  ].map(([name, trades, runs, methods = oneOf({})]) => ({ name, trades, runs, methods })),
)("each input's rows add up to its bump: $name", ({ trades, runs, methods }) =>
  fc.assert(fc.asyncProperty(trades, methods, fc.nat(1e6), expectBumps), {
    seed: 15,
    numRuns: runs,
    unbiased: true,
    endOnFailure: true,
  }),
);

test("those checks were sharp for every kind of row", () =>
  expect(
    [
      ...["spot", "rate", "discount", "dividend", "forwards", "cashdividends", "fxvol", "fxcorr"],
      ...["vol", "quote", "corr", "start", "end", "tau"],
      ...["v0", "kappa", "theta", "xi", "rho", "alpha", "beta", "delta"],
    ].filter((input) => !sharp.has(input)),
  ).toEqual([]));

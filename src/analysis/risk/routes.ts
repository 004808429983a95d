/** Which sensitivities a reverse pass can give, and which need differences. It runs in a worker. */
import { QmcError } from "../../api/errors";
import type { Method } from "../../api/method";
import { withFallbacks } from "../../estimators/method";
import { closedRecipe } from "../../estimators/mixed-auto";
import { problemOf, takeApart, type Parts, type Problem } from "../../estimators/problem";
import { isJump } from "../../graph/ops";
import { needed } from "../../graph/walk";
import { isEqual } from "../../math/vectors";
import { kindOf } from "../../models";
import { isOwn, underlyingOf, type Market, type Underlying } from "../../models/market";
import {
  numberAt,
  numbersOf,
  withSharedQuotes,
  type MarketNumber,
} from "../../models/market-numbers";
import type { Pairing } from "../../models/pair-slopes";
import type { Claim } from "../../payoffs/payoff";
import type { Bump, Move, Plans, Route, Spec } from "../../plans/plan";
import { contractOf, type Trade } from "../../products";
import { greekLabel } from "../axes";
import { endsAbruptly } from "./reverse-pass";
import { stepSpreads } from "./chain";

/** The numbers of a model's own that have a smaller size than this still vary on this scale. */
const LEAST_SCALE = { vol: 0.01, other: 0.1 };
const DISCOUNTING = ["rate", "discount"];
const CURVES = ["spot", ...DISCOUNTING, "dividend", "forwards", "cashdividends", "fxvol", "fxcorr"];

export function planRoutes(spec: Spec<"routes">): Plans["routes"] {
  const { trade, greeks } = spec;
  if (!("spot" in trade)) {
    throw new QmcError(
      "RISK takes an option or a script. For the duration and convexity of MBS, use GREEKS.",
    );
  }
  return withFallbacks(spec, (method, warnings) => {
    if (greeks && !repaysReversePass(trade)) return { method, warnings, moves: [] };
    const parts = takeApart({ trade, method });
    const problem = problemOf(parts.contract, parts.blueprint);
    const routeOf = router(trade, method, parts, problem);
    const moves = (greeks ? greekMoves(parts) : numberMoves(trade, parts, spec)).map((move) => ({
      ...move,
      route: routeOf(move),
    }));
    return { method, warnings, moves };
  });
}

/** On one asset or two, differences are as quick and keep the controls' digits. On surfaces each takes a fit. */
function repaysReversePass(market: Market): boolean {
  const { spots, dynamics } = underlyingOf(market);
  return spots.length > (dynamics.kind === "local" ? 1 : 2);
}

type Unrouted = Omit<Move, "route">;

function greekMoves({ contract }: Parts): Unrouted[] {
  const { spots } = contract.underlying;
  const move = (label: string, input: string, bump: Bump) => ({ label, input, bump });
  const each = (label: string, of: "spot" | "vol", sizeOf: (spot: number) => number) =>
    spots.map((spot, asset) =>
      move(greekLabel(label, asset, spots.length), of, { of, asset, size: sizeOf(spot) }),
    );
  return [
    ...each("delta", "spot", (spot) => spot),
    ...each("vega", "vol", () => LEAST_SCALE.other),
    move("rho", "rate", { of: "rate", asset: -1, size: 1 }),
  ];
}

function numberMoves(
  market: Market,
  { contract }: Parts,
  { only, oneVol }: Spec<"routes">,
): Unrouted[] {
  const { underlying } = contract;
  const own = numbersOf(market, underlying);
  const all = oneVol ? withSharedQuotes(own, underlying.spots.length) : own;
  const numbers = all.filter(({ input }) => !only || input === only);
  if (only && only !== "price" && !numbers.length) {
    const inputs = [...new Set(all.map(({ input }) => input))];
    throw new QmcError(
      `output is ${JSON.stringify(only)}, which this trade does not give. Use one of ${inputs.join(", ")}. For the Greeks, use GREEKS.`,
    );
  }
  const scaleOf = ({ measures, asset = 1, places }: MarketNumber) => {
    if (measures === "price") return underlying.spots[asset - 1];
    if (measures === "rate" || measures === "correlation") return 1;
    return Math.max(Math.abs(numberAt(market, places[0])), LEAST_SCALE[measures]);
  };
  return numbers.map((number, k) => {
    const { input, asset = 0, other, places, quote } = number;
    const own = { ...(other && { other: other - 1 }), ...(quote !== undefined && { quote }) };
    const bump = { of: "given", asset: asset - 1, size: scaleOf(number), places, ...own } as const;
    return { label: String(k), input, bump, number };
  });
}

/** The slopes in the correlations that these moves need. */
export function wantedPairing(bumps: readonly Bump[]): Pairing {
  const place = bumps.find(({ places }) => places?.[0][0] === "corr")?.places?.[0];
  return !place ? "none" : place.length > 1 ? "each" : "together";
}

function router(trade: Trade & Market, method: Method, parts: Parts, problem: Problem) {
  const { underlying, timed } = parts.contract;
  const { dynamics } = underlying;
  const { model, payoff } = problem;
  if (!payoff.times.length)
    return ({ input }: Unrouted): Route =>
      ["spot", ...DISCOUNTING].includes(input) ? "differences" : "none";
  // Where nothing is sampled, differences cost next to nothing and keep the closed form's digits.
  const isClosed = payoff.between
    ? model.dimension === 1 && !model.local
    : method.path === "auto" && closedRecipe(problem, method);
  // A bridge of next to no variance leaves a jump at the barrier, and a random variance often has such.
  const isSharp = payoff.between && (model.variance ?? endsAbruptly(problem));
  const readsCarry = isOwn(dynamics) && kindOf(dynamics).readsCarry?.(dynamics);
  const misleads = hasTwins(underlying) || isRoundedToDigital(problem);
  if (!model.random || isClosed || isSharp || readsCarry || misleads)
    return ({ bump }: Unrouted): Route => (bump.quote === undefined ? "differences" : "reverse");

  const { reversible } = model;
  const inPayoff = [...(readsSpots(trade, parts) ? ["spot"] : []), ...(timed ? DISCOUNTING : [])];
  const pairings = { vols: reversible?.pairing("none"), corr: reversible?.pairing("each") };
  // A standard deviation of 0 has no slope in a variance, and hides its asset's correlations.
  const stalls = underlying.spots.map((_, asset) => {
    const vol = isOwn(dynamics) ? 0 : dynamics.vols[asset];
    const isPlain = typeof vol === "number" && pairings.corr === "each";
    return !isPlain && stepSpreads(vol, reversible?.ends ?? [])?.includes(0);
  });
  return ({ input, bump }: Unrouted): Route => {
    if (inPayoff.includes(input)) return "differences";
    if (CURVES.includes(input)) return "reverse";
    if (input === "corr") return pairings.corr ? "reverse" : "differences";
    const stalled = bump.asset < 0 ? stalls.includes(true) : stalls[bump.asset];
    return pairings.vols && !stalled ? "reverse" : "differences";
  };
}

/** Two assets that move as one may tie on every path, where the price has a kink and a path's slope sees one side of it. */
function hasTwins({ spots, dynamics }: Underlying): boolean {
  if (isOwn(dynamics)) return false;
  const { corr } = dynamics;
  return spots.some((_, a) => spots.some((_, b) => a < b && corr.between(a, b) > 1 - 1e-9));
}

/** A call spread that is no wider than rounding is priced as a digital, and its own graph has no digits left. */
function isRoundedToDigital({ payoff, claim }: Problem): boolean {
  if (!payoff.option?.fixed || !claim) return false;
  const amounts = claim.flows.map(({ amount }) => amount);
  return !needed(claim.graph, amounts).some(isJump);
}

/** Whether the payoff itself reads today's spots, as a fixing today does, or has a kink at them. */
function readsSpots(trade: Trade & Market, { contract, view }: Parts): boolean {
  const { claim, kinks, underlying } = contract;
  const { spots } = underlying;
  if (!claim || kinks.some(({ asset, distance }) => Math.abs(distance) < 1e-9 * spots[asset]))
    return true;
  const spot = spots.map((each, asset) => each * (1 + 1e-9 * Math.sqrt(2 + asset)));
  const moved = contractOf({ ...trade, spot } as Trade, view).claim;
  const numbersIn = ({ graph, flows }: Claim) =>
    needed(
      graph,
      flows.map(({ amount }) => amount),
    ).flatMap(({ value, weights }) => [value, ...weights]);
  return !moved || !isEqual(numbersIn(claim), numbersIn(moved));
}

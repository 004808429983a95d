/**
 * The value of one input at which a trade's price is a target. A worker's pilot finds where to look,
 * and ordinary runs of the price correct that, so the answer gives the target when it is put back.
 */
import { amount } from "../../api/checks";
import { QmcError, shown } from "../../api/errors";
import * as elementary from "../../math/elementary";
import { KERNEL_ACCURACY } from "../../models/model";
import { prepare, type Plans, type Workers } from "../../plans/plan";
import type { Request, SolveResult } from "../../plans/requests";
import type { Lead, Probe } from "../../plans/search";
import { FullRuns, type FullRun } from "./full-runs";
import { NOISE } from "./scan";
import { settle, trustedSlope } from "./settle";
import { steepnessAt, type Steepness } from "./steepness";
import { unknownOf, type Unknown } from "./unknown";

/** An answer is poorly determined if the price's error, or a target's seventh digit, moves it by this share. */
const POOR = { share: 0.01, digit: 1e-6 };
/** A message shows as 0 a price this much smaller than 1 and than the others. */
const ROUNDING = 1e-20;

export async function solve(request: Request<"solve">, crew: Workers): Promise<SolveResult> {
  const solver = new Solver(crew, request);
  for (let thorough = false; ; thorough = true) {
    const search = await prepare(crew, { ...request, thorough });
    const solution = await solver.follow(search);
    if (solution) return solution;
    if (thorough || !(await solver.belies(search))) throw solver.failure(search);
  }
}

class Solver {
  private readonly target: number;
  private readonly unknown: Unknown;
  private readonly runs: FullRuns;
  /** Where the price is the target, but stays so as the unknown moves. */
  private flat?: FullRun;
  private jump?: readonly [Probe, Probe];

  constructor(crew: Workers, request: Request<"solve">) {
    this.target = amount("target", request.target);
    this.unknown = unknownOf(request.trade, request.unknown);
    this.runs = new FullRuns(crew, request, this.unknown);
  }

  /** The first of the leads that full runs bear out. */
  async follow(search: Plans["solve"]): Promise<SolveResult | undefined> {
    const { domain } = search;
    for (const lead of search.leads) {
      const runAt = (value: number) => this.runs.at(value, errorLike(lead, search));
      const { met, jump, runs } = await settle(runAt, lead, this.target, domain);
      this.jump ??= jump;
      if (!met) continue;
      const slope = trustedSlope(lead, met, runs);
      const steepness = slope
        ? { slope, bent: false }
        : await steepnessAt(runAt, met, runs, lead, domain);
      if (steepness && !this.isLoose(met, steepness)) return this.solution(met, steepness, lead);
      this.flat ??= met;
      // Other leads are most likely on the same flat stretch.
      if (!search.leads.some(({ curvature }) => curvature !== undefined)) break;
    }
    return undefined;
  }

  /** Whether full runs show that the pilot missed paths that matter, as it may for a rare event. */
  async belies(search: Plans["solve"]): Promise<boolean> {
    if (this.flat) return false;
    let isBlind = false;
    for (const probe of search.extremes) {
      const run = await this.runs.at(probe.value, errorLike(probe, search));
      if (!run) continue;
      const noise = NOISE * (run.se + probe.se);
      isBlind ||=
        Math.abs(run.price - probe.price) >
        Math.max(noise, Math.abs(probe.price - this.target) / 4);
    }
    const sides = new Set(this.runs.all.map(({ price }) => price > this.target));
    return isBlind || (sides.size > 1 && !search.jump && !this.jump);
  }

  failure({ range, jump = this.jump }: Plans["solve"]): QmcError {
    const { label } = this.unknown;
    const start = `target is ${shown(this.target)}`;
    const blank = this.target === 0 ? " A blank cell counts as 0." : "";
    if (this.flat)
      return new QmcError(
        `${start}, which does not determine ${label}: within its error, the price is that over a whole range, which includes ${rough(this.flat.value)}.${blank || (this.flat.se > POOR.digit * Math.abs(this.target) ? " More points may settle it." : "")}`,
      );
    const prices = this.runs.all.map(({ price }) => price);
    const reached = prices.length ? ` ${pricesReached(prices)}` : "";
    if (jump)
      return new QmcError(
        `${start}, but the price jumps over it, from about ${rough(jump[0].price)} to ${rough(jump[1].price)}, as ${label} passes ${shown(jump[0].value)}.${reached}${blank}`,
      );
    const reaches = (side: number) =>
      this.runs.all.some(({ price, se }) => side * (price - this.target) > -NOISE * se);
    if (reaches(1) && reaches(-1))
      return new QmcError(
        `${start}, but the price is too uncertain near it to determine ${label}.${reached} Use more points, or start nearer the answer.${blank}`,
      );
    return new QmcError(
      `${start}, but no ${label.replace(/^let /, "")} from ${rough(range[0])} to ${rough(range[1])} gives that price.${reached}${blank}`,
    );
  }

  /** An interval that reaches 0 says nothing of a quantity that is above it. */
  private isLoose({ value, se }: FullRun, { slope }: Steepness): boolean {
    return Boolean(this.unknown.byRatio && value) && (NOISE * se) / slope > value;
  }

  private solution(met: FullRun, { slope, bent }: Steepness, lead: Lead): SolveResult {
    const { value, price, result } = met;
    const { label, start, scale, byRatio } = this.unknown;
    const rounding = KERNEL_ACCURACY * (Math.abs(value) + lead.span);
    const se = Math.max(elementary.hypot(met.se, price - this.target) / slope, rounding);
    const warnings = [...result.warnings];
    const size =
      byRatio && value ? value : Math.max(Math.abs(value), Math.min(scale, lead.span * 20));
    const shift = Math.max(met.se, POOR.digit * Math.abs(price));
    if (bent || shift / slope > POOR.share * size)
      warnings.push(
        `The price is so flat here that ${label} is poorly determined: a change of ${rough(shift)} in the price moves it by about ${rough(shift / slope)}.`,
      );
    if (label === "strike" && value < 0 && start >= 0 && !isSpread(this.unknown))
      warnings.push("Only a strike below 0 gives this price. Check target and its units.");
    const { method } = result;
    return { value, se: result.se === null ? null : se, price, method, warnings };
  }
}

function isSpread({ at, start }: Unknown): boolean {
  const trade = at(start);
  return "weights" in trade && [trade.weights ?? 0].flat(2).some((weight) => weight < 0);
}

function pricesReached(prices: readonly number[]): string {
  const size = Math.max(...prices.map(Math.abs));
  const [lowest, highest] = [Math.min(...prices), Math.max(...prices)].map((price) =>
    rough(Math.abs(price) < ROUNDING * Math.min(size, 1) ? 0 : price, 6),
  );
  return lowest === highest
    ? `The price is ${lowest} throughout.`
    : `The prices reached run from ${lowest} to ${highest}.`;
}

function rough(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential() : shown(rounded);
}

/** A low guess at a full run's error from the pilot's, for a method that gives none. */
function errorLike({ se }: Probe, { paths, method }: Plans["solve"]): number {
  return se * Math.min(1, paths / (method.points * method.replicates));
}

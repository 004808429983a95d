/**
 * The value of one input at which a trade's price is a target. A worker's pilot finds where to look,
 * and ordinary runs of the price correct that, so the answer gives the target when it is put back.
 */
import { amount } from "../../api/checks";
import type { QmcError } from "../../api/errors";
import * as elementary from "../../math/elementary";
import { KERNEL_ACCURACY } from "../../models/model";
import { prepare, type Plans, type Workers } from "../../plans/plan";
import type { Request, SolveResult } from "../../plans/requests";
import type { Lead, Probe } from "../../plans/search";
import { straddle } from "./bracket";
import { failureOf, LAST_DIGIT, rough } from "./failure";
import { FullRuns, type FullRun } from "./full-runs";
import { NOISE } from "./scan";
import { areApart, settle, trustedSlope } from "./settle";
import { steepnessAt, type Steepness } from "./steepness";
import { unknownOf, type Unknown } from "./unknown";

/** An answer is poorly determined if the price's error, or a target's seventh digit, moves it by this share. */
const POOR = 0.01;

export async function solve(request: Request<"solve">, crew: Workers): Promise<SolveResult> {
  const solver = new Solver(crew, request);
  for (let thorough = false; ; thorough = true) {
    const search = await prepare(crew, { ...request, thorough });
    const solution =
      (await solver.follow(search.leads, search)) ?? (await solver.checkJump(search));
    if (solution) return solution;
    if (thorough || !(await solver.belies(search))) throw await solver.failure(search);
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
  async follow(leads: readonly Lead[], search: Plans["solve"]): Promise<SolveResult | undefined> {
    const { domain } = search;
    for (const lead of leads) {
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
      if (!leads.some(({ curvature }) => curvature !== undefined)) break;
    }
    return undefined;
  }

  /** The pilot's error may exceed a step of the price, and put the target in the wrong one. */
  async checkJump(search: Plans["solve"]): Promise<SolveResult | undefined> {
    if (!search.jump || this.flat) return undefined;
    const [low, high] = await this.runsAt(search.jump.sides, search);
    const misses = ({ price, se }: FullRun) => Math.abs(price - this.target) > se;
    if (
      !low ||
      !high ||
      !straddle(low, high, this.target) ||
      !areApart(low, high, NOISE) ||
      ![low, high].every(misses)
    )
      return this.follow([search.jump.lead], search);
    this.jump = [low, high];
    return undefined;
  }

  private async runsAt(probes: readonly Probe[], search: Plans["solve"]) {
    const runs = [];
    for (const probe of probes)
      runs.push(await this.runs.at(probe.value, errorLike(probe, search)));
    return runs;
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
    return isBlind || (sides.size > 1 && !this.jump);
  }

  async failure(search: Plans["solve"]): Promise<QmcError> {
    const { target, unknown, runs, flat, jump } = this;
    if (!flat && !jump) {
      await this.runsAt(search.extremes, search);
      // The pilot's few paths may pass where a full run's fail, even at the start.
      if (runs.refusals.length) await runs.at(unknown.start, 0);
    }
    return failureOf(target, unknown, search, {
      runs: runs.all,
      refusals: runs.refusals,
      flat,
      jump,
    });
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
    const shift = Math.max(met.se, LAST_DIGIT * Math.abs(price));
    if (shift / slope > POOR * size)
      warnings.push(
        `The price is so flat here that ${label} is poorly determined: a change of ${rough(shift)} in the price moves it by about ${rough(shift / slope)}.`,
      );
    else if (bent)
      warnings.push(
        `The price's slope in ${label} differs sharply on the two sides of the solution, so se is only a rough guide.`,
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

/** A low guess at a full run's error from the pilot's, for a method that gives none. */
function errorLike({ se }: Probe, { paths, method }: Plans["solve"]): number {
  return se * Math.min(1, paths / (method.points * method.replicates));
}

/**
 * Whether an integrand's variation rests on few paths, and what is then done about it. The trade's form
 * clears many trades, and a small pilot most of the rest. For the others, set-up finds the event and
 * fits a shift to it. All of it runs on a pilot's points, so it depends on the trade alone.
 */
import type { Machine } from "../kernels/machine";
import * as elementary from "../math/elementary";
import { fallingOrder, largest } from "../math/vectors";
import type { Component, Rarity } from "../plans/rarity";
import { inputsOf, type Recipe } from "../plans/recipe";
import { distanceOf, isIntegrated, stillAlong } from "./certainty";
import { searched } from "./event-search";
import { accuracyOf, integrandOf, type Integrand } from "./integrand";
import { pilotVariance } from "./pilot";
import { Probe } from "./probe";
import type { Problem } from "./problem";
import { weighted } from "./sampled";
import { logRatioOf, mayShift } from "./shift";
import { centred } from "./shift-fit";
import { stakeOf } from "./stake";
import { plainTail, shiftedTail, surveyOf, type Departure, type Survey } from "./survey";
import { workOf } from "./work";

/** Within so many standard deviations of the money, an option on a sum needs no search. */
const NEAR = { quadratic: 3, otherwise: 1.5 };
/** What the Fourier bound leaves is skewed even there. It takes this spread, to which its error is not sensitive. */
const FOURIER_SPREAD = 1.6;
/** The inputs that may be shifted. */
const MOST_LEADING = 48;
/** Paths in a look at the integrand. */
const PATHS = { glance: 64, screen: 512, widened: 1024 };
/** The widest paths of a screen have this spread in every input. */
const WIDEST = 2.5;
/** Points in each replicate of the pilots that set a shift against none, and the most paths that they can stand for. */
const TRIAL = { points: 128, paths: 2048 };
/** An integrand whose variance so many paths can see is ordinary. */
const ORDINARY = 400;
/** A wide path that departs by this many times the spread is a sign of an event unseen. */
const OUTSIZED = 1000;
/** A value within this share of the stake of the usual one is all but that. */
const USUAL = 1e-3;
/** Past this work a path, there is only a glance and no search. */
const MOST_WORK = 10_000;
/** A departure within this many times the arithmetic's accuracy is rounding. */
const ROUNDING = 4;
/** Only Black–Scholes follows an input into a tail of less than this chance, and a control's mean may rest on one. */
const OUT_OF_REACH = 1e-16;
/** The forward equation's grid ends where a tail has less than this chance. */
const OFF_THE_GRID = 1e-15;

/** `tailIndex` is present where the integrand has no finite variance, wherever it is struck. */
export function rarityOf(
  machine: Machine,
  problem: Problem,
  recipe: Recipe,
  tailIndex?: number,
): Rarity {
  const { model, payoff, claim } = problem;
  const { smoothing, control } = recipe.method;
  if (!model.random || !claim) return {};
  if (recipe.closed) return model.local ? { leastError: OFF_THE_GRID * stakeOf(problem) } : {};
  const distance = payoff.option ? distanceOf(payoff.option, problem) : Infinity;
  const near = distance < (control === "quadratic" ? NEAR.quadratic : NEAR.otherwise);
  if (near && tailIndex === undefined && control !== "fourier")
    return distance && smoothing === "none" ? { stake: stakeOf(problem) } : {};

  const [integrand, inputs] = [integrandOf(recipe, problem), inputsOf(recipe)];
  const stake = stakeOf(problem);
  const leastError = model.gaussian && control === "none" ? 0 : OUT_OF_REACH * inputs * stake;
  if (isIntegrated(recipe)) return { leastError };
  return Probe.lend(machine, integrand, inputs, (probe) => {
    const study = new Study(machine, problem, recipe, integrand, probe, stake);
    const found = near && recipe.mixed ? study.widened() : study.full();
    // Near an index of 1, much of the mean lies past even the farthest path that a shift can draw.
    const past = tailIndex ? elementary.pow(OUT_OF_REACH, 1 - 1 / tailIndex) / 2 : 0;
    const unreached = past * (found.tail?.mass ?? 0);
    return { leastError: Math.max(leastError, unreached), varying: study.varying(), ...found };
  });
}

/** It begins with a screen: plain paths, which give the usual value, and wider ones. */
class Study {
  private readonly leading: number;
  private readonly isHuge: boolean;
  private readonly level: number;
  private readonly usual: Float64Array;
  private readonly departure: Departure;
  private readonly screen: Survey;

  constructor(
    private readonly machine: Machine,
    private readonly problem: Problem,
    private readonly recipe: Recipe,
    private readonly integrand: Integrand,
    private readonly probe: Probe,
    private readonly stake: number,
  ) {
    const leading = (this.leading = Math.min(inputsOf(recipe), MOST_LEADING));
    this.isHuge = workOf(recipe, problem) > MOST_WORK;
    const count = this.isHuge ? PATHS.glance : PATHS.screen;
    const spreads = new Float64Array(leading).fill(WIDEST);
    const mixture = [
      centred(1 / 2, leading),
      centred(1 / 4, leading, 2),
      { ...centred(1 / 4, leading), spreads, rest: WIDEST },
    ];
    const draws = probe.draw(mixture, count);
    const middle = fallingOrder(draws.values.subarray(0, count / 2))[count / 4];
    const level = (this.level = draws.values[middle]);
    this.usual = probe.normalsOf(middle);
    const rounding = ROUNDING * problem.model.accuracy * Math.abs(level);
    this.departure = (value) => {
      const size = Math.abs(value - level);
      return size > rounding && size < Infinity ? size : 0;
    };
    this.screen = surveyOf(mixture.map(logRatioOf), draws, this.departure);
  }

  /** For what the Fourier bound leaves near the money. */
  widened(): Rarity {
    const tail = plainTail(this.screen);
    if (!tail.mass || tail.paths < ORDINARY) return {};
    const components = [centred(1, this.leading, FOURIER_SPREAD)];
    const survey = this.survey(components, this.isHuge ? PATHS.glance : PATHS.widened);
    if (!mayShift(this.recipe.method)) return { tail: plainTail(survey) };
    return { tail: shiftedTail(survey), shift: { components, usual: this.usual } };
  }

  full(): Rarity {
    const { problem, recipe, screen, stake } = this;
    const first = plainTail(screen);
    if (first.paths < ORDINARY && largest(screen.sizes) < OUTSIZED * first.spread) return { stake };
    const amounts = problem.claim?.flows.map(({ amount }) => amount) ?? [];
    if (stillAlong(recipe, problem, amounts).every(Boolean)) return {};

    const found = this.isHuge
      ? undefined
      : searched(this.probe, this.leading, this.departure, this.bulk());
    const plain = found ? plainTail(found.survey) : first;
    if (!plain.mass) {
      // A sum has no narrow event for wide paths to miss.
      const isFlat = !first.mass && problem.payoff.option && recipe.method.smoothing !== "none";
      return isFlat ? {} : { stake, elusive: true };
    }
    if (!found)
      return { stake, tail: first, elusive: largest(screen.sizes) > OUTSIZED * first.spread };

    const { components, survey, whole } = found;
    const own = shiftedTail(survey);
    const elusive = this.hidesInRest(components, own.spread);
    if (whole && !elusive && plain.mass <= accuracyOf(recipe, problem) * Math.abs(this.level))
      return {};
    const shift = { components, usual: this.usual };
    const variance = (integrand: Integrand) =>
      pilotVariance(this.machine, integrand, inputsOf(recipe), TRIAL.points);
    // A pilot too small to see the event cannot speak for going without.
    const helps = () =>
      plain.paths > TRIAL.paths
        ? own.spread < plain.spread
        : variance(weighted(shift, this.integrand)) < variance(this.integrand);
    if (!mayShift(recipe.method) || own.paths >= plain.paths || !helps())
      return { stake, elusive, tail: plain };
    // A survey in which a handful of paths carry the variance has probably not met the worst.
    const paths = own.paths * Math.max(1, (2 * own.paths) / survey.points.length);
    // What the mixture misses is as rare as it was.
    return { stake, elusive, shift, tail: whole ? { ...own, paths } : plain };
  }

  varying(): number {
    const sizes = this.screen.sizes.subarray(0, this.screen.sizes.length / 2);
    return sizes.filter((size) => size > USUAL * this.stake).length / sizes.length;
  }

  /** The largest departure on the screen's plain paths, if by themselves they look ordinary. */
  private bulk(): number {
    const sizes = this.screen.sizes.subarray(0, this.screen.sizes.length / 2);
    return plainTail({ sizes, weights: sizes.map(() => 1) }).paths < ORDINARY ? largest(sizes) : 0;
  }

  /** Whether there is an event among the inputs that a shift does not reach. A sum moves with the leading ones. */
  private hidesInRest(components: readonly Component[], spread: number): boolean {
    if (this.leading === inputsOf(this.recipe) || this.problem.payoff.option) return false;
    const wider = components.map((component) => ({ ...component, rest: WIDEST }));
    const { sizes, weights } = this.survey(wider, PATHS.widened);
    return sizes.some((size, path) => size * weights[path] > OUTSIZED * spread);
  }

  private survey(components: readonly Component[], count: number): Survey {
    return surveyOf(components.map(logRatioOf), this.probe.draw(components, count), this.departure);
  }
}

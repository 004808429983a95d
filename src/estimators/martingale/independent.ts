/**
 * The hedge under Black–Scholes and NIG, whose returns are independent. A value that is linear in the
 * price between nodes is a strip of one-step options, so its mean is exact.
 */
import type { Machine } from "../../kernels/machine";
import type { Program } from "../../kernels/program";
import { LANES, Tile } from "../../kernels/tile";
import { Complex } from "../../math/complex";
import * as elementary from "../../math/elementary";
import { normalCdf } from "../../math/scalar";
import { concatenate, differences, smallest, tabulate } from "../../math/vectors";
import type { Model, ReturnLaw } from "../../models/model";
import { STANDARD_NORMAL } from "../../models/normal-law";
import type { Problem } from "../problem";
import { Grid } from "./grid";
import type { Hedger, Layout, Slice } from "./induction";
import { blockOf, Filter, MOST_SCORE, STATE, surprisesOf, type Taps } from "./kernels";
import type { Watch } from "./watch";

/** Short steps need a finer grid. */
const NODES = { usual: 384, most: 768, mostFromDates: 100 };
/** The grid ends where the chance of getting there is below the exp of minus this. */
const RARITY = 15;
/**
 * A table of scores: the values in an octave, and on each side of 0. It is good to about 1e-8, since a
 * path that it put on the wrong side of a jump would be an error too rare for the replicates to show.
 */
const SCORES = { octave: 48, half: 49 * LANES };
const DISTANCES = tabulate(
  SCORES.half,
  (k) => (1 << (k / SCORES.octave)) * (1 + (k % SCORES.octave) / SCORES.octave) - 1,
);
/** A one-step option on a forward of 1 that is worth less than this is rounding. */
const WORTHLESS = 1e-16;

/** What the hedge needs of one return's law. */
interface Step {
  /** The prices of options out of the money, struck at each distance between nodes. */
  readonly options: Taps;
  /** For `octaveLookUp`: the normal that is as likely to be exceeded as each return. */
  readonly scores: Float64Array;
}

export function independentGrid(problem: Problem, watch: Watch): Grid {
  const { model, payoff } = problem;
  const width = model.width(0, payoff.times.at(-1) as number);
  const cumulant = (power: number) =>
    model.transform?.(Array<Complex>(payoff.times.length).fill(new Complex(power)), 0)[0].re ??
    (power * (power - 1) * width * width) / 2;
  // Chernoff's bound, at the best of a few powers.
  const [fall, rise] = [-1, 1].map((side) => {
    const powers = Array.from({ length: 12 }, (_, k) => (5.5 * 0.7 ** k) / width);
    const bounds = powers.map((power) => (RARITY + cumulant(side * power)) / power);
    return smallest([...bounds.filter(Number.isFinite), 4 + 6 * width]);
  });
  const nodes = payoff.times.length < NODES.mostFromDates ? NODES.usual : NODES.most;
  return new Grid(problem, watch, nodes, [fall, rise]);
}

function lawsOf(model: Model, dates: number): ReturnLaw[] {
  const variances = model.gaussian && differences(model.gaussian.variances);
  return Array.from({ length: dates }, (_, date) => {
    if (!variances) return model.returnLaw?.(date) as ReturnLaw;
    const key = Number(Math.max(variances[date], 1e-200).toPrecision(12));
    return { key, law: STANDARD_NORMAL, scale: Math.sqrt(key), shift: -key / 2 };
  });
}

export class IndependentHedger implements Hedger {
  readonly levels = 1;
  private readonly steps: Step[];
  private readonly filter: Filter;
  /** For `latticeGains`. */
  private readonly tables: Float64Array;
  private readonly prices: Float64Array;
  /** For each cut of a date, and each mode: the jump at each date. */
  private readonly jumps: Float64Array[][];

  /** It needs `program` only while it steps back. */
  constructor(
    machine: Machine,
    program: Program,
    private readonly problem: Problem,
    readonly grid: Grid,
    private readonly layout: Layout,
  ) {
    const { nodes, prices } = grid;
    const dates = problem.forwards.length;
    const known = new Map<number, Step>();
    this.steps = lawsOf(problem.model, dates).map((law) => {
      if (!known.has(law.key)) known.set(law.key, stepOf(machine, law, grid));
      return known.get(law.key) as Step;
    });
    this.filter = new Filter(program, 3 * nodes, 1, nodes);
    this.tables = new Float64Array(3 * dates * layout.modes * nodes);
    this.prices = tabulate(2 * nodes, (at) =>
      at % 2 ? 1 / (prices[(at + 1) / 2] - prices[at >> 1]) : prices[at >> 1],
    );
    this.jumps = [0, 1].map(() => [0, 1].map(() => new Float64Array(dates)));
  }

  stepBack(date: number, mode: number, { values: [values], jumps }: Slice, drift: number) {
    const { grid, tables, filter, layout } = this;
    const { nodes, prices, positions } = grid;
    const { options, scores } = this.steps[date];
    const first = 3 * nodes * (date * layout.modes + mode);
    for (let node = 0, at = first; node < nodes - 1; node++, at += 3) {
      const slope = (values[node + 1] - values[node]) * this.prices[2 * node + 1];
      tables[at] = values[node] - slope * prices[node];
      tables[at + 1] = slope;
      if (node) filter.values[nodes + node] = slope - tables[at - 2];
    }
    const premiums = filter.apply(options);
    const means = tabulate(nodes, (node) => values[node] + prices[node] * premiums[node]);
    for (let node = 0; node < nodes; node++) tables[first + 3 * node + 2] = means[node];

    const earlier = grid.shifted(means, drift);
    jumps.forEach(([jump], k) => {
      this.jumps[k][mode][date] = jump;
      const cut = layout.cuts[date][k] - drift;
      for (let node = 0; jump && node < nodes; node++)
        earlier[node] += jump * normalCdf(-scoreAt(scores, cut - positions[node]));
    });
    return [earlier];
  }

  emit(noise: Tile, statesOf: (logPrices: Tile) => Tile) {
    const { grid, layout } = this;
    const { program, rows } = noise;
    const logPrices = this.problem.model.logPrices(noise);
    const states = statesOf(logPrices);
    const smooth = program.tile(rows);
    const tables = [program.table(this.tables), program.table(this.prices)] as const;
    const shape = [layout.modes, grid.nodes, grid.first, 1 / grid.step] as const;
    program.emit("latticeGains", smooth.at, states.at, ...tables, rows, ...shape);

    const scoreOf = (distances: Tile) => {
      const scores = program.tile(rows);
      const places = Uint32Array.from(this.steps, (step) => program.table(step.scores));
      const table = program.table(places);
      program.emit("octaveLookUp", scores.at, distances.at, table, SCORES.half, rows);
      return scores;
    };
    const gains = surprisesOf(layout, states, noise, scoreOf).reduce((total, surprises, k) => {
      const [alive, knocked] = this.jumps[k];
      const change = knocked.map((jump, date) => jump - alive[date]);
      return total.plus(blockOf(states, STATE.knocked).affine(change, alive).times(surprises));
    }, smooth);
    return { logPrices, gains: gains.fold("plus") };
  }
}

/** Roughly what `octaveLookUp` gives. */
function scoreAt(scores: Float64Array, distance: number): number {
  const size = Math.min(1 + Math.abs(distance) * scores[0], 0xffff);
  const octave = 31 - Math.clz32(size);
  const place = SCORES.octave * (octave + size / (1 << octave) - 1);
  const at = 1 + Math.floor(place) + (distance < 0 ? SCORES.half : 0);
  return scores[at] + (place % 1) * (scores[at + 1] - scores[at]);
}

function stepOf(machine: Machine, { law, scale, shift }: ReturnLaw, { nodes, step }: Grid): Step {
  return machine.withProgram((program) => {
    const tileOf = (values: Float64Array) =>
      new Tile(program, program.table(values), values.length / LANES);
    const tail = (returns: Tile, side: 1 | -1, power: number) => {
      const bounds = returns.affine(1 / scale, -shift / scale);
      const slopes = new Float64Array(returns.rows).fill(power * scale);
      return law.tail(bounds, side, slopes).affine(elementary.exp(power * shift));
    };
    const width = law.fromNormal(program.constant(1)).minus(law.fromNormal(program.constant(0)));
    const tiles = ([-1, 1] as const).flatMap((side) => {
      const strikes = tileOf(tabulate(nodes, (k) => side * k * step));
      const options = tail(strikes, side, 1).minus(tail(strikes, side, 0).times(strikes.exp()));
      const returns = tileOf(DISTANCES).times(width.affine(side * scale));
      const scores = tail(returns, side, 0).normalQuantile();
      return [options.affine(side), scores.max(-MOST_SCORE).min(MOST_SCORE).affine(-side)];
    });
    const kept = [width, ...tiles].map((tile) => program.keep(tile));
    const [reach, puts, below, calls, above] = kept.map((tile) => program.view(tile));
    program.run();
    const prices = concatenate([puts.toReversed(), calls.subarray(1)]);
    const used = Uint32Array.from(prices.keys()).filter((k) => prices[k] > WORTHLESS);
    return {
      options: {
        offsets: used.map((k) => k + 1),
        weights: Float64Array.from(used, (k) => prices[k]),
      },
      scores: concatenate([[1 / (scale * reach[0])], above, below]),
    };
  });
}

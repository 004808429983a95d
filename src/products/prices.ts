/** The prices that a payoff reads, as nodes. Only the dates that it asks for are simulated. */
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { calendarOf, SAME_TIME, type Running } from "./schedule";

/** A row for each fixing and a column for each asset. */
type Rows = (readonly Node[])[];

export class Prices {
  readonly today: readonly Node[];
  /** The future times asked for so far. */
  readonly times: number[] = [];

  constructor(
    readonly graph: Graph,
    private readonly spots: readonly number[],
  ) {
    this.today = spots.map((spot, asset) => graph.spot(asset, spot));
  }

  /** Each asset's price, today or later. Times must be asked for in order. */
  at(time: number): readonly Node[] {
    const { graph, times, today } = this;
    if (time <= SAME_TIME) return today;
    if (time > (times.at(-1) ?? 0) + SAME_TIME) times.push(time);
    return today.map((_, asset) => graph.price((times.length - 1) * today.length + asset));
  }

  /** The fixings up to today's, and a function that asks for the others. */
  fixings(schedule: Running): { known: Rows; future(): Rows } {
    const { known, times, dates } = calendarOf(schedule, this.spots);
    return {
      known: known.map((row) =>
        row === this.spots ? this.today : row.map((value) => this.graph.constant(value)),
      ),
      future: () => dates.map((date) => this.at(times[date])),
    };
  }
}

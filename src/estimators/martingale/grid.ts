/** Evenly spaced positions, on which a watched payoff's value is carried back from date to date. */
import * as elementary from "../../math/elementary";
import { largest, smallest, tabulate } from "../../math/vectors";
import type { Problem } from "../problem";
import type { Watch } from "./watch";

/** Nodes past a bound that is watched on every date, where the value is a line in the price. */
const SPARE = 4;

export class Grid {
  readonly first: number;
  readonly step: number;
  readonly positions: Float64Array;
  readonly prices: Float64Array;

  /** `reach` is how far a log price may fall and rise from its forward. A bound lies on a node. */
  constructor(
    { forwards }: Problem,
    { resets, lows, highs, marks, modes }: Watch,
    readonly nodes: number,
    reach: readonly [number, number],
  ) {
    const logs = forwards.map((forward) => elementary.log(forward));
    const drift = largest(logs) - smallest(logs);
    // Each end is measured outward. A record runs away in one direction, and the price from it in the other.
    const [fall, rise] = [lows, highs].map((own, k) => {
      const side = k ? 1 : -1;
      const open = reach[k] + (resets ? drift : largest(logs.map((log) => side * log)));
      const bound = largest(own.subarray(0, -1).map((each) => side * each));
      const isShut = resets || (modes === 1 && marks.includes(own.at(-2) as number));
      return isShut ? Math.min(open, bound + drift / logs.length) : open;
    });
    this.step = Math.max(rise + fall, Math.min(...reach) / 10) / (nodes - 2 * SPARE - 1);
    const low = -fall - SPARE * this.step;
    const anchor = [...lows, ...highs].find(Number.isFinite) as number;
    this.first = anchor - this.step * Math.ceil((anchor - low) / this.step);
    this.positions = tabulate(nodes, (node) => this.first + node * this.step);
    this.prices = this.positions.map((position) => elementary.exp(position));
  }

  /** Between the nodes, a parabola through the nearest three. Beyond them, a line in the price. */
  valueAt(values: Float64Array, position: number): number {
    const { nodes, prices } = this;
    const place = (position - this.first) / this.step;
    if (place < 0 || place > nodes - 1) {
      const k = place < 0 ? 0 : nodes - 2;
      const share = (elementary.exp(position) - prices[k]) / (prices[k + 1] - prices[k]);
      return values[k] + share * (values[k + 1] - values[k]);
    }
    const k = Math.min(Math.max(Math.round(place), 1), nodes - 2);
    const t = place - k;
    const rise = values[k + 1] - values[k];
    const fall = values[k - 1] - values[k];
    return values[k] + (t * (rise - fall + t * (rise + fall))) / 2;
  }

  /** The values at `by` above each node. */
  shifted(values: Float64Array, by: number): Float64Array {
    const moved = new Float64Array(this.nodes);
    for (let node = 0; node < moved.length; node++)
      moved[node] = this.valueAt(values, this.positions[node] + by);
    return moved;
  }
}

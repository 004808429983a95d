/** Two prices on either side of a target, and where to look next (Chandrupatla 1997). */
import * as elementary from "../../math/elementary";
import type { Probe } from "../../plans/search";

export function straddle(a: Probe, b: Probe, target: number): boolean {
  return Math.sign(a.price - target) * Math.sign(b.price - target) < 0;
}

/** How far each price is from the target: in logs if it can be, since far tails are straighter so. */
function misses(probes: readonly Probe[], target: number): number[] {
  const excesses = probes.map(({ price }) => (price - target) / target);
  return excesses.every((excess) => excess > -1 && excess < Infinity)
    ? excesses.map(elementary.log1p)
    : probes.map(({ price }) => price - target);
}

/** Where the line through two prices meets the target. */
export function secant(a: Probe, b: Probe, target: number): number {
  const [atA, atB] = misses([a, b], target);
  return a.value + ((b.value - a.value) * atA) / (atA - atB);
}

export class Bracket<P extends Probe> {
  private dropped?: P;

  constructor(
    private newest: P,
    private other: P,
    private readonly target: number,
  ) {}

  /** In order of value. */
  get ends(): [P, P] {
    const { newest, other } = this;
    return newest.value < other.value ? [newest, other] : [other, newest];
  }

  get width(): number {
    return Math.abs(this.newest.value - this.other.value);
  }

  /** The end whose price is nearer the target. */
  get best(): P {
    const { newest, other, target } = this;
    return Math.abs(newest.price - target) <= Math.abs(other.price - target) ? newest : other;
  }

  holds(value: number): boolean {
    const [low, high] = this.ends;
    return value > low.value && value < high.value;
  }

  /** By inverse quadratic interpolation where that is safe, and otherwise the middle. */
  next(): number {
    const { newest: a, other: b, dropped: c, target } = this;
    const guess = c ? interpolated(a, b, c, target) : secant(a, b, target);
    return this.holds(guess) ? guess : (a.value + b.value) / 2;
  }

  narrow(probe: P): void {
    const { newest, other } = this;
    if (straddle(probe, newest, this.target)) [this.dropped, this.other] = [other, newest];
    else this.dropped = newest;
    this.newest = probe;
  }
}

function interpolated(a: Probe, b: Probe, c: Probe, target: number): number {
  const [fa, fb, fc] = misses([a, b, c], target);
  const [along, up] = [(a.value - b.value) / (c.value - b.value), (fa - fb) / (fc - fb)];
  if (!(up * up < along && (1 - up) * (1 - up) < 1 - along)) return NaN;
  const ratio = (c.value - a.value) / (b.value - a.value);
  const share = (fa / (fb - fa)) * (fc / (fb - fc)) + ratio * (fa / (fc - fa)) * (fb / (fc - fb));
  return a.value + share * (b.value - a.value);
}

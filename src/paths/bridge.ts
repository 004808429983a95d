/** The Brownian bridge (Caflisch, Morokoff and Owen 1997, section 5), on any grid. */
import type { Tile } from "../kernels/tile";
import { cumulative } from "../math/vectors";

export interface BridgeStage {
  readonly kind: "bridge";
  readonly width: number;
  /** For each input: the first steps of the two halves that it splits a span into. */
  readonly splits: Uint32Array;
  /** For each input: the square roots of those halves' shares of the span's variance. */
  readonly angles: Float64Array;
  readonly inverse: boolean;
}

/**
 * The last date first, then midpoints, level by level. `clock` holds each step's variance.
 * `variances` is roughly the path variance that each input carries.
 */
export function bridgeOver(
  clock: Float64Array,
  width: number,
): { stage: BridgeStage; variances: Float64Array } {
  const steps = clock.length;
  const totals = cumulative(clock);
  const between = (from: number, to: number) => totals[to - 1] - (from ? totals[from - 1] : 0);
  const splits = new Uint32Array(2 * steps);
  const angles = new Float64Array(2 * steps);
  const variances = new Float64Array(steps);
  variances[0] = between(0, steps) * (steps + 1.5);

  const spans = steps > 1 ? [[0, steps]] : [];
  for (let input = 1; input < steps; input++) {
    const [from, to] = spans[input - 1];
    const middle = (from + to + 1) >> 1;
    const [early, late] = [between(from, middle), between(middle, to)];
    const share = early + late > 0 ? early / (early + late) : 0.5;
    splits.set([from, middle], 2 * input);
    angles.set([Math.sqrt(share), Math.sqrt(1 - share)], 2 * input);
    variances[input] = share * late * (to - from + 2 / (to - from));
    if (middle - from > 1) spans.push([from, middle]);
    if (to - middle > 1) spans.push([middle, to]);
  }
  return { stage: { kind: "bridge", width, splits, angles, inverse: false }, variances };
}

export function emitBridge({ width, splits, angles, inverse }: BridgeStage, x: Tile): Tile {
  const { program } = x;
  const out = program.tile(x.rows);
  let source = x;
  if (inverse) {
    source = program.tile(x.rows);
    program.emit("copyRows", source.at, x.at, x.rows);
  }
  const tables = [program.table(splits), program.table(angles)] as const;
  program.emit(
    inverse ? "unbridge" : "bridge",
    out.at,
    source.at,
    ...tables,
    width,
    x.rows / width,
  );
  return out;
}

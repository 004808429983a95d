/**
 * How a fit moves with its quotes and its forwards. Each slice is where its misfit's gradient is 0, so
 * its slopes follow from that gradient's, by the implicit function theorem, with no further search.
 */
import { LRUCache } from "lru-cache";
import { LuDecomposition, Matrix } from "ml-matrix";
import { addScaled, apply, concatenate, dot, isEqual, tabulate } from "../../math/vectors";
import { gridShapeOf, gridsFor, stretchOf, type Fit } from "./fit";
import type { StrikeGrid } from "./forward-equation";
import { Misfit } from "./misfit";
import { parametersOf } from "./slices";
import type { Smile } from "./smile";

/** Of the differences of a gradient, which is itself exact. A longer one would swamp what the penalty alone settles. */
const STEP = 1e-8;

/**
 * A column for each expiry's log forward and then each of its quotes, expiry after expiry. A column
 * holds the slopes of the slices' parameters, and ends early where the rest are 0.
 */
export type Response = readonly Float64Array[];

/** One input's move, as far as it has been followed. */
interface Column {
  readonly smiles: readonly Smile[];
  readonly expiry: number;
  /** Present where it also moves the forward equation's grids. */
  readonly grids?: readonly StrikeGrid[];
  readonly parts: Float64Array[];
  /** The slopes of the time values on each grid, as the next slice starts. */
  starts?: Float64Array[];
}

/** Each refinement of a run's steps asks again, as does every trade on one market. */
const known = new LRUCache<string, Response>({ max: 4 });

/** Of the first `count` slices. */
export function responseOf(fit: Fit, count: number): Response {
  const key = JSON.stringify([fit.smiles, count]);
  const response = known.get(key) ?? followed(fit, count);
  known.set(key, response);
  return response;
}

function columnsOf(smiles: readonly Smile[]): Column[] {
  const shape = gridShapeOf(smiles);
  return smiles.flatMap((smile, expiry) => {
    const { xs, vols } = smile;
    const moves = [
      { xs: xs.map((x) => x - STEP) },
      ...vols.map((vol, k) => ({ vols: vols.with(k, vol + STEP) })),
    ];
    return moves.map((move) => {
      const moved = smiles.with(expiry, { ...smile, ...move });
      const grids = isEqual(gridShapeOf(moved), shape) ? undefined : gridsFor(moved);
      return { smiles: moved, expiry, grids, parts: [] };
    });
  });
}

const slopeOf = (moved: Float64Array, base: Float64Array) =>
  tabulate(base.length, (k) => (moved[k] - base[k]) / STEP);

function stepped(base: Float64Array, slopes: ArrayLike<number>): Float64Array {
  return base.map((value, k) => value + STEP * slopes[k]);
}

function followed(fit: Fit, count: number): Response {
  const grids = gridsFor(fit.smiles);
  const columns = columnsOf(fit.smiles);
  let starts: Float64Array[] = grids.map(({ xs }) => new Float64Array(xs.length));
  for (let k = 0; k < count; k++) {
    const stage = new Stage(fit, k, grids, starts);
    for (const column of columns) stage.follow(column, k + 1 < count);
    starts = stage.ends;
  }
  return columns.map(({ parts }) =>
    parts.some((part) => part.some(Boolean)) ? concatenate(parts) : new Float64Array(0),
  );
}

/** The fit of one slice together with the next. */
class Stage {
  /** The time values on each grid at its expiry. */
  readonly ends: Float64Array[];
  private readonly logs: Float64Array;
  private readonly misfit: Misfit;
  private readonly gradient: Float64Array;
  private readonly parameters: Float64Array;
  private readonly inverse: Float64Array;
  /** For each of the logs, how the gradient in it moves with the time values at the start. */
  private readonly coupling: Float64Array[];

  constructor(
    private readonly fit: Fit,
    private readonly index: number,
    private readonly grids: readonly StrikeGrid[],
    private readonly starts: readonly Float64Array[],
  ) {
    const logs = (this.logs = fit.solved[index].logs);
    const misfit = (this.misfit = this.misfitTo(fit.smiles));
    const base = misfit.at(logs).gradients();
    const moved = Array.from(logs, (log, k) => misfit.at(logs.with(k, log + STEP)).gradients());
    const hessian = new Matrix(moved.map((each) => slopeOf(each.logs, base.logs)));
    const inverse = new LuDecomposition(hessian.transpose()).solve(Matrix.eye(logs.length));
    this.gradient = base.logs;
    this.inverse = Float64Array.from(inverse.to1DArray());
    this.coupling = moved.map((each) => slopeOf(each.starts, base.starts));
    this.parameters = parametersOf(fit.slices[index]);
    this.ends = misfit.valuesAfter(fit.slices[index]);
  }

  /** A stage reads its own smile, the next and, for its first guess, the one before. */
  follow(column: Column, goesOn: boolean): void {
    const { index, logs, starts } = this;
    if (column.expiry > index + 1 && !column.grids)
      return void column.parts.push(new Float64Array(this.parameters.length));
    const isRead = column.expiry >= index - 1 || column.grids;
    const misfit = isRead ? this.misfitTo(column.smiles, column.grids) : this.misfit;
    const pull = isRead
      ? slopeOf(misfit.at(logs).gradient(), this.gradient)
      : new Float64Array(logs.length);
    const earlier = column.starts && concatenate(column.starts);
    if (earlier)
      addScaled(
        pull,
        1,
        Float64Array.from(this.coupling, (row) => dot(row, earlier)),
      );
    const [slice] = misfit.slicesAt(
      stepped(
        logs,
        apply(this.inverse, pull).map((slope) => -slope),
      ),
    );
    column.parts.push(slopeOf(parametersOf(slice), this.parameters));
    if (!goesOn) return;
    const from = starts.map((values, grid) => {
      const slopes = column.starts?.[grid];
      return slopes ? stepped(values, slopes) : values;
    });
    column.starts = misfit
      .valuesAfter(slice, from)
      .map((values, grid) => slopeOf(values, this.ends[grid]));
  }

  private misfitTo(smiles: readonly Smile[], grids = this.grids): Misfit {
    const { fit, index } = this;
    const pair = [index, index + 1].filter((k) => k < smiles.length);
    return new Misfit(
      grids,
      this.starts,
      pair.map((k) => stretchOf(smiles, k, fit)),
    );
  }
}

/**
 * Every path construction is an orthogonal map from the sampler's inputs to a model's standardised
 * increments, so any construction suits any model. A rotation is plain data: stages, applied in order.
 */
import type { Machine } from "../kernels/machine";
import { ROW_BYTES, Tile } from "../kernels/tile";
import { mapUnits, mapVectors } from "../kernels/vectors";
import { indices, transpose } from "../math/vectors";
import { emitBridge, type BridgeStage } from "./bridge";
import { emitCosines, type CosineStage, type TimeStage } from "./cosines";

export type Stage =
  | BridgeStage
  | CosineStage
  /** Row i comes from row `from[i]`; zero where that is negative. */
  | { readonly kind: "reorder"; readonly from: Int32Array }
  | TimeStage
  /** One matrix across the assets of each step. */
  | { readonly kind: "assets"; readonly width: number; readonly matrix: Float64Array }
  /** One reflection across the assets of each step, in the plane normal to a unit vector. */
  | { readonly kind: "reflect"; readonly mirror: Float64Array }
  /** x + left·(right·x), where `right` has `rank` rows: a product of reflections. */
  | {
      readonly kind: "update";
      readonly rank: number;
      readonly left: Float64Array;
      readonly right: Float64Array;
    }
  /** Successive runs of rows, each under a rotation of its own. */
  | { readonly kind: "blocks"; readonly blocks: readonly { size: number; rotation: Rotation }[] };

export type Rotation = readonly Stage[];

export function emitRotation(rotation: Rotation, inputs: Tile): Tile {
  return rotation.reduce((tile, stage) => emitStage(stage, tile), inputs);
}

function emitStage(stage: Stage, x: Tile): Tile {
  const { program } = x;
  switch (stage.kind) {
    case "bridge":
      return emitBridge(stage, x);
    case "cosines":
      return emitCosines(stage, x);
    case "reorder":
      return x.gather(stage.from);
    case "time": {
      const { steps, width } = stage;
      const out = program.tile(steps * width);
      const matrix = program.table(stage.matrix);
      for (let asset = 0; asset < width; asset++) {
        const [to, from] = [out.slice(asset).at, x.slice(asset).at];
        program.emit("multiply", to, from, 0, width * ROW_BYTES, matrix, steps, x.rows / width);
      }
      return out;
    }
    case "assets": {
      const out = program.tile(x.rows);
      const matrix = program.table(stage.matrix);
      program.emit("multiplyBlocks", out.at, x.at, matrix, stage.width, x.rows / stage.width);
      return out;
    }
    case "reflect": {
      const out = program.tile(x.rows);
      const width = stage.mirror.length;
      program.emit(
        "reflectBlocks",
        out.at,
        x.at,
        program.table(stage.mirror),
        width,
        x.rows / width,
      );
      return out;
    }
    case "update":
      return x.transform(stage.right, stage.rank).transform(stage.left, x.rows, x);
    case "blocks": {
      let row = 0;
      return Tile.stack(
        stage.blocks.map(({ size, rotation }) =>
          emitRotation(rotation, x.slice(row, (row += size))),
        ),
      );
    }
  }
}

export function rotateVectors(
  machine: Machine,
  rotation: Rotation,
  vectors: readonly Float64Array[],
): Float64Array[] {
  return mapVectors(machine, vectors, (inputs) => emitRotation(rotation, inputs));
}

/** Up to this many inputs, one matrix is quicker than the stages that it stands for. */
const LARGEST_FUSED = 20;

export function fused(machine: Machine, rotation: Rotation, size: number): Rotation {
  if (size > LARGEST_FUSED) return rotation;
  const columns = mapUnits(machine, size, [0, size], (inputs) => emitRotation(rotation, inputs));
  return [{ kind: "time", steps: size, width: 1, matrix: transpose(columns, size) }];
}

/** Joins rotations of successive runs of rows. */
export function sideBySide(blocks: readonly { size: number; rotation: Rotation }[]): Rotation {
  const used = blocks.filter(({ size }) => size > 0);
  if (used.every(({ rotation }) => !rotation.length)) return [];
  return used.length === 1 ? used[0].rotation : [{ kind: "blocks", blocks: used }];
}

/** Feeds input k to row `order[k]`. Rows past the first `inputs` of the order get zero. */
export function feeding(order: Int32Array, inputs = order.length): Stage {
  const from = indices(order.length, () => -1);
  order.subarray(0, inputs).forEach((row, input) => (from[row] = input));
  return { kind: "reorder", from };
}

/** Multiply-adds for one path, roughly. It sizes chunks, so that each takes about the same time. */
export function rotationWork(rotation: Rotation, dimension: number): number {
  let work = 0;
  for (const stage of rotation) {
    if (stage.kind === "time") work += stage.matrix.length * stage.width;
    else if (stage.kind === "assets") work += dimension * stage.width;
    else if (stage.kind === "update") work += 2 * stage.left.length;
    else if (stage.kind === "cosines") work += 150 * dimension;
    else if (stage.kind === "blocks") {
      for (const block of stage.blocks) work += rotationWork(block.rotation, block.size);
    } else work += 4 * dimension;
  }
  return work;
}

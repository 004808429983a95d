import { LANES, type Recording, ROW_BYTES } from "./recording";
import type { Address } from "./signatures";

export { LANES, ROW_BYTES };

/** A `Program`, as its tiles know it. */
export interface TileSource extends Recording {
  tile(rows: number): Tile;
  constant(value: number): Tile;
  input(rows: number): Tile;
}

export const OPERATIONS = ["plus", "minus", "times", "over", "max", "min", "above"] as const;
type Operation = (typeof OPERATIONS)[number];

/** A tile as tall as the one it meets, one row for all its rows, or a number. */
export type Operand = Tile | number;
type PerRow = number | Float64Array;

export function offsetBy(address: Address, bytes: number): Address {
  if (typeof address === "number") return address + bytes;
  return { buffer: address.buffer, offset: address.offset + bytes };
}

/**
 * Values on sixteen paths: a row per coordinate and a SIMD lane per path. A method computes nothing.
 * It records a kernel call in the tile's program, and returns the tile that will hold the result.
 */
export class Tile {
  constructor(
    readonly program: TileSource,
    readonly at: Address,
    readonly rows: number,
  ) {}

  static stack(tiles: readonly Tile[]): Tile {
    if (tiles.length === 1) return tiles[0];
    const { program } = tiles[0];
    const out = program.tile(tiles.reduce((rows, tile) => rows + tile.rows, 0));
    let row = 0;
    for (const tile of tiles) {
      program.emit("copyRows", out.slice(row).at, tile.at, tile.rows);
      row += tile.rows;
    }
    return out;
  }

  slice(from: number, to = this.rows): Tile {
    return new Tile(this.program, offsetBy(this.at, from * ROW_BYTES), to - from);
  }

  row(index: number): Tile {
    return this.slice(index, index + 1);
  }

  /** Row i is row `from[i]` of this, or zero where that is negative. */
  gather(from: Int32Array): Tile {
    if (from.length && from[0] >= 0 && from.every((row, k) => row === from[0] + k)) {
      return this.slice(from[0], from[0] + from.length);
    }
    const out = this.program.tile(from.length);
    this.program.emit("gatherRows", out.at, this.at, this.program.table(from), from.length);
    return out;
  }

  exp(): Tile {
    return this.map("expRows");
  }

  /** Anything below 1e-300 counts as 1e-300. */
  log(): Tile {
    return this.map("logRows");
  }

  normalCdf(): Tile {
    return this.map("cdfRows");
  }

  normalQuantile(): Tile {
    return this.map("quantileRows");
  }

  /** scale·this + shift, each a number or one per row. A single row spreads to as many as given. */
  affine(scale: PerRow, shift: PerRow = 0): Tile {
    if (scale === 1 && shift === 0) return this;
    const { program } = this;
    const rows =
      typeof scale !== "number"
        ? scale.length
        : typeof shift !== "number"
          ? shift.length
          : this.rows;
    const table = (value: PerRow) =>
      typeof value === "number" ? program.repeated(value, rows) : program.table(value);
    const out = program.tile(rows);
    const stride = this.rows === rows ? ROW_BYTES : 0;
    program.emit("affineRows", out.at, this.at, stride, table(scale), table(shift), rows);
    return out;
  }

  plus(other: Operand): Tile {
    return other === 0 ? this : this.combine("plus", other);
  }

  minus(other: Operand): Tile {
    return other === 0 ? this : this.combine("minus", other);
  }

  times(other: Operand): Tile {
    return other === 1 ? this : this.combine("times", other);
  }

  over(other: Operand): Tile {
    return this.combine("over", other);
  }

  max(other: Operand): Tile {
    return this.combine("max", other);
  }

  min(other: Operand): Tile {
    return this.combine("min", other);
  }

  /** 1 where this is the greater, else 0. */
  above(other: Operand): Tile {
    return this.combine("above", other);
  }

  /** One row: the sum, product, largest or smallest of the rows, of which there must be some. */
  fold(operation: "plus" | "times" | "max" | "min"): Tile {
    if (this.rows === 1) return this;
    const out = this.program.tile(1);
    this.program.emit("foldRows", out.at, this.at, OPERATIONS.indexOf(operation), this.rows);
    return out;
  }

  /** One row: Σ weights[i]·row i. */
  dot(weights: Float64Array): Tile {
    return this.transform(weights, 1);
  }

  /** matrix·this + addend, for a row-major matrix of `rows` rows. */
  transform(matrix: Float64Array, rows: number, addend?: Tile): Tile {
    const { program } = this;
    const out = program.tile(rows);
    const table = program.table(matrix);
    program.emit("multiply", out.at, this.at, addend?.at ?? 0, ROW_BYTES, table, rows, this.rows);
    return out;
  }

  private map(kernel: "expRows" | "logRows" | "cdfRows" | "quantileRows"): Tile {
    const out = this.program.tile(this.rows);
    this.program.emit(kernel, out.at, this.at, this.rows);
    return out;
  }

  private combine(operation: Operation, operand: Operand): Tile {
    const { program, rows } = this;
    const other = typeof operand === "number" ? program.constant(operand) : operand;
    const out = program.tile(rows);
    const stride = other.rows === rows ? ROW_BYTES : 0;
    program.emit(
      "combineRows",
      out.at,
      this.at,
      other.at,
      stride,
      OPERATIONS.indexOf(operation),
      rows,
    );
    return out;
  }
}

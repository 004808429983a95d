import { LANES, Recording, ROW_BYTES } from "./recording";
import { Tile, type TileSource } from "./tile";

/** A recording of kernel calls that deals in tiles. */
export class Program extends Recording implements TileSource {
  tile(rows: number): Tile {
    return new Tile(this, this.scratch(rows * ROW_BYTES), rows);
  }

  /** A row with the same value on every path. */
  constant(value: number): Tile {
    return new Tile(this, this.repeated(value, LANES), 1);
  }

  /** A tile for `view` to fill before a run, or a `call` during one. */
  input(rows: number): Tile {
    return new Tile(this, this.reserve(rows * ROW_BYTES), rows);
  }
}

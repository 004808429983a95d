/** The reverse pass through a local vol's paths, and through the prices of its vanillas. */
import { Tile } from "../kernels/tile";
import { normalDensity } from "../math/scalar";
import { concatenate, indices, largest, norm, sum, tabulate } from "../math/vectors";
import { isFitted, plainVariance, UNIT, type LocalTables } from "./local-tables";
import type { LocalReversible, ModelSlopes, Seeds, VanillaSeed } from "./model";
import { isInvertible, pairSlopesOf, type Pairing } from "./pair-slopes";
import type { Factor } from "./shocks";
import { vega } from "./surface/black";
import { slicesUpTo, volAt, type Slice } from "./surface/slices";
import { vanillaSlopesOn } from "./surface/vanillas";
import type { AssetVol } from "./vols";

declare module "../kernels/signatures" {
  interface Kernels {
    localVolStepsBack(
      onShocks: Address,
      onSpreads: Address,
      knots: Address,
      onXs: Address,
      xs: Address,
      shocks: Address,
      cubics: Address,
      terms: Address,
      places: Address,
      rows: number,
    ): void;
    localVariancesBack(
      knots: Address,
      onXs: Address,
      onVariances: Address,
      onSlopes: Address,
      xs: Address,
      cubics: Address,
      terms: Address,
      places: Address,
      rows: number,
    ): void;
  }
}

/** The shape of a local vol's paths. */
export interface LocalGrid {
  readonly times: readonly number[];
  /** When each step ends. */
  readonly ends: readonly number[];
  /** The step's row for each row of the log prices. */
  readonly rows: Int32Array;
  readonly logForwards: Float64Array;
  /** Of the forward equation's grid. */
  readonly resolution: number;
}

/** A slice's rows of slopes: two for its knots, and then its coefficients with the end ones repeated. */
const KNOT_ROWS = { own: 2, before: 2, after: 3 };

function rowsFor({ coefficients }: Slice): number {
  return KNOT_ROWS.own + KNOT_ROWS.before + coefficients.length + KNOT_ROWS.after;
}

export class LocalReverse implements LocalReversible {
  readonly ends: readonly number[];
  /** For each asset, the first row of each slice that its paths reach. */
  private readonly starts: Map<Slice, number>[];
  private readonly knotRows: number;

  constructor(
    private readonly tables: LocalTables,
    private readonly grid: LocalGrid,
    private readonly factor: Factor,
  ) {
    this.ends = grid.ends;
    let next = 0;
    this.starts = tables.diffusions.map((diffusion) => {
      const slices = isFitted(diffusion) ? slicesUpTo(diffusion, grid.times) : [UNIT];
      return new Map(slices.map((slice) => [slice, (next += rowsFor(slice)) - rowsFor(slice)]));
    });
    this.knotRows = next;
  }

  pairing(wanted: Pairing): Pairing | undefined {
    return wanted === "none" || isInvertible(this.factor, this.starts.length, 1)
      ? wanted
      : undefined;
  }

  stride(): number {
    const { ends, tables } = this;
    const meanSquares = tables.diffusions.map((diffusion, asset) => {
      const squares = ends.map((to, k) => {
        const from = ends[k - 1] ?? 0;
        const slice = tables.sliceOver(asset, from, to);
        return (((to - from) * volAt(slice, 0)) / slice.width) ** 2;
      });
      return isFitted(diffusion) ? sum(squares) / ends[ends.length - 1] : 0;
    });
    return Math.sqrt(largest(meanSquares));
  }

  reversed(noise: Tile, pairing: Pairing) {
    const { program, rows } = noise;
    const { tables, ends, factor, grid } = this;
    const assets = this.starts.length;
    const stepOf = (row: number) => {
      const step = Math.floor(row / assets);
      return [row % assets, ends[step - 1] ?? 0, ends[step]] as const;
    };
    // Every step writes a row of its own, after a row for each asset's start.
    const terms = Array.from({ length: rows }, (_, row) =>
      tables.termsOf(...stepOf(row), row, row + assets),
    );
    const kept = [program.table(tables.cubics), program.table(concatenate(terms))] as const;
    const [shocks, xs] = [factor.emit(noise), program.tile(assets + rows)];
    const unshifted = program.repeated(0, rows);
    program.emit("localVolSteps", xs.at, shocks.at, unshifted, 0, ...kept, assets, rows);
    const dated = xs.slice(assets).gather(grid.rows);

    const pullBack = (seeds: Seeds): ModelSlopes => {
      const knots = zeros(noise, this.knotRows);
      const places = program.table(indices(rows, (row) => this.startOver(...stepOf(row))));
      const sources = new Int32Array(assets + rows).fill(-1);
      grid.rows.forEach((step, row) => (sources[assets + step] = row));
      const onXs = this.withBridges(seeds, dated, knots).gather(sources);
      const [onShocks, spreads] = [program.tile(rows), program.tile(rows)];
      const results = [onShocks.at, spreads.at, knots.at, onXs.at] as const;
      program.emit("localVolStepsBack", ...results, xs.at, shocks.at, ...kept, places, rows);
      const pairSlopes = pairing !== "none" && pairSlopesOf(factor, assets, ends.length, pairing);
      return {
        spreads: tables.diffusions.every(isFitted) ? undefined : spreads,
        pairs: pairSlopes ? pairSlopes(onShocks, noise, shocks) : undefined,
        knots,
      };
    };
    return { logPrices: dated.affine(1, grid.logForwards), pullBack };
  }

  sliceSlopes(asset: number, knots: Float64Array): Float64Array {
    const parts = Array.from(this.starts[asset], ([slice, start]) => {
      const { length } = slice.coefficients;
      const [onFirst, onLogDensity, ...padded] = knots.subarray(start, start + rowsFor(slice));
      const own = new Float64Array(length);
      padded.forEach((slope, k) => {
        own[Math.min(Math.max(k - KNOT_ROWS.before, 0), length - 1)] += slope;
      });
      return [onFirst, -onFirst - onLogDensity / slice.width, ...own];
    });
    return concatenate(parts);
  }

  vanillaSlopes(asset: number, seeds: readonly VanillaSeed[]): Float64Array {
    const { times, resolution } = this.grid;
    const diffusion = this.tables.diffusions[asset];
    return isFitted(diffusion)
      ? vanillaSlopesOn(diffusion, times, resolution, seeds)
      : this.blackSlopes(diffusion, seeds);
  }

  private blackSlopes(vol: AssetVol, seeds: readonly VanillaSeed[]): Float64Array {
    const { ends, times } = this.grid;
    const spreads = tabulate(ends.length, (k) =>
      Math.sqrt(plainVariance(vol, ends[k - 1] ?? 0, ends[k])),
    );
    const slopes = new Float64Array(ends.length);
    for (const { date, x, value, chance } of seeds) {
      const own = spreads.subarray(0, ends.indexOf(times[date]) + 1);
      const spread = norm(own);
      const onChance = normalDensity(x / spread + spread / 2) * (0.5 - x / spread ** 2);
      const onSpread = value * vega(x, spread) + chance * (x < 0 ? 1 : -1) * onChance;
      own.forEach((part, k) => (slopes[k] += (onSpread * part) / spread));
    }
    return slopes;
  }

  private startOver(asset: number, from: number, to: number): number {
    return this.starts[asset].get(this.tables.sliceOver(asset, from, to)) as number;
  }

  /** The slopes in the dates' x, with what the bridges between them add to those and to `knots`. */
  private withBridges({ logPrices, variances, skews }: Seeds, dated: Tile, knots: Tile): Tile {
    if (!variances || !skews) return logPrices;
    const { program, rows } = dated;
    const { tables } = this;
    const { times } = this.grid;
    const [xs, onXs] = [Tile.stack([program.constant(0), dated]), zeros(dated, rows + 1)];
    // Each is the mean of those at the interval's two ends.
    const [onVariances, onSkews] = [variances, skews].map(
      (slopes) => Tile.stack([slopes, slopes]).affine(0.5).at,
    );
    const places = indices(2 * rows, (k) =>
      this.startOver(0, times[(k % rows) - 1] ?? 0, times[k % rows]),
    );
    program.emit(
      "localVariancesBack",
      knots.at,
      onXs.at,
      onVariances,
      onSkews,
      xs.at,
      program.table(tables.cubics),
      program.table(tables.intervalTerms(times)),
      program.table(places),
      2 * rows,
    );
    return logPrices.plus(onXs.slice(1));
  }
}

/** A tile of its own that starts each run at 0, for a kernel to add to. */
function zeros(like: Tile, rows: number): Tile {
  return like.gather(new Int32Array(rows).fill(-1));
}

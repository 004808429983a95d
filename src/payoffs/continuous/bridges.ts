/**
 * One asset's path between its dates, where the log price is a Brownian bridge. The chance that it
 * touches a level is then a sum of reflections (Karatzas and Shreve 1991, section 2.8).
 */
import { Tile, type Operand } from "../../kernels/tile";

declare module "../../kernels/signatures" {
  interface Kernels {
    tiltedMass(out: Address, args: Address, rows: number, power: number): void;
  }
}

export interface Bridges {
  /** Each date's, after today's once a contract has added that. The last is the mean of a normal. */
  readonly logPrices: Tile;
  /** That normal's standard deviation, which is 0 where the last step is sampled as the others are. */
  readonly spread: Tile;
  /** The variance of each interval between them. */
  readonly variances: Tile;
  /** Present where a variance moves with the log price: by how much. */
  readonly skews?: Tile;
  /** A variance that hardly any interval exceeds. */
  readonly largest: number;
}

/** A bridge from `start` to a normal end. Its tiles have the same number of rows. */
export interface Span {
  readonly start: Tile;
  readonly mean: Tile;
  readonly spread: Tile;
  readonly variance: Tile;
  readonly skew?: Tile;
}

/** Of log prices. A missing end is infinite. */
export interface Range<End = Operand> {
  readonly from?: End;
  readonly to?: End;
}

/** No log price is this large. */
const FAR = 1000;
/** Variances are kept above this, so that a certain path needs no case of its own. */
const LEAST_VARIANCE = 1e-100;
/** No bridge of this many times a corridor's squared width stays within it. */
const WIDEST = 8;

/** The intervals that have both ends drawn. */
export function earlierOf({ logPrices, variances, skews }: Bridges): Omit<Span, "spread"> {
  const last = variances.rows - 1;
  return {
    start: logPrices.slice(0, last),
    mean: logPrices.slice(1, last + 1),
    variance: variances.slice(0, last),
    skew: skews?.slice(0, last),
  };
}

/** The last interval, on this many rows. */
export function lastOf({ logPrices, variances, skews, spread }: Bridges, rows = 1): Span {
  const last = variances.rows - 1;
  const parts = [logPrices.row(last), logPrices.row(last + 1), spread, variances.row(last)];
  const [start, mean, own, variance] = parts.map((part) => tall(part, rows));
  return { start, mean, spread: own, variance, skew: skews && tall(skews.row(last), rows) };
}

/** The same path, seen on only these of its dates. Date 0 is today. */
export function seenOn(bridges: Bridges, dates: readonly number[]): Bridges {
  const { logPrices, variances, skews, largest } = bridges;
  if (dates.length === logPrices.rows) return bridges;
  const ends = dates.slice(1);
  const second = Int32Array.from(ends, (end, k) => (end - dates[k] > 1 ? end - 1 : -1));
  const first = Int32Array.from(dates.slice(0, -1));
  const joined = (parts: Tile) => parts.gather(first).plus(parts.gather(second));
  return {
    ...bridges,
    logPrices: logPrices.gather(Int32Array.from(dates)),
    variances: joined(variances),
    skews: skews && joined(skews),
    largest: 2 * largest,
  };
}

/**
 * The variance of a bridge that goes by way of a level. Where the variance moves with the price, it is
 * taken halfway there, which removes most of the bias of a long step.
 */
export function varianceVia(
  { start, mean, variance, skew }: Omit<Span, "spread">,
  level: Operand,
): Tile {
  const away = skew && start.plus(mean).affine(-0.5).plus(level).times(skew).affine(0.5);
  return variance.plus(away ?? 0).max(LEAST_VARIANCE);
}

export function tall(tile: Tile, rows: number): Tile {
  return tile.rows === rows ? tile : tile.affine(new Float64Array(rows).fill(1));
}

/** E[S^power; the end lies in the range], whatever is touched. */
export function massOf(
  span: Span,
  range: Range,
  power: number,
  rate: Operand = 0,
  pivot: Operand = 0,
): Tile {
  const { program, rows } = span.mean;
  const spread = span.spread.max(Math.sqrt(LEAST_VARIANCE));
  const args = [span.mean, spread, rate, pivot, range.from ?? -FAR, range.to ?? FAR].map((arg) =>
    tall(typeof arg === "number" ? program.constant(arg) : arg, rows),
  );
  const out = program.tile(rows);
  program.emit("tiltedMass", out.at, Tile.stack(args).at, rows, power);
  return out;
}

/** sign·exp(−rate·(x − pivot)): a term in the chance of a touch, on the way to an x between the levels. */
interface Reflection {
  readonly sign: number;
  readonly rate: Tile;
  readonly pivot: Operand;
}

function reflection(sign: number, distance: Tile, variance: Tile, pivot: Operand): Reflection {
  return { sign, rate: distance.over(variance).affine(2), pivot };
}

/** The chance that the span goes above a level that is not below its start. Each row has its own. */
export function chanceAbove(span: Span, level: Tile): Tile {
  const { rate } = reflection(1, span.start.minus(level), varianceVia(span, level), level);
  return massOf(span, { from: level }, 0).plus(massOf(span, { to: level }, 0, rate, level));
}

/** One level or two, which end a trade or start it. */
export class Corridor {
  constructor(
    private readonly levels: Range<number>,
    private readonly largest: number,
  ) {}

  /** For bridges with both ends drawn. */
  chanceOfTouch(span: Omit<Span, "spread">): Tile {
    const end = this.clamped(span.mean);
    return this.reflections(span)
      .map(({ sign, rate, pivot }) => end.minus(pivot).times(rate).affine(-1).exp().affine(sign))
      .reduce((total, term) => total.plus(term))
      .min(1)
      .max(0);
  }

  /** E[S^power; the end lies in the range], over the paths that touch and over those that do not. */
  masses(span: Span, range: Range<number>, power: number): Record<"touched" | "clear", Tile> {
    const { from = -FAR, to = FAR } = this.levels;
    const within = (low: number, high: number) => ({
      from: Math.max(low, range.from ?? -FAR),
      to: Math.min(high, range.to ?? FAR),
    });
    const returned = this.reflections(span)
      .map(({ sign, rate, pivot }) =>
        massOf(span, within(from, to), power, rate, pivot).affine(sign),
      )
      .reduce((total, term) => total.plus(term));
    const beyond = [within(-FAR, from), within(to, FAR)].filter((part) => part.from < part.to);
    return {
      touched: beyond.reduce((total, part) => total.plus(massOf(span, part, power)), returned),
      clear: massOf(span, within(from, to), power).minus(returned).max(0),
    };
  }

  /** Roughly what share of an interval passes before a touch in it. On a certain path it is exact. */
  shareBeforeTouch(start: Tile, end: Tile): Tile {
    const { from = -FAR, to = FAR } = this.levels;
    const level = end.above((from + to) / 2).affine(to - from, from);
    const [before, after] = [start, end].map((x) => x.minus(level).max(level.minus(x)));
    return before.over(before.plus(after).max(LEAST_VARIANCE));
  }

  private clamped(x: Tile): Tile {
    return x.max(this.levels.from ?? -FAR).min(this.levels.to ?? FAR);
  }

  private reflections(span: Omit<Span, "spread">): Reflection[] {
    const { from, to } = this.levels;
    const start = this.clamped(span.start);
    if (from === undefined || to === undefined) {
      const level = (from ?? to) as number;
      return [reflection(1, start.minus(level), varianceVia(span, level), level)];
    }
    const width = to - from;
    const [low, high, across] = [from, to, (from + to) / 2].map((level) =>
      varianceVia(span, level).min(WIDEST * width * width),
    );
    // The reflections past this many widths are below 1e-16.
    const most = Math.ceil(Math.sqrt(18.5 * Math.min(this.largest / (width * width), WIDEST)));
    const all: Reflection[] = [];
    for (let k = -most - 1; k <= most; k++) {
      const shift = k * width;
      const variance = k === 0 ? low : k === -1 ? high : across;
      all.push(reflection(1, start.affine(1, shift - from), variance, from - shift));
      if (k && k >= -most)
        all.push(reflection(-1, start.affine(0, shift), across, start.minus(shift)));
    }
    return all;
  }
}

/**
 * Inverts a two-sided Laplace transform by the trapezoid rule on a hyperbola, which converges
 * geometrically (Boyarchenko and Levendorskii 2019). The contour crosses the real axis near the
 * integrand's saddle (Lord and Kahl 2007), so that a tiny result keeps its relative accuracy.
 */
import { Complex } from "./complex";
import * as elementary from "./elementary";

/** exp(exponent) × each of the factors. Apart, neither overflows. */
export interface Scaled {
  readonly exponent: Complex;
  readonly factors: readonly Complex[];
  /** Of the terms that the factors are sums of: their total size, and the size of their logarithms. */
  readonly size: number;
  readonly logSize: number;
}

/** E[X·exp(zY)] for a few amounts X. For a real z at which there is no mean, the exponent is NaN. */
export type Laplace = (z: Complex) => Scaled;

export interface Integral {
  readonly value: number;
  readonly error: number;
}

/** An integral over exp(`logScale`), which keeps it from underflow, and what it is made of. */
export interface Expansion extends Integral {
  readonly logScale: number;
  /**
   * The rule of twice the step. Its terms' real parts add up to about the value, and weighted by the
   * exponent's slope in a parameter they give the value's. Levels on one contour share their nodes.
   */
  readonly terms: readonly Term[];
}

interface Term {
  readonly node: Pick<Node, "z" | "exponent">;
  readonly term: Complex;
}

interface Summing {
  readonly settled: number;
  readonly negligible: number;
  readonly logScale: number;
  /** Collects the terms. */
  readonly terms?: Term[];
}

interface Node extends Scaled {
  readonly z: Complex;
  /** dz/dy, over πi. */
  readonly weight: Complex;
}

const FIRST_STEP = 0.5;
/** Past this y, z is 1e17 times the contour's scale. */
const FARTHEST = 40;
const EPSILON = 2 ** -52;
/** The level is a difference of log prices, and so is uncertain by this many times EPSILON. */
const LEVEL_ROUNDING = 4;
/** Each halving about squares the error, so a rule that changed by this little is all but exact. */
export const SETTLED = 1e-9;
/** A term this small a share of the total so far, twice in a row, ends the sum. */
const NEGLIGIBLE = 1e-17;
/** The exponent is searched for up to this many times 1/width. */
const STEEPEST = 4096;
const IN_FULL: Summing = { settled: SETTLED, negligible: NEGLIGIBLE, logScale: 0 };

export class Contour {
  private readonly nodes = new Map<number, Node>();
  private readonly right: number;
  private readonly up: number;

  /** It leans `angle` from the vertical towards the right. An integral that needs more nodes has no result. */
  constructor(
    private readonly transform: Laplace,
    private readonly saddle: Saddle,
    angle: number,
    private readonly mostNodes: number,
  ) {
    this.right = saddle.scale * elementary.sin(angle);
    this.up = saddle.scale * elementary.cos(angle);
  }

  /** E[X; Y > level] if the damping is positive, and else E[X; Y < level]. */
  tail(factor: number, level: number, summing = IN_FULL): Integral | undefined {
    const side = Math.sign(this.saddle.damping);
    return this.integral(factor, level, ({ weight, z }) => weight.over(z).affine(side), summing);
  }

  /** The same, from the first rule that a halving changes by less than the share `settled`. */
  expandedTail(factor: number, level: number, settled: number): Expansion | undefined {
    const { exponent, z } = this.nodeAt(0);
    const [logScale, terms] = [exponent.re - z.re * level, [] as Term[]];
    const negligible = Math.max(settled * settled, NEGLIGIBLE);
    const tail = this.tail(factor, level, { settled, negligible, logScale, terms });
    return tail && { value: tail.value, error: tail.error, logScale, terms };
  }

  /** E[X | Y = level] times the density of Y there. */
  density(factor: number, level: number): Integral | undefined {
    return this.integral(factor, level, ({ weight }) => weight, IN_FULL);
  }

  private integral(
    factor: number,
    level: number,
    weightOf: (node: Node) => Complex,
    { settled, negligible, logScale, terms }: Summing,
  ): Integral | undefined {
    let [total, size, rounding] = [0, 0, 0];
    /** Adds a node's term, and says whether it counted. */
    const add = (y: number) => {
      const node = this.nodeAt(y);
      const power = node.exponent.minus(node.z.affine(level, logScale));
      const common = power.exp().times(weightOf(node));
      const share = y ? 1 : 0.5;
      const bound = share * common.size() * node.size;
      const term = common.times(node.factors[factor]).affine(share);
      terms?.push({ node, term });
      total += term.re;
      size += bound;
      rounding += bound * (2 + node.logSize + node.z.size() * Math.abs(level));
      rounding += term.size() * node.z.size() * LEVEL_ROUNDING;
      return bound > negligible * size;
    };

    let [step, end] = [FIRST_STEP, 0];
    for (let idle = 0; idle < 2; end += step) {
      if (end > FARTHEST) return undefined;
      idle = add(end) ? 0 : idle + 1;
    }
    end -= 2 * step;
    while ((2 * end) / step <= this.mostNodes) {
      const [coarse, count] = [total * step, terms?.length];
      step /= 2;
      for (let y = step; y < end; y += 2 * step) add(y);
      const change = Math.abs(total * step - coarse);
      if (!(change < Infinity)) return undefined;
      if (change > settled * Math.abs(coarse) + 4 * EPSILON * rounding * step) continue;
      terms?.splice(count ?? 0);
      const lost = Math.max(EPSILON * rounding, negligible * size);
      return { value: total * step, error: lost * step + change / 100 };
    }
    return undefined;
  }

  private nodeAt(y: number): Node {
    let node = this.nodes.get(y);
    if (node) return node;
    const { right, up, saddle } = this;
    const [sinh, cosh] = [elementary.sinh(y), elementary.cosh(y)];
    const z = new Complex(saddle.damping + right * (cosh - 1), up * sinh);
    const weight = new Complex(up * cosh, -right * sinh).affine(1 / Math.PI);
    const { exponent, factors, size, logSize } = this.transform(z);
    this.nodes.set(y, (node = { exponent, factors, size, logSize, z, weight }));
    return node;
  }
}

export interface Saddle {
  readonly damping: number;
  /** The distance over which the integrand changes there. */
  readonly scale: number;
}

/**
 * The real z of this sign at which |transform(z)·exp(−z·level)/z| is about least. `width` is roughly
 * Y's standard deviation. There is none if the transform has no mean on that side.
 */
export function saddleOf(
  transform: Laplace,
  level: number,
  side: number,
  width: number,
): Saddle | undefined {
  const heights = new Map<number, number>();
  /** At a damping of 2^power / width. */
  const heightAt = (power: number) => {
    let height = heights.get(power);
    if (height !== undefined) return height;
    const z = (side * elementary.pow(2, power)) / width;
    const { exponent, size } = transform(new Complex(z));
    height = exponent.re - z * level + elementary.log(size / Math.abs(z));
    heights.set(power, (height = Number.isNaN(height) ? Infinity : height));
    return height;
  };
  // A step's room is kept from where the mean ceases, since the transform may be finite up to there.
  const roomy = (power: number, step: number) =>
    heightAt(power + step) < Infinity ? heightAt(power) : Infinity;

  let power = 0;
  while (roomy(power, 1) === Infinity) if (--power < -30) return undefined;
  let [step, room] = [1, 1];
  for (; step > 1 / 200; step /= 2) {
    const start = heightAt(power);
    for (const way of [step, -step]) {
      const gains = () => roomy(power + way, step) < heightAt(power) - 0.2;
      for (; 2 ** Math.floor(power + way) < STEEPEST && gains(); room = step) power += way;
    }
    // Near the saddle the height is flat, and a nearer approach is not worth its time.
    const rise = Math.min(heightAt(power + step), heightAt(power - step)) - heightAt(power);
    if (start - heightAt(power) < 1 && Math.abs(rise) < 1) break;
  }
  const damping = (side * elementary.pow(2, power)) / width;
  const clear = heightAt(power + 1) < Infinity ? 1 : elementary.pow(2, room) - 1;
  return { damping, scale: Math.min(clear * Math.abs(damping), 3 / width) };
}

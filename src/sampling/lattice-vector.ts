/**
 * The generating vector, by the fast component-by-component search for embedded lattices of Cools,
 * Kuo and Nuyens (2006), in the Korobov space of smoothness 2 with product weights.
 */
import FFT from "fft.js";
import { smallest, sum, tabulate } from "../math/vectors";
import * as elementary from "../math/elementary";

/** The search suits every lattice from 2^4 points to 2^16, or to 2^12 for the later components. */
const COARSEST = 4;
const FINEST = { leading: 16, later: 12 };
const LEADING = 64;
/** 2^12 points allow this many distinct components. The rest are pseudo-random. */
const SEARCHED = 2 ** (FINEST.later - 2);

const weight = (component: number) => 0.25 / elementary.pow(component + 1, 1.5);
const kernel = (x: number) => 2 * Math.PI ** 2 * (x * x - x + 1 / 6);

/** 5^k modulo 2^32. With their negatives, these are all the odd numbers modulo any power of two. */
function powerOfFive(exponent: number): number {
  let power = 1;
  for (let base = 5; exponent; exponent >>>= 1, base = Math.imul(base, base)) {
    if (exponent & 1) power = Math.imul(power, base);
  }
  return power >>> 0;
}

/** The points ±5^k/2^level, on which multiplying by 5^s is a cyclic shift by s. */
class Level {
  private readonly fft: FFT;
  private readonly kernels: Float64Array;
  private readonly spectrum: Float64Array;
  /** At each point, the product over the components chosen so far. */
  readonly products: Float64Array;

  constructor(level: number) {
    const size = 2 ** (level - 2);
    this.fft = new FFT(size);
    this.kernels = tabulate(size, (k) => kernel((powerOfFive(k) % 2 ** level) / 2 ** level));
    this.spectrum = this.transform(this.kernels);
    this.products = new Float64Array(size).fill(1);
  }

  /** For each s, the sum over the points of product × kernel of the component 5^s. */
  correlations(): Float64Array {
    const { spectrum } = this;
    const product = this.transform(this.products);
    for (let k = 0; k < product.length; k += 2) {
      const [re, im] = [product[k], product[k + 1]];
      product[k] = re * spectrum[k] + im * spectrum[k + 1];
      product[k + 1] = re * spectrum[k + 1] - im * spectrum[k];
    }
    const result = new Float64Array(product.length);
    this.fft.inverseTransform(result, product);
    return tabulate(this.products.length, (s) => 2 * result[2 * s]);
  }

  include(exponent: number, gamma: number): void {
    const { products, kernels } = this;
    for (let k = 0; k < products.length; k++) {
      products[k] *= 1 + gamma * kernels[(k + exponent) % products.length];
    }
  }

  private transform(values: Float64Array): Float64Array {
    const result = new Float64Array(2 * values.length);
    this.fft.transform(
      result,
      tabulate(result.length, (k) => (k & 1 ? 0 : values[k >> 1])),
    );
    return result;
  }
}

function* search(): Generator<number, never> {
  const levels = Array.from({ length: FINEST.leading - 2 }, (_, k) => new Level(k + 3));
  // The products at 0, ¼, ½ and ¾, which every odd component maps alike.
  const corners = [1, 1, 1, 1];
  const taken = new Set<number>();
  for (let component = 0; ; component++) {
    if (component === LEADING) levels.length = FINEST.later - 2;
    const gamma = weight(component);
    corners.forEach((product, k) => (corners[k] = product * (1 + gamma * kernel(k / 4))));
    const searched = component > 0 && component < SEARCHED;
    const best = searched ? bestExponent(levels, sum(corners), gamma, taken) : 0;
    // Bits that the search leaves open are filled by a hash, so that finer lattices differ too.
    const open = component < SEARCHED ? 2 ** levels.length : 1;
    const exponent = best + open * (Math.imul(component, 0x9e3779b1) >>> 16);
    if (component < SEARCHED) for (const level of levels) level.include(exponent, gamma);
    taken.add(exponent % SEARCHED);
    yield powerOfFive(exponent);
  }
}

/** Minimises the sum, over lattice sizes, of the squared worst-case error over the best possible. */
function bestExponent(levels: Level[], corners: number, gamma: number, taken: Set<number>): number {
  let totals: Float64Array = Float64Array.of(corners);
  let scores: Float64Array = Float64Array.of(0);
  levels.forEach((level, k) => {
    const [coarser, before] = [totals, scores];
    const base = 2 * sum(level.products);
    totals = level.correlations().map((c, s) => coarser[s % coarser.length] + base + gamma * c);
    const errors = totals.map((total) => total / 2 ** (k + 3) - 1);
    const least = k + 3 < COARSEST ? Infinity : smallest(errors);
    scores = errors.map((error, s) => before[s % before.length] + error / least);
  });
  const free = scores.map((score, s) => (taken.has(s % SEARCHED) ? Infinity : score));
  return free.indexOf(smallest(free));
}

const components: number[] = [];
let remaining: Generator<number, never> | undefined;

/** The first components of the one vector, which is searched for only as far as it is needed. */
export function latticeVector(size: number): Uint32Array {
  remaining ??= search();
  while (components.length < size) components.push(remaining.next().value);
  return Uint32Array.from(components.slice(0, size));
}

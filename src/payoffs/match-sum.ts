/** Recognises an option on a sum of prices, however its graph says it. */
import { isConstant, type Node } from "../graph/ops";
import { flattened } from "../graph/walk";
import * as elementary from "../math/elementary";
import { addScaled, concatenate, dot, sum as total, tabulate } from "../math/vectors";
import type { Sum, SumOption } from "./payoff";

/** An option on a sum needs few tests and branches. A graph with more is something else. */
const MOST_BRANCHES = 24;
const MOST_POWERS = 2;
/** The largest total of a power's exponents, as for the weights of a geometric average. */
const LARGEST_DEGREE = 4 + 1e-9;
const ROUNDING = 1e-12;
/** A cap far above the prices is that cap less a put, and the difference would lose the price's digits. */
const FARTHEST_CAP = 20;

/** The graph is worth `known` plus the option. */
interface Match {
  readonly option: SumOption;
  readonly known: number;
}

const NO_MATCH = new Error("The graph is no option on a sum.");

export function matchSum(root: Node, rows: number, spots: readonly number[]): Match | undefined {
  try {
    return new Matcher(rows, spots).match(root);
  } catch (error) {
    if (error === NO_MATCH) return undefined;
    throw error;
  }
}

/**
 * Reads the graph twice, once for each sign of the one sum that all its tests may depend on. A sum is
 * a vector: the coefficient of each price, then of each product of powers, and last the cash.
 */
class Matcher {
  private readonly powers: Float64Array[] = [];
  private readonly cash: number;
  private tested?: Float64Array;
  /** The side that the tests give to a sum of exactly 0. */
  private tieSide = 0;
  private testsRatio = false;
  private side = 1;
  private branches = 0;

  constructor(
    private readonly rows: number,
    private readonly spots: readonly number[],
  ) {
    this.cash = rows + MOST_POWERS;
  }

  match(root: Node): Match {
    const above = this.sumOf(root);
    if (!this.tested) return this.linear(above);
    this.side = -1;
    const below = this.sumOf(root);
    // Between two amounts of cash, the option is on the side that pays the more.
    const paysAbove = this.isCash(above)
      ? this.isCash(below) && Math.abs(above[this.cash]) >= Math.abs(below[this.cash])
      : true;
    const [paid, idle, side] = paysAbove ? [above, below, 1] : [below, above, -1];
    if (!this.isCash(idle)) throw NO_MATCH;
    // A digital on a ratio is a test of one normal, which the general smoothing integrates exactly.
    if (this.testsRatio && this.isCash(paid)) throw NO_MATCH;
    const known = idle[this.cash];
    if (known && Math.abs(known) > FARTHEST_CAP * this.sizeOf(paid)) throw NO_MATCH;
    paid[this.cash] -= known;
    return { option: this.option(this.tested, side, paid), known };
  }

  /** A sum with terms of one sign is an option that is always in the money. */
  private linear(paid: Float64Array): Match {
    const side = paid.every((part) => part >= 0) ? 1 : -1;
    if (this.isCash(paid) || paid.some((part) => side * part < 0)) throw NO_MATCH;
    return { option: this.option(paid, side, paid), known: 0 };
  }

  /** The sum is turned to have positive terms if it can, or else cash that is not positive. */
  private option(tested: Float64Array, payingSide: number, paid: Float64Array): SumOption {
    const prices = tested.subarray(0, this.cash);
    const mixed = prices.some((part) => part > 0) && prices.some((part) => part < 0);
    const turn = (mixed ? tested[this.cash] > 0 : total(prices) < 0) ? -1 : 1;
    const sum = tested.map((part) => turn * part + 0);
    const share = this.isCash(paid) ? 0 : this.ratio(paid, sum, this.cash);
    const rest = paid[this.cash] - share * sum[this.cash];
    const fixed = Math.abs(rest) > ROUNDING * Math.abs(paid[this.cash]) ? rest : 0;
    const paysAtTie = fixed !== 0 && payingSide === this.tieSide;
    // A sum with no cash can be 0 on every path, and smoothing it then pays nothing.
    if (paysAtTie && !sum[this.cash]) throw NO_MATCH;
    const noise = fixed && (paysAtTie ? -1 : 1) * ROUNDING * Math.abs(sum[this.cash]);
    return { sum: this.plain(sum), side: turn * payingSide > 0 ? 1 : -1, share, fixed, noise };
  }

  /** Prices alone, one power, or one power less another: the sums whose roots are known. */
  private plain(sum: Float64Array): Sum {
    const { rows } = this;
    const cash = sum[this.cash];
    if (sum.subarray(rows, this.cash).every((part) => !part))
      return { coefficients: sum.slice(0, rows), cash };
    const used = [...sum.subarray(0, this.cash).keys()].filter((k) => sum[k]);
    used.sort((a, b) => sum[b] - sum[a]);
    if (used.length > 1 && (used.length > 2 || cash || sum[used[0]] * sum[used[1]] > 0))
      throw NO_MATCH;
    const exponentsOf = (k: number) =>
      this.powers[k - rows] ?? new Float64Array(rows).fill(1, k, k + 1);
    const coefficients = Float64Array.from(used, (k) => sum[k]);
    return { exponents: concatenate(used.map(exponentsOf)), coefficients, cash };
  }

  /** The total size of a sum's terms, with every price at its spot. */
  private sizeOf(sum: Float64Array): number {
    const { rows, spots } = this;
    const prices = tabulate(rows, (row) => spots[row % spots.length]);
    const logs = prices.map(elementary.log);
    const powers = tabulate(MOST_POWERS, (k) =>
      this.powers[k] ? elementary.exp(dot(this.powers[k], logs)) : 0,
    );
    return dot(sum.map(Math.abs), concatenate([prices, powers, [1]]));
  }

  private isCash(sum: Float64Array): boolean {
    return sum.subarray(0, this.cash).every((part) => !part);
  }

  /** How many times b the first `length` entries of a are. */
  private ratio(a: Float64Array, b: Float64Array, length: number): number {
    const [x, y] = [a.subarray(0, length), b.subarray(0, length)];
    const lead = y.findIndex((part) => part !== 0);
    const ratio = x[lead] / y[lead];
    if (x.every((part, k) => Math.abs(part - ratio * y[k]) <= ROUNDING * Math.abs(part)))
      return ratio;
    throw NO_MATCH;
  }

  /** Whether a sum is positive, on the side being read. A test, unlike an extreme, jumps at a tie. */
  private isPositive(sum: Float64Array, isTest: boolean): boolean {
    if (this.isCash(sum)) return sum[this.cash] > 0;
    const sign = Math.sign(this.ratio(sum, (this.tested ??= sum), sum.length));
    // Tests that disagree on a tie give it a value of its own.
    if (isTest && this.tieSide === sign) throw NO_MATCH;
    if (isTest) this.tieSide = -sign;
    return this.side === sign;
  }

  private gap(a: Float64Array, b: Float64Array): Float64Array {
    return a.map((part, k) => part - b[k]);
  }

  private sumOf(node: Node): Float64Array {
    const { parts, shift } = flattened([node], [1]);
    const sum = new Float64Array(this.cash + 1).fill(shift, -1);
    for (const [part, weight] of parts) {
      if (part.op === "exp") this.addPower(sum, weight, part.args[0]);
      else addScaled(sum, weight, this.branch(part));
    }
    return sum;
  }

  private addPower(sum: Float64Array, weight: number, log: Node): void {
    if (log.op === "input") return void (sum[log.value] += weight);
    const { parts, shift } = flattened([log], [1]);
    const scale = weight * elementary.exp(shift);
    if (![...parts.keys()].every(({ op }) => op === "input")) throw NO_MATCH;
    const [[first, power] = []] = parts;
    if (!first) return void (sum[this.cash] += scale);
    if (parts.size === 1 && power === 1) return void (sum[first.value] += scale);
    const exponents = new Float64Array(this.rows);
    for (const [{ value: row }, exponent] of parts) exponents[row] = exponent;
    const isSame = (other: Float64Array) => {
      const gap = this.gap(other, exponents);
      return dot(gap, gap) < ROUNDING ** 2 * dot(other, other);
    };
    if (!this.powers.some(isSame)) this.powers.push(exponents);
    const tooHigh = total(exponents.map(Math.abs)) > LARGEST_DEGREE;
    if (this.powers.length > MOST_POWERS || tooHigh) throw NO_MATCH;
    sum[this.rows + this.powers.findIndex(isSame)] += scale;
  }

  private branch({ op, args }: Node): Float64Array {
    if (++this.branches > MOST_BRANCHES || args.length > 3) throw NO_MATCH;
    const cash = (amount: number) => new Float64Array(this.cash + 1).fill(amount, -1);
    if (op === "logAbove") {
      const gap = cash(0);
      this.testsRatio ||= !args.some(isConstant);
      args.forEach((log, k) => {
        if (isConstant(log)) gap[this.cash] += (k ? -1 : 1) * elementary.exp(log.value);
        else this.addPower(gap, k ? -1 : 1, log);
      });
      return cash(Number(this.isPositive(gap, true)));
    }
    if (op === "select") return this.sumOf(args[this.sumOf(args[0])[this.cash] ? 1 : 2]);
    if (op === "not") return cash(1 - this.sumOf(args[0])[this.cash]);
    if (op !== "above" && op !== "max" && op !== "min") throw NO_MATCH;
    const sums = args.map((arg) => this.sumOf(arg));
    if (op === "above") return cash(Number(this.isPositive(this.gap(sums[0], sums[1]), true)));
    return sums.reduce((a, b) =>
      this.isPositive(this.gap(a, b), false) === (op === "max") ? a : b,
    );
  }
}

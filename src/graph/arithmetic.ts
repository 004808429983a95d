/**
 * The smooth operations of a graph. Each folds constants, and keeps products and powers of prices as
 * the exp of a sum of their logs, where they are cheap to compute and easy to recognise.
 */
import * as elementary from "../math/elementary";
import { normalCdf } from "../math/scalar";
import { NodeTable } from "./node";
import { isConstant, type FromSpot, type Node, type Op } from "./ops";

/** A sum of constants that is under this share of its terms is 0, as it is in Excel. */
const CANCELLED = 4e-16;

/** scale·exp(log) + shift */
export interface Exponential {
  readonly scale: number;
  readonly log: Node;
  readonly shift: number;
}

/** Whether it is one node times a weight, plus a shift. */
export function isAffine({ op, args }: Node): boolean {
  return op === "linear" && args.length === 1;
}

export function asExponential(node: Node): Exponential | undefined {
  if (node.op === "exp") return { scale: 1, log: node.args[0], shift: 0 };
  if (!isAffine(node) || node.args[0].op !== "exp") return undefined;
  return { scale: node.weights[0], log: node.args[0].args[0], shift: node.value };
}

/** The same with no shift. */
function asMonomial(node: Node): Exponential | undefined {
  return node.value === 0 ? asExponential(node) : undefined;
}

export class Arithmetic extends NodeTable {
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  constant(value: number): Node {
    return this.node("constant", undefined, value + 0);
  }

  /** An asset's price today: a constant, but one whose kinks the Greeks must know. */
  spot(asset: number, value: number): Node {
    return this.fromSpot(value, { kind: "spot", asset, slope: 1 });
  }

  logPrice(row: number): Node {
    return this.node("input", undefined, row);
  }

  price(row: number): Node {
    return this.exp(this.logPrice(row));
  }

  /** Σ weights[k]·terms[k] + shift */
  linear(terms: readonly Node[], weights: ArrayLike<number>, shift = 0): Node {
    const args: Node[] = [];
    const scales: number[] = [];
    const places = terms.length > 8 ? new Map<Node, number>() : undefined;
    let [total, bulk] = [shift, Math.abs(shift)];
    for (let k = 0; k < terms.length; k++) {
      let [term, weight] = [terms[k], weights[k]];
      if (weight === 0) continue;
      if (isConstant(term) || isAffine(term)) {
        total += weight * term.value;
        bulk += Math.abs(weight * term.value);
        if (isConstant(term)) continue;
        weight *= term.weights[0];
        term = term.args[0];
      }
      const place = places ? (places.get(term) ?? -1) : args.indexOf(term);
      if (place >= 0) scales[place] += weight;
      else {
        places?.set(term, args.length);
        args.push(term);
        scales.push(weight);
      }
    }
    if (scales.includes(0)) return this.linear(args, scales, total);
    if (Math.abs(total) < CANCELLED * bulk) total = 0;
    if (!args.length) return this.folded(terms, weights, total);
    if (args.length === 1 && scales[0] === 1 && total === 0) return args[0];
    return this.node("linear", args, total + 0, scales);
  }

  affine(a: Node, scale: number, shift = 0): Node {
    return scale === 1 && shift === 0 ? a : this.linear([a], [scale], shift);
  }

  plus(a: Node, b: Node): Node {
    return this.linear([a, b], [1, 1]);
  }

  minus(a: Node, b: Node): Node {
    return this.linear([a, b], [1, -1]);
  }

  sum(terms: readonly Node[]): Node {
    return this.linear(terms, new Float64Array(terms.length).fill(1));
  }

  times(a: Node, b: Node): Node {
    if (isConstant(b) && !(isConstant(a) && b.fact)) return this.affine(a, b.value);
    if (isConstant(a)) return this.affine(b, a.value);
    const [first, second] = [asMonomial(a), asMonomial(b)];
    if (first && second)
      return this.affine(this.exp(this.plus(first.log, second.log)), first.scale * second.scale);
    return this.node("times", a.id < b.id ? [a, b] : [b, a]);
  }

  /** The divisor must never be 0. */
  over(a: Node, b: Node): Node {
    if (isConstant(b)) {
      if (!isConstant(a)) return this.affine(a, 1 / b.value);
      return this.folded([a, b], [1 / b.value, -a.value / b.value ** 2], a.value / b.value);
    }
    if (a === this.zero) return a;
    if (a === b) return this.one;
    const divisor = asMonomial(b);
    if (!divisor || !(isConstant(a) || asMonomial(a))) return this.node("over", [a, b]);
    return this.times(a, this.affine(this.exp(this.affine(divisor.log, -1)), 1 / divisor.scale));
  }

  exp(a: Node): Node {
    if (isConstant(a)) return this.constant(elementary.exp(a.value));
    return a.op === "log" && a.args[0].low > 0 ? a.args[0] : this.node("exp", [a]);
  }

  log(a: Node): Node {
    return (
      this.knownLog(a) ?? (a.high > 0 ? this.node("log", [a]) : this.log(this.constant(1e-300)))
    );
  }

  /** The log of a positive constant or product of prices, which costs nothing to take. */
  knownLog(a: Node): Node | undefined {
    if (isConstant(a)) return a.value > 0 ? this.constant(elementary.log(a.value)) : undefined;
    const monomial = asMonomial(a);
    if (!monomial || monomial.scale < 0) return undefined;
    return this.affine(monomial.log, 1, monomial.scale === 1 ? 0 : elementary.log(monomial.scale));
  }

  /** Anything negative counts as 0. */
  sqrt(a: Node): Node {
    if (isConstant(a)) return this.constant(Math.sqrt(Math.max(a.value, 0)));
    const log = this.knownLog(a);
    return log ? this.exp(this.affine(log, 0.5)) : this.node("sqrt", [a]);
  }

  cdf(a: Node): Node {
    return isConstant(a) ? this.constant(normalCdf(a.value)) : this.node("cdf", [a]);
  }

  call(routine: object, args: readonly Node[], value = 0): Node {
    return this.node("call", args, value, undefined, routine);
  }

  part(call: Node, index: number): Node {
    return this.node("part", [call], index);
  }

  /** The operation just as it is written, with nothing folded or simplified. */
  written(op: Op, ...args: Node[]): Node {
    return this.node(op, args);
  }

  /** A constant made from others, whose slopes in them are `weights`. */
  private folded(terms: readonly Node[], weights: ArrayLike<number>, value: number): Node {
    let moving: FromSpot | undefined;
    for (let k = 0; k < terms.length; k++) {
      const { fact } = terms[k];
      if (fact?.kind !== "spot" || weights[k] === 0) continue;
      if (moving && moving.asset !== fact.asset) return this.constant(value);
      moving = { ...fact, slope: (moving?.slope ?? 0) + weights[k] * fact.slope };
    }
    return moving?.slope ? this.fromSpot(value, moving) : this.constant(value);
  }

  protected fromSpot(value: number, fact: FromSpot): Node {
    const node = this.added(this.unshared("constant", [], value));
    node.fact = fact;
    return node;
  }
}

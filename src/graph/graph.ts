/**
 * An expression graph of the log prices. Its constructors simplify as they build, toward one form for
 * each way of saying a thing: a flag, a count of hits and a running minimum all end as the same test.
 */
import * as elementary from "../math/elementary";
import { Arithmetic, asExponential, isAffine, type Exponential } from "./arithmetic";
import { isAbove, isConstant, TIE, type Node, type Tally } from "./ops";

export type Extreme = "max" | "min";

/** A spot at which the graph's constants change branch, so that the price has a kink or a jump. */
export interface Kink {
  readonly asset: number;
  /** From today's spot. */
  readonly distance: number;
  /** For a jump: whether the spot at it goes with those above, 1, or below. */
  readonly side?: 1 | -1;
}

export class Graph extends Arithmetic {
  readonly kinks: Kink[] = [];

  override linear(terms: readonly Node[], weights: ArrayLike<number>, shift = 0): Node {
    const node = super.linear(terms, weights, shift);
    if (node.op === "linear" && !node.fact && node.value === 0) node.fact = this.tallyOf(node);
    return node;
  }

  override times(a: Node, b: Node): Node {
    if (isConstant(a) || isConstant(b) || !(a.flag || b.flag)) return super.times(a, b);
    return a.flag ? this.select(a, b, this.zero) : this.select(b, a, this.zero);
  }

  max(...args: Node[]): Node {
    return this.extreme("max", args);
  }

  min(...args: Node[]): Node {
    return this.extreme("min", args);
  }

  /** The result is an extreme of the moving arguments, and then at most one with a constant. */
  extreme(op: Extreme, args: readonly Node[]): Node {
    const sign = op === "max" ? 1 : -1;
    let level: Node | undefined;
    const moving = new Set<Node>();
    for (const arg of args) {
      for (const part of this.uncapped(op, arg)) {
        if (!isConstant(part)) moving.add(part);
        else {
          if (level) this.noteKink(part, level, false);
          if (!level || sign * part.value > sign * level.value) level = part;
        }
      }
    }
    if (!moving.size) return level as Node;
    const inner = this.extremeOfMoving(op, [...moving]);
    if (!level) return inner;
    const [near, far] = op === "max" ? [inner.low, inner.high] : [inner.high, inner.low];
    if (sign * level.value <= sign * near) return inner;
    return sign * level.value >= sign * far ? level : this.node(op, [inner, level]);
  }

  abs(a: Node): Node {
    if (a.low >= 0 || a.high <= 0) return this.affine(a, a.low >= 0 ? 1 : -1);
    // Left in this form, so that a test against 0 can find the difference inside.
    const node = this.node("max", [a, this.affine(a, -1)]);
    node.low = Math.max(node.low, 0);
    return node;
  }

  floor(a: Node): Node {
    if (isConstant(a)) {
      const whole = Math.floor(a.value);
      if (a.fact)
        for (const step of [whole, whole + 1]) this.noteKink(this.constant(step), a, true);
      return this.constant(whole);
    }
    return a.flag || a.op === "floor" ? a : this.node("floor", [a]);
  }

  above(a: Node, b: Node): Node {
    if (isConstant(a) && isConstant(b)) this.noteKink(a, b, true);
    // A shift is moved across first, since the bounds of x − 1 round where no tie would cover it.
    const shifted = isConstant(b) ? isAffine(a) : isConstant(a) && isAffine(b);
    if (a === b || (!shifted && !isAbove(a.high, b.low))) return this.zero;
    if (!shifted && isAbove(a.low, b.high)) return this.one;
    if (isConstant(a) || isConstant(b)) {
      const simpler = isConstant(b) ? this.beyond(a, b.value, 1) : this.beyond(b, a.value, -1);
      if (simpler) return simpler;
    } else if (isAffine(a) && isAffine(b) && a.value && a.value === b.value)
      return this.above(this.affine(a, 1, -a.value), this.affine(b, 1, -b.value));
    const first = this.knownLog(a);
    const second = first && this.knownLog(b);
    return first && second ? this.logAbove(first, second) : this.node("above", [a, b]);
  }

  logAbove(a: Node, b: Node): Node {
    if (a === b || !(a.high > b.low + TIE)) return this.zero;
    return a.low > b.high + TIE ? this.one : this.node("logAbove", [a, b]);
  }

  /** 1 where it is not 0. */
  truth(a: Node): Node {
    if (a.flag && !a.fact) return a;
    return this.max(this.above(a, this.zero), this.above(this.zero, a));
  }

  not(flag: Node): Node {
    if (isConstant(flag)) return flag.value ? this.zero : this.one;
    return flag.op === "not" ? flag.args[0] : this.node("not", [flag]);
  }

  select(flag: Node, yes: Node, no: Node): Node {
    if (isConstant(flag) || yes === no) return flag.value ? yes : no;
    if (flag.op === "not") return this.chosen(flag.args[0], no, yes);
    return this.chosen(flag, yes, no);
  }

  /** The same operation on other arguments. */
  rebuilt(node: Node, args: readonly Node[]): Node {
    const [a, b, c] = args;
    switch (node.op) {
      case "constant":
        return node.fact?.kind === "spot"
          ? this.fromSpot(node.value, node.fact)
          : this.constant(node.value);
      case "input":
        return this.logPrice(node.value);
      case "linear":
        return this.linear(args, node.weights, node.value);
      case "max":
      case "min":
        return this.extreme(node.op, args);
      case "select":
        return this.select(a, b, c);
      case "call":
        return this.call(node.routine as object, args, node.value);
      case "chain":
      case "equal":
      case "part":
        throw new Error("A gradient is never rebuilt.");
      default:
        return this[node.op](a, b);
    }
  }

  private chosen(flag: Node, yes: Node, no: Node): Node {
    const { zero, one } = this;
    if (yes.flag && no.flag) {
      if (no === zero || yes === one) return no === zero ? this.min(flag, yes) : this.max(flag, no);
      if (yes === zero) return this.min(this.not(flag), no);
      if (no === one) return this.max(this.not(flag), yes);
    }
    if (no === zero && isConstant(yes)) return this.affine(flag, yes.value);
    if (yes === zero && isConstant(no)) return this.affine(this.not(flag), no.value);
    // A sum that is added to on one branch stays a sum, and an extreme that is kept by a test stays one.
    const [gain, loss] = [this.excess(yes, no), this.excess(no, yes)];
    if (gain) return this.plus(no, this.select(flag, gain, zero));
    if (loss) return this.plus(yes, this.select(flag, zero, loss));
    if (flag.op === "above" || flag.op === "logAbove") {
      if (this.tests(flag, yes, no)) return this.max(yes, no);
      if (this.tests(flag, no, yes)) return this.min(yes, no);
    }
    return this.node("select", [flag, yes, no]);
  }

  /** Whether the flag says that a is above b. */
  private tests({ op, args }: Node, a: Node, b: Node): boolean {
    if (op === "above" && args[0] === a && args[1] === b) return true;
    if (!isConstant(a) && !isConstant(b))
      return op === "logAbove" && args[0] === this.knownLog(a) && args[1] === this.knownLog(b);
    const again = this.above(a, b);
    return again.op === op && again.args[0] === args[0] && again.args[1] === args[1];
  }

  /** a − b, where a is plainly b with something added. */
  private excess(a: Node, b: Node): Node | undefined {
    // A huge shift that is added and taken off again would cost the rest its digits.
    if (a.op !== "linear" || isConstant(b) || Math.abs(b.value) > 1e6) return undefined;
    const [core, weight] = isAffine(b) ? [b.args[0], b.weights[0]] : [b, 1];
    const holds = a.args.length <= 4 && a.weights[a.args.indexOf(core)] === weight;
    return holds ? this.minus(a, b) : undefined;
  }

  /** A simpler test of whether side·(a − level) > 0, if there is one. */
  private beyond(a: Node, level: number, side: 1 | -1): Node | undefined {
    if (isAffine(a)) {
      const [weight, inner] = [a.weights[0], a.args[0]];
      const moved = this.constant(this.linear([this.one], [level], -a.value).value / weight);
      return side * weight > 0 ? this.above(inner, moved) : this.above(moved, inner);
    }
    if (a.flag) return side > 0 ? a : this.not(a);
    if (a.fact?.kind !== "tally") return level ? undefined : this.balanced(a, side);
    const { unit, any, all } = a.fact;
    const passes = (value: number) => (side > 0 ? isAbove(value, level) : isAbove(level, value));
    if (passes(unit) !== passes(0)) return side > 0 ? any : this.not(any);
    if (passes(a.high - unit) !== passes(a.high)) return side > 0 ? all : this.not(all);
    return undefined;
  }

  /**
   * Ties are relative, so only 0 ties with 0. A sum whose terms may cancel is therefore tested by
   * comparing some of them with the others, also under an ABS, a floor or a cap.
   */
  private balanced(a: Node, side: 1 | -1): Node | undefined {
    const { zero } = this;
    const { op, args, weights, value } = a;
    if (op === "max" || op === "min") {
      const [sum, other] = args;
      const mayCancel = isAffine(sum) ? sum.value !== 0 : sum.op === "linear";
      if (args.length > 2 || !mayCancel) return undefined;
      if (!isConstant(other) && other !== this.affine(sum, -1)) return undefined;
      const tests = args.map((arg) => (side > 0 ? this.above(arg, zero) : this.above(zero, arg)));
      return this.extreme(side > 0 === (op === "max") ? "max" : "min", tests);
    }
    if (op !== "linear") return undefined;
    const mixed = [...weights, value].some((weight) => weight * weights[0] < 0);
    if (!mixed && args.every(({ low }) => low >= 0)) return undefined;
    const isFirst = (weight: number, k: number) => (mixed ? weight > 0 : k < args.length - 1);
    const [first, second] = [true, false].map((own) => {
      const share = (weight: number, k: number) =>
        isFirst(weight, k) === own ? (own ? weight : -weight) : 0;
      return this.linear(args, weights.map(share), share(value, 0));
    });
    return side > 0 ? this.above(first, second) : this.above(second, first);
  }

  private tallyOf({ args, weights }: Node): Tally | undefined {
    if (!args.every((arg, k) => weights[k] > 0 && (arg.flag || arg.fact?.kind === "tally")))
      return undefined;
    const parts = args.map((arg) =>
      arg.fact?.kind === "tally" ? arg.fact : { unit: 1, any: arg, all: arg },
    );
    const joined = (op: Extreme, key: "any" | "all") =>
      this.extreme(
        op,
        parts.map((part) => part[key]),
      );
    const unit = parts.reduce(
      (least, part, k) => Math.min(least, weights[k] * part.unit),
      Infinity,
    );
    return { kind: "tally", unit, any: joined("max", "any"), all: joined("min", "all") };
  }

  /** The two sides of what is already such an extreme with a constant, or else the node alone. */
  private uncapped(op: Extreme, node: Node): readonly Node[] {
    const [core, scale, shift] = isAffine(node)
      ? [node.args[0], node.weights[0], node.value]
      : [node, 1, 0];
    const alike = core.op === (scale > 0 === (op === "max") ? "max" : "min");
    if (!alike || !isConstant(core.args[1])) return [node];
    return core.args.map((arg) => this.affine(arg, scale, shift));
  }

  /** Prices that are scaled and shifted alike are compared by their logs. */
  private extremeOfMoving(op: Extreme, args: Node[]): Node {
    if (args.length === 1) return args[0];
    const first = asExponential(args[0]);
    const isAlike = (form?: Exponential) =>
      first && form?.shift === first.shift && form.scale * first.scale > 0;
    const forms = first ? args.map(asExponential) : [];
    if (!first || !forms.every(isAlike)) return this.node(op, args);
    const logs = (forms as Exponential[]).map(({ scale, log }) =>
      scale === first.scale ? log : this.affine(log, 1, elementary.log(scale / first.scale)),
    );
    const inner = this.extreme(first.scale > 0 === (op === "max") ? "max" : "min", logs);
    return this.affine(this.exp(inner), first.scale, first.shift);
  }

  /** Of two constants that are compared. A jump is that of a > b. */
  private noteKink(a: Node, b: Node, jumps: boolean): void {
    const slopeIn = ({ fact }: Node, asset: number) =>
      fact?.kind === "spot" && fact.asset === asset ? fact.slope : 0;
    for (const { fact } of [a, b]) {
      if (fact?.kind !== "spot") continue;
      const slope = slopeIn(a, fact.asset) - slopeIn(b, fact.asset);
      if (!slope) continue;
      const side = jumps ? (slope > 0 ? -1 : 1) : undefined;
      this.kinks.push({ asset: fact.asset, distance: (b.value - a.value) / slope, side });
    }
  }
}

/** Interval arithmetic, which lets the graph prove that a price is positive or a test is settled. */
import * as elementary from "../math/elementary";
import type { Node } from "./ops";

/** No exp is taken to be smaller. */
const TINY = 1e-200;
/** The logs of the largest likely log price, and of the largest likely price. */
const [LOG_PRICE_SIZE, PRICE_SIZE] = [3, 20];
/** A sum of logs stays below this, and is taken to be no larger than its terms. */
const AMOUNT_SIZE = 10;

/** 0 × ∞ is 0 here, since a bound of ∞ is never reached. */
function product(a: number, b: number): number {
  return a && b && a * b;
}

/** Within ln 2 above the log of a number's size, and no less than 0. Bounds need no more. */
function sizeOf(value: number): number {
  const size = Math.abs(value);
  return size <= 1 ? 0 : size < 2 ** 31 ? (32 - Math.clz32(size)) * Math.LN2 : elementary.log(size);
}

/** Without rounding up, which a running sum would compound. `bound` is at least that of each term. */
function sizeOfSum({ args, weights, value }: Node, bound: number): number {
  let total = Math.abs(value) * elementary.exp(-bound);
  args.forEach((arg, k) => (total += Math.abs(weights[k]) * elementary.exp(arg.size - bound)));
  return Math.max(bound + elementary.log(total), 0) || bound;
}

function set(node: Node, low: number, high: number, size: number): void {
  node.low = Number.isNaN(low) ? -Infinity : low;
  node.high = Number.isNaN(high) ? Infinity : high;
  node.size = Math.min(size, sizeOf(Math.max(-node.low, node.high)));
}

function setProduct(node: Node, a: Node, low: number, high: number, size: number): void {
  const [p, q] = [product(a.low, low), product(a.low, high)];
  const [r, s] = [product(a.high, low), product(a.high, high)];
  set(node, Math.min(p, q, r, s), Math.max(p, q, r, s), a.size + size);
}

/** Fills in a new node's `low`, `high`, `flag` and `size`. */
export function boundsOf(node: Node): void {
  const { op, args, value } = node;
  const [a, b] = [args[0], args[1]];
  switch (op) {
    case "constant":
      node.flag = value === 0 || value === 1;
      return set(node, value, value, Infinity);
    case "input":
      return set(node, -Infinity, Infinity, LOG_PRICE_SIZE);
    case "linear": {
      let [low, high, size] = [value, value, sizeOf(value)];
      for (let k = 0; k < args.length; k++) {
        const weight = node.weights[k];
        low += weight * (weight > 0 ? args[k].low : args[k].high);
        high += weight * (weight > 0 ? args[k].high : args[k].low);
        size = Math.max(size, args[k].size + sizeOf(weight));
      }
      return set(
        node,
        low,
        high,
        size > AMOUNT_SIZE && args.length > 1 ? sizeOfSum(node, size) : size,
      );
    }
    case "times":
      setProduct(node, a, b.low, b.high, b.size);
      if (a === b) node.low = Math.max(node.low, 0);
      return;
    case "over":
      if (b.low > 0 || b.high < 0) return setProduct(node, a, 1 / b.high, 1 / b.low, b.size);
      return set(node, -Infinity, Infinity, a.size + b.size);
    case "max":
    case "min": {
      let [low, high, size] = [a.low, a.high, 0];
      for (const arg of args) {
        low = Math[op](low, arg.low);
        high = Math[op](high, arg.high);
        size = Math.max(size, arg.size);
      }
      node.flag = args.every((arg) => arg.flag);
      return set(node, low, high, size);
    }
    case "above":
    case "logAbove":
    case "not":
      node.flag = true;
      return set(node, 0, 1, 0);
    case "select": {
      const c = args[2];
      node.flag = b.flag && c.flag;
      return set(node, Math.min(b.low, c.low), Math.max(b.high, c.high), Math.max(b.size, c.size));
    }
    case "exp": {
      const low = a.low === -Infinity ? TINY : Math.max(elementary.exp(a.low), TINY);
      const high = a.high === Infinity ? Infinity : Math.max(elementary.exp(a.high), TINY);
      return set(node, low, high, a.size <= LOG_PRICE_SIZE ? PRICE_SIZE : elementary.exp(a.size));
    }
    case "log": {
      const [low, high] = [a.low, a.high].map((end) => elementary.log(Math.max(end, 1e-300)));
      return set(node, low, high, Math.max(sizeOf(a.size), LOG_PRICE_SIZE));
    }
    case "sqrt":
      return set(node, Math.sqrt(Math.max(a.low, 0)), Math.sqrt(a.high), a.size / 2);
    case "floor":
      return set(node, Math.floor(a.low), Math.floor(a.high), a.size);
    case "cdf":
      return set(node, 0, 1, 0);
    default:
      return;
  }
}

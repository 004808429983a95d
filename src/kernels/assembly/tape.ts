// Runs the instructions that an expression graph is compiled to, each on a row of sixteen paths.
import { cdfRows, expRows, logRows } from "./elementwise";
import { ROW, div, entry, madd, mul, sub } from "./simd";
import { one, zero } from "./special";

/** The instructions are numbered as `CODES` in ../../graph/tape.ts lists them. */
enum Code {
  Linear,
  Max,
  Min,
  Times,
  Over,
  Above,
  LogAbove,
  Select,
  Exp,
  Log,
  Sqrt,
  Floor,
  Cdf,
  Chain,
  Equal,
}

/** `TIE` of ../../graph/ops.ts. */
const TIE = memory.data<f64>([1e-13]);

/** An operand is an offset into the registers or, with its low bit set, into the inputs. */
function place(operand: usize, registers: usize, inputs: usize): usize {
  const offset = load<u32>(operand);
  return select<usize>(inputs - 1, registers, offset & 1) + offset;
}

function step(code: Code, a: v128, b: v128, weight: v128): v128 {
  if (code == Code.Linear) return madd(b, weight, a);
  if (code == Code.Max) return f64x2.pmax(a, b);
  if (code == Code.Min) return f64x2.pmin(a, b);
  if (code == Code.Times) return mul(a, b);
  if (code == Code.Over) return div(a, b);
  if (code == Code.Chain)
    return v128.and(mul(a, b), v128.and(f64x2.ne(a, zero()), f64x2.ne(b, zero())));
  if (code == Code.Equal) return v128.and(f64x2.eq(a, b), one());
  if (code == Code.Above) return v128.and(f64x2.gt(a, madd(f64x2.abs(b), weight, b)), one());
  return v128.and(f64x2.gt(sub(a, b), weight), one());
}

/** Folds `count` operands into a row that stays in registers. A sum starts from its shift. */
function fold(
  code: Code,
  out: usize,
  operand: usize,
  count: usize,
  numbers: usize,
  registers: usize,
  inputs: usize,
): void {
  const end = operand + (count << 2);
  let a = code == Code.Linear ? entry(numbers, 0) : zero();
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  if (code != Code.Linear) {
    const x = place(operand, registers, inputs);
    operand += 4;
    a = v128.load(x);
    b = v128.load(x, 16);
    c = v128.load(x, 32);
    d = v128.load(x, 48);
    e = v128.load(x, 64);
    f = v128.load(x, 80);
    g = v128.load(x, 96);
    h = v128.load(x, 112);
  }
  for (; operand < end; operand += 4, numbers += 8) {
    const x = place(operand, registers, inputs);
    const weight = code == Code.Linear ? entry(numbers, 1) : entry(TIE, 0);
    a = step(code, a, v128.load(x), weight);
    b = step(code, b, v128.load(x, 16), weight);
    c = step(code, c, v128.load(x, 32), weight);
    d = step(code, d, v128.load(x, 48), weight);
    e = step(code, e, v128.load(x, 64), weight);
    f = step(code, f, v128.load(x, 80), weight);
    g = step(code, g, v128.load(x, 96), weight);
    h = step(code, h, v128.load(x, 112), weight);
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  v128.store(out, e, 64);
  v128.store(out, f, 80);
  v128.store(out, g, 96);
  v128.store(out, h, 112);
}

function choose(out: usize, flag: usize, yes: usize, no: usize): void {
  for (let at: usize = 0; at < ROW; at += 32) {
    const first = f64x2.ne(v128.load(flag + at), zero());
    const second = f64x2.ne(v128.load(flag + at, 16), zero());
    v128.store(out + at, v128.bitselect(v128.load(yes + at), v128.load(no + at), first));
    v128.store(
      out + at,
      v128.bitselect(v128.load(yes + at, 16), v128.load(no + at, 16), second),
      16,
    );
  }
}

/**
 * An instruction is a word that holds its code and, from bit 4, its count of operands; then the
 * offset of its result, which is none of its operands; then those. A sum reads its shift and its
 * weights from `numbers`, in turn.
 */
export function runTape(
  registers: usize,
  inputs: usize,
  at: usize,
  end: usize,
  numbers: usize,
): void {
  while (at < end) {
    const word = load<u32>(at);
    const count = <usize>(word >> 4);
    const out = registers + load<u32>(at, 4);
    const first = at + 8;
    at = first + (count << 2);
    // Each branch inlines with its code fixed.
    switch ((<i32>word) & 15) {
      case Code.Linear:
        fold(Code.Linear, out, first, count, numbers, registers, inputs);
        numbers += (count + 1) << 3;
        break;
      case Code.Max:
        fold(Code.Max, out, first, count, 0, registers, inputs);
        break;
      case Code.Min:
        fold(Code.Min, out, first, count, 0, registers, inputs);
        break;
      case Code.Times:
        fold(Code.Times, out, first, 2, 0, registers, inputs);
        break;
      case Code.Over:
        fold(Code.Over, out, first, 2, 0, registers, inputs);
        break;
      case Code.Above:
        fold(Code.Above, out, first, 2, 0, registers, inputs);
        break;
      case Code.LogAbove:
        fold(Code.LogAbove, out, first, 2, 0, registers, inputs);
        break;
      case Code.Chain:
        fold(Code.Chain, out, first, 2, 0, registers, inputs);
        break;
      case Code.Equal:
        fold(Code.Equal, out, first, 2, 0, registers, inputs);
        break;
      case Code.Select:
        choose(
          out,
          place(first, registers, inputs),
          place(first + 4, registers, inputs),
          place(first + 8, registers, inputs),
        );
        break;
      default:
        apply(word & 15, out, place(first, registers, inputs));
    }
  }
}

function apply(code: Code, out: usize, x: usize): void {
  if (code == Code.Exp) expRows(out, x, 1);
  else if (code == Code.Log) logRows(out, x, 1);
  else if (code == Code.Cdf) cdfRows(out, x, 1);
  else {
    for (let at: usize = 0; at < ROW; at += 16) {
      const value = v128.load(x + at);
      const result =
        code == Code.Floor ? f64x2.floor(value) : f64x2.sqrt(f64x2.pmax(value, zero()));
      v128.store(out + at, result);
    }
  }
}

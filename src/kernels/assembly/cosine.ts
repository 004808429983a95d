// A cosine transform of any length, as a convolution with a chirp (Bluestein 1970).
// It takes four lanes at a time; an element is two real vectors, then two imaginary ones.
import { ROW, add, entry, mul, sub } from "./simd";

const ELEMENT: usize = 64;

/** Stores (re + i·im)·(cos + i·sin). */
function storeProduct(at: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  v128.store(at, sub(mul(re, cos), mul(im, sin)));
  v128.store(at, add(mul(re, sin), mul(im, cos)), 32);
}

function split(a: usize, b: usize, cos: v128, sin: v128): void {
  const aRe = v128.load(a);
  const aIm = v128.load(a, 32);
  const bRe = v128.load(b);
  const bIm = v128.load(b, 32);
  v128.store(a, add(aRe, bRe));
  v128.store(a, add(aIm, bIm), 32);
  storeProduct(b, sub(aRe, bRe), sub(aIm, bIm), cos, sin);
}

function join(a: usize, b: usize, cos: v128, sin: v128): void {
  const re = add(mul(v128.load(b), cos), mul(v128.load(b, 32), sin));
  const im = sub(mul(v128.load(b, 32), cos), mul(v128.load(b), sin));
  const aRe = v128.load(a);
  const aIm = v128.load(a, 32);
  v128.store(a, add(aRe, re));
  v128.store(a, add(aIm, im), 32);
  v128.store(b, sub(aRe, re));
  v128.store(b, sub(aIm, im), 32);
}

/** One radix-2 pass over pairs `span` elements apart, forward or inverse. */
function pass(work: usize, size: usize, span: usize, twiddles: usize, inverse: bool): void {
  const gap = span * ELEMENT;
  const advance = (size / span) << 3;
  for (let group = work, end = work + size * ELEMENT; group < end; group += gap << 1) {
    for (let a = group, twiddle = twiddles; a < group + gap; a += ELEMENT, twiddle += advance) {
      const cos = entry(twiddle, 0);
      const sin = entry(twiddle, 1);
      if (inverse) {
        join(a, a + gap, cos, sin);
        join(a + 16, a + gap + 16, cos, sin);
      } else {
        split(a, a + gap, cos, sin);
        split(a + 16, a + gap + 16, cos, sin);
      }
    }
  }
}

/**
 * out[j] = Re(chirp[j]·Σ chirp[k]·x[k]·filter[j − k]) for `length` rows `stride` bytes apart.
 * `spectrum` is the filter's transform of `size` points, in bit-reversed order, and `twiddles` holds
 * exp(−2πik/size).
 */
export function chirpTransform(
  out: usize,
  x: usize,
  stride: usize,
  length: usize,
  size: usize,
  chirp: usize,
  spectrum: usize,
  twiddles: usize,
  work: usize,
): void {
  for (let lanes: usize = 0; lanes < ROW; lanes += 32) {
    for (let k: usize = 0; k < length; k++) {
      for (let half: usize = 0; half < 32; half += 16) {
        const value = v128.load(x + k * stride + lanes + half);
        v128.store(work + k * ELEMENT + half, mul(value, entry(chirp, k << 1)));
        v128.store(work + k * ELEMENT + half, mul(value, entry(chirp + 8, k << 1)), 32);
      }
    }
    memory.fill(work + length * ELEMENT, 0, (size - length) * ELEMENT);
    for (let span = size >> 1; span; span >>= 1) pass(work, size, span, twiddles, false);
    for (let k: usize = 0, at = work; k < size; k++, at += ELEMENT) {
      const cos = entry(spectrum, k << 1);
      const sin = entry(spectrum + 8, k << 1);
      storeProduct(at, v128.load(at), v128.load(at, 32), cos, sin);
      storeProduct(at + 16, v128.load(at, 16), v128.load(at, 48), cos, sin);
    }
    for (let span: usize = 1; span < size; span <<= 1) pass(work, size, span, twiddles, true);
    for (let j: usize = 0; j < length; j++) {
      for (let half: usize = 0; half < 32; half += 16) {
        const re = mul(v128.load(work + j * ELEMENT + half), entry(chirp, j << 1));
        const im = mul(v128.load(work + j * ELEMENT + half, 32), entry(chirp + 8, j << 1));
        v128.store(out + j * stride + lanes + half, sub(re, im));
      }
    }
  }
}

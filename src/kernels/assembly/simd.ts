// A tile has a row per coordinate and a lane per path: 16 doubles, or 16 words for raw points.
export const ROW: usize = 128;
export const WORD_ROW: usize = 64;

/** V8 rebuilds a vector constant at each use, so constants are loaded from tables instead. */
export function entry(table: usize, index: usize): v128 {
  return v128.load_splat<f64>(table + (index << 3));
}

export function word(table: usize, index: usize): v128 {
  return v128.load_splat<u32>(table + (index << 2));
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a·b + c, rounded twice: fused results would differ between processors. */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

// Polynomials by Estrin's scheme, coefficients from the constant term up.

export function linear(table: usize, x: v128): v128 {
  return madd(entry(table, 1), x, entry(table, 0));
}

export function cubic(table: usize, x: v128, x2: v128): v128 {
  return madd(linear(table + 16, x), x2, linear(table, x));
}

export function septic(table: usize, x: v128, x2: v128, x4: v128): v128 {
  return madd(cubic(table + 32, x, x2), x4, cubic(table, x, x2));
}

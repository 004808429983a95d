/** Plain numerical calculus for the references. Nothing in this folder uses the code under test. */

export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const range = (count) => Array.from({ length: count }, (_, k) => k);

export const phi = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** The normal distribution function: its series in the middle, Laplace's fraction in the tails. */
export function Phi(x) {
  if (x > 2.5) return 1 - Phi(-x);
  let sum = 0;
  if (x < -2.5) {
    for (let k = 80; k > 0; k--) sum = k / (sum - x);
    return phi(x) / (sum - x);
  }
  for (let [k, term] = [1, x]; Math.abs(term) > 1e-18; term *= (x * x) / (k += 2)) sum += term;
  return 0.5 + phi(x) * sum;
}

const ORDER = 10;
const LEGENDRE = range(ORDER).map((k) => {
  let [x, slope] = [Math.cos((Math.PI * (k + 0.75)) / (ORDER + 0.5)), 0];
  for (let round = 0; round < 8; round++) {
    let [lower, value] = [1, x];
    for (let n = 2; n <= ORDER; n++)
      [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
    slope = (ORDER * (x * value - lower)) / (x * x - 1);
    x -= value / slope;
  }
  return { at: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
});

/** Gauss–Legendre nodes on panels no wider than `width`. No panel straddles a kink. */
export function nodes(from, to, width, kinks: number[] = []) {
  if (to <= from) return [];
  const inside = kinks.filter((kink) => kink > from && kink < to).sort((a, b) => a - b);
  return [from, ...inside].flatMap((start, k) => {
    const length = (inside[k] ?? to) - start;
    const count = Math.ceil(length / width);
    return range(count).flatMap((panel) =>
      LEGENDRE.map(({ at, weight }) => ({
        x: start + ((panel + at) * length) / count,
        weight: (weight * length) / count,
      })),
    );
  });
}

export const integral = (f, from, to, width, kinks: number[] = []) =>
  total(nodes(from, to, width, kinks).map(({ x, weight }) => weight * f(x)));

/** P(X < a, Y < b) for standard normals with correlation rho. */
export function Phi2(a, b, rho) {
  const spread = Math.sqrt(1 - rho * rho);
  // Near |rho| = 1 the inner probability turns sharply, so the panels are short there.
  const turns = range(17).map((k) => (b + (k - 8) * spread) / rho);
  return integral((x) => phi(x) * Phi((b - rho * x) / spread), -9, Math.min(a, 9), 0.25, turns);
}

/** First and second derivatives at 0, by Richardson's extrapolation of central differences. */
export function derivatives(f, step) {
  const centre = f(0);
  const [near, far] = [step, 2 * step].map((h) => {
    const [up, down] = [f(h), f(-h)];
    return [(up - down) / (2 * h), (up + down - 2 * centre) / (h * h)];
  });
  return near.map((value, order) => (4 * value - far[order]) / 3);
}

/** The normal inverse Gaussian law with location 0 (Barndorff-Nielsen 1997). */
import { integral, Phi } from "./calculus";

/** log E[exp(uX)] for a year's increment. */
export const nigCumulant = ({ alpha, beta, delta }, u) =>
  delta * (Math.sqrt(alpha ** 2 - beta ** 2) - Math.sqrt(alpha ** 2 - (beta + u) ** 2));

/** With `mu`, the Esscher tilt under which the asset grows at `carry`, by bisection. */
export function pricingLaw({ alpha, beta, delta, mu }, carry) {
  if (mu === undefined) return { alpha, beta, delta };
  let [low, high] = [-alpha, alpha - 1];
  for (let round = 0; round < 70; round++) {
    const middle = (low + high) / 2;
    if (mu + nigCumulant({ alpha, beta: middle, delta }, 1) > carry) high = middle;
    else low = middle;
  }
  return { alpha, beta: low, delta };
}

const COSHES = Array.from({ length: 80 }, (_, k) => Math.cosh(k / 10));

/** For alpha·√(delta² + x²) from 0.05 to 100, where the sum for K₁ is good to rounding. */
export function nigDensity({ alpha, beta, delta }, x) {
  const radius = Math.sqrt(delta * delta + x * x);
  let bessel = -0.5;
  for (let k = 0; alpha * radius * (COSHES[k] - 1) < 35; k++)
    bessel += COSHES[k] * Math.exp(-alpha * radius * (COSHES[k] - 1));
  const exponent = delta * Math.sqrt(alpha ** 2 - beta ** 2) + beta * x - alpha * radius;
  return ((alpha * delta) / (Math.PI * radius)) * (bessel / 10) * Math.exp(exponent);
}

/** P(X < x), from X = beta·V + √V·Z with V inverse Gaussian. It needs no Bessel function. */
export function nigProbability({ alpha, beta, delta }, x) {
  const gamma = Math.sqrt(alpha ** 2 - beta ** 2);
  const reach = Math.acosh(1 + 45 / (delta * gamma));
  const inLogs = (log) => {
    const v = (delta / gamma) * Math.exp(log);
    const mass = Math.exp(-((delta - gamma * v) ** 2) / (2 * v)) / Math.sqrt(2 * Math.PI * v);
    return delta * mass * Phi((x - beta * v) / Math.sqrt(v));
  };
  return integral(inLogs, -reach, reach, reach / 30);
}

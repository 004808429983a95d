/** Black–Scholes by plain Monte Carlo. It shares no code with the add-in. */
import erfc from "@stdlib/math-base-special-erfc";

const { cos, exp, imul, log, PI, sqrt } = Math;

export const normalCdf = (z) => erfc(-z / sqrt(2)) / 2;

/** Box and Muller's transform of Mulberry32. */
function normals(state) {
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => sqrt(-2 * log(uniform())) * cos(2 * PI * uniform());
}

/**
 * The mean of `value(path, discount)` and its standard error. `path[k][asset]` is a price over its
 * spot after k equal steps.
 */
export function simulated(
  { rate, dividend = 0, vols, corr = 0, years, steps },
  value,
  draws = 4e6,
) {
  const [normal, step] = [normals(1), years / steps];
  const path = Array.from({ length: steps + 1 }, () => vols.map(() => 1));
  const discount = (time) => exp(-rate * time);
  const count = Math.min(Math.ceil(draws / (steps * vols.length)), 200_000);
  let [total, squares] = [0, 0];
  for (let run = 0; run < count; run++) {
    for (let k = 1; k <= steps; k++) {
      const common = corr && sqrt(corr) * normal();
      for (let asset = 0; asset < vols.length; asset++) {
        const shock = vols[asset] * sqrt(step) * (common + sqrt(1 - corr) * normal());
        const drift = (rate - dividend - vols[asset] ** 2 / 2) * step;
        path[k][asset] = path[k - 1][asset] * exp(drift + shock);
      }
    }
    const paid = value(path, discount);
    total += paid;
    squares += paid * paid;
  }
  const mean = total / count;
  return [mean, sqrt((squares / count - mean * mean) / count)];
}

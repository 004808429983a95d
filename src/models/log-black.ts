/** Black's formula inverted from the log of a price, since a far option's price may be too small for a number. */
import * as elementary from "../math/elementary";
import { risingRoot } from "../math/scalar";
import { timeValue, vega } from "./surface/black";

/** From this many deviations on, five terms of Mills' series are good to 1e-11. */
const FAR = 25;
/** The log of the factor, either way, within which a spread is looked for. */
const REACH = 12;
const LOG_ROOT_TWO_PI = 0.9189385332046728;

/** Φ(−d) / φ(d), for a large d. */
function mills(d: number): number {
  const u = 1 / (d * d);
  return (1 - u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u)))) / d;
}

/** The log of `timeValue`, and the spread's slope in that. */
function logPriceAt(x: number, spread: number): readonly [number, number] {
  const away = Math.abs(x) / spread;
  if (away - spread / 2 < FAR) {
    const price = timeValue(x, spread);
    return [elementary.log(price), price / vega(x, spread)];
  }
  const [slope, d] = [mills(away - spread / 2) - mills(away + spread / 2), spread / 2 - x / spread];
  return [elementary.log(slope) - (d * d) / 2 - LOG_ROOT_TWO_PI, slope];
}

/** With its slope in the log price. There is none for a price that no spread gives. */
export function spreadOfLogPrice(
  x: number,
  logPrice: number,
  near: number,
): { readonly spread: number; readonly slope: number } | undefined {
  if (!(logPrice > -Infinity && logPrice < Math.min(x, 0))) return undefined;
  // Far out, the log price is about −x² / (2·spread²).
  const start = Math.max(near, Math.abs(x) / Math.sqrt(2 * (Math.min(x, 0) - logPrice) + 1));
  let slope = NaN;
  const rising = (log: number) => {
    const spread = start * elementary.exp(log);
    const at = logPriceAt(x, spread);
    slope = at[1];
    return [at[0] - logPrice, spread / slope] as const;
  };
  const log = risingRoot(rising, -REACH, REACH);
  return Math.abs(log) < REACH - 1 ? { spread: start * elementary.exp(log), slope } : undefined;
}

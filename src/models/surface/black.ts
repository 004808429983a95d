/** Black's formula and its inverse, for a forward of 1. `x` is the log of the strike; `spread` is vol × √time. */
import * as elementary from "../../math/elementary";
import { normalCdf, normalDensity, risingRoot } from "../../math/scalar";

/** The option that is out of the money: a put below the forward, and else a call. */
export function timeValue(x: number, spread: number): number {
  const [side, d] = [x < 0 ? -1 : 1, spread / 2 - x / spread];
  return side * (normalCdf(side * d) - elementary.exp(x) * normalCdf(side * (d - spread)));
}

/** The price's slope in the spread. */
export function vega(x: number, spread: number): number {
  return normalDensity(spread / 2 - x / spread);
}

/** To full precision, within a factor of `reach` of `near`. Past that, the nearer end. */
export function impliedSpread(x: number, value: number, near: number, reach = 8): number {
  const target = elementary.log(Math.max(value, 1e-300));
  const rising = (log: number) => {
    const spread = near * elementary.exp(log);
    const price = Math.max(timeValue(x, spread), 1e-300);
    return [elementary.log(price) - target, (spread * vega(x, spread)) / price] as const;
  };
  return near * elementary.exp(risingRoot(rising, -elementary.log(reach), elementary.log(reach)));
}

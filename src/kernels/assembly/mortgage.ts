// The cash flows of a mortgage pool: Caflisch, Morokoff and Owen (1997), section 4.
import { ROW, add, div, entry, madd, mul, sub } from "./simd";
import { atan, one, zero } from "./special";

/**
 * The present value along paths of the monthly rate. `terms` holds K1 to K4, and `annuities` the
 * balance that a prepayment returns in each month. `survivors` is one row of scratch.
 */
export function mortgageValue(
  out: usize,
  rates: usize,
  terms: usize,
  annuities: usize,
  firstDiscount: f64,
  months: usize,
  survivors: usize,
): void {
  for (let at: usize = 0; at < ROW; at += 16) {
    v128.store(out + at, zero());
    v128.store(survivors + at, f64x2.splat(firstDiscount));
  }
  for (let month: usize = 0; month < months; month++, rates += ROW) {
    for (let at: usize = 0; at < ROW; at += 16) {
      const rate = v128.load(rates + at);
      const angle = atan(madd(entry(terms, 2), rate, entry(terms, 3)));
      const prepaid = madd(entry(terms, 1), angle, entry(terms, 0));
      const staying = sub(one(), prepaid);
      // The share of the pool still there, discounted to today.
      const weight = v128.load(survivors + at);
      const flow = madd(prepaid, entry(annuities, month), staying);
      v128.store(out + at, madd(weight, flow, v128.load(out + at)));
      v128.store(survivors + at, mul(weight, div(staying, add(one(), rate))));
    }
  }
}

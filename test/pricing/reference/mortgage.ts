/** The pool of Caflisch, Morokoff and Owen (1997), section 4, summed forwards month by month. */
import { nodes, phi, range, total } from "./calculus";

/** `rates` are the short rates from today's on. The mortgages keep the trade's own rate. */
function presentValue({ monthlyRate, months, prepayment: [k1, k2, k3, k4] }, rates) {
  let [value, bond, left] = [0, 1, 1];
  for (let month = 1; month <= months; month++) {
    const owed = total(range(months - month + 1).map((k) => (1 + monthlyRate) ** -k));
    const prepaid = k1 + k2 * Math.atan(k3 * rates[month] + k4);
    bond /= 1 + rates[month - 1];
    value += bond * left * (1 - prepaid + prepaid * owed);
    left *= 1 - prepaid;
  }
  return value;
}

/** By a product rule, so for a few months only. The last month's rate does not matter. */
export function mortgagePrice(trade, start = trade.monthlyRate) {
  const vol = trade.monthlyVol;
  const shocks = vol ? nodes(-7, 7, 1) : [{ x: 0, weight: 1 / phi(0) }];
  const from = (rates) =>
    rates.length === trade.months
      ? presentValue(trade, [...rates, 0])
      : total(
          shocks.map(
            ({ x, weight }) =>
              weight * phi(x) * from([...rates, rates.at(-1) * Math.exp(vol * x - vol ** 2 / 2)]),
          ),
        );
  return from([start]);
}

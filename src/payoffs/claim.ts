/** From a claim and its market to a contract, by the passes over the claim's graph. */
import { SoftPath } from "../graph/gradient";
import { isConstant } from "../graph/ops";
import { needed } from "../graph/walk";
import { largest, tabulate } from "../math/vectors";
import { discountFactor, paymentTime, type Underlying } from "../models/market";
import type { Lift } from "../smoothing/lift";
import { matchSum } from "./match-sum";
import type { Claim, Contract, Flow, Payoff } from "./payoff";
import { piecewiseOf } from "./piecewise";
import { isExactAlong, sumPayoff } from "./sum-option";
import { traitsOf } from "./traits";
import { GraphValuer } from "./valuer";

/** A gradient softens each test as if prices had this vol, since a payoff sees no model. */
const USUAL_VOL = 0.25;

/** The claim with the flows that fall at maturity moved to the trade's payment. */
function paidAt(payment: number, claim: Claim, maturity: number): Claim {
  if (payment === maturity) return claim;
  const isDelayed = ({ time, atOnce }: Flow) => time === maturity && !atOnce;
  const { flows, stops, warnings = [] } = claim;
  if (!flows.some(isDelayed)) {
    const idle = "payment changes nothing, since no cash flow falls at maturity.";
    return { ...claim, warnings: [...warnings, idle] };
  }
  return {
    ...claim,
    flows: flows.map((flow) => (isDelayed(flow) ? { ...flow, time: payment } : flow)),
    stops: stops?.map((stop) => (stop.settled === maturity ? { ...stop, settled: payment } : stop)),
  };
}

/** With `elapsed`, every future date is that much nearer, and the claim's terms are as they were. */
export function contractOn(
  due: Claim,
  underlying: Underlying,
  maturity: number,
  elapsed = 0,
): Contract {
  const claim = paidAt(paymentTime(underlying, maturity), due, maturity);
  const { graph, flows } = claim;
  const discountTo = (time: number) => discountFactor(underlying.discount, time && time - elapsed);
  const discount = discountTo(Math.max(0, largest(flows.map(({ time }) => time))));
  const root = graph.linear(
    flows.map(({ amount }) => amount),
    flows.map(({ time }) => discountTo(time) / discount),
  );
  const certain =
    isConstant(root) && !claim.fault && !claim.stops?.some(({ flag }) => !isConstant(flag));
  const times = certain ? [] : claim.times.map((time) => time - elapsed);
  const { spots } = underlying;
  const rows = times.length * spots.length;
  const matched = claim.fault ? undefined : matchSum(root, rows, spots);
  const terms = { underlying, maturity, discount, kinks: [...graph.kinks], claim };
  const piecewise = () => (claim.fault ? undefined : piecewiseOf(root));
  if (matched) {
    const { option, known } = matched;
    const fast = sumPayoff(times, option);
    const valuer = new GraphValuer(claim, [root], spots.length);
    const smoothed = (lift: Lift) =>
      isExactAlong(option, lift) ? fast.smoothed(lift) : valuer.smoothed(lift).minus(known);
    const remainder = (lift: Lift) =>
      isExactAlong(option, lift) ? undefined : valuer.remainder(lift);
    return { ...terms, payoff: { ...fast, known, piecewise, smoothed, remainder } };
  }

  const nodes = needed(graph, [root]);
  const spreads = tabulate(
    rows,
    (row) => USUAL_VOL * Math.sqrt(times[Math.floor(row / spots.length)]),
  );
  const { value, smoothed, remainder, cost } = new GraphValuer(claim, [root], spots.length);
  const payoff: Payoff = {
    ...traitsOf(nodes, times.length, spots),
    times,
    value,
    smoothed,
    remainder,
    cost,
    piecewise,
    gradient: (logPrices) => new SoftPath(nodes, logPrices, spreads).gradient(),
  };
  return { ...terms, payoff };
}

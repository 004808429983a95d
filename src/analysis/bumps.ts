/** The moves of the market behind each Greek. */
import { QmcError } from "../api/errors";
import { SAME_TIME } from "../api/time";
import type { Parts } from "../estimators/problem";
import { raisedVol } from "../models/build";
import { isSurface, type VolSurface } from "../models/surface/quotes";
import { isOwn, paymentTime, type Market, type Underlying, type ZeroCurve } from "../models/market";
import { raisedAt } from "../models/market-numbers";
import type { AssetVol } from "../models/vols";
import type { Contract } from "../payoffs/payoff";
import type { Bump } from "../plans/plan";
import { contractOf, type Trade } from "../products";

/** The contract after a bump. Throws a QmcError if the bump leaves the valid range. */
export function bumpedContract(
  trade: Trade,
  { view, contract: base }: Omit<Parts, "blueprint">,
  bump: Bump,
): Contract {
  if (base.bond) return base.bond.moved(bump.size);
  const elapsed = bump.of === "time" ? bump.size : 0;
  const moved = contractOf(
    { ...trade, ...movedMarket(trade as Market, base, bump) },
    { ...view, elapsed },
  );
  const isAlike =
    moved.payoff.times.length === base.payoff.times.length &&
    moved.underlying.dynamics.kind === base.underlying.dynamics.kind;
  if (isAlike) return moved;
  throw new QmcError("This move changes which fixings matter, or the model.");
}

export function movedMarket(market: Market, base: Contract, bump: Bump): Partial<Market> {
  const { of, asset, size, places = [] } = bump;
  const { underlying, payoff } = base;
  switch (of) {
    case "given":
      return raisedAt(market, places, size);
    case "spot":
      return movedSpot(underlying, asset, size);
    case "rate":
      return movedRates(underlying, (curve) => ({
        ...curve,
        rates: curve.rates.map((zero) => zero + size),
      }));
    case "vol":
      return { vol: raisedVol(underlying, payoff.times, asset, size) };
    case "time":
      return rolledMarket(base, size);
  }
}

/** Quoted forwards move in proportion to the spot. Cash dividends stay as they are. */
function movedSpot({ spots, forwards }: Underlying, asset: number, by: number): Partial<Market> {
  const spot = spots.with(asset, spots[asset] + by);
  if (!forwards) return { spot };
  const ratio = spot[asset] / spots[asset];
  const prices = forwards.prices.map((row) => row.with(asset, row[asset] * ratio));
  return { spot, forwards: { ...forwards, prices } };
}

function movedRates(
  { rate, discount }: Underlying,
  moved: (curve: ZeroCurve) => ZeroCurve,
): Partial<Market> {
  return { rate: moved(rate), ...(discount !== rate && { discount: moved(discount) }) };
}

/** The curves' dates come nearer, as the trade's do. The payment is among the trade's. */
function rolledMarket({ underlying, maturity }: Contract, elapsed: number): Partial<Market> {
  const { dynamics, forwards, payouts } = underlying;
  const nearer = (time: number) => {
    if (time <= SAME_TIME) return time;
    if (time - elapsed > SAME_TIME) return time - elapsed;
    throw new QmcError("This move takes a date past today.");
  };
  const rolled = <Curve extends { times: readonly number[] }>(curve: Curve): Curve => ({
    ...curve,
    times: curve.times.map(nearer),
  });
  const rolledVol = (vol: AssetVol | VolSurface) => {
    if (isSurface(vol)) return { ...vol, expiries: vol.expiries.map(nearer) };
    return typeof vol === "object" && "times" in vol ? rolled(vol) : vol;
  };
  if (underlying.payment !== undefined) nearer(paymentTime(underlying, maturity));
  return {
    ...movedRates(underlying, (curve) => (curve.times.length > 1 ? rolled(curve) : curve)),
    vol: isOwn(dynamics) ? dynamics : dynamics.vols.map(rolledVol),
    ...(forwards && { forwards: rolled(forwards) }),
    ...(payouts && { cashdividends: rolled(payouts) }),
  };
}

/** The moves of the market behind each Greek. */
import { listOf } from "../api/checks";
import { QmcError } from "../api/errors";
import type { AssetVol, Trade, Vol } from "../api/trade";
import { carry } from "../models/build";
import { riskNeutral, yearlyVariance } from "../models/nig";
import { contractOf } from "../products/contract";
import type { Contract } from "../products/payoff";
import { fixingTimes, SAME_TIME } from "../products/schedule";
import type { OptionTrade } from "../products/terms";

export interface Bump {
  /** `time` is time passing. */
  readonly of: "spot" | "vol" | "rate" | "time";
  readonly asset: number;
  readonly size: number;
}

/** The contract after a bump. Throws a QmcError if the bump leaves the valid range. */
export function bumpedContract(trade: Trade, base: Contract, bump: Bump): Contract {
  if (base.bond) return base.bond.moved(bump.size);
  return bumpedOption(trade as OptionTrade, base, bump);
}

function bumpedOption(trade: OptionTrade, base: Contract, bump: Bump): Contract {
  const { spots, rate } = base.underlying;
  const { asset, size } = bump;
  switch (bump.of) {
    case "spot":
      return contractOf({ ...trade, spot: spots.with(asset, spots[asset] + size) });
    case "rate":
      return contractOf({
        ...trade,
        rate: { ...rate, rates: rate.rates.map((zero) => zero + size) },
      });
    case "vol":
      return contractOf({ ...trade, vol: bumpedVol(base, bump) });
    case "time":
      return contractOf(later(trade, base, size));
  }
}

function bumpedVol({ underlying, payoff }: Contract, { asset, size }: Bump): Vol {
  const { dynamics } = underlying;
  if (dynamics.kind === "black-scholes")
    return dynamics.vols.with(asset, shifted(dynamics.vols[asset], size));
  if (dynamics.kind === "heston") {
    const [v0, theta] = [dynamics.v0, dynamics.theta].map((variance) => Math.sqrt(variance) + size);
    if (v0 < 0 || theta < 0) throw new QmcError("A vol cannot be negative.");
    return { ...dynamics, v0: v0 ** 2, theta: theta ** 2 };
  }
  // Stretching the log return leaves its skew and kurtosis as they are.
  const neutral = riskNeutral(dynamics, carry(underlying, payoff.times));
  const stretch = 1 + size / Math.sqrt(yearlyVariance(neutral));
  return {
    kind: "nig",
    alpha: neutral.alpha / stretch,
    beta: neutral.beta / stretch,
    delta: neutral.delta * stretch,
  };
}

function shifted(vol: AssetVol, size: number): AssetVol {
  if (typeof vol === "number") return vol + size;
  if (vol.kind === "curve") return { ...vol, vols: vol.vols.map((implied) => implied + size) };
  return { ...vol, start: listOf(vol.start)[0] + size, end: listOf(vol.end)[0] + size };
}

/** Every future date comes nearer, the curves' too; what is known today stays known. */
function later(trade: OptionTrade, { underlying }: Contract, elapsed: number): OptionTrade {
  const { rate, dynamics } = underlying;
  const nearer = (time: number) => (time > SAME_TIME ? time - elapsed : time);
  const rolled = (vol: AssetVol) =>
    typeof vol === "object" && vol.kind === "curve"
      ? { ...vol, times: vol.times.map(nearer) }
      : vol;
  const market = {
    maturity: nearer(trade.maturity),
    rate: rate.times.length > 1 ? { ...rate, times: rate.times.map(nearer) } : rate,
    vol: dynamics.kind === "black-scholes" ? dynamics.vols.map(rolled) : dynamics,
  };
  if (!("fixings" in trade)) return { ...trade, ...market };
  return {
    ...trade,
    ...market,
    fixings: fixingTimes(trade).map(nearer),
    dated: trade.dated && Array.isArray(trade.fixings),
  };
}

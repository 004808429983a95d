/** Whether a surface's quotes allow arbitrage among themselves. */
import * as elementary from "../../math/elementary";
import { timeValue } from "./black";
import { distancesOf, FARTHEST, type Smile } from "./smile";

/** A gain that moving each vol by this much would remove is rounding. */
const ROUNDING = 1e-4;

/** A call on a forward of 1: the least and the most that its quote may stand for. */
interface Call {
  readonly strike: number;
  readonly bid: number;
  readonly ask: number;
}

/** They start with the forward itself, which is the call struck at 0. */
function callsOf(smile: Smile): Call[] {
  const { expiry, xs, vols } = smile;
  const distances = distancesOf(smile);
  const quoted = xs.flatMap((x, k) => {
    const strike = elementary.exp(x);
    const [bid, ask] = [-ROUNDING, ROUNDING].map(
      (by) => timeValue(x, (vols[k] + by) * Math.sqrt(expiry)) + Math.max(1 - strike, 0),
    );
    return distances[k] < FARTHEST ? { strike, bid, ask } : [];
  });
  return [{ strike: 0, bid: 1, ask: 1 }, ...quoted];
}

/** What it costs to cover a call with those on either side of it, or with the last if none is above. */
function cover({ strike }: Call, below: Call, above?: Call): number {
  const share = above ? (strike - below.strike) / (above.strike - below.strike) : 0;
  return below.ask + share * ((above?.ask ?? 0) - below.ask);
}

/** The kinds that there are: a call can be sold for more than others that cover it, of its expiry or a later one. */
export function arbitragesIn(smiles: readonly Smile[]): ("strikes" | "expiries")[] {
  const calls = smiles.map(callsOf);
  const acrossStrikes = calls.some((row) =>
    row.some(
      (call, k) => k && call.bid > Math.min(row[k - 1].ask, cover(call, row[k - 1], row[k + 1])),
    ),
  );
  const isCoveredIn = (later: Call[]) => (call: Call) => {
    const at = later.findLastIndex(({ strike }) => strike <= call.strike);
    return call.bid > cover(call, later[at], later[at + 1]);
  };
  const acrossExpiries = calls.some((row, k) =>
    calls.slice(k + 1, k + 4).some((later) => row.some(isCoveredIn(later))),
  );
  return [
    ...(acrossStrikes ? ["strikes" as const] : []),
    ...(acrossExpiries ? ["expiries" as const] : []),
  ];
}

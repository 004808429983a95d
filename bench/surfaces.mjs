// Vol surfaces that a model makes.
import fc from "fast-check";
import { price, solve } from "qmc-excel";

/** The option that is out of the money. */
export const optionAt = (market, maturity, strike) => ({
  product: "european",
  ...market,
  type: strike < market.spot ? "put" : "call",
  strike,
  maturity,
});

export async function impliedVol(option, premium) {
  return (await solve({ trade: { ...option, vol: 0.3 }, unknown: "vol", target: premium })).value;
}

/** An option worth less than `least` is not quoted. */
export async function surfaceOf(market, expiries, strikes, least = 0) {
  const volAt = async (expiry, strike) => {
    const option = optionAt(market, expiry, strike);
    const { price: premium } = await price(option);
    return premium < least ? null : impliedVol(option, premium);
  };
  const rows = expiries.map((expiry) =>
    Promise.all(strikes.map((strike) => volAt(expiry, strike))),
  );
  return { kind: "surface", expiries, strikes, vols: await Promise.all(rows) };
}

/** Each quote is moved by up to `size`, either way. */
export function withNoise(surface, size) {
  const share = fc.noBias(fc.integer({ min: -1000, max: 1000 })).map((k) => k / 1000);
  const draws = fc.sample(share, { seed: 1, numRuns: surface.vols.flat().length });
  const vols = surface.vols.map((row) => row.map((vol) => vol && vol + size * draws.pop()));
  return { ...surface, vols };
}

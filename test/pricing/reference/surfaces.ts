/** Vol surfaces that models make. */
import { black } from "./closed-forms";

export const EXPIRIES = [0.1, 0.25, 0.5, 1, 2];
export const STRIKES = [40, 50, 60, 70, 80, 85, 90, 95, 100, 105, 110, 120, 130, 145, 160, 190];

export const surfaceOf = (volAt, expiries = EXPIRIES, strikes = STRIKES) => ({
  kind: "surface",
  expiries,
  strikes,
  vols: expiries.map((expiry) => strikes.map((strike) => volAt(expiry, strike))),
});

/** By bisection, from the undiscounted price of the option that is out of the money. */
export function impliedVol(forward, strike, expiry, premium) {
  let [low, high] = [1e-4, 4];
  for (let round = 0; round < 60; round++) {
    const vol = (low + high) / 2;
    if (black(forward, strike, vol * vol * expiry, strike < forward ? -1 : 1).vanilla > premium)
      high = vol;
    else low = vol;
  }
  return low;
}

/** A displaced diffusion (Rubinstein 1983): the price plus `shift` × its forward is lognormal. Far strikes are not quoted. */
export function displaced(shift, vol, forwardAt: (time: number) => number = () => 100) {
  const option = (expiry, strike, side) => {
    const forward = forwardAt(expiry);
    return black((1 + shift) * forward, strike + shift * forward, vol * vol * expiry, side);
  };
  const volAt = (expiry, strike) => {
    const forward = forwardAt(expiry);
    const { vanilla, cash } = option(expiry, strike, strike < forward ? -1 : 1);
    return cash < 1e-4 ? null : impliedVol(forward, strike, expiry, vanilla);
  };
  return { option, volAt, surface: surfaceOf(volAt) };
}

/** An index's steep skew, free of arbitrage: Gatheral and Jacquier's (2014) SSVI, with a power law. */
export function ssvi(expiry, strike, vol = 0.2, rho = -0.7) {
  const total = vol * vol * expiry;
  const x = Math.log(strike / 100) / Math.sqrt(total * (1 + total));
  return vol * Math.sqrt((1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho * rho)) / 2);
}

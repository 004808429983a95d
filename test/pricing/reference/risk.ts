/** A market with the numbers behind some of RISK's rows moved, found from the rows' own columns. */

const entry = (owner, key, asset) =>
  Array.isArray(owner[key]) ? [owner[key], asset] : [owner, key];

/** Each is an object or an array, and a key in it. */
function slotsOf(trade, { input, asset = 1, other, time, strike }) {
  const own = trade[input];
  if (input === "corr" && Array.isArray(own))
    return [
      [own[asset - 1], other - 1],
      [own[other - 1], asset - 1],
    ];
  if (input !== "vol" && own?.times) {
    const values = own.rates ?? own.prices ?? own.amounts;
    return [entry(values, own.times.indexOf(time), asset - 1)];
  }
  if (input !== "vol" && own !== undefined) return [entry(trade, input, asset - 1)];
  const [owner, key] = entry(trade, "vol", asset - 1);
  const vol = owner[key];
  if (input !== "vol") return [entry(vol, input, asset - 1)];
  if (typeof vol === "number") return [[owner, key]];
  if (vol.kind === "curve") return [[vol.vols, vol.times.indexOf(time)]];
  return [[vol.vols[vol.expiries.indexOf(time)], vol.strikes.indexOf(strike)]];
}

/** `moves` pairs a row with how far its number moves. */
export function moved(trade, moves) {
  const copy = JSON.parse(JSON.stringify(trade));
  for (const [row, by] of moves) for (const [owner, key] of slotsOf(copy, row)) owner[key] += by;
  return copy;
}

/** The slope of a closed form in one row's number. */
export function slopeOf(priceOf, trade, row, step) {
  const at = (steps) => priceOf(moved(trade, [[row, steps * step]]));
  return (8 * (at(1) - at(-1)) - at(2) + at(-2)) / (12 * step);
}

/** Discount factors, forwards and variances, straight from their definitions. */
import { integral, total } from "./calculus";

export const sideOf = ({ type }) => (type === "put" ? -1 : 1);
export const ofAsset = (value, asset) => (Array.isArray(value) ? value[asset] : value);

/** The broken line through the origin and these points. It carries on at its last slope. */
function brokenLine(times, heights, time) {
  const next = times.findIndex((knot) => knot >= time);
  const k = next < 0 ? times.length - 1 : next;
  const [start, height] = k ? [times[k - 1], heights[k - 1]] : [0, 0];
  return height + ((heights[k] - height) * (time - start)) / (times[k] - start);
}

function bond(rate, time) {
  if (typeof rate === "number") return Math.exp(-rate * time);
  const { times, rates } = rate;
  if (time > times.at(-1)) return Math.exp(-rates.at(-1) * time);
  const accruals = rates.map((zero, k) => zero * times[k]);
  return Math.exp(-brokenLine(times, accruals, time));
}

/** Of a cash flow that falls due at a time. */
export const discount = (market, time) =>
  bond(market.discount ?? market.rate, time === market.maturity ? (market.payment ?? time) : time);

function ownForward({ spot, rate, dividend = 0, forwards, cashdividends }, time, asset) {
  const today = ofAsset(spot, asset);
  if (forwards) {
    const logs = forwards.prices.map((row) => Math.log(ofAsset(row, asset) / today));
    return today * Math.exp(brokenLine(forwards.times, logs, time));
  }
  const growth = (to) => Math.exp(-ofAsset(dividend, asset) * to) / bond(rate, to);
  const paid = (cashdividends?.times ?? []).map((date, k) =>
    date > 0 && date <= time + 1e-12 ? ofAsset(cashdividends.amounts[k], asset) / growth(date) : 0,
  );
  return (today - total(paid)) * growth(time);
}

/** A quanto's is for Black–Scholes only. */
export function forward(market, time, asset = 0) {
  const link = ofAsset(market.fxcorr ?? 0, asset) * ofAsset(market.fxvol ?? 0, asset);
  const drag = link && link * Math.sqrt(covariance(market, time, asset) * time);
  return ownForward(market, time, asset) * Math.exp(-drag);
}

function instantVol(vol, time) {
  if (typeof vol === "number") return vol;
  if (vol.kind === "decay") return vol.end + (vol.start - vol.end) * Math.exp(-time / vol.tau);
  const variances = vol.vols.map((implied, k) => implied ** 2 * vol.times[k]);
  const next = vol.times.findIndex((knot) => knot >= time);
  const k = next < 0 ? variances.length - 1 : next;
  return Math.sqrt(
    (variances[k] - (variances[k - 1] ?? 0)) / (vol.times[k] - (vol.times[k - 1] ?? 0)),
  );
}

/** Of two assets' log prices at a time, under Black–Scholes. */
export function covariance({ vol, corr = 0 }, time, a = 0, b = a) {
  const vols = [ofAsset(vol, a), ofAsset(vol, b)];
  const rho = a === b ? 1 : typeof corr === "number" ? corr : corr[a][b];
  const knots = vols.flatMap((each) => each.times ?? []);
  const width = Math.min(...vols.map((each) => each.tau ?? 1));
  const product = (t) => instantVol(vols[0], t) * instantVol(vols[1], t);
  return rho * integral(product, 0, time, width, knots);
}

/** The fixings still to come, and the values of all the others: past ones, then today's spot. */
export function schedule({ fixings = 1, maturity, past = [], spot }) {
  const all = Array.isArray(fixings)
    ? fixings
    : Array.from({ length: fixings }, (_, k) => maturity * ((k + 1) / fixings));
  const times = all.filter((time) => time > 0);
  const unknown = all.length - times.length - (all[0] < 0 ? past.length : 0);
  return { times, known: [...past, ...Array(unknown).fill(spot)] };
}

export function fixingWeights({ fixingweights }, count) {
  const shares = fixingweights ?? Array(count).fill(1);
  const sum = shares.reduce((a, b) => a + b);
  return shares.map((share) => share / sum);
}

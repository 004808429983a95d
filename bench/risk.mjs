import { greeks, price, risk } from "qmc-excel";
import { COLD, heading, inTurn, line, target, timed } from "./measure.mjs";
import { surfaceOf } from "./surfaces.mjs";
import { asian, HESTON, phoenix } from "./trades.mjs";

const EXPIRIES = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4];
const STRIKES = [55, 65, 75, 85, 92, 100, 108, 116, 125, 140];

/** On 50 fixings, with a correlation that falls off between assets. */
function basketOf(assets) {
  const each = (entry) => Array.from({ length: assets }, (_, asset) => entry(asset));
  return asian(50, {
    spot: each(() => 100),
    vol: each((asset) => 0.1 + (0.4 * asset) / (assets - 1)),
    corr: each((a) => each((b) => (a === b ? 1 : 0.2 + 0.6 * 0.8 ** Math.abs(a - b)))),
  });
}

/** A worker keeps its fits, so each run has a spot of its own. */
let calls = 0;
const afresh = (trade) => ({
  ...trade,
  spot: [trade.spot].flat().map((spot) => spot + 1e-9 * calls++),
});

/** Prints the times, and returns each analysis's over the price's. */
async function overPrice(name, trade, analyses, runs) {
  heading(name);
  const [own, ...others] = await inTurn(
    [price, ...Object.values(analyses)].map(
      (ask) => () => timed((seed) => ask(afresh(trade), { seed }, COLD), runs, 0),
    ),
    3,
  );
  const ms = ({ seconds }) => `${(1000 * seconds).toFixed(0)} ms`;
  const { risks } = await risk(trade, { points: 16 });
  line("The price", ms(own));
  Object.keys(analyses).forEach((label, k) => {
    const ratio = (others[k].seconds / own.seconds).toFixed(1);
    line(
      label,
      `${ms(others[k])}, ${ratio} ×${label === "RISK" ? `, for ${risks.length} rows` : ""}`,
    );
  });
  return others[0].seconds / own.seconds;
}

export async function risks() {
  const ten = await overPrice(
    "An Asian on 10 assets",
    basketOf(10),
    { RISK: risk, GREEKS: greeks },
    2,
  );
  target("RISK over the price", ten, { atMost: 6 });
  const fifty = await overPrice("An Asian on 50 assets", basketOf(50), { RISK: risk }, 1);
  target("That ratio over the one at 10 assets", fifty / ten, { atMost: 1.5 });
  const market = { spot: 100, rate: 0.03, dividend: 0.02 };
  const vol = await surfaceOf({ ...market, vol: HESTON }, EXPIRIES, STRIKES);
  const note = phoenix(12, { vol });
  const smile = await overPrice("A Phoenix note on 100 quotes", note, { RISK: risk }, 2);
  target("RISK over the price", smile, { atMost: 6 });
}

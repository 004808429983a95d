import { greeks, price, risk } from "qmc-excel";
import { COLD, heading, inTurn, line, peakMb, target, timed } from "./measure.mjs";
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

/** Over 200 seeds, against a run with 64 times the points and finer steps. */
async function coverage(name, trade, method, finer) {
  const points = 1024;
  const truths = (await risk(trade, { points: 64 * points, seed: 200, ...finer })).risks;
  const held = truths.map(() => 0);
  for (let seed = 0; seed < 200; seed++) {
    (await risk(trade, { ...method, points, seed })).risks.forEach(({ value, se }, k) => {
      // Student's t for 16 replicates, at 95%.
      held[k] +=
        Number(Math.abs(value - truths[k].value) <= 2.131 * Math.hypot(se, truths[k].se)) / 2;
    });
  }
  const mean = held.reduce((total, share) => total + share) / held.length;
  line(
    name,
    `${mean.toFixed(1)}% over ${held.length} rows, and ${Math.min(...held)}% for the worst`,
  );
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

  heading("Peak memory of RISK on 10 assets");
  for (const points of [4096, 65_536])
    line(`${points} points`, `${peakMb(basketOf(10), { points }, "risk").toFixed(0)} MB`);

  heading("How often RISK's 95% intervals hold the truth");
  const small = await surfaceOf({ ...market, vol: HESTON }, [0.5, 1, 1.5], STRIKES.slice(1));
  const digital = asian(1, { product: "binary", ...market, strike: 104, maturity: 0.8 });
  const short = { maturity: 1.5 };
  await coverage("An average digital", { ...digital, fixings: 12 });
  await coverage("A Phoenix note", phoenix(6, short));
  await coverage(
    "A digital on a surface, with control=none",
    { ...digital, vol: small },
    { control: "none" },
  );
  await coverage(
    "A Phoenix note on a surface",
    phoenix(6, { ...short, vol: small }),
    {},
    { steps: 48 },
  );
}

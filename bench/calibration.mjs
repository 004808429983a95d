import { calibrate } from "qmc-excel";
import { COLD, heading, inTurn, line, target } from "./measure.mjs";
import { quantlibCalibration } from "./peers.mjs";
import { surfaceOf, withNoise } from "./surfaces.mjs";
import { heston, NIG } from "./trades.mjs";

const MARKET = { spot: 100, rate: 0.035 };
/** Whole days, as QuantLib needs. */
const EXPIRIES = [14, 42, 77, 168, 259, 343, 525, 700].map((days) => days / 365);
const STRIKES = Array.from({ length: 13 }, (_, k) => 76 + 4 * k);
/** An index in a nervous market, far from every start of the search. */
const STRESSED = heston(0.16, 8, 0.07, 2, -0.55);
/** The most by which a quote is moved, either way. */
const NOISE = 0.01;

/** In processor time, over all of this process's threads. */
async function timedFit(quotes) {
  const started = process.cpuUsage();
  const result = await calibrate(quotes, {}, COLD);
  const { user, system } = process.cpuUsage(started);
  return { ...result, seconds: (user + system) / 1e6 };
}

function report(label, fit) {
  if (!fit) return line(label, "missing");
  const points = (100 * fit.rmse).toFixed(4);
  line(label, `${points} vol points  ${(1000 * fit.seconds).toFixed(1).padStart(8)} ms`);
}

export async function calibration() {
  for (const [name, vol] of Object.entries({ Heston: STRESSED, NIG })) {
    heading(`Calibrating ${name} to ${EXPIRIES.length} × ${STRIKES.length} of its own vols`);
    const exact = {
      model: vol.kind,
      ...MARKET,
      surface: await surfaceOf({ ...MARKET, vol }, EXPIRIES, STRIKES),
    };
    const found = (await calibrate(exact)).vol;
    const names = Object.keys(vol).filter((key) => key !== "kind");
    const miss = Math.max(...names.map((key) => Math.abs(found[key] / vol[key] - 1)));
    target("Worst error in a parameter", 100 * miss, { atMost: 0.2 }, "%");

    const noisy = { ...exact, surface: withNoise(exact.surface, NOISE) };
    const peers = vol === STRESSED ? [() => quantlibCalibration(noisy, 1)] : [];
    const [own, peer] = await inTurn([() => timedFit(noisy), ...peers], 5);
    report("With noise, from several starts", own);
    if (!peers.length) continue;
    report("QuantLib, from one start", peer);
    target("Root mean square over QuantLib's", own.rmse / peer?.rmse, { atMost: 1.001 });
    target("Time over QuantLib's", own.seconds / peer?.seconds, { atMost: 1 });
  }
}

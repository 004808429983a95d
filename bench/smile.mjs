import { calibrate, DEFAULT_METHOD, greeks, price } from "qmc-excel";
import { COLD, heading, inTurn, line, ours, result, target, timed } from "./measure.mjs";
import { scipyLocalVol } from "./peers.mjs";
import { impliedVol, optionAt, surfaceOf, withNoise } from "./surfaces.mjs";
import { asian, HESTON, phoenix, TEXTBOOK } from "./trades.mjs";

const MARKET = { spot: 100, rate: 0.04 };
const EXPIRIES = [1 / 52, 1 / 12, 0.25, 0.5, 1, 2, 3, 5];
const STRIKES = [50, 60, 70, 80, 85, 90, 94, 97, 100, 103, 106, 110, 115, 120, 130, 150];
const NOISE = 0.002;
const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const basisPoints = (vol) => `${(1e4 * vol).toFixed(1)} bp`;

async function fits(exact) {
  heading("The local-vol fit to Heston's vols, from a week to five years: mean distance");
  const distance = (fit, { vols }) =>
    mean(fit.flat().flatMap((vol, k) => (vol ? Math.abs(vol - vols.flat()[k]) : [])));
  for (const [label, surface] of Object.entries({
    "Exact quotes": exact,
    [`With up to ${basisPoints(NOISE)} of noise`]: withNoise(exact, NOISE),
  })) {
    // A worker keeps its fits, so each run has a spot of its own.
    let fit;
    const run = async (seed) => {
      const spot = MARKET.spot + 1e-9 * (seed + (performance.now() % 1));
      ({ fit } = await calibrate({ model: "surface", ...MARKET, spot, surface }, {}, COLD));
      return {};
    };
    const { seconds } = await timed(run, 3, 1);
    const [own, truth] = [surface, exact].map((quotes) => basisPoints(distance(fit, quotes)));
    line(
      label,
      `${own} from the quotes, ${truth} from the model, ${(1000 * seconds).toFixed(0)} ms`,
    );
  }
}

async function simulated(vol) {
  heading(
    "Vanillas within a deviation of the money, with control=none, against the fit's own prices",
  );
  const [misses, held] = [[], []];
  for (const maturity of [0.1, 0.25, 0.75, 1.5, 3]) {
    for (let step = -4; step <= 5; step++) {
      const strike = 100 * Math.exp(0.04 * step * Math.sqrt(maturity));
      const option = optionAt({ ...MARKET, vol }, maturity, strike);
      const { price: truth } = await price(option);
      const found = await price(option, { control: "none", seed: held.length });
      misses.push(
        Math.abs((await impliedVol(option, found.price)) - (await impliedVol(option, truth))),
      );
      held.push(100 * Number(found.low <= truth && truth <= found.high));
    }
  }
  target("Mean distance in vol", 1e4 * mean(misses), { atMost: 6 }, "bp");
  target(`The 95% intervals of ${held.length} that hold it`, mean(held), { atLeast: 90 }, "%");
}

async function stepping(vol) {
  const trade = asian(250, { vol });
  heading("A local-vol step: an Asian on 250 fixings by the plain method, a step for each");
  const [own, peer] = await inTurn(
    [
      () => ours(trade, { ...TEXTBOOK, steps: 1 }, { runs: 3 }),
      () => scipyLocalVol({ ...trade, vol: 0.2 }),
    ],
    2,
  );
  const steps = 250 * DEFAULT_METHOD.points * DEFAULT_METHOD.replicates;
  result("qmc-excel", own, steps);
  result("NumPy + SciPy, on a spline of its own", peer, steps);
  target("NumPy's time over ours", peer?.seconds / own.seconds, { atLeast: 4 });
}

async function exotics(vol) {
  const trades = {
    "An Asian, 12 fixings": asian(12, { vol }),
    "A down-and-in put at 80, 52 fixings": asian(52, {
      vol,
      product: "barrier",
      knock: "down-in",
      type: "put",
      barrier: 80,
    }),
    "A Phoenix note, 12 fixings": phoenix(12, { ...MARKET, dividend: 0, vol }),
  };
  for (const [label, trade] of Object.entries(trades)) {
    heading(`${label}, on that surface`);
    result("auto", await ours(trade, {}, { runs: 4, warmUps: 1 }));
    result("path=bridge", await ours(trade, { path: "bridge" }, { runs: 4, warmUps: 1 }));
    const started = performance.now();
    const [, delta, gamma, vega] = (await greeks(trade, {}, { cache: false })).greeks;
    const figures = [delta, gamma, vega].map(
      ({ label, value, se }) => `${label} ${value.toPrecision(3)} ± ${se.toPrecision(1)}`,
    );
    line(
      "GREEKS, on the default workers",
      `${figures.join(", ")}, ${((performance.now() - started) / 1000).toFixed(1)} s`,
    );
  }
}

export async function smile() {
  const surface = await surfaceOf({ ...MARKET, vol: HESTON }, EXPIRIES, STRIKES, 0.005);
  for (const part of [fits, simulated, stepping, exotics]) await part(surface);
}

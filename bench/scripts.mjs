import { greeks } from "qmc-excel";
import { heading, inTurn, line, ours, peakMb, result, target } from "./measure.mjs";
import { scipy } from "./peers.mjs";
import {
  asian,
  barrier,
  dailyWorstOf,
  FIVE,
  phoenix,
  scripted,
  SCRIPTS,
  tarn,
  THREE,
} from "./trades.mjs";

const once =
  (trade, runs = 2) =>
  () =>
    ours(trade, {}, { runs, warmUps: 1 });

async function againstBuiltIns() {
  heading("A script's time over the built-in's, 250 fixings");
  for (const [name, builtIn, phrasings] of [
    ["Asian", asian(250), ["average", "runningSum"]],
    ["Barrier", barrier(250), ["lowest", "stop", "flag"]],
  ]) {
    const scripts = phrasings.map((key) => once(scripted(250, SCRIPTS[key])));
    const [own, ...others] = await inTurn([once(builtIn), ...scripts], 3);
    result(`${name}, built in`, own);
    others.forEach((figures, k) => {
      result(`  as a script: ${phrasings[k]}`, figures);
      target("  its time over the built-in's", figures.seconds / own.seconds, { atMost: 1.5 });
    });
  }
}

async function againstScipy() {
  for (const [title, trade, atLeast] of [
    ["one asset", phoenix(12), 50],
    ["the worst of three", phoenix(12, THREE), 5],
  ]) {
    heading(`Efficiency on a Phoenix note with memory, 12 dates: ${title}`);
    const [own, peer] = await inTurn([once(trade, 16), () => scipy(trade, "bridge", 16)], 3);
    result("qmc-excel, auto", own);
    result("SciPy + bridge", peer);
    target("auto over SciPy + bridge", own.efficiency / peer?.efficiency, { atLeast });
  }
  heading("A TARN on 20 dates");
  for (const path of ["auto", "bridge"]) result(`path=${path}`, await ours(tarn, { path }));
}

async function large() {
  heading("The worst of five, watched daily for three years, over an Asian of that size");
  const trades = [asian(756, { ...FIVE, maturity: 3 }), dailyWorstOf, phoenix(756, FIVE)];
  const [own, knockIn, memory] = await inTurn(
    trades.map((trade) => () => ours(trade, {}, { runs: 1, warmUps: 0 })),
    2,
  );
  result("Asian", own);
  target("Quarterly calls and a daily knock-in", knockIn.seconds / own.seconds, { atMost: 2 });
  target("Daily calls, and coupons with memory", memory.seconds / own.seconds, { atMost: 2 });
}

async function scaling() {
  for (const [name, tradeOf] of [
    ["a running sum", (fixings) => scripted(fixings, SCRIPTS.runningSum)],
    ["HISTORY read at every fixing", (fixings) => scripted(fixings, SCRIPTS.everyAverage)],
    ["a Phoenix with memory", phoenix],
    ["a TARN", (fixings) => ({ ...tarn, fixings })],
  ]) {
    heading(`Ten times the fixings: ${name}`);
    for (const few of [5, 25, 250]) {
      const [small, big] = await inTurn(
        [few, 10 * few].map((count) => once(tradeOf(count), 1)),
        2,
      );
      target(`Time, ${10 * few} against ${few}`, big.seconds / small.seconds, { atMost: 13 });
    }
    target("Memory, 2500 against 250", peakMb(tradeOf(2500)) / peakMb(tradeOf(250)), {
      atMost: 13,
    });
  }
}

async function risk() {
  heading("Greeks of the one-asset Phoenix, at defaults");
  const tomorrow = Array.from({ length: 12 }, (_, k) => 1 / 365 + k / 4);
  for (const [label, trade] of [
    ["Fresh", phoenix(12)],
    ["A call date tomorrow, spot 99.5", phoenix(tomorrow, { maturity: tomorrow[11], spot: 99.5 })],
  ]) {
    const found = (await greeks(trade)).greeks.filter((greek) =>
      ["delta", "gamma", "vega"].includes(greek.label),
    );
    const shown = found.map(
      ({ label, value, se }) => `${label} ${value.toPrecision(4)} ± ${se.toPrecision(1)}`,
    );
    line(label, shown.join("  "));
  }
}

export async function scripts() {
  for (const part of [againstBuiltIns, againstScipy, large, scaling, risk]) await part();
}

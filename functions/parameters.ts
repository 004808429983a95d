/** The arguments that several functions share. */
import { counted, listOf } from "../src/api/checks";
import type { ModelSpec, Vol } from "../src/models/market";
import type { Schedule } from "../src/products/schedule";
import type { Parameter } from "./entry";
import { modelText } from "./inputs/model-text";
import { byAsset, figure, joined, percent, rateText, when, years } from "./results/wording";
import type { View } from "./results/wording";

export const spot: Parameter = {
  name: "spot",
  help: "Today's price, or a row or column with one for each asset.",
  aliases: ["s", "s0", "underlying"],
  wording: (spots: number[], view) => byAsset(spots, view, figure),
};

export const strike: Parameter = { name: "strike", help: "The strike price.", aliases: ["k"] };

export const rate: Parameter = {
  name: "rate",
  help: "A continuously compounded rate, such as 4%, or a curve: times, tenors or dates beside zero rates, or beside discount factors headed DF.",
  aliases: ["r", "interest rate", "risk-free rate", "domestic rate"],
  wording: rateText,
};

export const vol: Parameter = {
  name: "vol",
  help: "Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).",
  aliases: ["volatility", "sigma"],
  wording(given: Vol, view) {
    const vols = listOf<number | ModelSpec>(given);
    const text = (each: number | ModelSpec) =>
      typeof each === "number" ? `${percent(each)} a year` : modelText(each, view);
    return vols.length > 1 ? byAsset(vols, view, text) : text(vols[0]);
  },
};

export const maturity: Parameter = {
  name: "maturity",
  help: "Years to expiry, a tenor such as 6M, or its date. Dates need the valuation option.",
  aliases: ["t", "expiry", "tenor"],
  wording: when,
};

export const fixings: Parameter = {
  name: "fixings",
  help: 'A count of equal steps that end at maturity, or a list of times, tenors or dates. An average, a barrier or a lookback also takes "continuous".',
  aliases: ["frequency", "observations", "fixing dates"],
  wording: fixingsText,
};

export const options: Parameter = {
  name: "options",
  help: 'Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.',
  optional: true,
  repeating: true,
};

function fixingsText(times: Schedule["fixings"], view: View): string {
  if (times === "continuous") return "continuous, from today to maturity";
  if (typeof times === "number") {
    if (times === 1) return "1 fixing, at maturity";
    const step = years(Number(view.fields.maturity) / times);
    return `${counted(times, "fixing")} to come, ${step} apart, the last at maturity`;
  }
  const [past, today] = [-1, 0].map((sign) => times.filter((t) => Math.sign(t) === sign).length);
  const parts = [`${past} past`, `${today} today`, `${times.length - past - today} to come`];
  const split = parts.filter((part) => !part.startsWith("0 ")).join(", ");
  return `${split}: ${joined(times, (t) => when(t, view))}`;
}

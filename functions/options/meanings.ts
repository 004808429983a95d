/** The key that someone probably meant by a word that is none. */
import { type Choice, findWord, nearWord } from "../cells/words";

/** Words that people use for a key, but that could mean something else, and so are only suggested. */
const MEANINGS: readonly Choice[] = [
  {
    value: "points",
    aliases: [
      "paths",
      "npaths",
      "num paths",
      "number of paths",
      "simulations",
      "sims",
      "nsims",
      "samples",
      "trials",
      "iterations",
      "scenarios",
      "n",
    ],
  },
  {
    value: "dividend",
    aliases: ["yield", "div yield", "rf", "repo", "borrow", "convenience yield"],
  },
  {
    value: "forwards",
    aliases: [
      "forward",
      "fwd",
      "fwds",
      "fwd curve",
      "forward price",
      "future",
      "futures prices",
      "strip",
      "outrights",
    ],
  },
  {
    value: "cashdividends",
    aliases: [
      "cash div",
      "cash divs",
      "discrete dividend",
      "discrete divs",
      "dividend schedule",
      "dividend amounts",
      "dividend dates",
      "ex date",
      "ex dates",
      "dps",
    ],
  },
  {
    value: "discount",
    aliases: [
      "df",
      "discount factor",
      "discount factors",
      "discounting",
      "ois",
      "csa",
      "funding",
      "funding rate",
    ],
  },
  { value: "fxvol", aliases: ["quanto", "quanto vol", "currency vol", "exchange rate vol"] },
  { value: "fxcorr", aliases: ["quanto corr", "quanto correlation", "fx rho"] },
  {
    value: "payment",
    aliases: [
      "settlement",
      "settlement date",
      "settle",
      "settle date",
      "delivery",
      "delivery date",
      "payment lag",
      "pay lag",
    ],
  },
  { value: "corr", aliases: ["rho", "corr matrix", "correlation matrix"] },
  {
    value: "valuation",
    aliases: ["today", "date", "as of", "as of date", "pricing date", "value date", "val date"],
  },
  { value: "past", aliases: ["history", "historical fixings", "realised", "realized", "observed"] },
  { value: "tolerance", aliases: ["accuracy", "precision"] },
  { value: "daycount", aliases: ["basis", "dcc"] },
  { value: "cash", aliases: ["payout"] },
  { value: "output", aliases: ["result", "return", "show"] },
];

/** One of the keys that is near the text in meaning or, failing that, in spelling. */
export function suggestedKey(text: string, keys: readonly Choice[]): string | undefined {
  const meant = findWord(text, MEANINGS);
  return keys.some(({ value }) => value === meant) ? meant : nearWord(text, keys);
}

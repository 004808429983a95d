/** What SOLVE is to find, and the price that it is to reach. */
import { LEVELS, unknownOf, unknownsOf, UNKNOWNS } from "../../src/analysis/solve/unknown";
import { QmcError } from "../../src/api/errors";
import type { Trade } from "../../src/products";
import { gridOf, isVacant } from "../cells/grid";
import { isLabel } from "../cells/labels";
import { quoted } from "../cells/text";
import { readNumber } from "../cells/values";
import { findWord } from "../cells/words";
import { spot, strike, vol } from "../parameters";

const ALIASES: Partial<Record<(typeof UNKNOWNS)[number], readonly string[]>> = {
  strike: strike.aliases,
  spot: spot.aliases,
  vol: [...(vol.aliases ?? []), "implied vol", "implied volatility"],
  corr: ["correlation"],
};
const WORDS = UNKNOWNS.map((value) => ({ value, aliases: ALIASES[value] }));
const LEVEL_WORDS = LEVELS.map((value) => ({ value, aliases: [`${value} barrier`] }));

/** The word is read at once, so that its errors come first. What it means depends on the trade. */
export function readUnknown(argument: unknown): (trade: Trade) => string {
  const filled = gridOf("unknown", argument)
    .flat()
    .filter((value) => !isVacant(value));
  const [word] = filled;
  if (filled.length !== 1 || !isLabel(word)) {
    const got = filled.length > 1 ? "several cells" : filled.length ? quoted(word) : "blank";
    throw new QmcError(
      `unknown is ${got}. It takes one word: ${UNKNOWNS.join(", ")} or a name that let gives.`,
    );
  }
  return (trade) => {
    const typed = String(word);
    const { fields, names } = unknownsOf(trade);
    const isName = names.some((name) => name.toLowerCase() === typed.toLowerCase());
    if (isName) return unknownOf(trade, typed).label;
    const field = findWord(typed, WORDS);
    const known = field && fields.includes(field) ? field : findWord(typed, LEVEL_WORDS);
    return unknownOf(trade, known ?? typed).label;
  };
}

export function readTarget(argument: unknown): number {
  return readNumber("target", gridOf("target", argument));
}

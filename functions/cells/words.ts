/** Words from a fixed list, and the nearest one to a misspelling. */
import { closest, distance } from "fastest-levenshtein";
import { QmcError } from "../../src/api/errors";
import { folded, listed, quoted } from "./text";

const LONGEST_WORD = 40;

export interface Choice<Word extends string = string> {
  readonly value: Word;
  readonly help?: string;
  readonly aliases?: readonly string[];
}

export function findWord<Word extends string>(
  text: string,
  choices: readonly Choice<Word>[],
): Word | undefined {
  const typed = folded(text);
  return choices.find(({ value, aliases = [] }) =>
    [value, ...aliases].some((spelling) => folded(spelling) === typed),
  )?.value;
}

/** The nearest choice, and whether it is near enough to be a slip of the fingers. */
export function nearestWord<Word extends string>(
  text: string,
  choices: readonly Choice<Word>[],
): { word: Word; near: boolean } {
  const typed = folded(text).slice(0, LONGEST_WORD);
  const spellings = choices.flatMap(({ value, aliases = [] }) => [value, ...aliases].map(folded));
  const best = closest(typed, spellings);
  const near = distance(typed, best) <= (typed.length > 3 ? 2 : 1);
  return { word: findWord(best, choices) ?? choices[0].value, near };
}

export function parseWord<Word extends string>(
  name: string,
  text: string,
  choices: readonly Choice<Word>[],
): Word {
  const found = findWord(text, choices);
  if (found !== undefined) return found;
  const { word, near } = nearestWord(text, choices);
  const hint = near ? ` Did you mean ${word}?` : "";
  const all = listed(choices.map(({ value }) => value));
  throw new QmcError(`${name} is ${quoted(text)}.${hint} It takes ${all}.`);
}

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

const indexes = new WeakMap<readonly Choice[], ReadonlyMap<string, string>>();

/** Each folded spelling's word. Kept, because thousands of cells can ask in one burst. */
function indexOf<Word extends string>(choices: readonly Choice<Word>[]): ReadonlyMap<string, Word> {
  const index =
    indexes.get(choices) ??
    new Map(
      choices.flatMap(({ value, aliases = [] }) =>
        [value, ...aliases].map((spelling) => [folded(spelling), value] as const),
      ),
    );
  indexes.set(choices, index);
  return index as ReadonlyMap<string, Word>;
}

export function findWord<Word extends string>(
  text: string,
  choices: readonly Choice<Word>[],
): Word | undefined {
  return indexOf(choices).get(folded(text));
}

/** The nearest choice, and whether it is near enough to be a slip of the fingers. */
export function nearestWord<Word extends string>(
  text: string,
  choices: readonly Choice<Word>[],
): { word: Word; near: boolean } {
  const typed = folded(text).slice(0, LONGEST_WORD);
  const best = closest(typed, [...indexOf(choices).keys()]);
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

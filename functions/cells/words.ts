/** Words from a fixed list, and the nearest one to a misspelling. */
import { QmcError } from "../../src/api/errors";
import { slips } from "../../src/script/names";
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

/** The choice that the text is a misspelling or the start of, if there is one. */
export function nearWord<Word extends string>(
  text: string,
  choices: readonly Choice<Word>[],
): Word | undefined {
  const typed = folded(text).slice(0, LONGEST_WORD);
  let near: Word | undefined;
  let fewest = typed.length < 3 ? 1 : typed.length < 7 ? 2 : 3;
  for (const [spelling, word] of indexOf(choices)) {
    const isStart = typed.length > 3 && spelling.startsWith(typed);
    const count = Math.min(slips(typed, spelling), isStart ? 1.5 : Infinity);
    if (count < fewest) [near, fewest] = [word, count];
  }
  return near;
}

export function parseWord<Word extends string>(
  name: string,
  text: string,
  choices: readonly Choice<Word>[],
): Word {
  const found = findWord(text, choices);
  if (found !== undefined) return found;
  const word = nearWord(text, choices);
  const hint = word ? ` Did you mean ${word}?` : "";
  const all = listed(choices.map(({ value }) => value));
  throw new QmcError(`${name} is ${quoted(text)}.${hint} It takes ${all}.`);
}

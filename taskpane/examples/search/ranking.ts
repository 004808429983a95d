/** Ranks short texts by the words of a query. */
import { slips } from "../../../src/script/names";

/** What a thing is found by, from the most telling to the least. */
export interface Wording {
  /** A query that is one of these in full counts most. */
  readonly names: readonly string[];
  readonly about: string;
  readonly details?: string;
}

export interface Ranking<Item> {
  /** Best first. */
  readonly found: readonly Item[];
  /** Whether they have every word as it was typed. */
  readonly exact: boolean;
}

const WEIGHTS = [4, 2, 1];
const WHOLE_NAME = 10;
const LONGEST_QUERY = 200;
/** They are left out of a query that has other words. */
const FILLERS = new Set(
  "a an the of to for on in with and or how do doe i my what is can qmc option price".split(" "),
);

/** In lower case, without accents, and in the singular. */
function wordsOf(text: string): string[] {
  const plain = text.normalize("NFD").replace(/\p{M}|['’]s?\b/gu, "");
  const words = plain.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return words.map((word) => word.replace(/(?<=..[^s])s$/, ""));
}

/** `knock-out` is also `knockout`. */
function spellingsOf(texts: readonly string[]): string[] {
  const joined = texts.flatMap((text) => text.match(/\p{L}+(?:[-–]\p{L}+)+/gu) ?? []);
  return [...new Set([...texts.flatMap(wordsOf), ...joined.map((text) => wordsOf(text).join(""))])];
}

type Match = (typed: string, word: string) => number;

/** A word in full, or its start while it is being typed. */
const asTyped: Match = (typed, word) =>
  typed === word ? 1 : typed.length > 2 && word.startsWith(typed) ? 0.6 : 0;

const misspelt: Match = (typed, word) =>
  asTyped(typed, word) ||
  (typed.length > 4 && typed[0] === word[0] && slips(typed, word) <= typed.length / 5 ? 0.5 : 0);

/** Gives the search: the items that have every word of a query or, failing that, most of them. */
export function rankerOf<Item>(items: readonly Item[], wording: (item: Item) => Wording) {
  const indexed = items.map((item) => {
    const { names, about, details = "" } = wording(item);
    const wholes = names.map((name) => wordsOf(name).join(""));
    const fields = [names, [about], [details]].map(spellingsOf);
    return { item, wholes, fields };
  });

  function rank(typed: readonly string[], match: Match, share: number): Item[] {
    const telling = typed.filter((word) => !FILLERS.has(word));
    const words = telling.length > 0 ? telling : typed;
    const found = indexed.flatMap(({ item, wholes, fields }) => {
      const best = (word: string) =>
        Math.max(0, ...fields.flatMap((field, k) => field.map((w) => WEIGHTS[k] * match(word, w))));
      const scores = words.map(best);
      const isName = [typed, words].some((each) => wholes.includes(each.join("")));
      if (!isName && scores.filter(Boolean).length < share * words.length) return [];
      return { item, score: scores.reduce((sum, each) => sum + each, isName ? WHOLE_NAME : 0) };
    });
    return found.sort((a, b) => b.score - a.score).map(({ item }) => item);
  }

  return (query: string): Ranking<Item> => {
    const typed = wordsOf(query.slice(0, LONGEST_QUERY));
    if (typed.length === 0) return { found: [], exact: true };
    const found = rank(typed, asTyped, 1);
    if (found.length > 0) return { found, exact: true };
    const near = rank(typed, misspelt, 1);
    return { found: near.length > 0 ? near : rank(typed, misspelt, 0.5), exact: false };
  };
}

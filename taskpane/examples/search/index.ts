/** Searches the ideas, functions, options and example sheets. */
import { EXAMPLES } from "..";
import { FUNCTIONS, type FunctionEntry } from "../../../functions/catalogue";
import { suggestedKey } from "../../../functions/options/meanings";
import type { Example } from "../sheet";
import { ANALYSIS_IDEAS } from "./analysis-ideas";
import type { Idea } from "./idea";
import { MARKET_IDEAS } from "./market-ideas";
import { ALL_OPTIONS, type ListedOption, optionsOf } from "./options";
import { rankerOf, type Ranking, type Wording } from "./ranking";
import { TRADE_IDEAS } from "./trade-ideas";

export const IDEAS = [...TRADE_IDEAS, ...MARKET_IDEAS, ...ANALYSIS_IDEAS];

export type Topic =
  | { readonly kind: "idea"; readonly idea: Idea }
  | { readonly kind: "function"; readonly entry: FunctionEntry }
  | { readonly kind: "option"; readonly option: ListedOption }
  | { readonly kind: "example"; readonly example: Example };

/** Of those that score alike, the earlier comes first. */
const TOPICS: readonly Topic[] = [
  ...FUNCTIONS.map((entry) => ({ kind: "function", entry }) as const),
  ...IDEAS.map((idea) => ({ kind: "idea", idea }) as const),
  ...ALL_OPTIONS.map((option) => ({ kind: "option", option }) as const),
  ...EXAMPLES.map((example) => ({ kind: "example", example }) as const),
];

const textOf = (...parts: unknown[]) => parts.flat(Infinity).join(" ");

function wordingOf(topic: Topic): Wording {
  switch (topic.kind) {
    case "idea": {
      const { title, names, text, formula } = topic.idea;
      const options = formula?.match(/"\w+=[^"]*"/g);
      return { names: [title, ...names.split(", ")], about: "", details: textOf(text, options) };
    }
    case "function": {
      const { name, group, description, keywords, parameters } = topic.entry;
      const options = optionsOf(topic.entry).own.map((o) => [o.key, o.aliases, o.keywords]);
      const details = textOf(
        group,
        options,
        ...parameters.map((each) => [each.name, each.aliases]),
      );
      return { names: [name], about: textOf(description, keywords), details };
    }
    case "option": {
      const { key, aliases = [], keywords, help, choices = [] } = topic.option;
      const words = choices.map((choice) => [choice.value, choice.aliases]);
      const details = textOf(help, ...choices.map((choice) => choice.help));
      return { names: [key, ...aliases], about: textOf(keywords, words), details };
    }
    case "example": {
      const { sheet, title, summary } = topic.example;
      return { names: [], about: textOf(sheet, title), details: summary };
    }
  }
}

const KEYS = ALL_OPTIONS.map(({ key }) => ({ value: key }));
let rank: ReturnType<typeof rankerOf<Topic>> | undefined;

/** The options start with any that a cell's error would suggest for the query. */
export function search(query: string): Ranking<Topic> {
  rank ??= rankerOf(TOPICS, wordingOf);
  // The value in `dividend=2%` and the arguments of a pasted formula say nothing of the topic.
  const words = query.replace(/(?<=\w)\s*(\(|=\s*[-\d]).*/s, "");
  const meant = suggestedKey(words, KEYS);
  const suggested = TOPICS.filter((topic) => topic.kind === "option" && topic.option.key === meant);
  const { found, exact } = rank(words);
  const place = found.findIndex(({ kind }) => kind === "option");
  const before = place < 0 ? found : found.slice(0, place);
  return { found: [...new Set([...before, ...suggested, ...found])], exact };
}

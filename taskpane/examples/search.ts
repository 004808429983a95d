import { FUNCTIONS, type FunctionEntry } from "../../functions/catalogue";

function textOf({ name, group, description, keywords, parameters, options = {} }: FunctionEntry) {
  const keys = Object.entries(options).map(([key, each]) => [key, each.aliases, each.keywords]);
  const names = parameters.map((each) => each.name);
  return [name, group, description, keywords, names, keys].flat(3).join(" ");
}

/** The functions that mention every word of the query, those named by it first. */
export function searchFunctions(query: string): FunctionEntry[] {
  const words = query
    .toLowerCase()
    .replace(/qmc\./g, "")
    .split(/[\s=(),]+/)
    .filter(Boolean);
  const mentions = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const found = FUNCTIONS.filter((entry) => mentions(textOf(entry)));
  return found.sort((a, b) => Number(mentions(b.name)) - Number(mentions(a.name)));
}

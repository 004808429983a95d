import { FUNCTIONS, type FunctionEntry } from "../../functions/catalogue";

/** The functions that mention every word of the query, those named by it first. */
export function searchFunctions(query: string): FunctionEntry[] {
  const words = query
    .toLowerCase()
    .replace(/qmc\./g, "")
    .split(/[\s=(),]+/)
    .filter(Boolean);
  const mentions = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const found = FUNCTIONS.filter(({ name, group, description, parameters }) =>
    mentions([name, group, description, ...parameters.map((each) => each.name)].join(" ")),
  );
  return found.sort((a, b) => Number(mentions(b.name)) - Number(mentions(a.name)));
}

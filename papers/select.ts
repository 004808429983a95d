import type { Paper, Table } from "./table";

/** Each word is a paper's name or the start of it, or one table of the paper named before it. */
export function select(papers: readonly Paper[], words: readonly string[]) {
  const chosen: { paper: Paper; tables: Table[] }[] = [];
  for (const word of words.length ? words : papers.map(({ name }) => name)) {
    const wanted = word.toLowerCase();
    const last = chosen.at(-1);
    const table = last?.paper.tables.find(({ id }) => id === wanted);
    const paper = papers.find(({ name }) => name.startsWith(wanted));
    if (last && table) last.tables.push(table);
    else if (paper) chosen.push({ paper, tables: [] });
    else {
      const known = papers.map(
        ({ name, tables }) => `  ${name} ${tables.map(({ id }) => id).join(" ")}`,
      );
      throw new Error(
        `"${word}" is neither a paper nor a table of the paper before it. Choose from:\n${known.join("\n")}`,
      );
    }
  }
  return chosen.flatMap(({ paper, tables }) =>
    (tables.length ? tables : paper.tables).map((table) => ({ paper, table })),
  );
}

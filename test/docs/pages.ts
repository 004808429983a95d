/** The manual: the Markdown files at the root and under docs/, found afresh on each run. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");

const inDocs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });

/** Each page's text, by its path from the root. */
export const PAGES = new Map(
  [...readdirSync(ROOT), ...inDocs.map((name) => `docs/${name.replaceAll("\\", "/")}`)]
    .filter((path) => path.endsWith(".md"))
    .map((path) => [path, readFileSync(join(ROOT, path), "utf8").replaceAll("\r", "")]),
);

export const FENCE = /^ *```(\w*)\n([^]*?)\n *```$/gm;
export const TABLE = /^(\|.*\n)+/gm;

/** A table's header and then its rows, as the text of each cell. */
export function rowsOf(table: string): string[][] {
  const [header, , ...rows] = table.trim().split("\n");
  return [header, ...rows].map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

/**
 * Reads a page's formulas, the cells that they refer to, and the results that it states for them.
 *
 * A formula is any QMC call that is not a signature, in a fence or in a line.
 *
 * A page fills cells above the formula that uses them, in any of three ways:
 * - a `vb` fence, whose lines go in A1 and down;
 * - a table whose first column is headed "Cell", with an address and then its content in each row;
 * - a table headed by column letters, with a row number first in each row.
 *
 * Results are read from the text after an inline formula, to the end of its paragraph or table row,
 * and from the text after a fence, to the next heading, fence or formula.
 * - "gives 7.75" and "is about 7.75" state the first cell, and "gives `#VALUE!`" an error. After a
 *   fence of several formulas, there is one such phrase for each in turn, or none.
 * - "a delta of 0.52" states the row with that label, and "a standard error of 4e-8" the `se`.
 * - Any other decimal of four or more significant digits must be an input or be in some cell.
 */
import { FENCE, rowsOf, TABLE } from "./pages";

export interface Stated {
  /** As the page prints it, which also gives its precision. */
  readonly figure: string;
  /** A row's label, "first" for the first cell, or "any". */
  readonly where: string;
}

export interface Example {
  readonly formula: string;
  /** What the page has put in each cell so far, by address. */
  readonly sheet: ReadonlyMap<string, string>;
  readonly stated: Stated[];
}

const NUMBER = String.raw`[-−]?\d+(?:\.\d+)?(?:e-?\d+)?%?`;
const FIRST = String.raw`(?:gives|is about)\s+(?:about\s+)?(?:(?<first>${NUMBER})|\`(?<error>#[A-Z/]+!?)\`)`;
const LABELLED = String.raw`\ban?\s+(?<label>price|delta|gamma|vega|rho|theta|standard\s+error)\s+of\s+(?:about\s+)?(?<value>${NUMBER})`;
const RESULT = new RegExp(`${FIRST}|${LABELLED}|(?<other>${NUMBER})`, "g");
const ADDRESS = /^([A-Z])(\d+)$/;

/** Each outermost QMC call, from its name to its closing bracket. */
function callsIn(text: string) {
  const calls: { formula: string; start: number; end: number }[] = [];
  for (const { index: start } of text.matchAll(/QMC\.\w+\(/g)) {
    if (start < calls.at(-1)?.end) continue;
    let depth = 0;
    const last = [...text.slice(start).matchAll(/"[^"]*"|[()]|$/g)].find(
      ([token]) => token === "" || (token === "(" ? ++depth : token === ")" ? --depth : 1) === 0,
    );
    const end = start + last.index + 1;
    calls.push({ formula: `=${text.slice(start, end)}`, start, end });
  }
  const signature = /^=QMC\.\w+\((\[?([a-z]\w*)?…?\]?(, |\)$))+$/;
  return calls.filter(
    ({ formula, start }) =>
      !signature.test(formula) || (text[start - 1] === "=" && !formula.includes("…")),
  );
}

function cellsOfTable(table: string): [string, string][] {
  const [header, ...rows] = rowsOf(table).map((row) =>
    row.map((cell) => cell.replace(/^(`|\*\*)(.*)\1$/, "$2")),
  );
  if (header[0] === "Cell")
    return rows.filter(([cell]) => ADDRESS.test(cell)).map(([cell, content]) => [cell, content]);
  const letters = header.slice(1);
  if (!letters.every((letter) => /^[A-Z]$/.test(letter))) return [];
  return rows.flatMap(([row, ...cells]) =>
    cells.map((content, k): [string, string] => [letters[k] + row, content]),
  );
}

/** The cells that the page fills, each with the place in the text from which it holds. */
function cellsIn(text: string) {
  const scripts = [...text.matchAll(FENCE)].filter(([, language]) => language === "vb");
  return [
    ...scripts.flatMap(({ 2: script, index }) =>
      script.split("\n").map((line, row) => ({ index, cell: [`A${row + 1}`, line] as const })),
    ),
    ...[...text.matchAll(TABLE)].flatMap(({ 0: table, index }) =>
      cellsOfTable(table).map((cell) => ({ index, cell })),
    ),
  ].sort((a, b) => a.index - b.index);
}

/** Hands the results in the text to the formulas that it follows. */
function attach(text: string, examples: Example[]): void {
  const inputs = examples.flatMap(({ formula, sheet }) => [formula, ...sheet.values()]).join();
  let count = 0;
  for (const { groups } of text.matchAll(RESULT)) {
    const { first, error, label, value, other } = groups;
    if (first ?? error) count++;
    const { stated } = examples[Math.min(Math.max(count, 1), examples.length) - 1];
    if (first ?? error) stated.push({ figure: first ?? error, where: "first" });
    else if (label) stated.push({ figure: value, where: /error/.test(label) ? "se" : label });
    else if (other.includes(".") && /[1-9](\.?\d){3}/.test(other) && !inputs.includes(other))
      stated.push({ figure: other, where: "any" });
  }
  if (examples.length > 1 && count > 0 && count !== examples.length)
    throw new Error(`${count} results follow ${examples.length} formulas: ${text}`);
}

export function examplesIn(text: string): Example[] {
  const [calls, cells, fences] = [callsIn(text), cellsIn(text), [...text.matchAll(FENCE)]];
  const examples: Example[] = [];
  let waiting: Example[] = [];
  for (const [k, { formula, start, end }] of calls.entries()) {
    const sheet = new Map(cells.filter(({ index }) => index < start).map(({ cell }) => cell));
    examples.push({ formula, sheet, stated: [] });
    waiting.push(examples[k]);

    const next = calls[k + 1]?.start ?? text.length;
    const fence = fences.find(({ 0: all, index }) => index < start && start < index + all.length);
    const from = fence ? fence.index + fence[0].length : end;
    if (next < from) continue;
    const [after] = text.slice(from, next).split(fence ? /\n#|```/ : /\n\n|\n\|/);
    attach(after, waiting);
    waiting = [];
  }
  return examples;
}

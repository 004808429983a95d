/** Drafts, and a sheet in memory, for the tests of the payoff editor. */
import { positionOf } from "../../functions/host/address";
import { EMPTY } from "../../taskpane/editor/draft";
import { readDraft } from "../../taskpane/editor/reading";

export const draftOf = (script, terms = {}, lets = {}) => ({
  script,
  lets,
  terms: { ...EMPTY.terms, ...terms },
});

/** What the live price asks for. */
export function requestOfDraft(draft) {
  const { trade, faults } = readDraft(draft, {});
  if (!trade) throw new Error(faults[0].message);
  return trade.request;
}

/** Its cells are within columns A to Z. A formula's value is given beside it. */
export class Sheet {
  readonly cells = new Map<string, { formula: unknown; value: unknown }>();

  constructor(contents = {}) {
    for (const [cell, value] of Object.entries(contents))
      this.cells.set(
        cell,
        Array.isArray(value) ? { formula: value[0], value: value[1] } : { formula: value, value },
      );
  }

  /** As Excel takes what an add-in writes. */
  enter(cell: string, entry): void {
    const value = typeof entry === "string" ? entry.replace(/^'/, "") : entry;
    const isFormula = typeof entry === "string" && /^[=+-]/.test(entry);
    this.cells.set(cell, { formula: value, value: isFormula ? "#BUSY!" : value });
  }

  read(address: string, part = "values") {
    const [first, last = first] = address.split(":").map(positionOf);
    const span = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
    return span(first.row, last.row).map((row) =>
      span(first.column, last.column).map((column) => {
        const cell = this.cells.get(String.fromCharCode(64 + column) + row);
        return (part === "values" ? cell?.value : cell?.formula) ?? "";
      }),
    );
  }

  readonly readRanges = async (ranges, part?) =>
    ranges.map(({ address }) => this.read(address, part));
}

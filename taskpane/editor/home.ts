/** The cells in which a script lives, and what they must hold for another script. */
import { QmcError } from "../../src/api/errors";
import { asText } from "../excel";
import { count } from "../shared/text";
import { quotedText } from "./field-cells";
import { linesOf } from "./reading";
import type { Span } from "./written-script";

export interface HomeCell {
  /** Such as `B4`. */
  readonly cell: string;
  /** What to write to a cell so that it holds what this one does. */
  readonly entry: string | number | boolean;
  /** Its lines of the script. */
  readonly text: string;
  /** A formula gives its value. */
  readonly calculated: boolean;
}

export interface Home {
  readonly sheet: string;
  /** A row or a column, in order. */
  readonly cells: readonly HomeCell[];
  /** For a script that is written in the formula of the one cell: its place there. */
  readonly span?: Span;
}

/** Excel's limits, in characters. */
const LONGEST = { literal: 255, formula: 8192, cell: 32_767 };

export function addressOf({ cells }: Home): string {
  return cells.length > 1 ? `${cells[0].cell}:${cells[cells.length - 1].cell}` : cells[0].cell;
}

export function scriptOf(texts: readonly string[]): string {
  return texts.join("\n").replace(/\r\n?/g, "\n").trimEnd();
}

function inFormula(home: Home, { from, to }: Span, script: string): Home {
  const lines = linesOf(script);
  const long = lines.findIndex((line) => line.length > LONGEST.literal);
  if (long >= 0)
    throw new QmcError(
      `Line ${long + 1} is past the ${LONGEST.literal} characters that Excel allows between quotes. Shorten it, or choose Insert.`,
    );
  const whole = scriptOf(lines);
  const literal =
    whole.length > LONGEST.literal ? `{${lines.map(quotedText).join(";")}}` : quotedText(whole);
  const [cell] = home.cells;
  const entry = String(cell.entry).slice(0, from) + literal + String(cell.entry).slice(to);
  if (entry.length > LONGEST.formula)
    throw new QmcError(
      `The formula would be past Excel's limit of ${count(LONGEST.formula)} characters. Choose Insert.`,
    );
  const span = { from, to: from + literal.length };
  return { ...home, cells: [{ ...cell, entry, text: whole }], span };
}

/**
 * Each cell takes as many lines as it had, and the last takes all that are left. So no cell outside
 * the range is written, and no formula that refers to it has to change.
 */
function inCells(home: Home, script: string): Home {
  const lines = linesOf(script);
  const cells = home.cells.map((before, index): HomeCell => {
    const had = before.text.split(/\r\n?|\n/);
    const text = lines.splice(0, index + 1 < home.cells.length ? had.length : Infinity).join("\n");
    if (text.trimEnd() === scriptOf(had)) return before;
    if (before.calculated)
      throw new QmcError(
        `${before.cell} is calculated by a formula, which this script would replace. Leave its line as it was and where it was, or choose Insert.`,
      );
    if (text.length > LONGEST.cell)
      throw new QmcError(
        `${before.cell} would be past Excel's limit of ${count(LONGEST.cell)} characters.`,
      );
    return { ...before, entry: asText(text), text };
  });
  return { ...home, cells };
}

/** The home with this script in it. Throws a QmcError if something would be lost. */
export function withScript(home: Home, script: string): Home {
  return home.span ? inFormula(home, home.span, script) : inCells(home, script);
}

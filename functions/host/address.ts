/** A cell's address, however Excel writes it. */

export interface Place {
  readonly sheet: string;
  /** Such as `B4`. */
  readonly cell: string;
}

export function sheetNamed(written: string): string {
  return written.replace(/^'(.*)'$/, (_all, name: string) => name.replaceAll("''", "'"));
}

/** The first cell of `'[Book1]Bob''s sheet'!$B$4:$C$5` is B4 on Bob's sheet. */
export function placeOf(address: string): Place {
  const mark = address.lastIndexOf("!");
  const [cell] = address.slice(mark + 1).split(":");
  return {
    sheet: sheetNamed(address.slice(0, Math.max(mark, 0))).replace(/^\[.*\]/, ""),
    cell: cell.replaceAll("$", "").toUpperCase(),
  };
}

/** The same for every way of writing one cell. */
export function keyOf({ sheet, cell }: Place): string {
  return `${sheet.toLowerCase()}!${cell}`;
}

/** Both count from 1. */
export function positionOf(cell: string): { row: number; column: number } {
  const [, letters = "", row] = /([A-Z]+)(\d+)/.exec(cell) ?? [];
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return { row: Number(row), column };
}

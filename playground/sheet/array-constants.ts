/** Univer splits an array constant at every comma and semicolon, even those within a script's quoted lines. */
import {
  ArrayValueObject,
  type BaseValueObject,
  ValueObjectFactory,
} from "@univerjs/preset-sheets-core";

const WITH_TEXT = /^\s*\{(.*".*)\}\s*$/s;
const ROW = /(?:"[^"]*"|[^";])+/g;
const ENTRY = /(?:"[^"]*"|[^",])+/g;

/** An array that is on no sheet. */
export function arrayOf(cells: BaseValueObject[][]): ArrayValueObject {
  const shape = { rowCount: cells.length, columnCount: cells[0].length };
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList: cells, ...shape, ...nowhere });
}

export function keepQuotedTextWhole(): void {
  const create = ValueObjectFactory.create.bind(ValueObjectFactory);
  ValueObjectFactory.create = (raw, ...rest) => {
    const rows = typeof raw === "string" && WITH_TEXT.exec(raw)?.[1].match(ROW);
    if (!rows) return create(raw, ...rest);
    const valueOf = (entry: string) =>
      ValueObjectFactory.createNumberLiteral(entry) ?? create(entry.trim(), ...rest);
    return arrayOf(rows.map((row) => (row.match(ENTRY) ?? []).map(valueOf)));
  };
}

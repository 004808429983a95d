/** Finds a script's argument in the text of a formula. */
import { sheetNamed } from "../../functions/host/address";

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Text, a sheet's name in quotes, the start of a QMC call, a bracket or a comma. */
const PIECE = /"[^"]*"|'[^']*'|(?:_xldudf_QMC_|QMC\.)(\w+)\s*\(|[(){}[\],]/gi;
const CELL = /\$?[A-Z]{1,3}\$?\d+/.source;
const REFERENCE = new RegExp(
  `^(?:('(?:[^'[]|'')+'|[\\p{L}\\d_.]+)!)?(${CELL}(?::${CELL})?)$`,
  "iu",
);

/** Where an argument stands, counted from 0. Undefined unless the formula calls the function once. */
export function argumentIn(formula: string, name: string, index: number): Span | undefined {
  const pieces = [...formula.matchAll(PIECE)];
  const calls = pieces.filter(([, called]) => called?.toUpperCase() === name);
  if (calls.length !== 1) return undefined;
  let [depth, count, from] = [0, 0, calls[0].index + calls[0][0].length];
  for (const { 0: piece, index: to } of pieces.slice(pieces.indexOf(calls[0]) + 1)) {
    if (depth === 0 && (piece === "," || piece === ")")) {
      if (count++ === index) return { from, to };
      if (piece === ")") break;
      from = to + 1;
    } else depth += Number(/[({[]$/.test(piece)) - Number(/[)}\]]$/.test(piece));
  }
  return undefined;
}

/** The cells that an argument refers to, if it is a plain reference within the workbook. */
export function referenceOf(argument: string, ownSheet: string) {
  const [, sheet, address] = REFERENCE.exec(argument.trim()) ?? [];
  if (!address) return undefined;
  const plain = address.replaceAll("$", "").toUpperCase();
  return { sheet: sheet ? sheetNamed(sheet) : ownSheet, address: plain };
}

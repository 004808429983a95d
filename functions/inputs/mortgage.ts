/** The arguments of the mortgage pool. */
import type { Grid } from "../cells/grid";
import { type Expected, expectedValues, listOf } from "../cells/lists";
import { parseTenor, tenorOf } from "../cells/tenors";
import { periodOf, type Quantity } from "../cells/units";
import { asNumber, readCount, soleCell } from "../cells/values";

export const MONTHLY: Quantity = { decimal: 0.03, doubtful: [0.02, 0.1] };
const K1_TO_K4: Expected = { count: 4, reason: "it takes four: {K1,K2,K3,K4}" };

/** A count of months, a tenor such as `30Y`, or a number headed `Years`. */
export function readMonths(range: Grid): number {
  const cell = soleCell("months", range);
  const [value] = cell.cells;
  const inYears = () => periodOf(cell) === "years" && tenorOf(asNumber("months", value), "years");
  const tenor = (typeof value === "string" && parseTenor(value)) || inYears();
  return readCount("months", tenor && tenor.days === 0 ? [[tenor.months]] : range);
}

export function readPrepayment(range: Grid): number[] {
  return expectedValues(listOf("prepayment", range), K1_TO_K4, asNumber);
}

/**
 * Excel does not recalculate a workbook when it opens, so the add-in may never have been called
 * from the selected cell. A formula of constants and plain references can be read instead.
 */
import { parseFormula, type FormulaCall } from "../../functions/formula-syntax";
import { positionOf, sheetNamed } from "../../functions/host/address";
import { invoke, requestOf } from "../../functions/invoke";
import type { CellCall } from "../../functions/session";
import type { ActiveCell, readRanges } from "../excel";

const MOST_CELLS = 50_000;

const TEXT = /"[^"]*"/.source;
const SHEET = /'(?:[^']|'')+'|[\p{L}\d_.]+/u.source;
const CELL = /\$?[A-Z]{1,3}\$?\d+/.source;
/** Matches text too, so that nothing inside it is taken for a reference. */
const REFERENCE = new RegExp(
  `${TEXT}|(?<![\\w.$])(?:(${SHEET})!)?(${CELL}(?::${CELL})?)(?![\\w.(])`,
  "gu",
);

/** A file spells a call `_xldudf_QMC_ASIAN(`, and an `@` before it keeps its first cell only. */
const CALL = new RegExp(`${TEXT}|@?(?:_xldudf_QMC_|QMC\\.)([A-Z][A-Z\\d]*)\\s*\\(`, "gi");

/** The QMC functions that a formula calls, once for each call. */
export function functionsIn(formula: string): string[] {
  return [...formula.matchAll(CALL)].flatMap(([, name]) => name?.toUpperCase() ?? []);
}

function cellsIn(address: string): number {
  const [first, last = first] = address.split(":").map(positionOf);
  return (Math.abs(last.column - first.column) + 1) * (Math.abs(last.row - first.row) + 1);
}

function arrayConstant(values: unknown[][]): string {
  const literal = (value: unknown) =>
    typeof value === "number" || typeof value === "boolean"
      ? String(value).toUpperCase()
      : `"${String(value ?? "").replaceAll('"', '""')}"`;
  return `{${values.map((row) => row.map(literal).join(",")).join(";")}}`;
}

/** Works out nested calls that need no worker, such as models. */
async function evaluated({ name, args }: FormulaCall): Promise<CellCall> {
  const submit = () => Promise.reject(new Error("A nested call needs a worker."));
  const ranges = args.map(async (argument) => {
    if (!argument || !("name" in argument)) return argument;
    const inner = await evaluated(argument);
    return invoke(inner.name, inner.args, { settings: {}, submit });
  });
  return { name, args: await Promise.all(ranges) };
}

/** Undefined for a formula with anything else in it: arithmetic, a name, another function. */
export async function callWrittenIn(
  cell: Pick<ActiveCell, "address" | "formula">,
  read: typeof readRanges,
): Promise<CellCall | undefined> {
  const formula = cell.formula.replace(CALL, (match, name) => (name ? `QMC.${name}(` : match));
  // It would be evaluated here without the workbook's settings.
  if (functionsIn(formula).lastIndexOf("SETTINGS") > 0) return undefined;
  const home = cell.address.slice(0, cell.address.lastIndexOf("!"));
  const references = [...formula.matchAll(REFERENCE)].flatMap(([, sheet = home, address]) =>
    address ? [{ sheet: sheetNamed(sheet), address: address.replaceAll("$", "") }] : [],
  );
  if (references.reduce((sum, { address }) => sum + cellsIn(address), 0) > MOST_CELLS)
    return undefined;
  try {
    const constants = (await read(references)).map(arrayConstant);
    let next = 0;
    const written = formula.replace(REFERENCE, (match, _sheet, address) =>
      address ? constants[next++] : match,
    );
    return await evaluated(parseFormula(written));
  } catch {
    return undefined;
  }
}

/** Whether both calls can be read, and are different questions. */
export function askDifferently(one: CellCall, other: CellCall): boolean {
  const question = ({ name, args }: CellCall) => JSON.stringify(requestOf(name, args, {}));
  try {
    return question(one) !== question(other);
  } catch {
    return false;
  }
}

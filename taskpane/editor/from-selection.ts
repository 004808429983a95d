/** Makes a draft of the selected cell: of its formula's trade, or of the script that it holds. */
import { gridOf, isVacant, transposed } from "../../functions/cells/grid";
import { tidyLines } from "../../functions/cells/text";
import { parseFormula } from "../../functions/formula-syntax";
import { placeOf } from "../../functions/host/address";
import type { CellCall } from "../../functions/session";
import { QmcError } from "../../src/api/errors";
import { functionsIn } from "../diagnose/written-call";
import { type ActiveCell, readSelectedAddress } from "../excel";
import { draftOf, startOf, tradeOf } from "./call-fields";
import { ARGUMENTS, type Draft, EMPTY } from "./draft";
import { type Home, type HomeCell, scriptOf } from "./home";
import { readCells } from "./home-cells";
import { argumentIn, referenceOf } from "./written-script";

export interface Opened {
  readonly title: string;
  readonly summary: string;
  readonly draft: Draft;
  /** Absent where the script cannot be written back. */
  readonly home?: Home;
}

/** The row or the column that PAYOFF takes the script from. Others may hold notes. */
function codeIn<Cell>(range: readonly (readonly Cell[])[], valueOf: (cell: Cell) => unknown) {
  const values = range.map((row) => row.map(valueOf));
  const [first] = transposed(range);
  if (values.flat().every(isVacant)) return range.length > 1 ? first : range[0];
  // Any market will do, since only the script is wanted.
  const code = scriptOf([tradeOf({ name: "PAYOFF", args: [1, 0, 0, 1, 1, values] }).script].flat());
  const isCode = (line: readonly Cell[]) =>
    scriptOf(line.map((cell) => tidyLines(String(valueOf(cell) || "")))) === code;
  return [...(range.length > 1 ? transposed(range) : []), ...range].find(isCode) ?? first;
}

function scriptIn(argument: unknown): string {
  const cells = codeIn(gridOf("script", argument, true), (value) => value);
  return scriptOf(cells.map((value) => String(value || "")));
}

async function homeAt({ sheet, address }: { sheet: string; address: string }): Promise<Home> {
  const valueOf = ({ text, entry, calculated }: HomeCell) =>
    calculated || typeof entry === "string" ? text : entry;
  return { sheet, cells: codeIn(await readCells(sheet, address), valueOf) };
}

/** Undefined where the script's argument is a name, or is worked out in the formula. */
async function homeOf({ address, formula }: ActiveCell, name: string, index: number) {
  const { sheet, cell } = placeOf(address);
  const span = argumentIn(formula, name, index);
  const argument = span ? formula.slice(span.from, span.to).trim() : "";
  const reference = referenceOf(argument, sheet);
  if (reference) return homeAt(reference);
  if (!/^("[^"]*")+$|^\{("[^"]*"|[^"{}])*\}$/.test(argument)) return undefined;
  const text = scriptIn(parseFormula(`QMC.PAYOFF(${argument})`).args[0]);
  return { sheet, span, cells: [{ cell, entry: formula, text, calculated: true }] };
}

async function fromScriptCells(): Promise<Opened> {
  const selected = await readSelectedAddress();
  const address = selected.slice(selected.lastIndexOf("!") + 1);
  const { sheet } = placeOf(selected);
  const home = await homeAt({ sheet, address });
  const script = scriptOf(home.cells.map(({ text }) => text));
  const summary = "These cells hold no market. For a trade's own, open its QMC.PAYOFF cell.";
  return { title: `${sheet}!${address}`, summary, draft: { ...EMPTY, script }, home };
}

/** Throws a QmcError that says why the selection has no script. */
export async function openSelection(active: ActiveCell, call?: CellCall): Promise<Opened> {
  const { sheet, cell } = placeOf(active.address);
  if (functionsIn(active.formula).length === 0) {
    if (typeof active.value === "string") return fromScriptCells();
    throw new QmcError(`${cell} holds no script. Select a QMC.PAYOFF cell, or a script's cells.`);
  }
  if (!call)
    throw new QmcError(
      `${cell} has not calculated since the workbook opened, and only Excel can work out its arguments. Recalculate it first.`,
    );
  const start = startOf(call);
  if (start === undefined)
    throw new QmcError(`${cell} calls QMC.${call.name} with no script. Select a QMC.PAYOFF cell.`);
  const index = start + ARGUMENTS.length;
  const home = await homeOf(active, call.name, index);
  const script = home ? scriptOf(home.cells.map(({ text }) => text)) : scriptIn(call.args[index]);
  const summary = home
    ? "The fields are copies of the cell's inputs. Only the script is written back."
    : "The script cannot be written back, since the formula does not give it once, as text or a plain range.";
  const draft = draftOf(call, start, script);
  return { title: `${sheet}!${cell}`, summary, draft, home };
}

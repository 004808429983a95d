/** A draft's fields as the ranges of a call to PAYOFF. The live price and a new sheet both take these. */
import { transposed } from "../../functions/cells/grid";
import { SCOPED_OPTIONS } from "../../functions/options/keys";
import { tokensOf } from "../../src/script/tokens";
import { ARGUMENTS, type Draft, OPTIONS, termKeys, termOf, textIn } from "./draft";
import { cellsOf, type FieldCell } from "./field-cells";
import { namesIn, type ScriptName } from "./script-names";

export interface Input {
  /** As a formula and its errors name it: `vol`, or `let coupon`. */
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly cells: readonly (readonly FieldCell[])[];
}

/** The terms that read the same from a row and from a column, as every `let` does. */
export const LISTS = ["spot", "vol", "dividend", "fixings"];
/** A longer list runs down a column. */
const WIDEST_LIST = 4;

export const letKey = (name: string) => `let ${name}`;
export const isLet = ({ key }: Pick<Input, "key">) => key.startsWith(letKey(""));

/** The names that have a field, those that need a value first. */
export function letsOf({ script, lets }: Draft): ScriptName[] {
  const names = namesIn(script);
  if (names)
    return ["given", "carried"].flatMap((role) => names.filter((name) => name.role === role));
  // While a line is half written, the fields that have a value stay.
  const words = tokensOf(script).filter(
    ({ kind, key }) => kind === "name" && textIn(lets, key).trim(),
  );
  const spellings = new Map(words.map(({ key, text }) => [key, text]));
  return [...spellings].map(([key, name]) => ({ key, name, role: "given" }));
}

function upright(cells: FieldCell[][], isList: boolean): FieldCell[][] {
  return isList && cells.length === 1 && cells[0].length > WIDEST_LIST ? transposed(cells) : cells;
}

/** Throws a QmcError that starts with the key of a field that cannot be read. */
export function inputsOf(draft: Draft): Input[] {
  const { terms, lets } = draft;
  // Two spots with no space between them are as likely as one with two decimals after a comma.
  const hasSeveral =
    Boolean(terms.corr?.trim()) || /[,;] |%,|\{|^\d+,[1-9]\d /.test(`${terms.spot} ${terms.vol}`);
  const termInputs = termKeys(draft).flatMap((key): Input[] => {
    const text = textIn(terms, key).trim();
    if (!text && !ARGUMENTS.includes(key)) return [];
    const isList = LISTS.includes(key);
    const cells = key === OPTIONS ? [[{ value: text }]] : cellsOf(key, text, isList && hasSeveral);
    const isRefusedZero =
      SCOPED_OPTIONS[key]?.zeroAsText && cells.flat().every(({ value }) => value === 0);
    return [
      { key, ...termOf(key), cells: isRefusedZero ? [[{ value: "0" }]] : upright(cells, isList) },
    ];
  });
  const letInputs = letsOf(draft).flatMap(({ key, name }): Input[] => {
    const text = textIn(lets, key);
    if (!text.trim()) return [];
    const cells = upright(cellsOf(letKey(name), text, hasSeveral), true);
    return [{ key: letKey(name), label: name, unit: "", cells }];
  });
  return [...termInputs, ...letInputs];
}

/** PAYOFF's arguments, where `given` turns an input into one and `word` an option's key. */
export function argumentsOf<Argument>(
  inputs: readonly Input[],
  script: Argument,
  given: (input: Input) => Argument,
  word: (key: string) => Argument,
): Argument[] {
  const fixed = ARGUMENTS.flatMap((name) => inputs.filter(({ key }) => key === name));
  const options = inputs
    .filter((input) => !fixed.includes(input))
    .flatMap((input) => (input.key === OPTIONS ? [given(input)] : [word(input.key), given(input)]));
  return [...fixed.map(given), script, ...options];
}

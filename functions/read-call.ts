/** Gives a call's arguments their names, and reads the options that follow them. */
import { QmcError } from "../src/api/errors";
import { findFunction } from "./catalogue";
import { type Grid, gridOf } from "./cells/grid";
import { isLabel } from "./cells/labels";
import { parseWord } from "./cells/words";
import type { FunctionEntry, Parameter } from "./entry";
import { calendarOf } from "./inputs/calendar";
import type { Arguments, Call } from "./inputs/call";
import { INTEGRANDS } from "./inputs/integrands";
import { readOptions } from "./options/given";
import { PRODUCTS } from "./products";

type Fixed = Pick<Parameter, "name" | "code">;

const PRODUCT_NAMES = PRODUCTS.map(({ name }) => ({ value: name }));
const INTEGRAND_NAMES = [...PRODUCT_NAMES, ...Object.keys(INTEGRANDS).map((value) => ({ value }))];

/** A function or a test integrand, without the parameter that repeats. */
function declarationOf(
  name: string,
): Pick<FunctionEntry, "name" | "options" | "several"> & { fixed: Fixed[] } {
  if (name in INTEGRANDS)
    return { name, fixed: INTEGRANDS[name].parameters.map((each) => ({ name: each })) };
  const { options, parameters, several } = findFunction(name);
  return { name, options, several, fixed: parameters.filter(({ repeating }) => !repeating) };
}

function named(fixed: readonly Fixed[], args: readonly unknown[]): Arguments {
  return Object.fromEntries(
    fixed.map(({ name, code }, index) => [name, gridOf(name, args[index], code)]),
  );
}

const namesOf = (fixed: readonly Fixed[]) => fixed.map(({ name }) => name).join(", ") || "none";

/** The arguments of a function that takes no options. */
export function readArguments(name: string, args: readonly unknown[]): Arguments {
  const { fixed } = declarationOf(name);
  if (args.slice(fixed.length).every((extra) => extra === null || extra === undefined))
    return named(fixed, args);
  throw new QmcError(`${name} has ${args.length} arguments. It takes ${namesOf(fixed)}.`);
}

function isOptionText(range: Grid): boolean {
  const [[first]] = range;
  return range.length * range[0].length === 1 && /^[\w ]+=/.test(String(first)) && isLabel(first);
}

export function readCall(name: string, args: readonly unknown[], analysis?: string): Call {
  const declared = declarationOf(name);
  const { fixed } = declared;
  const ranges = named(fixed, args);
  const misplaced = fixed.find((each) => !each.code && isOptionText(ranges[each.name]));
  if (misplaced)
    throw new QmcError(
      `${misplaced.name} is missing: the options start in its place. ${name} takes ${namesOf(fixed)}.`,
    );
  const scopes = analysis ? [findFunction(analysis), declared] : [declared];
  const options = readOptions(args.slice(fixed.length), scopes);
  const warnings: string[] = [];
  const warn = (warning: string) => void warnings.push(warning);
  return {
    name,
    several: declared.several,
    args: ranges,
    options,
    calendar: calendarOf(options),
    warn,
    notes: { warnings, layouts: new Map(), dates: new Map() },
  };
}

/** An analysis takes a product's name and then its arguments. Without a name it is ASIAN. */
export function readAnalysisCall(analysis: string, args: readonly unknown[]): Call {
  const first = gridOf("product or spot", args[0]);
  if (first.flat().length > 1 || !isLabel(first[0][0])) return readCall("ASIAN", args, analysis);
  const typed = String(first[0][0]).replace(/^qmc\./i, "");
  const names = analysis === "EFFDIM" ? INTEGRAND_NAMES : PRODUCT_NAMES;
  return readCall(parseWord("product", typed, names), args.slice(1), analysis);
}

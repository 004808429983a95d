/** Gives a call's arguments their names, and reads the options that follow them. */
import { QmcError } from "../../src/api/errors";
import { findFunction } from "../catalogue";
import { gridOf } from "../cells/grid";
import { isLabel } from "../cells/headers";
import { parseWord } from "../cells/words";
import { readOptions } from "../options/given";
import { calendarOf } from "./calendar";
import { INTEGRANDS } from "./integrands";
import type { Call } from "./market";
import type { Arguments } from "./models";
import { PRODUCTS } from "./products";

function parametersOf(name: string): readonly string[] {
  if (name in INTEGRANDS) return INTEGRANDS[name].parameters;
  return findFunction(name)
    .parameters.filter(({ repeating }) => !repeating)
    .map((parameter) => parameter.name);
}

function named(parameters: readonly string[], args: readonly unknown[]): Arguments {
  return Object.fromEntries(parameters.map((name, index) => [name, gridOf(name, args[index])]));
}

/** The arguments of a function that takes no options. */
export function readArguments(name: string, args: readonly unknown[]): Arguments {
  const parameters = parametersOf(name);
  if (args.slice(parameters.length).every((extra) => extra === null || extra === undefined))
    return named(parameters, args);
  throw new QmcError(
    `${name} has ${args.length} arguments. It takes ${parameters.join(", ") || "none"}.`,
  );
}

export function readCall(name: string, args: readonly unknown[], analysis?: string): Call {
  const parameters = parametersOf(name);
  const fixed = named(parameters, args);
  for (const [parameter, range] of Object.entries(fixed)) {
    const [[first]] = range;
    if (
      typeof first === "string" &&
      isLabel(first) &&
      /^[\w ]+=/.test(first) &&
      range.flat().length === 1
    )
      throw new QmcError(
        `${parameter} is missing: the options start in its place. ${name} takes ${parameters.join(", ")}.`,
      );
  }
  const options = readOptions(args.slice(parameters.length), analysis ? [analysis, name] : [name]);
  return { name, args: fixed, options, calendar: calendarOf(options) };
}

/** An analysis takes a product's name and then its arguments. Without a name it is ASIAN. */
export function readAnalysisCall(analysis: string, args: readonly unknown[]): Call {
  const first = gridOf("product or spot", args[0]);
  if (first.flat().length > 1 || !isLabel(first[0][0])) return readCall("ASIAN", args, analysis);
  const names = Object.keys(analysis === "EFFDIM" ? { ...PRODUCTS, ...INTEGRANDS } : PRODUCTS);
  const typed = String(first[0][0]).replace(/^qmc\./i, "");
  const product = parseWord(
    "product",
    typed,
    names.map((value) => ({ value })),
  );
  return readCall(product, args.slice(1), analysis);
}

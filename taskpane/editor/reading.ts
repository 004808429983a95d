/** Reads a draft as a cell's call is read, and finds the errors that need no worker. */
import { tidyLines } from "../../functions/cells/text";
import { entriesOf } from "../../functions/options/entries";
import { QUESTIONS } from "../../functions/questions";
import { requestOf } from "../../functions/invoke";
import type { Reading as Calendar } from "../../functions/results/wording";
import { QmcError } from "../../src/api/errors";
import type { Method } from "../../src/api/method";
import type { Request } from "../../src/plans/requests";
import type { Scripted } from "../../src/products";
import { checkNames } from "../../src/script/names";
import { parseScript } from "../../src/script/parser";
import { messageOf } from "../shared/text";
import { type Draft, OPTIONS, textIn } from "./draft";
import { type Fault, faultOf } from "./faults";
import { argumentsOf, type Input, inputsOf, letsOf } from "./inputs";

export interface ReadTrade {
  /** The request that the formula on a new sheet makes. */
  readonly request: Request<"price"> & { readonly trade: Scripted };
  readonly inputs: readonly Input[];
  readonly calendar: Calendar;
  readonly warnings: readonly string[];
}

export interface Reading {
  /** Absent if there is a fault, or no script yet. */
  readonly trade?: ReadTrade;
  readonly faults: readonly Fault[];
}

export const linesOf = (script: string) => script.trimEnd().split("\n");

/** Throws a QmcError for a field that cannot be read. It does not check the script. */
export function readTrade(draft: Draft, settings: Partial<Method>): ReadTrade {
  const inputs = inputsOf(draft);
  const args = argumentsOf<unknown>(
    inputs,
    linesOf(draft.script).map((line) => [line]),
    ({ cells }) => cells.map((row) => row.map(({ value }) => value)),
    (key) => [[key]],
  );
  // Read by itself, so that a key at its end does not take the next argument for its value.
  if (entriesOf([textIn(draft.terms, OPTIONS)]).some(({ key }) => key === "output"))
    throw new QmcError("options has output, which the editor chooses itself. Leave it out.");
  const { reading, warnings } = QUESTIONS.PAYOFF("PAYOFF", args);
  const request = requestOf("PAYOFF", args, settings) as ReadTrade["request"];
  return { request, inputs, calendar: reading, warnings };
}

export function readDraft(draft: Draft, settings: Partial<Method>): Reading {
  const faults: Fault[] = [];
  function attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      faults.push(faultOf(messageOf(error), draft));
    }
  }
  const script = attempt(() => parseScript(tidyLines(draft.script)));
  if (!script?.length) return { faults };
  const trade = attempt(() => readTrade(draft, settings));
  const filled = letsOf(draft).flatMap(({ key, name }) =>
    textIn(draft.lets, key).trim() ? name : [],
  );
  const given = [...filled, ...Object.keys(trade?.request.trade.let ?? {})];
  attempt(() => checkNames(script, new Map(given.map((name) => [name.toLowerCase(), name]))));
  return faults.length > 0 ? { faults } : { trade, faults };
}

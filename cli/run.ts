/** The `qmc` command, apart from the process it runs in. */
import { parseArgs } from "node:util";
import { parseCount } from "../functions/cells/numbers";
import { evaluateFormula } from "../functions/formula";
import type { Context } from "../functions/invoke";
import { VERSION } from "../functions/version";
import { QmcError } from "../src/api/errors";
import type { Runtime } from "../src/runtime/runtime";
import { HELP } from "./help";
import { type Line, linesOf } from "./input";

export interface Host {
  /** All of standard input, or nothing if that is a terminal. */
  read(): Promise<Uint8Array>;
  print(text: string): void;
  warn(text: string): void;
  runtime(workers?: number): Pick<Runtime, "submit">;
}

const FLAGS = {
  json: { type: "boolean" },
  workers: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function parseFlags(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new QmcError(`${(error as Error).message.split(/\.\s/)[0]}. See qmc --help.`);
  }
}

async function formulasOf(given: readonly string[], host: Host): Promise<Line[]> {
  if (given.length > 0 && given.join() !== "-")
    return given.map((formula, index) => ({
      place: given.length > 1 ? `formula ${index + 1}` : "",
      formula,
    }));
  const lines = linesOf(await host.read());
  if (lines.length > 0) return lines;
  throw new QmcError("There is no formula, as an argument or on standard input. See qmc --help.");
}

async function evaluateAll(args: string[], host: Host): Promise<number> {
  const { values, positionals } = parseFlags(args);
  if (values.help || values.version) {
    host.print(values.help ? HELP : `${VERSION}\n`);
    return 0;
  }
  const workers =
    values.workers === undefined ? undefined : parseCount("--workers", values.workers);
  const runtime = host.runtime(workers);
  const context: Context = { settings: {}, submit: (request) => runtime.submit(request) };

  let status = 0;
  for (const { place, formula } of await formulasOf(positionals, host)) {
    try {
      const cells = await evaluateFormula(formula, context);
      const lines = values.json ? [JSON.stringify(cells)] : cells.map((row) => row.join("\t"));
      host.print(`${lines.join("\n")}\n`);
    } catch (error) {
      if (!(error instanceof QmcError)) throw error;
      const { code, message } = error;
      // A line in its place keeps the results after it beside their formulas.
      host.print(`${values.json ? JSON.stringify({ error: { code, message } }) : code}\n`);
      host.warn(`qmc: ${place && `${place}: `}${code} ${message}\n`);
      status = 1;
    }
  }
  return status;
}

/** Gives the exit status. */
export async function run(args: string[], host: Host): Promise<number> {
  try {
    if (args[0] !== "serve") return await evaluateAll(args, host);
    const { serve } = await import("./serve");
    await serve(args.slice(1));
    return 0;
  } catch (error) {
    host.warn(`qmc: ${error instanceof Error ? error.message : String(error)}\n`);
    return 1;
  }
}

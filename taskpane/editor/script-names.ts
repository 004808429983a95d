/** The names in a script, and which of them take a value from outside it. */
import { tidyLines } from "../../functions/cells/text";
import { RESERVED, TRUTHS } from "../../src/script/names";
import { parseScript } from "../../src/script/parser";
import { type Block, type Expression, formulasOf, partsOf } from "../../src/script/syntax";

export interface ScriptName {
  /** In lower case. */
  readonly key: string;
  /** As it is first written. */
  readonly name: string;
  /**
   * The script never sets a `given` name. It may read a `carried` one before it sets it, so that its
   * starting value matters. It always sets a `local` one first.
   */
  readonly role: "given" | "carried" | "local";
}

type Names = ReadonlySet<string>;

/** In the order in which they are first met. Undefined for a script that does not parse. */
export function namesIn(script: string): ScriptName[] | undefined {
  const written = new Map<string, string>();
  const [assigned, early] = [new Set<string>(), new Set<string>()];
  const meet = (key: string, name: string) => written.set(key, written.get(key) ?? name);

  function read(expression: Expression, sure: Names): void {
    if (expression.kind !== "name") return partsOf(expression).forEach((part) => read(part, sure));
    meet(expression.name, expression.source);
    if (!sure.has(expression.name)) early.add(expression.name);
  }

  /** Returns the names that are set on every way through. `outside` were set before any open IF. */
  function walk(block: Block, before: Names, outside?: Names): Names {
    const sure = new Set(before);
    for (const statement of block) {
      for (const formula of formulasOf(statement)) read(formula, sure);
      // HISTORY records even where its line is not reached, and the lines above it have not run.
      for (const call of statement.histories) read(call, outside ?? sure);
      if (statement.kind === "set") {
        meet(statement.name, statement.source.slice(0, statement.name.length));
        for (const names of [assigned, sure]) names.add(statement.name);
      } else if (statement.kind === "if") {
        const [yes, no] = [statement.yes, statement.no].map((branch) =>
          walk(branch, sure, outside ?? sure),
        );
        for (const name of yes) if (no.has(name)) sure.add(name);
      }
    }
    return sure;
  }

  try {
    walk(parseScript(tidyLines(script)), new Set());
  } catch {
    return undefined;
  }
  return [...written].flatMap(([key, name]): ScriptName[] => {
    if (RESERVED.has(key) || (TRUTHS.has(key) && !assigned.has(key))) return [];
    const role = !assigned.has(key) ? "given" : early.has(key) ? "carried" : "local";
    return [{ key, name, role }];
  });
}

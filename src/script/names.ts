/** Checks a script's names and calls before it runs, so that a slip is found even on a line that is never reached. */
import { distance } from "fastest-levenshtein";
import { QmcError } from "../api/errors";
import { smallest } from "../math/vectors";
import { ENTRYWISE } from "./operations";
import { REDUCTIONS } from "./reductions";
import {
  errorAt,
  formulasOf,
  quote,
  statementsOf,
  withParts,
  type Block,
  type Call,
  type Expression,
  type Place,
  type Warn,
} from "./syntax";
import { mendForDate } from "./written-dates";

/** The names that the fixing sets, by what they are. */
export const RESERVED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    s: "S is the price",
    t: "t is the time",
    i: "i is the fixing's number",
    n: "n is the count of fixings",
    last: "last tells the last fixing",
    maturity: "maturity is the argument",
  }),
);
/** They start with these values, unless the script or a `let` takes the name. */
export const TRUTHS: ReadonlyMap<string, number> = new Map(Object.entries({ true: 1, false: 0 }));

const ARITIES = new Map<string, readonly [number, number]>([
  ...[...ENTRYWISE, ...REDUCTIONS].map(([name, { arity }]) => [name, arity] as const),
  ["if", [2, 3]],
  ["history", [1, 1]],
  ["on", [1, Infinity]],
]);
/** The functions of the language, as they are written. */
export const FUNCTION_NAMES = [...ARITIES.keys()].map((name) => name.toUpperCase());

/** Other languages' names for the functions. */
const SYNONYMS = new Map(
  Object.entries({
    log: "LN",
    avg: "AVERAGE",
    mean: "AVERAGE",
    stdev: "STDEV.S",
    normsdist: "NORM.S.DIST",
    floor: "INT",
    iif: "IF",
    power: "x ^ y",
    pow: "x ^ y",
  }),
);

/** Excel's functions that make a date or take one apart. */
const CALENDAR = "date datevalue edate eomonth workday today now yearfrac year month day".split(
  " ",
);
/** Each is held against every other name, so a long list would be slow. */
const MOST_UNREAD = 10;

export interface Names {
  /** Those that the script sets. */
  readonly variables: ReadonlySet<string>;
  readonly read: ReadonlySet<string>;
}

/** The name that a statement sets, as it is written there. */
const nameIn = ({ source }: Place) => source.split(/[\s=]/)[0];

/** `given` holds the names of the `let`s, by their lower case. */
export function checkNames(script: Block, given: ReadonlyMap<string, string>): Names {
  const variables = new Map<string, string>();
  const statements = statementsOf(script);
  for (const statement of statements) {
    if (statement.kind !== "set") continue;
    const [reason, written] = [RESERVED.get(statement.name), nameIn(statement)];
    if (reason)
      throw errorAt(statement, `${written} cannot be set, since ${reason}. Choose another name.`);
    variables.set(statement.name, written);
  }
  const uses = withParts(statements.flatMap(formulasOf));

  const known = new Map([
    ...[...RESERVED.keys(), ...TRUTHS.keys()].map((name) => [name, name] as const),
    ...given,
    ...variables,
  ]).set("s", "S");
  const read = new Set<string>();
  for (const use of uses.sort((a, b) => a.line - b.line)) {
    if (use.kind === "call" && /^[\p{L}_]/u.test(use.name)) checkCall(use, known);
    if (use.kind === "call" && !use.args.length)
      throw errorAt(use, `${quote(use.source)} is empty.`);
    if (use.kind !== "name") continue;
    if (!known.has(use.name))
      throw errorAt(use, `${quote(use.source)} is never given or set. ${mendFor(use, known)}`);
    read.add(use.name);
  }
  if (!statements.some(({ kind }) => kind === "pay"))
    throw new QmcError(
      "script never pays. Add a PAY, or end with a formula for what is paid at maturity.",
    );
  return { variables: new Set(variables.keys()), read };
}

/** Warns of a name that is set and never read, but to set itself. It may be a slip for one that is read. */
export function doubtUnread(script: Block, warn: Warn): void {
  const statements = statementsOf(script).sort((a, b) => a.line - b.line);
  const read = new Map<string, string>();
  for (const statement of statements) {
    const own = statement.kind === "set" && statement.name;
    for (const use of withParts(formulasOf(statement)))
      if (use.kind === "name" && use.name !== own) read.set(use.name, use.source);
  }
  const others = [...read.keys()].filter((name) => !RESERVED.has(name));
  const unread = new Set<string>();
  for (const statement of statements) {
    if (statement.kind !== "set" || read.has(statement.name) || unread.has(statement.name))
      continue;
    if (unread.add(statement.name).size > MOST_UNREAD) return;
    const near = nearest(statement.name, others);
    const mend = near ? `Did you mean ${read.get(near)}?` : "Check its spelling, or leave it out.";
    warn(statement, `${quote(nameIn(statement))} is set, but no payment or test reads it. ${mend}`);
  }
}

/** How many slips of the fingers make one of the other, where swapping two letters is one. */
export function slips(typed: string, spelling: string): number {
  const edits = distance(typed, spelling);
  const letters = (word: string) => [...word].sort().join("");
  return edits === 2 && letters(typed) === letters(spelling) ? 1 : edits;
}

function nearest(word: string, words: string[]): string | undefined {
  const short = word.slice(0, 40);
  const counts = words.map((each) => slips(short, each));
  const fewest = smallest(counts);
  return fewest <= Math.min(short.length / 3, 3) ? words[counts.indexOf(fewest)] : undefined;
}

function mendFor(
  { name, source }: Expression & { name: string },
  known: ReadonlyMap<string, string>,
): string {
  if (name === "spot" || name === "price")
    return `The price at each fixing is S. For today's, add "let ${source}" and a value to the options.`;
  const near = nearest(name, [...known.keys()]);
  const date = near ? undefined : mendForDate(name);
  if (date) return date;
  const give = `give it a value with "let ${source.slice(0, 30)}" in the options.`;
  return near ? `Did you mean ${known.get(near)}? If not, ${give}` : `Set it, or ${give}`;
}

function checkCall(call: Call, known: ReadonlyMap<string, string>): void {
  const { name, args } = call;
  const arity = ARITIES.get(name);
  if (!arity) {
    const near = SYNONYMS.get(name) ?? nearest(name, [...ARITIES.keys()])?.toUpperCase();
    const mend = CALENDAR.includes(name)
      ? "Work the date out in a cell, and give it a name with let."
      : known.has(name)
        ? "An index goes in square brackets, and a product needs *."
        : near
          ? `Did you mean ${near}?`
          : `The functions are ${FUNCTION_NAMES.join(" ")}.`;
    throw errorAt(call, `${quote(call.source.slice(0, name.length))} is not a function. ${mend}`);
  }
  const [fewest, most] = arity;
  if (args.length >= fewest && args.length <= most) return;
  const takes =
    most === Infinity ? `${fewest} or more` : fewest === most ? fewest : `${fewest} or ${most}`;
  throw errorAt(
    call,
    `${name.toUpperCase()} has ${args.length} argument${args.length === 1 ? "" : "s"} in ${quote(call.source)}. It takes ${takes}.`,
  );
}

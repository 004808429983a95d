/** Excel answers a misspelt function with a bare `#NAME?`, and never calls the add-in. */
import { FUNCTIONS } from "../../functions/catalogue";
import { quoted } from "../../functions/cells/text";
import { findWord, nearWord } from "../../functions/cells/words";
import type { ActiveCell } from "../excel";

const NAMES = FUNCTIONS.map(({ name }) => ({ value: name }));
/** Matches text and quoted sheet names too, so that nothing inside them is taken for a call. */
const CALL = /"[^"]*"|'[^']*'|(?<![\p{L}\d_.])([\p{L}_][\p{L}\d_.]*)\s*\(/gu;
/** As it is typed, or as a file spells it. */
const PREFIX = /^(?:QMC\.|_xldudf_QMC_)/i;
const WRONG_PREFIX = /^(?:QMC_?|[QMC]{2,4}[._])/i;
const ADVICE = "Search under Examples for the function that you need.";

function slipIn(typed: string, isUnknown: boolean): string | undefined {
  const isOurs = PREFIX.test(typed);
  const bare = typed.replace(isOurs ? PREFIX : WRONG_PREFIX, "");
  if (isOurs && NAMES.some(({ value }) => value === bare.toUpperCase())) return undefined;
  // Any other name may be Excel's own or another add-in's, unless Excel has refused the formula.
  if (!isOurs && !isUnknown) return undefined;
  const near = isOurs || bare !== typed ? nearWord(bare, NAMES) : findWord(bare, NAMES);
  if (!isOurs && !near) return undefined;
  const advice = near ? `Did you mean QMC.${near}?` : ADVICE;
  return `${quoted(isOurs ? `QMC.${bare}` : typed)} is not a QMC function. ${advice}`;
}

/** What to say of each name in the formula that is meant for a QMC function, and is none. */
export function misspeltIn({ formula, value }: Pick<ActiveCell, "formula" | "value">): string[] {
  const names = new Set([...formula.matchAll(CALL)].flatMap(([, name]) => name ?? []));
  return [...names].flatMap((name) => slipIn(name, value === "#NAME?") ?? []);
}

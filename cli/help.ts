import { FUNCTIONS, signatureOf } from "../functions/catalogue";
import { TRADE_KEYS } from "../functions/options/keys";
import { METHOD_KEYS } from "../functions/options/method-options";
import { RESULT_OPTIONS } from "../functions/options/trade-options";

function wrapped(words: readonly string[]): string {
  return `${words.join(", ")} `.replace(/(.{1,76}) /g, "  $1\n").trimEnd();
}

export const HELP = `Prices options by randomised quasi-Monte Carlo, from the add-in's formulas.

Usage:
  qmc [--json] [--workers N] 'FORMULA'...
  qmc [--json] [--workers N] < FILE       one formula a line
  qmc serve                               host the add-in for Excel (qmc serve --help)

  --json         print a line of JSON for each formula, not tab-separated cells
  --workers N    use N worker threads; the results do not depend on N
  -h, --help     print this
  -v, --version  print the version

A formula that fails prints its cell error, and the reason on standard error.
The others still run, and the exit status is 1.

Example:
  qmc '=QMC.ASIAN(100,100,4%,30%,1,12,"type=put; output=table")'

Functions:
${FUNCTIONS.map((entry) => `  ${signatureOf(entry)}`).join("\n")}

Trade options:
${wrapped(TRADE_KEYS)}
Method options:
${wrapped(METHOD_KEYS)}
Result options:
${wrapped(Object.keys(RESULT_OPTIONS))}
`;

/** What a script's text shows of how it uses each name, which says how to read the name's cells. */
import { tokensOf } from "../../src/script/tokens";

type Names = ReadonlySet<string>;

/** All in lower case. */
export interface Usage {
  /** Every word outside its comments. */
  readonly words: Names;
  /** Those that come first in `ON` or `AT`, where a large number is a date. */
  readonly dates: Names;
  /** Those that are compared with `t` or `maturity`, or taken from them, and so are in years. */
  readonly times: Names;
  /** Those that take an index. */
  readonly indexed: Names;
}

const NAME = "([\\p{L}_]\\S*)";
const [BEFORE, AFTER] = ["(?<= (?:if|elseif|and|or|not|[(,;=]) )", "(?! [-+*/^%(])"];
const [NOW, AGAINST] = ["(?:t|maturity)", "(?:[<>]=?|<>|-)"];
const ENTRY = `${NAME}(?= )(?: \\[ [^\\]]{1,40} \\]|(?! \\[))`;
const DATES = new RegExp(` (?:on \\(|at) ${NAME}`, "gu");
const TIMES = new RegExp(
  `${BEFORE}(?:${NOW} (?:${AGAINST}|=) ${ENTRY}|${ENTRY} ${AGAINST} ${NOW}(?= ))${AFTER}`,
  "gu",
);
const INDEXED = new RegExp(` ${NAME}(?= \\[)`, "gu");

export function usageOf(script: string): Usage {
  const tokens = tokensOf(script);
  const text = ` ${tokens.map(({ key }) => key).join(" ")}`;
  const found = (pattern: RegExp) =>
    new Set([...text.matchAll(pattern)].map(([, name, other]) => name ?? other));
  return {
    words: new Set(tokens.flatMap(({ kind, key }) => (kind === "name" ? key : []))),
    dates: found(DATES),
    times: found(TIMES),
    indexed: found(INDEXED),
  };
}

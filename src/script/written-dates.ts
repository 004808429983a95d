/** Finds dates that are typed into a script, where 2027-06-15 would be a subtraction. */
import { COMPARISONS, errorAt, quote, type Warn } from "./syntax";
import type { Token } from "./tokens";

const NAME_IT =
  'Give it a name, as in "let d=2027-06-15". ON and AT take dates, but t is in years.';
const MONTH =
  "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?";
/** Such as the Jun of 15-Jun-2027, and Jun 15, 15th, 15.06.2027 and VBA's #6/15/2027#. */
const DATE_START = new RegExp(
  `^((${MONTH})\\.?( \\d|\\d*$)|\\d\\d?(st|nd|rd|th)\\b|\\d+\\.\\d\\d?\\.\\d|[#']\\d+[-/.]\\w+[-/.]\\d)`,
  "i",
);
const TENOR_START = /^\d+[dwmy]\b/i;

/** For text that a script cannot hold: what to write in its place, if it starts as a date or a tenor does. */
export function mendForDate(text: string): string | undefined {
  if (DATE_START.test(text)) return `A script cannot spell a date. ${NAME_IT}`;
  if (!TENOR_START.test(text)) return undefined;
  return 'Give a tenor a name, as in "let lag=6M". Write an amount in full.';
}

const TIMES = ["t", "maturity"];
const TIGHTER = ["*", "/", "^", "%"];

const isYear = (digits: string) => /^(19[5-9]|20\d)\d$/.test(digits);
const isUpTo = (most: number, digits: string) =>
  digits.length <= 2 && +digits > 0 && +digits <= most;
const isDayAndMonth = (a: string, b: string) =>
  (isUpTo(31, a) && isUpTo(12, b)) || (isUpTo(12, a) && isUpTo(31, b));

/** Up to three whole numbers with one mark between them, and those marks. */
function runAt(tokens: readonly Token[], at: number): Token[] {
  const isWhole = (token?: Token) => /^\d+$/.test(token?.text ?? "");
  const mark = tokens[at + 1]?.key;
  if (!isWhole(tokens[at]) || (mark !== "-" && mark !== "/")) return [];
  let end = at + 1;
  while (end < at + 5 && tokens[end].key === mark && isWhole(tokens[end + 1])) end += 2;
  return tokens.slice(at, end);
}

/**
 * How much a run looks like a date. No sum has a number such as 06 in it. A `likely` one has a whole
 * year and no spaces, and a `possible` one has only one of those, or no day.
 */
function likenessOf(run: readonly Token[]): "certain" | "likely" | "possible" | undefined {
  const parts = run.filter(({ kind }) => kind === "number").map(({ text }) => text);
  const isTight = run.every((token, k) => k === 0 || token.start === run[k - 1].end);
  const [a, b, c] = parts;
  if (parts.length === 2) {
    const isMonth = (isYear(a) && isUpTo(12, b)) || (isUpTo(12, a) && isYear(b));
    return isMonth && isTight ? "possible" : undefined;
  }
  if (parts.length < 3) return undefined;
  const hasYear = (isYear(a) && isDayAndMonth(b, c)) || (isDayAndMonth(a, b) && isYear(c));
  if (!hasYear && !(isDayAndMonth(a, b) && c.length === 2)) return undefined;
  if (parts.some((digits) => digits[0] === "0")) return "certain";
  if (hasYear) return isTight ? "likely" : "possible";
  // Other years are long gone or far off, and 1/2/12 and 1/7/52 are parts of one.
  return isTight && +c >= 20 && +c < 50 ? "possible" : undefined;
}

/** Whether the tokens before and after a number make a time of it. */
function standsAsTime(before: readonly string[], after: readonly string[]): boolean {
  const isAgainst = ([mark, word]: readonly string[]) =>
    (mark === "-" || COMPARISONS.includes(mark)) && TIMES.includes(word);
  return before[0] === "at" || String(before) === "(,on" || isAgainst(before) || isAgainst(after);
}

/** Refuses what can only be a date, and warns of what may be arithmetic after all. */
export function checkWrittenDates(tokens: readonly Token[], warn: Warn): void {
  const keys = tokens.map(({ key }) => key);
  const tellsTime = keys.some((key) => [...TIMES, "on", "at"].includes(key));
  for (let at = 0; at < tokens.length; at++) {
    const run = runAt(tokens, at);
    const likeness = likenessOf(run);
    if (!likeness) continue;
    const end = at + run.length;
    const [before, after] = [[keys[at - 1], keys[at - 2]], keys.slice(end, end + 2)];
    const isApart = !TIGHTER.includes(before[0]) && !TIGHTER.includes(after[0]);
    if (likeness !== "certain" && !(isApart && (likeness === "likely" || tellsTime))) continue;
    const place = { line: run[0].line, source: run.map(({ text }) => text).join("") };
    const sum = run[1].key === "-" ? "a subtraction" : "a division";
    if (likeness === "certain" || (likeness === "likely" && standsAsTime(before, after)))
      throw errorAt(
        place,
        `${quote(place.source)} is a date, which would be read as ${sum}. ${NAME_IT}`,
      );
    warn(place, `${quote(place.source)} looks like a date, but is read as ${sum}. ${NAME_IT}`);
    at = end - 1;
  }
}

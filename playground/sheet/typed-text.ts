/**
 * Text as people type and paste it, made fit for Univer, which knows only the decimal point and
 * drops any comma in a number: it would read 24,5% as 245%. Nothing here guesses.
 */

export type DecimalMark = "." | ",";

export interface Entry {
  /** What to enter, in Univer's spelling. */
  readonly text: string;
  /** Why `text` is as it was typed, and must not be taken for a number or a formula. */
  readonly refusal?: string;
}

/** A sign, bracket or currency, then digits and separators, then an exponent and a unit. */
const NUMBER =
  /^([\s\p{Sc}%(+\u2212-]*)([.,]?\d(?:[\d.,'’\s]*[\d.,])?)(e[+-]?\d+)?([\s\p{Sc}%)]*)$/iu;
const GROUPED = /^[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*$/;

/** The digits with a decimal point and no grouping, if they make sense under this mark. */
function plainDigits(digits: string, mark: DecimalMark): string | undefined {
  const [whole, fraction, extra] = digits.split(mark);
  if (extra !== undefined || /\D/.test(fraction ?? "")) return undefined;
  if (/\D/.test(whole) && !GROUPED.test(whole)) return undefined;
  return whole.replace(/\D/g, "") + (fraction ? `.${fraction}` : "");
}

/** Undefined unless the text looks like a number. */
function readingsOf(text: string) {
  const [, before, digits, exponent = "", after] = NUMBER.exec(text.trim()) ?? [];
  if (!digits) return undefined;
  const spelt = (mark: DecimalMark) => {
    const plain = plainDigits(digits, mark);
    return (
      plain && `${before.replace("\u2212", "-")}${plain}${exponent}${after}`.replace(/\s/g, "")
    );
  };
  const readings = { ".": spelt("."), ",": spelt(",") };
  // Nobody groups the thousands of a percentage or a mantissa, so its one separator is its mark.
  if (/^\d+[.,]\d+$/.test(digits) && (exponent || /%/.test(before + after)))
    readings[digits.includes(",") ? "." : ","] = undefined;
  return { digits, ...readings };
}

/** The mark that these cells show beyond doubt, if they show only one. */
export function markShownBy(texts: readonly string[]): DecimalMark | undefined {
  const numbers = texts.flatMap((text) => readingsOf(text) ?? []);
  const comma = numbers.some((number) => number[","] && !number["."]);
  const point = numbers.some((number) => number["."] && !number[","]);
  return comma === point ? undefined : comma ? "," : ".";
}

/** What the text's surroundings say of its decimal mark. */
export interface Surroundings {
  /** By the program that it was copied from. */
  readonly declared?: DecimalMark;
  /** By the other cells that were pasted with it. */
  readonly shown?: DecimalMark;
}

function readNumber(text: string, { declared, shown }: Surroundings): Entry {
  const number = readingsOf(text);
  if (!number) return { text };
  const { digits, ".": withPoint, ",": withComma } = number;
  // Univer reads its own spelling rightly, and keeps the grouping as a format.
  const english = { text: /^[\d.,]*\d$/.test(digits) ? text : (withPoint ?? text) };
  if (!withPoint && !withComma)
    return /^[\d.]*$/.test(digits) ? { text } : { text, refusal: "it is not one number" };
  if (!withComma || withPoint === withComma) return english;
  if (!withPoint || declared === ",") return { text: withComma };
  // 1,234 or 1.234. A point is taken as the mark unless a neighbour has a decimal comma.
  if (declared === "." || shown === "." || (digits.includes(".") && !shown)) return english;
  if (shown === "," && digits.includes(",")) return { text: withComma };
  return { text, refusal: `it could be ${[withPoint, withComma].sort().join(" or ")}` };
}

/** Text in quotes, a sheet's name, a number with a decimal comma, a name, or any one character. */
const TOKEN = /"[^"]*"?|'[^']*'?|\d+,\d+(?![\d.,])|[\p{L}\d_.$]+\(?|[^]/gu;

/** Each token with the bracket that it is in: `(`, a call such as `SUM(`, `{`, or none. */
function tokensOf(formula: string) {
  const open: string[] = [];
  const tokens = (formula.match(TOKEN) ?? []).map((token) => {
    if (token === ")" || token === "}") open.pop();
    const inside = open.at(-1) ?? "";
    if (/^[^"']*[({]$/.test(token)) open.push(token);
    return { token, inside };
  });
  return { tokens, unclosed: open.filter((bracket) => bracket !== "{").length };
}

/** Where the decimal mark is a comma, Excel writes `=QMC.BASKET({100\95};100;4%;0,3;1)`. */
function readFormula(text: string): Entry {
  const { tokens, unclosed } = tokensOf(text);
  const isDecimal = (token: string) => /^\d+,\d+$/.test(token);
  const continental = tokens.some(({ token, inside }) =>
    token === ";" ? inside !== "{" : isDecimal(token) && (inside === "" || inside === "("),
  );
  if (!continental) return { text };
  const refused = (refusal: string) => ({ text, refusal });
  if (tokens.some(({ token }) => token === ","))
    return refused(
      'it mixes two styles. Use "," between arguments and "." in numbers, or ";" between arguments',
    );
  let formula = "";
  for (const [index, { token, inside }] of tokens.entries()) {
    const alone = tokens[index - 1]?.token === "{" && tokens[index + 1]?.token === "}";
    if (isDecimal(token) && alone)
      return refused(`{${token}} could be one number or two. Separate values with "\\" or ";"`);
    if (isDecimal(token)) formula += token.replace(",", ".");
    else formula += token === (inside === "{" ? "\\" : ";") ? "," : token;
  }
  // Such as MAX(1,2)*0,5, where the first comma may separate arguments.
  const inCall = ({ token, inside }: (typeof tokens)[number]) =>
    isDecimal(token) && inside.length > 1;
  if (!tokens.some(({ token, inside }) => token === ";" && inside !== "{") && tokens.some(inCall))
    return refused('its commas could be decimal marks or separators. Use "." in numbers');
  return { text: formula + ")".repeat(unclosed) };
}

export function readEntry(text: string, surroundings: Surroundings = {}): Entry {
  return text.startsWith("=") ? readFormula(text) : readNumber(text, surroundings);
}

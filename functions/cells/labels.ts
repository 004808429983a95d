/** Which text names something, and which stands where a value failed to arrive. */
import { MODELS } from "../../src/models";
import { TERM_STRUCTURES } from "../../src/models/vols";
import { startsLikeDate } from "./dates";
import type { Value } from "./grid";
import { folded } from "./text";

const VOL_KINDS = [...Object.keys(TERM_STRUCTURES), "surface"];

/** The function that gives a model's text is named for the model's kind in the core. */
export function functionOfModel(kind: string): string {
  return `${VOL_KINDS.includes(kind) ? "VOL" : ""}${kind.toUpperCase()}`;
}

const MODEL_NAMES = [...VOL_KINDS, ...Object.keys(MODELS)].map(functionOfModel);
export const MODEL_TEXT = new RegExp(`^=?(?:qmc\\.)?(${MODEL_NAMES.join("|")}) ?\\((.*)$`, "is");

const anyOf = (words: string) => `(?:${words.trim().split(/\s+/).join("|")})`;

export const CURRENCY =
  anyOf(`usd eur gbp gbx jpy chf cad aud nzd cny cnh hkd sgd sek nok dkk inr krw brl
  mxn zar try pln czk huf rs\\.? kr\\.? [a-z]{1,2}\\$`);
const PLACEHOLDER =
  anyOf(`n\\.?[/\\\\]?[adcm]\\.? n/v k\\.a\\. na[nt] null none nil tb[acd] inf infinity
  true false err missing unknown undefined blank empty holiday closed halted suspended delisted
  stale expired busy offline unch unchanged ditto same x{2,}`);
const UNDER_WAY = anyOf(`loading retrieving requesting fetching calculating recalculating connecting
  refreshing updating waiting processing subscribing downloading initiali[sz]ing getting pending
  please`);
const LACKING = anyOf(`found available applicable authori[sz]ed entitled permissioned subscribed
  connected logged signed licensed supported quoted traded priced fixed published valid ready yet`);
const NUMBER_WORD = anyOf(`an? half one two three four five six seven eight nine ten eleven twelve
  eighteen`);

/** What data vendors, other add-ins and people put in a cell that has no value. */
const FAILURE = new RegExp(
  [
    `^[^\\p{L}\\d]*${PLACEHOLDER}[^\\p{L}\\d]*$`,
    `^\\W*${UNDER_WAY}\\b`,
    "^#(?! |(?:fixings?|days|months|shares|assets|obs|of)\\b)[\\p{L}#]",
    "^\\W*(?:n/a|error|err\\b|\\$\\$er)",
    "(?:\\.\\.\\.|…)$",
    `\\bnot ${LACKING}\\b`,
    "\\bno (?:data|values?|prices?|quotes?|results?|access|permission|connection|response|match)\\b",
    "\\b(?:invalid|denied|unavailable|unauthori[sz]ed|unable|cannot|could not|fail(?:ed|ure))\\b",
    "\\b(?:timed? ?out|disconnected|exceeded|unknown (?:security|field|identifier|symbol))\\b",
  ].join("|"),
  "iu",
);

/** `USD 100`, `approx. 100`, `l00`, `O.3` and `six months`. */
const MISTYPED = new RegExp(
  [
    `^${CURRENCY} ?(?!\\d\\d?[wmy]\\b)\\d`,
    "^(?:c\\.|ca\\.?|circa|approx\\.?|about) ?\\d",
    "^[-+]?[lio](?=.*\\d)[\\d.,lio]{2,}%?$",
    `^${NUMBER_WORD}[ -](?:day|week|month|year)s?$`,
  ].join("|"),
  "i",
);

/** Names that start with a number: `7203 JT Equity`, `0700.HK` and `3M Libor`. */
const NUMBERED_NAME =
  /^\d{4,6}(\.[A-Z]{1,2}| (?!BP)[A-Z]{2}( Equity)?)$|^\d\d?([MY]|[ -](month|year)s?) [A-Za-z]{2}/;

/** The words for what a range holds, and for its units. */
const TOPIC = anyOf(`spots? prices? px last close closing mid levels? values? quotes? strikes?
  barriers? vols? volatility volatilities sigma rates? yields? curves? zero discount factors? dfs?
  divs? dividends? weights? weightings? corr correlations? fixings? fixed past history averages?
  averaging observations? schedule dates? times? tenors? terms? expiry expiries maturity maturities
  days? weeks? months? years? yrs? act bps? percent data inputs?`);
const FILLER = anyOf(`market the at of in to for our today s implied annual current assets? stocks?
  underlyings? names? basket atm`);
const HAS_TOPIC = new RegExp(`(?<![a-z])${TOPIC}(?![a-z])|%`, "i");
const GENERAL_WORDS = new RegExp(`(?<![a-z])(?:${TOPIC}|${FILLER})(?![a-z])`, "gi");

const FIELD = anyOf(`no obs datum count bid ask open settle(?:ment)? ref(?:erence)? initials?
  monitoring resets? calendar coupons? triggers?`);
const SYMBOL = new RegExp(`^(?:${CURRENCY}|${FIELD}\\.?|\\p{L}[\\d_.]*)$`, "iu");

/** Whether a header says what stands under it, as `Close`, `USD` and `S0` do, and `AAPL` does not. */
export function isKnownHeader(label: string): boolean {
  const spaced = label.replace(/([a-z])(?=[A-Z])/g, "$1 ");
  return hasTopic(spaced) || particularPart(label) === "" || SYMBOL.test(label);
}

/** Heads something other than annual lognormal vols. */
export const OTHER_VOLS = /\b(variances?|(daily|weekly|monthly|normal|bachelier) vol\w*)\b/i;

const HEADER = /^(option|key|setting|name|param(eter)?|field|input|item|label|value|choice)s?$/;

/** Whether it heads a column of keys or of their values. */
export function isHeaderWord(value: Value): boolean {
  return HEADER.test(folded(String(value)));
}

export function isFailure(value: Value): boolean {
  return typeof value === "string" && FAILURE.test(value);
}

/**
 * Text that names something. To drop a failed or mistyped value as a header would shift every
 * other value, so `#N/A N/A`, `Retrieving...`, `1OO` and `Mar-27` are not labels.
 */
export function isLabel(value: Value): boolean {
  return (
    typeof value === "string" &&
    (/^[^\p{L}\d]*\p{L}/u.test(value) || NUMBERED_NAME.test(value)) &&
    !MODEL_TEXT.test(value) &&
    !FAILURE.test(value) &&
    !MISTYPED.test(value) &&
    !startsLikeDate(value)
  );
}

/** Whether it has a word such as `spot`, `dates` or `bp`. */
export function hasTopic(value: Value): boolean {
  return typeof value === "string" && HAS_TOPIC.test(value);
}

/** What is left of a label without the words that any header might have: `AAPL` of `AAPL vol`. */
export function particularPart(label: string): string {
  return label.replace(GENERAL_WORDS, " ").replace(/[^\p{L}\d]/gu, "");
}

/** Such as `Spot prices` or `Vol (%)`, which cannot be an asset's name, as `BP` and `DIV` can. */
export function isGeneralLabel(value: Value): boolean {
  const text = String(value);
  return hasTopic(value) && particularPart(text) === "" && !/^[A-Z]{1,4}$/.test(text);
}

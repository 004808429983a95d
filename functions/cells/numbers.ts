/** Numbers typed as text: `4%`, `4,0 %`, `0,3`, `1 234.5`, `4,096`, `2^12`. */
import { QmcError } from "../../src/api/errors";
import { quoted, tidy } from "./text";

const LONGEST_NUMBER = 400;
const NUMBER = /^([+-]?) ?[$€£¥]? ?([\d.,'’ ]*\d[.,]?)(?:e([+-]?\d+))? ?(%|bps?|[$€£¥])?$/i;
const GROUPED = /^([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const SHIFTS: Readonly<Record<string, number>> = { "%": 2, bp: 4, bps: 4 };

/** Every number the text could mean. `4,096` has two: 4.096, then 4096. */
export function readingsOf(text: string): number[] {
  const typed = tidy(text);
  if (typed.length > LONGEST_NUMBER) return [];
  const power = /^(\d+) ?\^ ?(\d+)$/.exec(typed);
  if (power) return [Number(power[1]) ** Number(power[2])].filter(Number.isFinite);
  const match = NUMBER.exec(typed);
  if (!match) return [];

  const [, sign, digits, exponent, unit = ""] = match;
  const shift = SHIFTS[unit.toLowerCase()] ?? 0;
  const spellings = /^\d*[.,]?\d*$/.test(digits) ? [digits.replace(",", ".")] : [];
  const grouped = GROUPED.exec(digits);
  const plainlyDecimal = spellings.length > 0 && (digits.includes(".") || shift > 0 || exponent);
  if (grouped && !plainlyDecimal)
    spellings.push(`${grouped[1].replace(/\D/g, "")}.${grouped[3] ?? ""}`);
  // Moving the exponent, where dividing by 100 would round twice, makes 4.1% exactly 0.041.
  return spellings
    .map((spelling) => Number(`${sign}${spelling}e${Number(exponent ?? 0) - shift}`) + 0)
    .filter(Number.isFinite);
}

export function parseNumber(name: string, text: string): number {
  const readings = readingsOf(text);
  if (readings.length === 1) return readings[0];
  if (readings.length === 0)
    throw new QmcError(`${name} is ${quoted(text)}, which is not a number.`);
  throw new QmcError(
    `${name} is ${quoted(text)}, which is ambiguous. Enter ${readings.join(" or ")}.`,
  );
}

/** The whole number that the text means, if any. In a count, a comma groups thousands. */
export function countOf(text: string): number | undefined {
  const reading = readingsOf(text).at(-1);
  return Number.isInteger(reading) ? reading : undefined;
}

export interface CountRange {
  readonly least?: number;
  readonly most?: number;
  /** What else the caller accepts, for the message. */
  readonly otherwise?: string;
}

export function parseCount(name: string, text: string, range: CountRange = {}): number {
  const { least = 1, most = Number.MAX_SAFE_INTEGER, otherwise } = range;
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(tidy(text)))
    throw new QmcError(`${name} is ${quoted(text)}. Enter a whole number, without the point.`);
  const count = countOf(text);
  if (count !== undefined && count >= least && count <= most) return count;
  const got = count === undefined ? quoted(text) : count.toLocaleString("en-US").slice(0, 40);
  if (count !== undefined && count > most)
    throw new QmcError(`${name} is ${got}. The limit is ${most.toLocaleString("en-US")}.`);
  const other = otherwise ? `, or ${otherwise}` : "";
  throw new QmcError(`${name} is ${got}. It takes a whole number from ${least} up${other}.`);
}

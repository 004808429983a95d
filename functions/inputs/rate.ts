/** The rate: one number, or a curve of zero rates or discount factors. */
import { QmcError, shown } from "../../src/api/errors";
import type { Market, ZeroCurve } from "../../src/models/market";
import * as elementary from "../../src/math/elementary";
import type { Grid } from "../cells/grid";
import { firstValues } from "../cells/lists";
import { quoted } from "../cells/text";
import { FRACTION, type Headed, inDecimals, RATE } from "../cells/units";
import { asNumber } from "../cells/values";
import { readCurve } from "./curve";
import type { Call } from "./call";

const DISCOUNT_FACTORS =
  /(?<![a-z])(dfs?|d\.f\.|disc(ount)?\.?[ _]?(fact(or)?|fctr|fn)s?|zcb|(zero|bond)[ -](coupon )?prices?)(?![a-z])|^[pbdz] ?\((0, ?)?t\)$/i;
const RATES = /(?<![a-z])(rates?|yields?|zeros?|bps?|percent)(?![a-z])|%|^r$/i;
/** Either rates or factors, as in `Discount curve`. */
const DISCOUNTING = /discount|\bfactors?\b/i;
const OTHER_RATES = /\b(forward|fwd|par|swap|simple|semi-?annual(ly)?|annual(ly)? comp\w*)\b/i;

type Content = "factors" | "rates" | "discounting";

/** What the nearest header or title that says anything says the values are. */
function contentOf({ header, titles = [] }: Headed): Content | undefined {
  for (const text of [header ?? "", ...titles]) {
    const [factors, rates] = [DISCOUNT_FACTORS.test(text), RATES.test(text.replace("%", ""))];
    // `Rate from DF` and `DF at the zero rate` name both.
    if (factors)
      return rates && !/^zero[ -](coupon )?price/i.test(text) ? "discounting" : "factors";
    // A title such as `Yield curve` stands over discount factors as well.
    if (RATES.test(text))
      return text === header && !/curve|^zeros?$/i.test(text) ? "rates" : undefined;
    if (DISCOUNTING.test(text)) return "discounting";
  }
  return undefined;
}

/** As rates they would be very high, and as factors they start near 1 or imply ordinary rates. */
function lookLikeFactors(times: readonly number[], values: readonly number[]): boolean {
  if (values[0] <= RATE.decimal || values.some((value) => value <= 0 || value > 1.5)) return false;
  const falls = values.every((value, k) => value <= (values[k - 1] ?? 1));
  // A day's grace lets a first factor of nearly 1 stand at time 0.
  const isOrdinary = (value: number, k: number) =>
    Math.abs(elementary.log(value)) <= RATE.decimal * (times[k] + 1 / 365);
  return (values[0] >= 0.8 && falls) || values.every(isOrdinary);
}

function fromFactors(
  name: string,
  times: readonly number[],
  factors: readonly number[],
): ZeroCurve {
  factors.forEach((factor, k) => {
    const takes = times[k] === 0 ? "Today's is 1" : "It takes a number such as 0.98";
    if (times[k] === 0 ? Math.abs(factor - 1) > 1e-9 : factor <= 0 || factor > 2)
      throw new QmcError(`${name}'s discount factor ${k + 1} is ${shown(factor)}. ${takes}.`);
  });
  const start = Number(times[0] === 0);
  if (start === times.length)
    throw new QmcError(`${name} has only today's discount factor. Give a later one too.`);
  const rates = factors.map((factor, k) => -elementary.log(factor) / times[k] + 0);
  return { times: times.slice(start), rates: rates.slice(start) };
}

export function readRate(name: string, range: Grid, call: Call): Market["rate"] {
  const { times, values } = readCurve(name, range, call, "zero rate or discount factor");
  const content = contentOf(values);
  const list = inDecimals(values, content === "factors" ? FRACTION : RATE, call.warn);
  if (content !== "factors" && OTHER_RATES.test(values.header ?? ""))
    call.warn(
      `${name} is headed ${quoted(values.header ?? "")}, but is read as continuously compounded zero rates.`,
    );
  if (!times) {
    if (content !== "factors") return asNumber(name, list.cells[0]);
    throw new QmcError(
      `${name} is a discount factor with no time. Put its time or date beside it.`,
    );
  }

  const numbers = firstValues(list, times.length, asNumber);
  if (content === "factors") return fromFactors(name, times, numbers);
  if (content === "rates" || !lookLikeFactors(times, numbers)) return { times, rates: numbers };
  if (content === "discounting") return fromFactors(name, times, numbers);
  throw new QmcError(
    `${name} holds ${shown(numbers[0])}, and looks like discount factors. If so, head the column "DF". ` +
      'If they are rates, give decimals such as 0.04, or head it "Rate".',
  );
}

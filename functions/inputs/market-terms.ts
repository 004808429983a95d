/** The options that shape a market's forward and discount curves. */
import { QmcError, shown } from "../../src/api/errors";
import { SAME_TIME } from "../../src/api/time";
import type { Grid } from "../cells/grid";
import { formatMoment, isDated, isYears, momentReader } from "../cells/moments";
import { FRACTION, inDecimals, periodOf, type Quantity, VOL } from "../cells/units";
import { asNumber, soleCell } from "../cells/values";
import type { SharedKey } from "../options/trade-options";
import { type Priced, readCashDividends, readForwards } from "./asset-tables";
import { assetList } from "./by-date";
import type { Call } from "./call";
import { readRate } from "./rate";
import { maturityOf, readTime } from "./schedule";
import { droppedTime } from "./times-of-day";

/** A whole number that puts the payment this many years after maturity may be a count of days. */
const LONG_DELAY = 0.25;

function readPayment(range: Grid, call: Call): number {
  const payment = readTime("payment", range, call);
  const [given, end] = [soleCell("payment", range), soleCell("maturity", call.args.maturity)];
  const [moment, expiry] = [given, end].map((cell) =>
    momentReader(cell, () => undefined)(cell.name, cell.cells[0]),
  );
  const delay = payment - maturityOf(call);
  if (delay < -SAME_TIME && !isYears(moment)) {
    const mend = isDated(moment) ? "Enter" : "A tenor counts from today, so enter";
    throw new QmcError(
      `payment is ${formatMoment(moment)}, which is before maturity, ${formatMoment(expiry)}. ${mend} maturity or later.${droppedTime("payment", call)}`,
    );
  }
  if (isYears(moment) && Number.isInteger(payment) && delay > LONG_DELAY && !periodOf(given))
    call.warn(
      `payment is ${shown(payment)}, which is read as years from today, not days after maturity. To be sure, give a date or a tenor.`,
    );
  return payment;
}

/** Only those that are given, so that a plain trade is the request that it would be without them. */
export function readMarketTerms(priced: Priced, call: Call) {
  function term<Key extends SharedKey, Term>(key: Key, read: (range: Grid) => Term) {
    const range = call.options.range(key);
    return (range && { [key]: read(range) }) as Partial<Record<Key, Term>> | undefined;
  }
  const perAsset = (name: string, quantity: Quantity) => (range: Grid) =>
    priced.assets.each(inDecimals(assetList(name, range), quantity, call.warn), asNumber);
  return {
    ...term("forwards", (range) => readForwards(range, priced, call)),
    ...term("cashdividends", (range) => readCashDividends(range, priced, call)),
    ...term("discount", (range) => readRate("discount", range, call)),
    ...term("fxvol", perAsset("fxvol", VOL)),
    ...term("fxcorr", perAsset("fxcorr", FRACTION)),
    ...term("payment", (range) => readPayment(range, call)),
  };
}

/** The terms that products share, read into the fields of a trade. */
import { QmcError, shown } from "../../src/api/errors";
import { type Grid } from "../cells/grid";
import { isLabel } from "../cells/labels";
import { filledLength, listOf, nonZeroValues } from "../cells/lists";
import { quoted } from "../cells/text";
import { isInPercent } from "../cells/units";
import { asNumber, soleCell } from "../cells/values";
import type { Call } from "./call";
import { readMarket } from "./market";
import { readPast } from "./past";
import { checkOneReading, fixingCount, isWord, readTime, readTimeline } from "./schedule";
import { readAssetWeights, readFixingWeights, readWeights } from "./weights";

const FLOATING = [{ value: "floating", aliases: ["float"] }] as const;

const isFloating = (strike: Grid) => isWord(strike, FLOATING);

/** A term sheet gives a level as a share of the initial price, which the trade does not hold. */
function inPercent(name: string, reading: string): string {
  return `${name} is given in %, but is read as ${reading}. For a share of the initial level, multiply by that level.`;
}

function readPrice(name: string, { args, warn }: Call): number {
  const cell = soleCell(name, args[name]);
  const price = asNumber(name, cell.cells[0]);
  if (price !== 0 && isInPercent(cell)) warn(inPercent(name, `a price of ${shown(price)}`));
  return price;
}

/** `others` names the products whose strike may float. */
export function numberStrike(call: Call, others: () => string): number {
  const { name, args } = call;
  if (!isFloating(args.strike)) return readPrice("strike", call);
  throw new QmcError(`strike is "floating", which is for ${others()}. ${name} takes a number.`);
}

export function anyStrike(call: Call): number | "floating" {
  const { strike } = call.args;
  if (isFloating(strike)) return "floating";
  if (strike.flat().length > 1 || !isLabel(strike[0][0])) return readPrice("strike", call);
  throw new QmcError(`strike is ${quoted(strike[0][0])}. It takes a number, or "floating".`);
}

function optional<T>(range: Grid | undefined, read: (range: Grid) => T): T | undefined {
  return range && read(range);
}

/** One level, or two. A level of 0 is never reached, so a blank cell would quietly price another trade. */
export function readLevels(name: string, call: Call): number | number[] {
  const list = listOf(name, call.args[name]);
  if (filledLength(list) > 1) {
    if (isInPercent(list)) call.warn(inPercent(name, "prices"));
    return nonZeroValues(list, asNumber);
  }
  const level = readPrice(name, call);
  if (level === 0) throw new QmcError(`${name} is blank or 0. It takes a price above 0.`);
  return level;
}

/** An option on final prices. */
export function finalOption(call: Call, { market } = readMarket(call)) {
  const maturity = readTime("maturity", call.args.maturity, call);
  return { ...market, maturity, type: call.options.word("type") };
}

export function basketOption(call: Call) {
  const { options, warn } = call;
  const read = readMarket(call);
  return {
    ...finalOption(call, read),
    average: options.word("average"),
    weights: optional(options.range("weights"), (range) =>
      readAssetWeights(range, read.assets, warn),
    ),
  };
}

/** The market and the fixings, past ones too. */
export function readPath(call: Call) {
  const { market, assets } = readMarket(call);
  const timeline = readTimeline(call);
  const spots = [market.spot].flat();
  const past = optional(call.options.range("past"), (range) =>
    readPast(range, { assets, spots, timeline }, call),
  );
  return { assets, timeline, terms: { ...market, ...timeline.schedule, past } };
}

/** An option on prices at fixings. */
export function pathOption(call: Call, { terms } = readPath(call)) {
  return { ...terms, type: call.options.word("type") };
}

export function averageOption(call: Call) {
  const { options, warn } = call;
  const path = readPath(call);
  const { assets, timeline } = path;
  const terms = pathOption(call, path);
  const fixings = fixingCount(terms);
  const weights = optional(options.range("weights"), (range) =>
    readWeights(range, assets, fixings, warn),
  );
  if (Array.isArray(weights) && Array.isArray(weights[0]))
    checkOneReading("weights", weights, timeline);
  return {
    ...terms,
    average: options.word("average"),
    weights,
    pastaverage: optional(options.range("pastaverage"), (range) =>
      assets.each(listOf("pastaverage", range), asNumber),
    ),
    fixingweights: optional(options.range("fixingweights"), (range) =>
      readFixingWeights(range, fixings, timeline, warn),
    ),
  };
}

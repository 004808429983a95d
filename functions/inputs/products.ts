/** Each product's arguments and options as a trade. */
import { QmcError } from "../../src/api/errors";
import type { Schedule, Trade } from "../../src/api/trade";
import { type Grid, isVacant } from "../cells/grid";
import { isLabel } from "../cells/headers";
import { type Expected, expectedValues, listOf } from "../cells/lists";
import { quoted } from "../cells/text";
import { asNumber, readCount, readNumber } from "../cells/values";
import { findWord } from "../cells/words";
import { type Call, readMarket } from "./market";
import { fixingCount, readMaturity, readPast, readTimeline } from "./schedule";
import { readAssetWeights, readFixingWeights, readWeights } from "./weights";

const FLOATING = [{ value: "floating", aliases: ["float"] }] as const;

function isFloating(strike: Grid): boolean {
  const filled = strike.flat().filter((value) => !isVacant(value));
  return filled.every(isLabel) && findWord(String(filled.at(-1)), FLOATING) !== undefined;
}

function fixedStrike({ name, args }: Call): number {
  if (!isFloating(args.strike)) return readNumber("strike", args.strike);
  throw new QmcError(
    `strike is "floating", which is for ASIAN and LOOKBACK. ${name} takes a number.`,
  );
}

function anyStrike({ args: { strike } }: Call): number | "floating" {
  if (isFloating(strike)) return "floating";
  if (strike.flat().length > 1 || !isLabel(strike[0][0])) return readNumber("strike", strike);
  throw new QmcError(`strike is ${quoted(strike[0][0])}. It takes a number, or "floating".`);
}

function optional<T>(range: Grid | undefined, read: (range: Grid) => T): T | undefined {
  return range && read(range);
}

function finalOption(call: Call) {
  const { market, assets } = readMarket(call);
  const maturity = readMaturity(call.args.maturity, call.calendar);
  return { assets, terms: { ...market, maturity, type: call.options.word("type") } };
}

function pathOption(call: Call) {
  const { args, options, calendar } = call;
  const { market, assets } = readMarket(call);
  const schedule: Schedule = {
    ...readTimeline(args.maturity, args.fixings, calendar),
    past: optional(options.range("past"), (range) => readPast(range, assets)),
  };
  return { assets, terms: { ...market, ...schedule, type: options.word("type") } };
}

function averageOption(call: Call) {
  const { options } = call;
  const { assets, terms } = pathOption(call);
  const fixings = fixingCount(terms);
  return {
    ...terms,
    average: options.word("average"),
    weights: optional(options.range("weights"), (range) => readWeights(range, assets, fixings)),
    fixingweights: optional(options.range("fixingweights"), (range) =>
      readFixingWeights(range, fixings),
    ),
  };
}

const K1_TO_K4: Expected = { count: 4, reason: "it takes four: {K1,K2,K3,K4}" };

export const PRODUCTS: Readonly<Record<string, (call: Call) => Trade>> = {
  ASIAN: (call) => ({ product: "asian", ...averageOption(call), strike: anyStrike(call) }),
  BASKET(call) {
    const { assets, terms } = finalOption(call);
    return {
      product: "basket",
      ...terms,
      strike: fixedStrike(call),
      basket: call.options.word("basket"),
      average: call.options.word("average"),
      weights: optional(call.options.range("weights"), (range) => readAssetWeights(range, assets)),
    };
  },
  EUROPEAN: (call) => ({
    product: "european",
    ...finalOption(call).terms,
    strike: fixedStrike(call),
  }),
  BINARY: (call) => ({
    product: "binary",
    ...averageOption(call),
    strike: fixedStrike(call),
    pays: call.options.word("pays"),
    cash: call.options.number("cash"),
  }),
  BARRIER: (call) => ({
    product: "barrier",
    ...pathOption(call).terms,
    strike: fixedStrike(call),
    barrier: readBarrier(call.args.barrier),
    knock: call.options.word("knock"),
    rebate: call.options.number("rebate"),
  }),
  LOOKBACK: (call) => ({ product: "lookback", ...pathOption(call).terms, strike: anyStrike(call) }),
  MBS: ({ args }) => ({
    product: "mbs",
    monthlyRate: readNumber("monthlyRate", args.monthlyRate),
    monthlyVol: readNumber("monthlyVol", args.monthlyVol),
    months: readCount("months", args.months),
    prepayment: expectedValues(listOf("prepayment", args.prepayment), K1_TO_K4, asNumber),
  }),
};

/** A barrier at 0 is never reached, so a blank cell would quietly price the vanilla. */
function readBarrier(range: Grid): number {
  const barrier = readNumber("barrier", range);
  if (barrier === 0) throw new QmcError("barrier is blank or 0. It takes a price above 0.");
  return barrier;
}

/** Spots, rate, vols, dividends and correlation, which must agree on the number of assets. */
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Market } from "../../src/api/trade";
import { sizeOf } from "../cells/grid";
import {
  type Expected,
  filledLength,
  isSingle,
  type List,
  listOf,
  longestOf,
  nonZeroValues,
  oneOrEach,
  sharedLength,
} from "../cells/lists";
import { asNumber } from "../cells/values";
import type { Given } from "../options/given";
import type { Calendar } from "./calendar";
import { readCorr } from "./corr";
import type { Arguments } from "./models";
import { readRate } from "./rate";
import { readVol } from "./vol";
import { weightsAcross } from "./weights";

const ONE_ASSET = ["EUROPEAN", "BARRIER", "LOOKBACK"];

/** A call of a function, read as far as every function reads it alike. */
export interface Call {
  /** The function, or in an analysis its product. */
  readonly name: string;
  readonly args: Arguments;
  readonly options: Given;
  readonly calendar: Calendar;
}

/** Where no range of spots gives the count, the other inputs do. */
function inferAssets(call: Call, lists: readonly List[], corr: Market["corr"]): Expected {
  if (typeof corr === "object")
    return { count: corr.length, reason: `corr has ${corr.length} rows` };
  const ranges = lists.filter((list) => !isSingle(list));
  // Weights alone do not make several assets of an average: they may be one for each fixing.
  const several = ranges.length > 0 || corr !== undefined || !call.args.fixings;
  const weights = call.options.range("weights");
  const across = weights && several ? weightsAcross(weights) : undefined;
  if (across && !isSingle(across)) return longestOf([...ranges, across], filledLength);
  if (ranges.length === 0) return { count: 1, reason: "there is one asset" };
  const shared = sharedLength(ranges);
  if (shared) return shared;
  throw new QmcError(
    `${ranges[0].name} ends in 0, which may be an asset or a blank cell. Shorten the range, or ` +
      `give ${call.args.spot ? "a spot for each asset" : "corr as a matrix"}.`,
  );
}

function countAssets(
  call: Call,
  spot: List | undefined,
  lists: List[],
  corr: Market["corr"],
): Expected {
  if (ONE_ASSET.includes(call.name)) return { count: 1, reason: `${call.name} is on one asset` };
  const assets =
    spot && !isSingle(spot) ? longestOf([spot], filledLength) : inferAssets(call, lists, corr);
  if (assets.count > LIMITS.assets)
    throw new QmcError(`${assets.reason} values. The limit is ${shown(LIMITS.assets)} assets.`);
  if (typeof corr === "object" && corr.length !== assets.count)
    throw new QmcError(`corr is ${sizeOf(corr.length, corr.length)}, but ${assets.reason}.`);
  return assets;
}

/** What sets the covariance of the paths. */
export function readDynamics(call: Call, spot?: List) {
  const { args, options, calendar } = call;
  const vol = readVol(args.vol, calendar);
  const [corrRange, dividendRange] = [options.range("corr"), options.range("dividend")];
  const corr = corrRange && readCorr(corrRange);
  const dividend = dividendRange && listOf("dividend", dividendRange);
  const assets = countAssets(
    call,
    spot,
    dividend ? [...vol.lists, dividend] : [...vol.lists],
    corr,
  );
  return {
    assets,
    vol: vol.forAssets(assets),
    corr,
    dividend: dividend && oneOrEach(dividend, assets, asNumber),
  };
}

export function readMarket(call: Call): { market: Market; assets: Expected } {
  const list = listOf("spot", call.args.spot);
  nonZeroValues(list, asNumber);
  const rate = readRate(call.args.rate, call.calendar);
  const { assets, ...dynamics } = readDynamics(call, list);
  const given = oneOrEach(list, assets, asNumber);
  const spot =
    typeof given === "number" && assets.count > 1
      ? new Array<number>(assets.count).fill(given)
      : given;
  return { market: { spot, rate, ...dynamics }, assets };
}

/** Spots, rate, vols, dividends and correlation, which must agree on the number of assets. */
import { QmcError, shown } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import type { Market } from "../../src/models/market";
import { isDate } from "../cells/dates";
import { isKnownHeader } from "../cells/labels";
import {
  doubtHeader,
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
import { inDecimals, YIELD } from "../cells/units";
import { asNumber } from "../cells/values";
import { type Assets, assetsOf } from "./assets";
import { assetList, refuseTimeLabel } from "./by-date";
import type { Call } from "./call";
import { readCorr } from "./corr";
import { readMarketTerms } from "./market-terms";
import { readRate } from "./rate";
import { readVol } from "./vol";
import { weightsAcross } from "./weights";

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
  if (!call.options.takes("corr")) {
    // The reason ends a sentence, and its full stop is added there.
    const mend = call.several ? `. ${call.several.slice(0, -1)}` : "";
    return { count: 1, reason: `${call.name} is on one asset${mend}` };
  }
  const assets =
    spot && !isSingle(spot) ? longestOf([spot], filledLength) : inferAssets(call, lists, corr);
  if (assets.count > LIMITS.assets)
    throw new QmcError(`${assets.reason} values. The limit is ${shown(LIMITS.assets)} assets.`);
  return assets;
}

/** Doubts the header of `spot`, and of the list that counts the assets, unless another input agrees. */
function doubtCount(call: Call, lists: List[], corr: Market["corr"], count: number): void {
  const [spot] = lists;
  const weights = call.options.range("weights");
  const ranges = [...lists, ...(weights ? [weightsAcross(weights)] : [])].filter(
    (list) => filledLength(list) > 1,
  );
  // A feed may fail in the same place in every list, so only one with no doubt of its own agrees.
  const isCounted =
    typeof corr === "object" || ranges.some(({ header = "" }) => isKnownHeader(header));
  const isBasket = call.options.takes("corr") && !call.args.fixings;
  const isSeveral = count > 1 || corr !== undefined || isBasket;
  const isShared = count === 2 && isSingle(spot);
  doubtHeader(spot, call.warn, isShared || (isSeveral && !isCounted));
  if (isSingle(spot) && count > 1 && !isCounted && ranges[0])
    doubtHeader(ranges[0], call.warn, true);
}

/** What sets the covariance of the paths. */
export function readDynamics(call: Call, spot?: List) {
  const { args, options, warn } = call;
  const vol = readVol(args.vol, call);
  const [corrRange, dividendRange] = [options.range("corr"), options.range("dividend")];
  const corr = corrRange && readCorr(corrRange, warn);
  const dividend = dividendRange && inDecimals(assetList("dividend", dividendRange), YIELD, warn);
  const lists = dividend ? [...vol.lists, dividend] : [...vol.lists];
  const assets = assetsOf(countAssets(call, spot, lists, corr?.given), warn, spot);
  call.notes.assets = assets;
  if (spot) doubtCount(call, [spot, ...lists], corr?.given, assets.count);
  return {
    assets,
    vol: vol.forAssets(assets),
    dividend: dividend && assets.each(dividend, asNumber),
    corr: corr?.forAssets(assets),
  };
}

export function readMarket(call: Call): { market: Market; assets: Assets } {
  const list = listOf("spot", call.args.spot);
  const spots = nonZeroValues(list, asNumber);
  if (spots.length > 1)
    refuseTimeLabel("spot", list.labels?.filter((_, k) => isDate(spots[k])) ?? []);
  const { assets, ...dynamics } = readDynamics(call, list);
  const rate = readRate("rate", call.args.rate, call);
  const given = oneOrEach(list, assets, asNumber);
  const spot =
    typeof given === "number" && assets.count > 1
      ? new Array<number>(assets.count).fill(given)
      : given;
  const terms = readMarketTerms({ assets, spots: [spot].flat(), vol: dynamics.vol }, call);
  return { market: { spot, rate, ...dynamics, ...terms }, assets };
}

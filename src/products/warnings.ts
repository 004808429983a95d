/** Inputs that are valid, but probably not what was meant. Each check reads the trade's fields. */
import { counted, listOf } from "../api/checks";
import { shown } from "../api/errors";
import type { AssetVol } from "../models/vols";
import type { Barrier, Basket, Binary, Mbs, Trade } from ".";
import * as elementary from "../math/elementary";
import { dot, sum } from "../math/vectors";
import { kindOf } from "../models";
import { isOwn, type Underlying, type VolSurface } from "../models/market";
import { knockOf } from "./barrier";
import { FAR, HIGH_RATE, isFar, MARKET_CHECKS, percent } from "./market-warnings";
import { SURFACE_CHECKS } from "./surface-warnings";
import { calendarOf } from "./schedule";

/** The fields that the checks read, of which a trade has some. */
type Fields = Partial<
  Omit<
    Binary & Pick<Barrier, "barrier" | "knock" | "rebate" | "rebateat" | "watchtoday">,
    "product" | "strike" | "pays"
  > &
    Pick<Basket, "basket"> &
    Pick<Mbs, "monthlyRate" | "monthlyVol"> & { strike: number | "floating" }
>;
type Check = (trade: Fields, underlying: Underlying) => string | undefined;

function farWarning(name: string, level: number, spot: number, what = "the spot"): string {
  if (level < 0) return `${name} is ${shown(level)}, which is below 0. Check its sign.`;
  const side = level > spot ? `${FAR} times or more above` : `${FAR} times or more below`;
  return `${name} is ${shown(level)}, ${side} ${what}, ${shown(spot)}. It is read as a price, not a percentage: check its units.`;
}

/** The values of the fixings up to today's. */
function knownValues({ maturity, fixings, ...trade }: Fields, spots: readonly number[]) {
  if (maturity === undefined || fixings === undefined) return [];
  if ((trade.past ?? trade.pastaverage) === undefined) return [];
  return calendarOf({ ...trade, maturity, fixings: fixings === "continuous" ? 1 : fixings }, spots)
    .known;
}

/** Today's value of what the strike is set against. A spread has none: it may be of any size. */
function underlyingLevel(trade: Fields, spots: readonly number[]): number | undefined {
  const extreme = trade.basket === "sum" ? undefined : trade.basket;
  const given = listOf<number | readonly number[]>(
    trade.weights ?? (extreme ? 1 : 1 / spots.length),
  );
  if (given.flat().some((weight) => weight < 0)) return undefined;
  const weights = spots.map((_, asset) => {
    if (typeof given[0] === "number") return Number(given[asset] ?? given[0]);
    return sum(given.map((row) => listOf(row)[asset]));
  });
  if (extreme) return Math[extreme](...spots.map((spot, asset) => spot * weights[asset]));
  return trade.average === "geometric"
    ? elementary.exp(dot(weights, spots.map(elementary.log)))
    : dot(weights, spots);
}

function levelName({ basket, weights }: Fields, level: number, spots: readonly number[]): string {
  if (spots.every((spot) => spot === level)) return "the spot";
  if (!basket || basket === "sum") return "the weighted spot";
  return `the ${basket === "min" ? "lowest" : "highest"} ${weights === undefined ? "" : "weighted "}spot`;
}

/** The inputs whose lists can make one spot several assets, and where their values by date belong. */
const BY_DATE = [
  ["vol", "For one asset's vols by expiry, use VOLCURVE."],
  ["dividend", "For one asset's yields by date, give its forwards."],
] as const;

const uncorrelated: Check = (trade, { spots }) => {
  if (spots.length === 1 || trade.corr !== undefined) return undefined;
  const isShared = spots.every((spot) => spot === spots[0]);
  const lists = BY_DATE.filter(([key]) => isShared && listOf<unknown>(trade[key]).length > 1);
  return [
    `There are ${spots.length} assets and no corr, so they are independent. Give corr, even if it is 0.`,
    ...lists.map(
      ([key, mend]) => `${key} is read as one value for each asset, not by date. ${mend}`,
    ),
  ].join(" ");
};

const crossed: Check = (trade, { spots }) => {
  const { barrier, watchtoday = true, fixings } = trade;
  if (barrier === undefined) return undefined;
  const { knock, knocksIn, isBeyond } = knockOf({ ...trade, barrier });
  const watchedToday = watchtoday || fixings === "continuous" ? spots : [];
  const price = [...watchedToday, ...knownValues(trade, spots).flat()].find(isBeyond);
  if (price === undefined) return undefined;
  const today = watchedToday.some(isBeyond);
  const isPast = [trade.past ?? []].flat(2).includes(price);
  const by = today ? "the spot" : isPast ? "a past fixing" : "today's fixing";
  const [way, down] = [knocksIn ? "in" : "out", knock.startsWith("down")];
  const mend = ` For a barrier ${down ? "above" : "below"} the spot, use knock=${down ? "up" : "down"}-${way}.`;
  return (
    `The barrier, ${listOf(barrier).map(shown).join(" and ")}, is crossed already by ${by}, ${shown(price)}, ` +
    `so under knock=${knock} the option has knocked ${way}.` +
    (today && !knock.startsWith("double") ? mend : "")
  );
};

const neverAtHit: Check = ({ knock, rebate, rebateat }) =>
  rebate && rebateat === "hit" && knock?.endsWith("in")
    ? `Under knock=${knock} the rebate is for a barrier that is never hit, so it is paid at maturity. For a one-touch paid at the hit, use a knock-out with that rebate and pays=cash; cash=0.`
    : undefined;

const farStrike: Check = (trade, { spots }) => {
  const { strike } = trade;
  if (typeof strike !== "number" || strike === 0) return undefined;
  const level = underlyingLevel(trade, spots);
  if (!level || !isFar(strike, level)) return undefined;
  return farWarning("strike", strike, level, levelName(trade, level, spots));
};

const farBarrier: Check = ({ barrier = [] }, { spots: [spot] }) => {
  const level = listOf(barrier).find((each) => isFar(each, spot));
  return level ? farWarning("barrier", level, spot) : undefined;
};

const farPast: Check = (trade, { spots }) => {
  const averages = listOf(trade.pastaverage ?? []);
  if (averages.length === 1 && spots.length > 1) {
    // It is the basket's own.
    const level = underlyingLevel(trade, spots);
    if (!level || !isFar(averages[0], level)) return undefined;
    return farWarning("pastaverage", averages[0], level, levelName(trade, level, spots));
  }
  for (const row of knownValues(trade, spots)) {
    const asset = row.findIndex((value, k) => isFar(value, spots[k]));
    if (asset >= 0)
      return farWarning(trade.past ? "A past value" : "pastaverage", row[asset], spots[asset]);
  }
  return undefined;
};

const highMonthlyRate: Check = ({ monthlyRate = 0 }) =>
  12 * monthlyRate > HIGH_RATE
    ? `monthlyRate is ${shown(monthlyRate)}, which means ${percent(12 * monthlyRate)} a year. Divide a yearly rate by 12.`
    : undefined;

function isZero(vol: AssetVol | VolSurface): boolean {
  if (typeof vol === "number" || vol.kind === "surface") return vol === 0;
  return vol.kind === "curve" ? vol.vols.includes(0) : vol.start === 0 && vol.end === 0;
}

const zeroVol: Check = ({ monthlyVol }, { dynamics }) => {
  const zeros = isOwn(dynamics)
    ? [kindOf(dynamics).isStill?.(dynamics)]
    : dynamics.vols.map(isZero);
  if (!zeros.includes(true)) return undefined;
  const name = monthlyVol === undefined ? "vol" : "monthlyVol";
  const whose = zeros.includes(false) ? ` for asset ${zeros.indexOf(true) + 1}` : "";
  const vol = isOwn(dynamics) ? 0 : dynamics.vols[zeros.indexOf(true)];
  const isCurve = typeof vol === "object" && vol.kind === "curve" && vol.vols.some(Boolean);
  const until = isCurve ? ` up to ${counted(vol.times[vol.vols.lastIndexOf(0)], "year")}` : "";
  return `${name} is 0${whose}${until}, so nothing there is random. Check for a blank cell, which Excel may pass as 0.`;
};

const CHECKS: readonly Check[] = [
  uncorrelated,
  crossed,
  neverAtHit,
  farStrike,
  farBarrier,
  farPast,
  ...MARKET_CHECKS,
  ...SURFACE_CHECKS,
  highMonthlyRate,
  zeroVol,
];

/** For a trade that has passed its checks, and the market that they gave. */
export function tradeWarnings(trade: Trade, underlying: Underlying): string[] {
  return CHECKS.flatMap((check) => check(trade, underlying) ?? []);
}

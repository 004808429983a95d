/** An input with a value for each asset may be given by date instead, and so make one asset several. */
import { QmcError } from "../../src/api/errors";
import { looksLikeDate } from "../cells/dates";
import { extentOf, type Grid, type Value } from "../cells/grid";
import { type Labels, withoutHeaders, wrongShape } from "../cells/headers";
import { isGeneralLabel } from "../cells/labels";
import { filledLength, type List, listOf } from "../cells/lists";
import { headsTimes } from "../cells/moments";
import { namedTenor, parseTenor } from "../cells/tenors";
import { quoted } from "../cells/text";
import type { Warn } from "../cells/units";

const MENDS: Readonly<Record<string, string>> = {
  spot: "Give today's prices alone",
  vol: "For vols by expiry, use QMC.VOLCURVE, and by strike too, QMC.VOLSURFACE",
  dividend: "For dates and amounts use cashdividends, and for a curve use forwards",
  weights: "For weights by date, use fixingweights",
  pastaverage: "For values by date, use past",
};
const mendOf = (name: string) => MENDS[name] ?? "Give the one that holds to maturity";

const MONTH =
  "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|(sept?|oct|nov|dec)([eo]m?ber)?";
/** `Mar`, `H1 2027`, `Cal 27`, `Year 2` and `3M yield`. */
const PERIOD = new RegExp(
  `^(${MONTH})(?![a-z])|^([hymw]|fy|cy|cal|year|yr|quarter|month|week)[ '-]?\\d+(?![a-z])|^\\d\\d?([my]|[ -](month|year)s?) `,
  "i",
);
const CURVE = /\bcurve|term structure|\bby (date|tenor|expiry|maturity|year|quarter|month)/i;

/** `q1` is the first asset's yield and `w1` its weight, but `Q1` is a quarter. */
const isPeriod = (label = "") =>
  !/^w\d/i.test(label) &&
  (PERIOD.test(label) || /^Q[1-4](?![a-z])/.test(label) || namedTenor(label) !== undefined);

/** `Date` and `Tenor` do, but `T` and `MAT` are stocks. */
const namesTimes = (label = "") => headsTimes(label) && isGeneralLabel(label);

const isMoment = (cell: Value) =>
  typeof cell === "string" && (looksLikeDate(cell) || parseTenor(cell) !== undefined);

function byDate(name: string, sign: string): QmcError {
  return new QmcError(
    `${name} ${sign}, but it takes one value for each asset, not values by date. ${mendOf(name)}.`,
  );
}

/** A row or a column with a value for each asset, and no dates or tenors beside it. */
export function assetList(name: string, range: Grid): List {
  const { grid } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  if (Math.min(rows, columns) > 1)
    throw wrongShape(name, grid, `one row or one column, by asset. ${mendOf(name)}`);
  const list = listOf(name, range);
  const moment = filledLength(list) > 1 && list.cells.find(isMoment);
  if (moment) throw byDate(name, `holds ${quoted(moment)}`);
  return list;
}

/** One row of a table by date, such as `Years` and `Yield` over 0.25 and 2%, is no pair of assets. */
export function refuseTimeLabel(name: string, labels: Labels): void {
  const label = labels.find(namesTimes);
  if (label) throw byDate(name, `has an entry headed ${quoted(label)}`);
}

/** For a list that is read as several assets on one spot. Contracts, too, are named by their months. */
export function doubtPeriods(list: List, count: number, warn: Warn): void {
  const { name, header = "", labels = [], titles = [] } = list;
  const own = labels.slice(0, count);
  const sign =
    own.length > 1 && own.every(isPeriod)
      ? own[0]
      : [header, ...titles].find((text) => namesTimes(text) || (!own.length && CURVE.test(text)));
  if (sign)
    warn(
      `${name} is labelled ${quoted(sign)}, but is read as ${count} assets with one spot, not as values by date. ${mendOf(name)}. For several assets, give a spot for each.`,
    );
}

/** The arguments of VOLSURFACE. */
import { positive, volatility } from "../../../src/api/checks";
import { QmcError, shown } from "../../../src/api/errors";
import { LIMITS } from "../../../src/api/limits";
import { extentOf, isVacant, type Value } from "../../cells/grid";
import { isFailure, OTHER_VOLS } from "../../cells/labels";
import { type List, listOf, nonZeroValues } from "../../cells/lists";
import { formatMoment, momentList, momentReader } from "../../cells/moments";
import { readingsOf } from "../../cells/numbers";
import { quoted } from "../../cells/text";
import { scaleOf, VOL, type Warn } from "../../cells/units";
import { asNumber } from "../../cells/values";
import type { Arguments } from "../call";
import { type Axis, layoutOf } from "./layout";
import { review, type WrittenSurface } from "./written";

const BY_DELTA = /(?<![a-z])deltas?(?![a-z]| air)|Δ|^[+-]?\d\d? ?(d ?)?(d|c|p|call|put|rr|bf)$/i;
const BY_SHARE =
  /moneyness|\bK ?\/ ?[SF]0?\b|\bstrike ?\/ ?(spot|forward|fwd)|\brelative\b|^atmf?$/i;
const PERCENT = /%|\b(percent(age)?|per cent|pct)\b/i;
const SAYS_VOL = /vol|\biv\b|σ/i;
const STRIKE_IN_PERCENT =
  /(strikes?|\bK)\W*(in |as )?(%|percent|pct)|% ?(of )?(spot|forward|fwd|atm|strike)/i;
const NOT_IMPLIED = /\b(local|forward|fwd) vol|\b(premiums?|(call|put|option) prices?)\b/i;

/** Refuses text that shows the strikes not to be prices. `isOwn` if it is in their own range. */
function checkStrikeText(text: string, isOwn: boolean): void {
  const refuse = (mend: string) => {
    throw new QmcError(
      `${isOwn ? "strikes" : "vols"} holds ${quoted(text)}, but strikes are prices. ${mend}`,
    );
  };
  if (BY_DELTA.test(text))
    refuse("Turn each delta into its strike, and give expiries, strikes and vols as three lists.");
  const isPercent = isOwn && PERCENT.test(text) && !SAYS_VOL.test(text);
  if (isPercent || BY_SHARE.test(text) || STRIKE_IN_PERCENT.test(text))
    refuse("Multiply shares of the spot by the spot, and select those prices.");
}

function readStrikes(list: List): number[] {
  for (const text of [list.header, ...(list.titles ?? []), ...list.cells])
    if (typeof text === "string") checkStrikeText(text, true);
  return nonZeroValues(list, (name, value) => positive(name, asNumber(name, value)));
}

function axisOf(list: List): Axis {
  return { cells: nonZeroValues(list, (_, value) => value), across: list.across ?? false };
}

/** `name` is put off, since a surface has thousands of quotes. */
function asQuote(name: () => string, value: Value): number | null {
  if (isVacant(value)) return null;
  if (typeof value === "number" && value > 0 && value <= LIMITS.vol) return value;
  if (typeof value === "string" && (isFailure(value) || !readingsOf(value).length))
    throw new QmcError(
      `${name()} is ${quoted(value)}, which is not a number. Where there is no quote, leave a blank or 0.`,
    );
  const vol = asNumber(name(), value);
  if (vol <= LIMITS.vol || vol > 100 * LIMITS.vol) return volatility(name(), vol) || null;
  throw new QmcError(
    `${name()} is ${shown(vol)}, which means ${shown(100 * vol)}%. For ${shown(vol)}% enter ${shown(vol / 100)}: divide vols in points by 100, or select them with a header such as "Vol (%)".`,
  );
}

export function readVolSurface(args: Arguments, warn: Warn): WrittenSurface {
  const [times, prices] = [momentList("expiries", args.expiries), listOf("strikes", args.strikes)];
  const timesAxis = axisOf(times);
  const strikes = readStrikes(prices);
  if (extentOf(args.vols).rows === 0)
    throw new QmcError("vols has no quotes: every cell is blank or 0.");
  const { cells, isList, transposed, texts, expiriesHeader, hasStrikes, doubts } = layoutOf(
    args.vols,
    timesAxis,
    axisOf(prices),
  );
  // Strikes that were selected with the vols are under the same titles.
  if (hasStrikes) for (const text of texts) checkStrikeText(text, false);
  const headed = { ...times, header: times.header ?? expiriesHeader };
  const expiries = nonZeroValues(headed, momentReader(headed, warn));

  const header = texts.find((text) => SAYS_VOL.test(text)) ?? texts[0];
  const inDecimals = scaleOf(
    { name: "vols", cells: cells.flat(), header, titles: texts },
    VOL,
    warn,
  );
  const rows = cells.map((row, k) =>
    row.map((cell, column) => {
      const name = () =>
        `vols at expiry ${formatMoment(expiries[k])}, strike ${shown(strikes[isList ? k : column])}`;
      return asQuote(name, inDecimals(cell));
    }),
  );
  const isOther = texts.some((text) => OTHER_VOLS.test(text) || NOT_IMPLIED.test(text));
  const surface: WrittenSurface = {
    kind: "surface",
    expiries,
    strikes,
    vols: isList ? rows.flat() : rows,
    transposed,
    doubts: isOther ? [...doubts, "heading"] : doubts,
  };
  review(surface, headed, warn);
  return surface;
}

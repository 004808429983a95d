/** Text over a column of `forwards` which says that it holds points, and not outright prices. */
import { QmcError } from "../../src/api/errors";
import type { Vol } from "../../src/models/market";
import {
  CURRENCY_VOL,
  growsWithTime,
  leavesSpot,
  type Strip,
} from "../../src/products/forward-points";
import { quoted } from "../cells/text";
import type { Headed, Warn } from "../cells/units";

const FORWARD_POINTS =
  /(fwd|forward|swap)[ _]?(points|pts)|(?<![a-z])pips(?![a-z])|^(points|pts)$/i;
/** An index future's outright price is in points too. */
const POINTS = /(?<![a-z]|index )(p(oi)?n?ts?|pips?)(?![a-z])/i;
/** Points on an FX desk, but a commodity's swaps are outright prices. */
const SPREADS = /(?<![a-z])(swaps?|premi(ums?|a)|discounts?|basis|spreads?|margins?)(?![a-z])/i;

export const ADD_POINTS = "Add points to the spot, in the spot's units.";

function refusal({ name }: Headed, text: string): QmcError {
  return new QmcError(
    `${name} is headed ${quoted(text)}, but it takes outright prices. ${ADD_POINTS}`,
  );
}

export function refusePointsHeader(column: Headed): void {
  const text = column.header ?? column.titles?.[0] ?? "";
  if (FORWARD_POINTS.test(text)) throw refusal(column, text);
}

/** Text that is less plain counts only as far as the numbers bear it out. `vol` may be a model. */
export function doubtPointsHeader(column: Headed, strip: Strip, vol: Vol, warn: Warn): void {
  const { name, header = "", titles = [] } = column;
  if (/outright/i.test(header) || !leavesSpot(strip)) return;
  const saying = (words: RegExp) =>
    [header, ...titles].find((text) => words.test(text.replace(/([a-z])(?=[A-Z])/g, "$1 ")));
  const [points, isProportional] = [saying(POINTS), growsWithTime(strip)];
  if (points && isProportional) throw refusal(column, points);
  const mayBeCurrency = typeof vol !== "number" || vol < CURRENCY_VOL;
  const maySpread = mayBeCurrency && (isProportional || strip.times.length === 1);
  const text = points ?? (maySpread ? saying(SPREADS) : undefined);
  if (text)
    warn(
      `${name} is headed ${quoted(text)}, which may mean forward points, but is read as outright prices. If they are points, add them to the spot; if not, head them "Outright".`,
    );
}

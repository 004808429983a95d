/** The arguments of VOLCURVE and VOLDECAY. */
import type { ModelSpec, VolSurface } from "../../src/models/market";
import type { VolCurve } from "../../src/models/vols";
import type { Labels } from "../cells/headers";
import {
  expectedValues,
  filledLength,
  isSingle,
  listOf,
  longestOf,
  nonZeroValues,
  type List,
  sharedLength,
  typedLength,
} from "../cells/lists";
import {
  checkPillars,
  type Moment,
  momentList,
  momentReader,
  runsBackwards,
} from "../cells/moments";
import { nominalYears, parseTenor, tenorOf } from "../cells/tenors";
import { inDecimals, periodOf, VOL, type Warn } from "../cells/units";
import { asNumber } from "../cells/values";
import { assetsOf } from "./assets";
import type { Arguments } from "./call";
import type { WrittenSurface } from "./surface/written";

/** Times and expiries may still be dates or tenors: only a pricing function knows today. */
export type WrittenModel = Named &
  (
    | Exclude<ModelSpec, VolCurve | VolSurface>
    | WrittenSurface
    | (Omit<VolCurve, "times"> & { readonly times: readonly Moment[] })
  );

/** A model of several assets keeps their labels in its text, to be matched to those of `spot`. */
export interface Named {
  readonly assets?: Labels;
}

/** Lengths of time in years, from tenors or from the unit of the list's header. */
function inYears(list: List): List {
  const period = periodOf(list) ?? "years";
  const cells = list.cells.map((value) => {
    const tenor = typeof value === "string" ? parseTenor(value) : undefined;
    if (tenor) return nominalYears(tenor);
    return value && period !== "years"
      ? nominalYears(tenorOf(asNumber(list.name, value), period))
      : value;
  });
  return { ...list, cells };
}

export function readVolCurve(args: Arguments, warn: Warn): WrittenModel {
  const list = momentList("times", args.times);
  const times = nonZeroValues(list, momentReader(list, warn));
  const backwards = runsBackwards(times);
  if (backwards) times.reverse();
  checkPillars("VOLCURVE", list, times, warn);
  const expected = { count: times.length, reason: `times has ${times.length}` };
  const vols = expectedValues(inDecimals(listOf("vols", args.vols), VOL, warn), expected, asNumber);
  return { kind: "curve", times, vols: backwards ? vols.reverse() : vols };
}

export function readVolDecay(args: Arguments, warn: Warn): WrittenModel {
  const vols = ["start", "end"].map((name) => inDecimals(listOf(name, args[name]), VOL, warn));
  const lists = [...vols, inYears(listOf("tau", args.tau))];
  // Zeros that may be blanks stay in the text, until the spots show how many assets there are.
  const assets = sharedLength(lists) ?? longestOf(lists, typedLength);
  const hasTaus = filledLength(lists[2]) > 0 && !isSingle(lists[2]);
  const expected = hasTaus ? longestOf([lists[2]], filledLength) : assets;
  const named = assetsOf(expected, warn);
  const [start, end, tau] = lists.map((list) => named.each(list, asNumber));
  return { kind: "decay", start, end, tau, ...(named.names && { assets: named.names }) };
}

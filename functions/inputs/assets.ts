/** The trade's assets, and how the labels of each range are matched to their names. */
import { QmcError } from "../../src/api/errors";
import type { Labels } from "../cells/headers";
import { particularPart } from "../cells/labels";
import {
  doubtHeader,
  type Expected,
  filledLength,
  isSingle,
  type List,
  oneOrEach,
} from "../cells/lists";
import { quoted } from "../cells/text";
import type { Warn } from "../cells/units";
import type { Reader } from "../cells/values";
import { doubtPeriods, refuseTimeLabel } from "./by-date";

/** The entries of a range that has one for each asset. */
export interface Entries {
  readonly name: string;
  readonly labels?: Labels;
  /** How many there are, up to the last that holds anything. */
  readonly filled: number;
  /** Whether an entry for another asset is a mistake, as a weight is. Market data may list more. */
  readonly closed?: boolean;
}

export interface Assets extends Expected {
  /** From `spot`, or else from the first range that was read with labels. */
  readonly names: Labels | undefined;
  /** Each asset's place among the entries, or undefined where their labels say nothing. */
  placesIn(entries: Entries): number[] | undefined;
  /** What that gave for the range of this name. */
  placesOf(name: string): number[] | undefined;
  /** One value that serves all assets, or one for each in their order. */
  each<T>(list: List, read: Reader<T>, closed?: boolean): T | T[];
}

const EXCHANGE = /(?: [A-Z]{2})?(?: (?:Equity|Index|Curncy|Comdty))?$|\.[A-Z]{1,2}$/;

/** Ever looser forms of a name: `AAPL US Equity`, `AAPL vol` and `aapl` agree, as do `S1` and `w1`. */
const FORMS: readonly ((label: string) => string)[] = [
  (label) => label.replace(/[^\p{L}\d]/gu, "").toLowerCase(),
  (label) => particularPart(label).toLowerCase(),
  (label) =>
    particularPart(label.replace(EXCHANGE, ""))
      .toLowerCase()
      .replace(/^[swqvσ](?=\d+$)/, ""),
];

/** Where each form stands, or −1 if it stands twice. */
function indexOf(forms: readonly string[]): Map<string, number> {
  const index = new Map<string, number>();
  forms.forEach((form, place) => form && index.set(form, index.has(form) ? -1 : place));
  return index;
}

/** Each name's place among the labels, or −1 where it has none, or several. */
export function matched(names: Labels, labels: Labels): number[] {
  if (names.every((name, place) => name !== undefined && name === labels[place]))
    return names.map((_, place) => place);
  const places = names.map(() => -1);
  for (const formOf of FORMS) {
    const [ours, theirs] = [names, labels].map((list) => list.map((label) => formOf(label ?? "")));
    const [ourIndex, theirIndex] = [indexOf(ours), indexOf(theirs)];
    ours.forEach((form, asset) => {
      const place = ourIndex.get(form) === asset ? (theirIndex.get(form) ?? -1) : -1;
      if (places[asset] < 0 && !places.includes(place)) places[asset] = place;
    });
    if (!places.includes(-1)) break;
  }
  return places;
}

/** Labels such as `Spot` and `Spot` name no asset. */
function namesAny(labels: Labels): boolean {
  return labels.some((label) => label !== undefined && (label.length < 3 || particularPart(label)));
}

function padded(labels: Labels, count: number): Labels {
  return Array.from({ length: count }, (_, place) => labels[place]);
}

/** `spot` is absent where a function has none, and the first labelled range then names the assets. */
export function assetsOf(expected: Expected, warn: Warn, spot?: List): Assets {
  const { count } = expected;
  const listsSpots = spot !== undefined && !isSingle(spot);
  const given = listsSpots || count === 1 ? (spot?.labels ?? []) : [];
  // The one asset's name may also be its header, and serves only to pick it from a wider range.
  const own = count === 1 ? [given[0] ?? spot?.header] : padded(given, count);
  let names = count === 1 || namesAny(own) ? own : undefined;
  let source = "spot";
  const placed = new Map<string, number[]>();
  const unpriced = given.slice(count).find((label) => label !== undefined);
  if (unpriced) warn(`spot has no value for ${quoted(unpriced)}, so that asset is left out.`);

  function completed({ name, labels = [], filled }: Entries, places: number[]): number[] {
    const lost = quoted(names?.[places.indexOf(-1)] ?? `asset ${places.indexOf(-1) + 1}`);
    if (filled > count)
      throw new QmcError(
        `${name} has ${filled} entries, but ${expected.reason}, and none is labelled ${lost}.`,
      );
    const free = [...padded(labels, count).keys()].filter((place) => !places.includes(place));
    const which = places.some((place) => place >= 0) ? "the unmatched entries are" : "it is";
    warn(
      `The labels of ${name} do not match those of ${source}: none is ${lost}, so ${which} read in order. Use the same names.`,
    );
    return places.map((place) => (place < 0 ? (free.shift() ?? 0) : place));
  }

  function placesIn(entries: Entries): number[] | undefined {
    const { name, labels = [], filled, closed } = entries;
    if (!namesAny(labels) && count > 1) return undefined;
    if (!names) {
      [names, source] = [padded(labels, count), name];
      return undefined;
    }
    const found = matched(names, labels);
    if (count === 1 && (found[0] < 0 || closed)) return undefined;
    const places = found.includes(-1) ? completed(entries, found) : found;
    placed.set(name, places);
    const other = labels.findIndex((_, place) => place < filled && !places.includes(place));
    if (other >= 0 && (closed || unpriced))
      throw new QmcError(
        `${name} has an entry for ${quoted(labels[other] ?? "")}, but ${source} has none. Give each asset a spot, or take the entry out.`,
      );
    if (listsSpots && source !== "spot" && places.some((place, asset) => place !== asset))
      warn(
        `${name} and ${source} list the assets in different orders. spot has no labels, and is read in the order of ${source}.`,
      );
    return places;
  }

  function arranged(list: List, closed?: boolean): List {
    const { name, cells, header, labels = [] } = list;
    if (isSingle(list)) {
      const label = labels[0] ?? header;
      if (count > 1 && label && names && matched([label], names)[0] >= 0)
        warn(`${name} has one value, labelled ${quoted(label)}, which serves every asset.`);
      else if (count === 2) doubtHeader(list, warn, true);
      return list;
    }
    const places = placesIn({ name, labels, filled: filledLength(list), closed });
    const used = places?.map((place) => labels[place]) ?? labels.slice(0, count);
    if (count > 1)
      refuseTimeLabel(
        name,
        used.filter((label) => !own.includes(label)),
      );
    if (count > 1 && spot && !listsSpots) doubtPeriods(list, count, warn);
    if (!places) return list;
    return { name, cells: places.map((place) => cells[place] ?? null), places };
  }

  return {
    ...expected,
    get names() {
      return count === 1 ? undefined : names;
    },
    placesIn,
    placesOf: (name) => placed.get(name),
    each: (list, read, closed) => oneOrEach(arranged(list, closed), expected, read),
  };
}

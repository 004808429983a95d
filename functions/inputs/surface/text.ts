/** A surface's text, which must hold thousands of quotes in one cell. */
import { QmcError, shown } from "../../../src/api/errors";
import { LIMITS } from "../../../src/api/limits";
import { LONGEST_TEXT } from "../../cells/grid";
import { asMoment, formatMoment } from "../../cells/moments";
import { asNumber } from "../../cells/values";
import { type Doubt, DOUBTS, isGrid, type WrittenSurface } from "./written";

const LIST = "=\\{([^{}]*)\\}";
const PARAMETERS = new RegExp(
  `^ ?expiries${LIST}, ?strikes${LIST}, ?vols${LIST}(, ?transposed=true)?(?:, ?doubts${LIST})? ?$`,
  "i",
);
const PLAIN_NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
/** A grid in which no two quotes share a strike. */
const MOST_ENTRIES = LIMITS.quotes * LIMITS.expiries;

/** `.25` is 0.25, nothing is no quote, and `6M*3` is `6M,6M,6M`. */
function packed(items: readonly string[]): string {
  const runs: { item: string; count: number }[] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last?.item === item) last.count++;
    else runs.push({ item, count: 1 });
  }
  return runs
    .flatMap(({ item, count }) =>
      count > 3 ? `${item}*${count}` : Array<string>(count).fill(item),
    )
    .join(",");
}

const volText = (vol: number | null) => (vol ? String(vol).replace(/^0\./, ".") : "");

export function formatSurface(title: string, surface: WrittenSurface): string {
  const { expiries, strikes, vols, transposed, doubts } = surface;
  const rows = isGrid(vols) ? vols : [vols];
  const pairs = [
    `expiries={${packed(expiries.map(formatMoment))}}`,
    `strikes={${packed(strikes.map(String))}}`,
    `vols={${rows.map((row) => packed(row.map(volText))).join(";")}}`,
    ...(transposed ? ["transposed=true"] : []),
    ...(doubts.length ? [`doubts={${doubts.join(",")}}`] : []),
  ];
  const text = `${title}(${pairs.join(", ")})`;
  if (text.length <= LONGEST_TEXT) return text;
  throw new QmcError(
    `VOLSURFACE's text has ${shown(text.length)} characters, past a cell's limit of ${shown(LONGEST_TEXT)}. Round the vols, as in ROUND(vols, 4), or leave out far strikes.`,
  );
}

const isDoubt = (word: string): word is Doubt => Object.hasOwn(DOUBTS, word);

/** From what stands between the text's brackets; undefined if `formatSurface` writes no such thing. */
export function parseSurface(name: string, parameters: string): WrittenSurface | undefined {
  const match = PARAMETERS.exec(parameters);
  if (!match) return undefined;
  let entries = 0;
  const unpacked = <T>(list: string, read: (value: number | string) => T) =>
    list.split(",").flatMap((run) => {
      const [, item = run.trim(), count = 1] = /^ ?(.*)\*([1-9]\d*)$/.exec(run) ?? [];
      if ((entries += Number(count)) > 2 * MOST_ENTRIES)
        throw new QmcError(
          `${name} is a surface past the limit of ${shown(LIMITS.quotes)} quotes.`,
        );
      return Array<T>(Number(count)).fill(read(PLAIN_NUMBER.test(item) ? Number(item) : item));
    });
  const expiries = unpacked(match[1], (value) => asMoment(`An expiry of ${name}`, value));
  const strikes = unpacked(match[2], (value) => asNumber(`A strike of ${name}`, value));
  const asQuote = (value: number | string) =>
    (value && asNumber(`A quote of ${name}`, value)) || null;
  const rows = match[3].split(";").map((row) => unpacked(row, asQuote));
  const doubts = match[5]?.split(/, ?/) ?? [];

  const isList = rows.length === 1 && expiries.length > 1;
  const fits =
    expiries.length === (isList ? strikes : rows).length &&
    rows.every((row) => row.length === strikes.length);
  if (!fits || !doubts.every(isDoubt)) return undefined;
  const vols = isList ? rows[0] : rows;
  return { kind: "surface", expiries, strikes, vols, transposed: Boolean(match[4]), doubts };
}

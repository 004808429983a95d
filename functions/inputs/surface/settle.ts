/** A surface's text as a pricing function takes it, with its expiries in years. */
import { LRUCache } from "lru-cache";
import { QmcError } from "../../../src/api/errors";
import { SAME_TIME } from "../../../src/api/time";
import type { VolSurface } from "../../../src/models/market";
import { formatMoment } from "../../cells/moments";
import type { Warn } from "../../cells/units";
import type { Calendar } from "../calendar";
import type { Call } from "../call";
import { parseSurface } from "./text";
import { byRow, isGrid, review, type WrittenSurface } from "./written";

export interface SettledSurface extends Pick<WrittenSurface, "transposed"> {
  /** Shared by every cell that reads the same text on the same day. */
  readonly surface: VolSurface;
  readonly warnings: readonly string[];
}

/** An expiry that has come keeps its place, with no quotes, so that the shape is still the cells'. */
function inYears(
  name: string,
  written: WrittenSurface,
  calendar: Calendar,
  warn: Warn,
): VolSurface {
  const { strikes, vols } = written;
  const expiries = written.expiries.map((moment) => calendar.yearsTo(name, moment));
  const isOver = (k: number) => expiries[k] < SAME_TIME;
  const quoted = byRow(vols).flatMap((row, k) => (row.some(Boolean) ? [k] : []));
  const over = quoted.filter(isOver).sort((a, b) => expiries[a] - expiries[b]);
  if (!over.length) return { kind: "surface", expiries, strikes, vols };

  const last = formatMoment(written.expiries[over[over.length - 1]]);
  if (over.length === quoted.length)
    throw new QmcError(
      `${name} is a surface whose last expiry, ${last}, is not after valuation. Give later quotes, or an earlier valuation.`,
    );
  warn(
    `${name} has quotes that expire by ${last}, which is not after valuation. They are left out.`,
  );
  const live = byRow(vols).map((row, k) => (isOver(k) ? row.map(() => null) : row));
  return { kind: "surface", expiries, strikes, vols: isGrid(vols) ? live : live.flat() };
}

const turned = new WeakSet<VolSurface>();

/** Whether a surface that was read from text had a row for each strike in its cells. */
export const wasTransposed = (surface: VolSurface) => turned.has(surface);

function settle(name: string, parameters: string, calendar: Calendar): SettledSurface | undefined {
  const written = parseSurface(name, parameters);
  if (!written) return undefined;
  const warnings: string[] = [];
  const warn = (warning: string) => void warnings.push(warning);
  review(written, { name, cells: [] }, warn);
  const surface = inYears(name, written, calendar, warn);
  if (written.transposed) turned.add(surface);
  return { surface, transposed: written.transposed, warnings };
}

/** Thousands of cells may share a few long texts. Sizes count characters and entries. */
const settled = new LRUCache<string, SettledSurface>({
  maxSize: 2 ** 22,
  sizeCalculation: ({ surface }, key) => key.length + surface.vols.flat().length,
});

/** From what stands between the text's brackets; undefined if that is no surface's. */
export function settledSurface(
  name: string,
  parameters: string,
  { calendar, warn }: Call,
): SettledSurface | undefined {
  const key = `${name} ${calendar.today} ${calendar.daysInYear} ${parameters}`;
  const known = settled.get(key);
  const found = known ?? settle(name, parameters, calendar);
  if (!known) settled.set(key, found);
  found?.warnings.forEach((warning) => warn(warning));
  return found;
}

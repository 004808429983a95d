/** A vol surface as cells gave it, before a pricing function says what day it is. */
import type { VolSurface } from "../../../src/models/market";
import { transposed } from "../../cells/grid";
import { checkOneKind, checkPillars, type Moment, sizeOfMoment } from "../../cells/moments";
import type { Headed, Warn } from "../../cells/units";

/** Doubts about the ranges. The text keeps them, so that each price on the surface warns too. */
export const DOUBTS = {
  orientation:
    "VOLSURFACE's vols fit either way round, and are read with a row for each expiry. To settle it, give expiries as a column and strikes as a row, or the reverse for a row for each strike.",
  alignment:
    "VOLSURFACE's vols end before its expiries or strikes do, so the last have no quotes. Check that the ranges line up, and select no spare cells.",
  heading:
    "VOLSURFACE's vols are headed as something else, but are read as annual lognormal implied vols.",
} as const;
export type Doubt = keyof typeof DOUBTS;

export interface WrittenSurface extends Omit<VolSurface, "expiries"> {
  readonly expiries: readonly Moment[];
  /** Whether the cells had a row for each strike, or a list of vols along a row. */
  readonly transposed: boolean;
  readonly doubts: readonly Doubt[];
}

type Table<T> = readonly T[] | readonly (readonly T[])[];

export function isGrid<T>(table: Table<T>): table is readonly (readonly T[])[] {
  return Array.isArray(table[0]);
}

/** A row for each of the expiries, which in a list has one entry. */
export function byRow<T>(table: Table<T>): readonly (readonly T[])[] {
  return isGrid(table) ? table : table.map((entry) => [entry]);
}

/** A table in the shape of a surface's `vols`, laid out as the cells of the quotes were. */
export function asInCells<T>(
  surface: Pick<WrittenSurface, "transposed">,
  table: Table<T>,
): readonly (readonly T[])[] {
  return surface.transposed ? transposed(byRow(table)) : byRow(table);
}

/** Vols in points pass for decimals up to the limit of 500%. */
const HIGH_VOL = 2;

/** Checks the expiries, and gives every warning that the surface carries. */
export function review(surface: WrittenSurface, expiries: Headed, warn: Warn): void {
  const pillars = new Map(surface.expiries.map((moment) => [sizeOfMoment(moment), moment]));
  const sorted = [...pillars].sort(([a], [b]) => a - b).map(([, moment]) => moment);
  checkOneKind(expiries.name, surface.expiries);
  checkPillars("VOLSURFACE", expiries, sorted, warn);
  if (surface.vols.flat().every((vol) => !vol || vol > HIGH_VOL))
    warn(
      `VOLSURFACE's vols are all over ${100 * HIGH_VOL}%. If they are in points, divide them by 100.`,
    );
  for (const doubt of surface.doubts) warn(DOUBTS[doubt]);
}

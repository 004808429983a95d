/** The rate: one number, or a zero curve. */
import { QmcError } from "../../src/api/errors";
import type { Market } from "../../src/api/trade";
import { extentOf, type Grid, isVacant, sizeOf, transposed } from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import { firstValues } from "../cells/lists";
import { asMoment, asNumber } from "../cells/values";
import { type Calendar, checkMoments } from "./calendar";

/** Two pillars fit either way round. They lie in rows only if that alone puts the times in order. */
function liesInRows(grid: Grid, rows: number, columns: number): boolean {
  if (rows !== 2 || columns !== 2) return columns > 2;
  const [first, beside, below] = [grid[0][0], grid[0][1], grid[1][0]].map((value) =>
    asMoment("rate", value),
  );
  return below <= first && beside > first && below !== 0;
}

export function readRate(range: Grid, calendar: Calendar): Market["rate"] {
  const { grid } = withoutHeaders(range);
  const { rows, columns } = extentOf(grid);
  const mayBePillar = rows === 1 && grid[0].length === 2 && grid[0][1] === 0;
  if (rows * columns <= 1 && !mayBePillar) return asNumber("rate", grid[0][0]);

  const inRows = liesInRows(grid, rows, columns);
  const [times, rates] = inRows ? grid : transposed(grid);
  if (!rates || (inRows ? rows : columns) > 2)
    throw new QmcError(
      `rate is a range of ${sizeOf(rows, columns)} cells. It takes one number, or two columns: ` +
        "time or date, and zero rate.",
    );
  if (rows * columns === 1 && asMoment("rate", times[0]) < 1)
    throw new QmcError(
      "rate is a number beside a blank or 0, so it may be a rate or a curve. Give one cell.",
    );
  const count = inRows ? columns : rows;
  const isGap = (time: unknown, index: number) => (index === 0 ? time === null : isVacant(time));
  const moments = firstValues({ name: "rate's time", cells: times }, count, asMoment, isGap);
  checkMoments("rate", moments);
  return {
    times: moments.map((moment) => calendar.yearsAhead("rate", moment)),
    rates: firstValues({ name: "rate", cells: rates }, count, asNumber),
  };
}

import { useEffect, useState } from "react";
import { getSession, type CellCall } from "../../functions/session";
import { onSelectionChanged, onWorkbookChanged } from "../events";
import { readActiveCell, readRanges, type ActiveCell } from "../excel";
import { messageOf } from "../shared/text";
import { askDifferently, callWrittenIn, functionsIn } from "./written-call";

export interface Selection {
  readonly cell?: ActiveCell;
  /** The QMC call that the cell's formula makes, if that is known. */
  readonly call?: CellCall;
  /** The cell has not calculated with its present inputs, so `call` was read from its formula. */
  readonly fromFormula?: boolean;
  readonly error?: string;
}

/** Arrow keys held down should not start a diagnosis of every cell on the way. */
const SETTLE_MS = 120;

/** The active cell, read again when the selection moves or the cell calculates. */
export function useSelection(): Selection {
  const [selection, setSelection] = useState<Selection>({});

  useEffect(() => {
    const { calls } = getSession();
    let address = "";
    let logged: CellCall | undefined;
    let timer: ReturnType<typeof setTimeout>;
    let latest = 0;

    async function look(): Promise<Selection> {
      const cell = await readActiveCell();
      address = cell.address;
      logged = calls.last(address);
      const names = functionsIn(cell.formula);
      if (names.length === 0) return { cell };
      const written = await callWrittenIn(cell, readRanges);
      // The log outlives a formula that is deleted or moved, and lags under manual calculation.
      if (logged && names.includes(logged.name) && !(written && askDifferently(logged, written)))
        return { cell, call: logged };
      return { cell, call: written, fromFormula: true };
    }
    async function read(turn: number) {
      const found = await look().catch((error) => ({ error: messageOf(error) }));
      if (turn === latest) setSelection(found);
    }
    function readSoon() {
      clearTimeout(timer);
      timer = setTimeout(read, SETTLE_MS, ++latest);
    }

    const stops = [
      onSelectionChanged(readSoon),
      onWorkbookChanged(readSoon),
      calls.subscribe(() => {
        if (calls.last(address) === logged) return;
        logged = calls.last(address);
        readSoon();
      }),
    ];
    // In case Excel has dropped an event.
    window.addEventListener("focus", readSoon);
    void read(latest);
    return () => {
      latest++;
      clearTimeout(timer);
      stops.forEach((stop) => stop());
      window.removeEventListener("focus", readSoon);
    };
  }, []);

  return selection;
}

import { useEffect, useState } from "react";
import { getSession } from "../../functions/session";
import { onWorkbookChanged } from "../events";
import { readRanges, sheetNames } from "../excel";
import { messageOf } from "../shared/text";
import { StandingWarnings, type Warned } from "./standing-warnings";

export interface Warnings {
  readonly cells: readonly Warned[];
  /** Sheets that had warnings, and have been renamed or deleted. */
  readonly lost: readonly string[];
  /** Some cells were left out, because there were too many. */
  readonly overflowed?: boolean;
  /** Why the list could not be brought up to date. */
  readonly error?: string;
  /** Stops reporting the lost sheets. */
  forgetLost?(): void;
}

/** Between two readings of the workbook, however fast its cells change. */
const PAUSE_MS = 250;

/** The cells that have a warning now. Nothing is read from Excel unless the pane is `open`. */
export function useWarnings(open: boolean): Warnings {
  const [warnings, setWarnings] = useState<Warnings>({ cells: [], lost: [] });

  useEffect(() => {
    if (!open) return;
    const log = getSession().warnings;
    const standing = new StandingWarnings(log, { readRanges, sheetNames });
    let [due, reading, stopped] = [false, false, false];
    let stopFollowing: (() => void) | undefined;

    async function read() {
      due = true;
      if (reading) return;
      reading = true;
      while (due && !stopped) {
        due = false;
        // A workbook with no warning is spared the event.
        if (log.get().cells.length > 0) stopFollowing ??= onWorkbookChanged(readAll);
        try {
          const { cells, lost } = await standing.list();
          const forgetLost = () => standing.forgetSheets(lost);
          if (!stopped) setWarnings({ cells, lost, overflowed: log.get().overflowed, forgetLost });
        } catch (error) {
          setWarnings((last) => ({ ...last, error: messageOf(error) }));
        }
        await new Promise((wake) => setTimeout(wake, PAUSE_MS));
      }
      reading = false;
    }
    function readAll() {
      standing.workbookChanged();
      void read();
    }

    const stopListening = log.subscribe(read);
    // Not every Excel has an event for renaming a sheet.
    window.addEventListener("focus", read);
    void read();
    return () => {
      stopped = true;
      stopListening();
      stopFollowing?.();
      window.removeEventListener("focus", read);
    };
  }, [open]);

  return warnings;
}

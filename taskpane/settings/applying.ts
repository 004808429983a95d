import { useEffect, useRef, useState } from "react";
import { getSession, type SettingsState } from "../../functions/session";
import type { Method } from "../../src/api/method";
import { isCalculationManual, recalculate } from "../excel";
import { messageOf } from "../shared/text";

export interface Applying {
  readonly busy: boolean;
  /** Why the last save failed. The workbook then keeps the settings it had. */
  readonly failure: string | null;
  /** Why the cells do not yet reflect the saved settings. */
  readonly stale: string | null;
  /** Saves, then recalculates unless calculation is manual. Resolves to whether it saved. */
  apply(values: Partial<Method>, options?: { overwrite: boolean }): Promise<boolean>;
  recalculate(): Promise<void>;
}

export function useApplying(settings: SettingsState): Applying {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string | null>(null);
  const [stale, setStale] = useState<string | null>(null);
  const saving = useRef(false);

  useEffect(() => {
    if (settings.fromCoAuthor)
      setStale("Someone else changed the settings, and some may still show the old results.");
  }, [settings]);

  async function refreshCells(evenIfManual: boolean) {
    try {
      if (!evenIfManual && (await isCalculationManual()))
        return setStale("Calculation is manual, so they still show the old settings' results.");
      await recalculate();
      setStale(null);
    } catch (error) {
      setStale(`Excel did not recalculate: ${messageOf(error)}`);
    }
  }

  async function apply(values: Partial<Method>, options?: { overwrite: boolean }) {
    if (saving.current) return false;
    saving.current = true;
    setBusy(true);
    setFailure(null);
    try {
      await getSession().settings.save(values, options);
      await refreshCells(false);
      return true;
    } catch (error) {
      setFailure(messageOf(error));
      return false;
    } finally {
      saving.current = false;
      setBusy(false);
    }
  }

  return { busy, failure, stale, apply, recalculate: () => refreshCells(true) };
}

/** The cells whose latest calls had warnings, for the pane to list. */
import type { WarnedCell, WarningLog } from "../session";
import { keyOf, placeOf } from "./address";
import { Notifier } from "./notifier";

const MOST_CELLS = 10_000;
/** Of one cell, whose formula may make several calls. */
const MOST_CALLS = 32;

interface Call {
  readonly name: string;
  /** Set when the call ends. */
  warnings?: readonly string[];
}

const hasEnded = (call: Call): call is Required<Call> => call.warnings !== undefined;

export class WarnedCells implements WarningLog {
  /** Oldest first, for cells that are calculating or listed. */
  private readonly calls = new Map<string, Call[]>();
  private readonly listed = new Map<string, WarnedCell>();
  private readonly notifier = new Notifier();
  private snapshot: ReturnType<WarningLog["get"]> | null = null;
  private overflowed = false;

  readonly subscribe = this.notifier.subscribe;

  readonly get = () =>
    (this.snapshot ??= { cells: [...this.listed.values()], overflowed: this.overflowed });

  /** Returns the function to call when the call ends, with no warnings if it gave no result. */
  start(address: string, name: string): (warnings: readonly string[]) => void {
    if (!address) return () => undefined;
    const place = placeOf(address);
    const key = keyOf(place);
    const call: Call = { name };
    this.calls.set(key, [...(this.calls.get(key) ?? []), call].slice(-MOST_CALLS));
    return (warnings) => {
      const calls = this.calls.get(key) ?? [];
      // Shared, as a cell that is recalculated mostly repeats itself.
      const text = JSON.stringify(warnings);
      call.warnings = calls.find((c) => JSON.stringify(c.warnings) === text)?.warnings ?? warnings;
      // Until its last call ends, a cell keeps its place in the list.
      if (!calls.every(hasEnded)) return;
      const warned = calls.some((each) => each.warnings.length > 0);
      const fits = this.listed.has(key) || this.listed.size < MOST_CELLS;
      if (warned && fits) this.listed.set(key, { ...place, calls });
      else {
        this.calls.delete(key);
        const news = warned ? !this.overflowed : this.listed.delete(key);
        this.overflowed ||= warned;
        if (!news) return;
      }
      this.changed();
    };
  }

  forget(cell: WarnedCell): void {
    const key = keyOf(cell);
    if (this.listed.get(key) !== cell || this.calls.get(key) !== cell.calls) return;
    this.listed.delete(key);
    this.calls.delete(key);
    this.changed();
  }

  private changed(): void {
    if (this.listed.size === 0) this.overflowed = false;
    this.snapshot = null;
    this.notifier.notify();
  }
}

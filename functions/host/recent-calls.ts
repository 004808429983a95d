/** The latest call from each cell, so that the pane can diagnose it without parsing its formula. */
import { LRUCache } from "lru-cache";
import type { CallLog, CellCall } from "../session";
import { keyOf, placeOf } from "./address";
import { Notifier } from "./notifier";

const LOG_BYTES = 2 ** 26;

/** A range may have a million cells. Only one this small is searched for long text. */
const FEW_CELLS = 2000;

function rangeBytes(range: unknown): number {
  if (!Array.isArray(range)) return 0;
  const width = range[0]?.length ?? 1;
  const cells: unknown[] = range.length * width > FEW_CELLS ? [] : range.flat();
  return cells.reduce<number>(
    (sum, cell) => sum + (typeof cell === "string" ? cell.length : 0),
    range.length * (32 + 16 * width),
  );
}

function bytesOf({ args }: CellCall): number {
  return args.reduce((sum: number, range) => sum + rangeBytes(range), 512);
}

export class RecentCalls implements CallLog {
  private readonly calls = new LRUCache<string, CellCall>({ maxSize: LOG_BYTES });
  private readonly notifier = new Notifier();

  readonly subscribe = this.notifier.subscribe;

  readonly last = (address: string): CellCall | undefined =>
    this.calls.get(keyOf(placeOf(address)));

  /** Returns the function that records how the call ended, unless the cell has made another. */
  start(address: string, call: CellCall): (error?: CellCall["error"]) => void {
    const key = keyOf(placeOf(address));
    // Weighed once, since thousands of calls may end in one task.
    const size = bytesOf(call);
    if (address) this.calls.set(key, call, { size });
    this.notifier.notify();
    return (error) => {
      if (error && this.calls.peek(key) === call) this.calls.set(key, { ...call, error }, { size });
      this.notifier.notify();
    };
  }
}

/** The latest call from each cell, so that the pane can diagnose it without parsing its formula. */
import { LRUCache } from "lru-cache";
import type { CallLog, CellCall } from "../session";
import { Notifier } from "./notifier";

const LOG_BYTES = 2 ** 26;

/** `'[Book1]Bob''s sheet'!$B$4:$C$5` and `Bob's sheet!b4` name the same first cell. */
function keyOf(address: string): string {
  const mark = address.lastIndexOf("!");
  const sheet = address
    .slice(0, Math.max(mark, 0))
    .replace(/^'(.*)'$/, (_all, name: string) => name.replaceAll("''", "'"))
    .replace(/^\[.*\]/, "");
  const [cell] = address.slice(mark + 1).split(":");
  return `${sheet}!${cell.replaceAll("$", "")}`.toLowerCase();
}

/** From the shapes alone, as a range may have a million cells. */
function bytesOf({ args }: CellCall): number {
  const rangeBytes = (range: unknown) =>
    Array.isArray(range) ? range.length * (32 + 16 * (range[0]?.length ?? 1)) : 0;
  return args.reduce((sum: number, range) => sum + rangeBytes(range), 512);
}

export class RecentCalls implements CallLog {
  private readonly calls = new LRUCache<string, CellCall>({
    maxSize: LOG_BYTES,
    sizeCalculation: bytesOf,
  });
  private readonly notifier = new Notifier();

  readonly subscribe = this.notifier.subscribe;

  readonly last = (address: string): CellCall | undefined => this.calls.get(keyOf(address));

  /** Returns the function that records how the call ended, unless the cell has made another. */
  start(address: string, call: CellCall): (error?: CellCall["error"]) => void {
    const key = keyOf(address);
    if (address) this.calls.set(key, call);
    this.notifier.notify();
    return (error) => {
      if (error && this.calls.peek(key) === call) this.calls.set(key, { ...call, error });
      this.notifier.notify();
    };
  }
}

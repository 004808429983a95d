/** The cells being calculated, as the pane's Activity view lists them. */
import type { ActiveCell, Activity } from "../session";
import { Notifier } from "./notifier";

export interface Listing {
  /** Null puts the cell back in the queue. */
  progress(done: number | null): void;
  remove(): void;
}

export class ActiveCells implements Activity {
  private readonly entries = new Map<number, { cell: ActiveCell; cancel(): void }>();
  private readonly notifier = new Notifier();
  private snapshot: readonly ActiveCell[] | null = null;
  private lastId = 0;

  readonly subscribe = this.notifier.subscribe;

  readonly get = (): readonly ActiveCell[] =>
    (this.snapshot ??= Array.from(this.entries.values(), ({ cell }) => cell));

  readonly cancel = (id: number): void => this.entries.get(id)?.cancel();

  readonly cancelAll = (): void => this.entries.forEach((entry) => entry.cancel());

  add(address: string, name: string, cancel: () => void): Listing {
    const id = ++this.lastId;
    const entry = {
      cell: { id, address, name, state: "queued", progress: 0 } as ActiveCell,
      cancel,
    };
    this.entries.set(id, entry);
    this.changed();
    return {
      progress: (done) => {
        const state = done === null ? "queued" : "running";
        entry.cell = { id, address, name, state, progress: done ?? 0 };
        if (this.entries.has(id)) this.changed();
      },
      remove: () => this.entries.delete(id) && this.changed(),
    };
  }

  private changed(): void {
    this.snapshot = null;
    this.notifier.notify();
  }
}

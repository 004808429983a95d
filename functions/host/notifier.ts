const INTERVAL_MS = 100;

/** Tells the pane of changes at a pace it can draw, however many cells are changing. */
export class Notifier {
  private readonly listeners = new Set<() => void>();
  private due = false;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  notify(): void {
    if (this.due || this.listeners.size === 0) return;
    this.due = true;
    setTimeout(() => {
      this.due = false;
      for (const listener of [...this.listeners]) listener();
    }, INTERVAL_MS);
  }
}

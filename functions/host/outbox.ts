/**
 * Excel on the web takes at most 5 MB in a request. Office.js sends all the results that are ready
 * in one, and cannot split off a result of over 2 MB: two such would stay #BUSY! for good. So large
 * results wait here until Office.js has taken those before them.
 */
import type { Cell } from "../invoke";

/** A number takes up to 25 bytes, so this is 4 MB. A single result may be larger, and goes alone. */
const MOST_CELLS = 160_000;
/** Office.js can be left to split up results smaller than this. */
const FEWEST_CELLS = 1_000;
/** Office.js sends a result within 17 seconds, even if its last request is still unanswered. */
const LONGEST_WAIT_MS = 20_000;

interface Waiting {
  readonly cells: Cell[][];
  wanted(): boolean;
  release(): void;
}

const sizeOf = (cells: Cell[][]) => cells.length * cells[0].length;

export class Outbox {
  private readonly queue = new Set<Waiting>();
  /** Cells that Office.js has been given and has not yet put in a request. */
  private unsent = 0;

  /** Resolves when the result may go to Office.js. One that is no longer wanted takes no room. */
  async admit(cells: Cell[][], wanted: () => boolean): Promise<void> {
    if (sizeOf(cells) < FEWEST_CELLS) return;
    await new Promise<void>((release) => {
      this.queue.add({ cells, wanted, release });
      this.advance();
    });
  }

  private advance(): void {
    for (const next of this.queue) {
      if (next.wanted()) {
        if (this.unsent > 0 && this.unsent + sizeOf(next.cells) > MOST_CELLS) return;
        this.countUntilSent(next.cells);
      }
      this.queue.delete(next);
      next.release();
    }
  }

  /** Office.js reports no delivery, but it writes a result as JSON when it makes the request. */
  private countUntilSent(cells: Cell[][]): void {
    const sent = () => {
      clearTimeout(timer);
      Reflect.deleteProperty(cells, "toJSON");
      this.unsent -= sizeOf(cells);
      this.advance();
      return cells;
    };
    const timer = setTimeout(sent, LONGEST_WAIT_MS);
    Object.defineProperty(cells, "toJSON", { value: sent, configurable: true });
    this.unsent += sizeOf(cells);
  }
}

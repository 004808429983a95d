/** The warnings about a script that is priced as it stands. */
import { messageAt, type Warn } from "./syntax";

/** More would bury the trade's other warnings. */
const MOST_SHOWN = 10;

/** Keeps the first about each piece of a line, which every fixing may raise again. */
export class Doubts {
  private readonly found: Map<string, { line: number; message: string }>;

  constructor(earlier?: Doubts) {
    this.found = new Map(earlier?.found);
  }

  readonly warn: Warn = ({ line, source }, message) => {
    const key = `${line} ${source}`;
    if (!this.found.has(key)) this.found.set(key, { line, message });
  };

  /** In the order of their lines. */
  messages(): string[] {
    const doubts = [...this.found.values()].sort((a, b) => a.line - b.line);
    return doubts.slice(0, MOST_SHOWN).map((doubt) => messageAt(doubt, doubt.message));
  }
}

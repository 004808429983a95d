/** Counters in shared memory, by which a test watches and steers the fake engine in its threads. */
const NAMES = [
  "engines",
  "prepares",
  "opens",
  "closes",
  "mostOpen",
  "chunks",
  "deaths",
  "gate",
  "badStarts",
] as const;
type Name = (typeof NAMES)[number];

export class Tally {
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(4 * NAMES.length)) {
    this.cells = new Int32Array(buffer);
  }

  get(name: Name) {
    return Atomics.load(this.cells, NAMES.indexOf(name));
  }

  /** Returns the count before. */
  add(name: Name, count = 1) {
    return Atomics.add(this.cells, NAMES.indexOf(name), count);
  }

  openGate() {
    this.add("gate");
    Atomics.notify(this.cells, NAMES.indexOf("gate"));
  }

  waitAtGate(ms = Infinity) {
    Atomics.wait(this.cells, NAMES.indexOf("gate"), 0, ms);
  }
}

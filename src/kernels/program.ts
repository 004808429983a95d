import type { Arena, Machine } from "./machine";
import type { Address, Buffer, Kernels, Place } from "./signatures";
import { LANES, ROW_BYTES, Tile } from "./tile";

type Data = Float64Array | Uint32Array | Int32Array;
type Step = { kernel: keyof Kernels; args: Address[] } | (() => void);

/**
 * A straight line of kernel calls, recorded once and then run for each tile of paths. Nothing is
 * allocated while it runs. Linking gives buffers whose lives do not overlap the same memory, which
 * keeps a tile's work in cache.
 */
export class Program {
  private readonly steps: Step[] = [];
  private readonly replicateSteps: Step[] = [];
  private readonly stored = new Map<Data, number>();
  private readonly kept = new Set<Buffer>();
  private readonly places = new Map<Buffer, number>();
  private linked?: { tile: (() => void)[]; replicate: (() => void)[] };
  private doubles = new Float64Array(0);

  constructor(
    readonly machine: Machine,
    private readonly arena: Arena,
    readonly close: () => void,
  ) {}

  /** Scratch that holds its contents from its first use to its last, within one run. */
  scratch(bytes: number): Place {
    return { buffer: { bytes }, offset: 0 };
  }

  tile(rows: number): Tile {
    return new Tile(this, this.scratch(rows * ROW_BYTES), rows);
  }

  /** Memory of its own, zeroed, which lasts from run to run. */
  reserve(bytes: number): number {
    return this.arena.allocate(bytes);
  }

  /** Copies a table in, once however often it is asked for. Kernels must not write to it. */
  table(data: Data): number {
    let at = this.stored.get(data);
    if (at === undefined) {
      at = this.reserve(data.byteLength);
      const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
      new Uint8Array(this.arena.memory.buffer).set(bytes, at);
      this.stored.set(data, at);
    }
    return at;
  }

  /** A row with the same value on every path. */
  constant(value: number): Tile {
    return new Tile(this, this.table(new Float64Array(LANES).fill(value)), 1);
  }

  /** A tile for `view` to fill before a run, or a `call` during one. */
  input(rows: number): Tile {
    return new Tile(this, this.reserve(rows * ROW_BYTES), rows);
  }

  /** Marks a tile as one that `view` will read, so that nothing else shares its memory. */
  keep(tile: Tile): Tile {
    if (typeof tile.at !== "number") this.kept.add(tile.at.buffer);
    return tile;
  }

  emit<K extends keyof Kernels>(kernel: K, ...args: Parameters<Kernels[K]>): void {
    this.steps.push({ kernel, args });
  }

  /** Records a call made at the start of each replicate, on reserved memory and tables only. */
  emitPerReplicate<K extends keyof Kernels>(kernel: K, ...args: Parameters<Kernels[K]>): void {
    this.replicateSteps.push({ kernel, args });
  }

  /** Records a step in TypeScript, which may view inputs and kept tiles. */
  call(step: () => void): void {
    this.steps.push(step);
  }

  startReplicate(seed: number, replicate: number): void {
    this.arena.kernels.setReplicate(seed, replicate);
    for (const step of this.link().replicate) step();
  }

  /** Runs the tile whose first point has this index. */
  run(firstPoint = 0): void {
    const steps = this.link().tile;
    this.arena.kernels.setFirstPoint(firstPoint);
    for (let k = 0; k < steps.length; k++) steps[k]();
  }

  /** The doubles of an input or a kept tile, row by row. It ends recording. */
  view(tile: Tile): Float64Array {
    this.link();
    const first = this.locate(tile.at) / 8;
    return this.doubles.subarray(first, first + tile.rows * LANES);
  }

  /** The words in reserved memory. It ends recording. */
  viewWords(at: number, count: number): Uint32Array {
    this.link();
    return new Uint32Array(this.doubles.buffer, at, count);
  }

  private locate(address: Address): number {
    if (typeof address === "number") return address;
    return (this.places.get(address.buffer) ?? 0) + address.offset;
  }

  private link(): NonNullable<Program["linked"]> {
    if (this.linked) return this.linked;
    this.placeBuffers();
    this.doubles = new Float64Array(this.arena.memory.buffer);
    const bind = (step: Step): (() => void) => {
      if (typeof step === "function") return step;
      const kernel = this.arena.kernels[step.kernel] as (...args: number[]) => void;
      return kernel.bind(undefined, ...step.args.map((arg) => this.locate(arg)));
    };
    return (this.linked = { tile: this.steps.map(bind), replicate: this.replicateSteps.map(bind) });
  }

  private placeBuffers(): void {
    const uses = this.steps.map((step) =>
      typeof step === "function"
        ? []
        : step.args.flatMap((arg) => (typeof arg === "number" ? [] : [arg.buffer])),
    );
    const lastUse = new Map<Buffer, number>();
    uses.forEach((buffers, step) => buffers.forEach((buffer) => lastUse.set(buffer, step)));
    for (const buffer of this.kept) this.places.set(buffer, this.reserve(buffer.bytes));

    const free: { at: number; bytes: number }[] = [];
    const held = new Map<Buffer, (typeof free)[number]>();
    uses.forEach((buffers, step) => {
      for (const buffer of buffers) {
        if (this.places.has(buffer)) continue;
        // The slot freed last is the likeliest to be in cache.
        const fit = free.findLastIndex(
          ({ bytes }) => bytes >= buffer.bytes && bytes <= 4 * buffer.bytes,
        );
        const bytes = buffer.bytes + ROW_BYTES;
        const slot = fit < 0 ? { at: this.reserve(bytes), bytes } : free.splice(fit, 1)[0];
        held.set(buffer, slot);
        this.places.set(buffer, slot.at);
      }
      for (const buffer of buffers) {
        const slot = held.get(buffer);
        if (slot && lastUse.get(buffer) === step && held.delete(buffer)) free.push(slot);
      }
    });
  }
}

import type { Assets } from "../api/work";
import type { Arena } from "./arena";
import type { Address, Buffer, Kernels, Place } from "./signatures";

/** Paths in a tile. */
export const LANES = 16;
export const ROW_BYTES = 8 * LANES;

/** Where a tile's rows are. */
interface Rows {
  readonly at: Address;
  readonly rows: number;
}

type Data = Float64Array | Uint32Array | Int32Array;
type Step = { kernel: keyof Kernels; args: Address[] } | (() => void);

/**
 * A straight line of kernel calls, recorded once and then run for each tile of paths. Nothing is
 * allocated while it runs. Linking gives buffers whose lives do not overlap the same memory, which
 * keeps a tile's work in cache.
 */
export class Recording {
  private readonly steps: Step[] = [];
  private readonly replicateSteps: Step[] = [];
  private readonly stored = new Map<Data, number>();
  private readonly kept: Buffer[] = [];
  private linked?: { tile: (() => void)[]; replicate: (() => void)[] };

  constructor(
    readonly assets: Assets,
    private readonly arena: Arena,
    readonly close: () => void,
  ) {}

  /** Scratch that holds its contents from its first use to its last, within one run. */
  scratch(bytes: number): Place {
    return { buffer: { bytes, lastUse: -1, at: 0, room: 0 }, offset: 0 };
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
      if (data.BYTES_PER_ELEMENT === 8) this.arena.doubles.set(data, at / 8);
      else this.arena.words.set(data, at / 4);
      this.stored.set(data, at);
    }
    return at;
  }

  /** A table of one number, so many times over. */
  repeated(value: number, count: number): number {
    const at = this.reserve(8 * count);
    this.arena.doubles.fill(value, at / 8, at / 8 + count);
    return at;
  }

  /** Marks a tile as one that `view` will read, so that nothing else shares its memory. */
  keep<Kept extends Rows>(tile: Kept): Kept {
    if (typeof tile.at !== "number") this.kept.push(tile.at.buffer);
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
  view(tile: Rows): Float64Array {
    this.link();
    const first = locate(tile.at) / 8;
    return this.arena.doubles.subarray(first, first + tile.rows * LANES);
  }

  /** The words in reserved memory. It ends recording. */
  viewWords(at: number, count: number): Uint32Array {
    this.link();
    return this.arena.words.subarray(at / 4, at / 4 + count);
  }

  private link(): NonNullable<Recording["linked"]> {
    if (this.linked) return this.linked;
    this.placeBuffers();
    const bind = (step: Step): (() => void) => {
      if (typeof step === "function") return step;
      const kernel = this.arena.kernels[step.kernel] as (...args: number[]) => void;
      return kernel.bind(undefined, ...step.args.map(locate));
    };
    return (this.linked = { tile: this.steps.map(bind), replicate: this.replicateSteps.map(bind) });
  }

  private placeBuffers(): void {
    const uses = this.steps.map((step) => (typeof step === "function" ? [] : step.args));
    uses.forEach((args, step) => {
      for (const arg of args) if (typeof arg !== "number") arg.buffer.lastUse = step;
    });
    for (const buffer of this.kept) {
      buffer.lastUse = Infinity;
      buffer.at ||= this.reserve(buffer.bytes);
    }

    const free: Buffer[] = [];
    uses.forEach((args, step) => {
      for (const arg of args)
        if (typeof arg !== "number" && !arg.buffer.at) this.place(arg.buffer, free);
      for (const arg of args) {
        if (typeof arg === "number" || arg.buffer.lastUse !== step) continue;
        arg.buffer.lastUse = -1;
        free.push(arg.buffer);
      }
    });
  }

  /** In the room of a buffer that is done with, if one fits. The latest is the likeliest to be in cache. */
  private place(buffer: Buffer, free: Buffer[]): void {
    const { bytes } = buffer;
    let fit = free.length - 1;
    while (fit >= 0 && (free[fit].room < bytes || free[fit].room > 4 * bytes)) fit--;
    buffer.room = fit < 0 ? bytes + ROW_BYTES : free[fit].room;
    buffer.at = fit < 0 ? this.reserve(buffer.room) : free[fit].at;
    if (fit < 0) return;
    while (++fit < free.length) free[fit - 1] = free[fit];
    free.pop();
  }
}

function locate(address: Address): number {
  return typeof address === "number" ? address : address.buffer.at + address.offset;
}

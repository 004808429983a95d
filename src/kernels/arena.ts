import { QmcError } from "../api/errors";
import type { Kernels } from "./signatures";

const PAGE = 65_536;

/** One instance of the kernels, with a bump allocator over its memory. */
export class Arena {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  /** The whole memory. Growing it replaces these views. */
  doubles!: Float64Array;
  words!: Uint32Array;
  private readonly base: number;
  private top: number;

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module);
    this.kernels = exports as unknown as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.base = this.top = (exports.heapBase as () => number)();
    this.makeViews();
  }

  /** Zeroed, and aligned to a cache line. */
  allocate(bytes: number): number {
    const at = Math.ceil(this.top / 64) * 64;
    this.top = at + bytes;
    const size = this.doubles.byteLength;
    if (this.top > size) this.grow(this.top - size, size);
    this.doubles.fill(0, at / 8, Math.ceil(Math.min(this.top, size) / 8));
    return at;
  }

  private grow(needed: number, size: number): void {
    try {
      this.memory.grow(Math.ceil(Math.max(needed, Math.min(size, 2 ** 22)) / PAGE));
    } catch {
      throw new QmcError("This calculation ran out of memory. Use fewer fixings or assets.");
    }
    this.makeViews();
  }

  private makeViews(): void {
    this.doubles = new Float64Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }

  reset(): void {
    this.top = this.base;
  }
}

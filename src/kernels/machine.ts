import { QmcError } from "../api/errors";
import type { Assets } from "../runtime/work";
import { Program } from "./program";
import type { Kernels } from "./signatures";

const PAGE = 65_536;
/** Kernel memory never shrinks, so an arena that grew past this is dropped, not reused. */
const LARGEST_REUSED = 32 * 2 ** 20;

/** One instance of the kernels, with a bump allocator over its memory. */
export class Arena {
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
  private readonly base: number;
  private top: number;

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module);
    this.kernels = exports as unknown as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.base = this.top = (exports.heapBase as () => number)();
  }

  /** Zeroed, and aligned to a cache line. */
  allocate(bytes: number): number {
    const at = Math.ceil(this.top / 64) * 64;
    this.top = at + bytes;
    const size = this.memory.buffer.byteLength;
    if (this.top > size) this.grow(this.top - size, size);
    new Uint8Array(this.memory.buffer).fill(0, at, Math.min(this.top, size));
    return at;
  }

  private grow(needed: number, size: number): void {
    try {
      this.memory.grow(Math.ceil(Math.max(needed, Math.min(size, 2 ** 22)) / PAGE));
    } catch {
      throw new QmcError("This calculation ran out of memory. Use fewer fixings or assets.");
    }
  }

  reset(): void {
    this.top = this.base;
  }
}

/** What one thread computes with: the data files, and arenas for its programs. */
export class Machine {
  private readonly idle: Arena[] = [];

  constructor(readonly assets: Assets) {}

  /** The program holds an arena until it is closed. */
  program(): Program {
    const arena = this.idle.pop() ?? new Arena(this.assets.kernels);
    return new Program(this, arena, () => {
      arena.reset();
      if (arena.memory.buffer.byteLength <= LARGEST_REUSED) this.idle.push(arena);
    });
  }

  /** Lends a program for the length of one call. */
  withProgram<T>(use: (program: Program) => T): T {
    const program = this.program();
    try {
      return use(program);
    } finally {
      program.close();
    }
  }
}

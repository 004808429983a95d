import type { Assets } from "../api/work";
import { Arena } from "./arena";
import { Program } from "./program";

/** Kernel memory never shrinks, so an arena that grew past this is dropped, not reused. */
const LARGEST_REUSED = 32 * 2 ** 20;

/** What one thread computes with: the data files, and arenas for its programs. */
export class Machine {
  private readonly idle: Arena[] = [];

  constructor(readonly assets: Assets) {}

  /** The program holds an arena until it is closed. */
  program(): Program {
    const arena = this.idle.pop() ?? new Arena(this.assets.kernels);
    return new Program(this.assets, arena, () => {
      arena.reset();
      if (arena.doubles.byteLength <= LARGEST_REUSED) this.idle.push(arena);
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

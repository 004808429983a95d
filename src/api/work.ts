/** The seam between the numerics and the worker pool. All that crosses it is plain data. */

/** A range of the points of one replicate. Its result is a pure function of it and its task. */
export interface Chunk {
  readonly replicate: number;
  readonly start: number;
  readonly count: number;
}

export interface ChunkResult {
  readonly values: Float64Array;
  /** The processor time it took. No price depends on it. */
  readonly seconds: number;
}

/** The two files that the numerics load. */
export interface Assets {
  readonly kernels: WebAssembly.Module;
  readonly sobol: ArrayBuffer;
}

/** The numerics as a worker sees them. Any call may throw a `QmcError`. */
export interface Engine<Spec, Plan, Measure> {
  /** Set-up: pure, and from microseconds to many seconds long. */
  prepare(spec: Spec): Plan;
  /** Lays a task out in kernel memory, which it holds until closed. */
  open(plan: Plan, measure: Measure): OpenTask;
}

export interface OpenTask {
  /** Takes about ten milliseconds at most, unless one tile of paths takes longer. */
  run(chunk: Chunk): ChunkResult;
  close(): void;
}

/** The pool as one job sees it. Once the job is cancelled, every call rejects. */
export interface Crew<Spec, Plan, Measure> {
  /** Runs in a worker. Plans are cached, by their spec as JSON. */
  prepare(spec: Spec): Promise<Plan>;
  /** Results come in the order of `chunks`, whichever workers ran them. */
  run(plan: Plan, measure: Measure, chunks: readonly Chunk[]): Promise<ChunkResult[]>;
  /** Says how many chunks the coming calls of `run` hold in all. Only progress depends on it. */
  announce?(chunks: number): void;
}

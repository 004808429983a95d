/** One request's share of the pool. */
import { newId, type Backlog } from "./backlog";

/** Allows for a chunk and its result, neither of which is weighed. */
const CHUNK_BYTES = 256;

export interface JobListener {
  /** Runs the request's own code. */
  begin(): void;
  fail(reason: unknown): void;
  progress(done: number): void;
  /** The job has used a worker for this long. */
  spend(ms: number): void;
  /** The job keeps this much more memory alive until it ends. */
  carry(bytes: number): void;
}

export class Job {
  readonly id = newId();
  /** What it is waiting for, oldest first. */
  readonly backlogs = new Set<Backlog>();
  /** Set when it has its answer, has failed or was cancelled. */
  ended: { readonly reason: unknown } | null = null;
  private readonly cleanUps = new Set<(reason: unknown) => void>();
  private started = false;
  private chunks = 0;
  private chunksDone = 0;
  /** Chunks announced and not yet asked for. */
  private toCome = 0;

  constructor(
    readonly cache: boolean,
    readonly listener: JobListener,
  ) {}

  available(): Backlog | undefined {
    for (const backlog of this.backlogs) if (backlog.available) return backlog;
  }

  markStarted(): void {
    if (this.started) return;
    this.started = true;
    this.listener.progress(0);
  }

  announce(chunks: number): void {
    this.toCome += chunks;
  }

  expect(chunks: number): void {
    this.toCome = Math.max(0, this.toCome - chunks);
    this.chunks += chunks;
    this.listener.carry(CHUNK_BYTES * chunks);
  }

  advance(chunks: number): void {
    this.chunksDone += chunks;
    this.listener.progress(this.chunksDone / (this.chunks + this.toCome));
  }

  /** Returns the function that withdraws `cleanUp`. */
  onEnd(cleanUp: (reason: unknown) => void): () => void {
    this.cleanUps.add(cleanUp);
    return () => this.cleanUps.delete(cleanUp);
  }

  end(reason: unknown): void {
    if (this.ended) return;
    this.ended = { reason };
    for (const cleanUp of this.cleanUps) cleanUp(reason);
    this.cleanUps.clear();
  }
}

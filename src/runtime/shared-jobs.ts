/** Identical requests share one job while it runs, and its result afterwards. */
import { LRUCache } from "lru-cache";
import { onAbort } from "./on-abort";
import { bytesOf, keyOf } from "./plain-data";
import type { Pool } from "./pool";
import type { SubmitOptions } from "./runtime";
import type { Crew } from "../api/work";

/** Room for the prices of some 40,000 cells, which Excel asks for again when a row is inserted. */
export const RESULT_CACHE_BYTES = 2 ** 26;

interface Caller<Result> {
  resolve(result: Result): void;
  reject(reason: unknown): void;
  onProgress?(done: number): void;
}

interface SharedJob<Result> {
  readonly callers: Set<Caller<Result>>;
  progress: number | null;
  cancel(reason: unknown): void;
}

/** A listener's fault is the listener's own: it ends that call, and not the others or the pool. */
function report(caller: Caller<never>, done: number): void {
  try {
    caller.onProgress?.(done);
  } catch (error) {
    caller.reject(error);
  }
}

export class SharedJobs<Question, Result extends object, Spec, Plan extends object, Measure> {
  private readonly running = new Map<string, SharedJob<Result>>();
  private readonly results: LRUCache<string, Result>;

  constructor(
    private readonly pool: Pool<Spec, Plan, Measure>,
    private readonly answer: (
      question: Question,
      crew: Crew<Spec, Plan, Measure>,
    ) => Promise<Result>,
    resultCacheBytes = RESULT_CACHE_BYTES,
  ) {
    this.results = new LRUCache({
      maxSize: resultCacheBytes,
      sizeCalculation: (result, key) => key.length + bytesOf(result),
    });
  }

  submit(question: Question, options: SubmitOptions = {}): Promise<Result> {
    const { signal, onProgress, cache = true } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const key = cache ? keyOf(question) : null;
      const cached = key === null ? undefined : this.results.get(key);
      if (cached) return resolve(cached);
      const job = (key === null ? undefined : this.running.get(key)) ?? this.start(question, key);
      const unlisten = signal && onAbort(signal, () => caller.reject(signal.reason));
      const leave = () => {
        unlisten?.();
        return job.callers.delete(caller);
      };
      const caller: Caller<Result> = {
        onProgress,
        resolve: (result) => leave() && resolve(result),
        reject: (reason) => {
          if (leave() && job.callers.size === 0) job.cancel(reason);
          reject(reason);
        },
      };
      job.callers.add(caller);
      if (job.progress !== null) report(caller, job.progress);
    });
  }

  close(): void {
    this.running.clear();
    this.results.clear();
    this.pool.close();
  }

  private start(question: Question, key: string | null): SharedJob<Result> {
    const { result, cancel } = this.pool.start((crew) => this.answer(question, crew), {
      cache: key !== null,
      onProgress: (done) => {
        job.progress = done;
        for (const caller of job.callers) report(caller, done);
      },
    });
    // A job that has been cancelled may have a successor under the same key by now.
    const unlist = () => key !== null && this.running.get(key) === job && this.running.delete(key);
    const job: SharedJob<Result> = {
      callers: new Set(),
      progress: null,
      cancel: (reason) => {
        unlist();
        cancel(reason);
      },
    };
    if (key !== null) this.running.set(key, job);
    result.then(
      (value) => {
        if (key !== null && unlist()) this.results.set(key, value);
        for (const caller of job.callers) caller.resolve(value);
      },
      (error: unknown) => {
        for (const caller of job.callers) caller.reject(error);
      },
    );
    return job;
  }
}

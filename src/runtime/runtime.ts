/** How the cells, the pane and the library ask the core a question. */
import type { Request, RequestKind, Results } from "../plans/requests";

export interface SubmitOptions {
  /** Rejects this call with the signal's reason. The work stops once no caller wants it. */
  readonly signal?: AbortSignal;
  /**
   * First called when a worker starts on the request, then with the share done, from 0 to 1. It
   * is a share of the work known so far, so it falls back when a request begins another round.
   */
  onProgress?(done: number): void;
  /** False computes afresh: it shares no job, and neither reads nor fills a cache. */
  readonly cache?: boolean;
}

export interface Runtime {
  /** Callers who ask the same question get the same result object, so treat it as read-only. */
  submit<K extends RequestKind>(request: Request<K>, options?: SubmitOptions): Promise<Results[K]>;
  /** Stops the workers, empties the caches and rejects what is pending. A later call starts anew. */
  close(): void;
}

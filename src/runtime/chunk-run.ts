/** One call of `run`: its chunks go out in batches, and their results are put back in order. */
import { QmcError } from "../api/errors";
import { ATTEMPTS, newId, workersDied, type Backlog } from "./backlog";
import type { Job } from "./job";
import { unpack } from "./packed-results";
import type { StoredPlan } from "./plan-store";
import { BATCH_MS, OVERDUE_MS, type Ran, type RunOrder } from "./protocol";
import type { Chunk, ChunkResult } from "../api/work";
import type { Assignment, WorkerLink } from "./worker-link";

/** Below this, a batch costs more to post than splitting it could save. */
const LEAST_BATCH_MS = 1;
/** The most chunks in a batch before any has been timed, and after. */
const UNTIMED_BATCH = 256;
const LARGEST_BATCH = 2048;

export class ChunkRun implements Backlog {
  readonly taskId = newId();
  readonly results: Promise<ChunkResult[]>;
  private resolve!: (results: ChunkResult[]) => void;
  private reject!: (reason: unknown) => void;
  private readonly collected: ChunkResult[];
  /** Ranges of chunks that no worker has. The last is handed out first. */
  private ranges: { from: number; to: number }[];
  private missing: number;
  private chunkMs: number | null = null;
  private deaths = 0;

  constructor(
    private readonly job: Job,
    private readonly plan: StoredPlan,
    private readonly measure: unknown,
    private readonly chunks: readonly Chunk[],
  ) {
    this.missing = chunks.length;
    this.collected = new Array<ChunkResult>(chunks.length);
    this.ranges = [{ from: 0, to: chunks.length }];
    job.expect(chunks.length);
    job.backlogs.add(this);
    const withdraw = job.onEnd((reason) => this.fail(reason));
    this.results = new Promise<ChunkResult[]>((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    }).finally(withdraw);
  }

  get available(): boolean {
    return this.ranges.length > 0;
  }

  take(link: WorkerLink, workers: number): Assignment {
    const range = this.ranges[this.ranges.length - 1];
    const { from } = range;
    const to = Math.min(range.to, from + this.batchSize(workers));
    range.from = to;
    if (to === range.to) this.ranges.pop();
    const giveBack = () => this.requeue(from, to);
    return {
      order: this.orderFor(link, this.chunks.slice(from, to)),
      wanted: () => this.missing > 0,
      giveBack,
      overdue: () => this.job.listener.spend(OVERDUE_MS),
      lost: (cause) => (++this.deaths < ATTEMPTS ? giveBack() : this.fail(workersDied(cause))),
      settle: (reply) => {
        if (reply.kind === "failed") this.fail(new QmcError(reply.message, reply.code));
        else if (reply.kind === "ran" && this.missing > 0) this.collect(reply, from, to);
      },
    };
  }

  /** Batches shrink towards the end, so that the workers finish together (guided scheduling). */
  private batchSize(workers: number): number {
    const share = workers === 1 ? this.missing : this.missing / (3 * workers);
    const size =
      this.chunkMs === null
        ? Math.min(share, UNTIMED_BATCH)
        : Math.min(Math.max(share, LEAST_BATCH_MS / this.chunkMs), BATCH_MS / this.chunkMs);
    return Math.max(1, Math.round(Math.min(size, LARGEST_BATCH)));
  }

  private orderFor(link: WorkerLink, chunks: readonly Chunk[]): RunOrder {
    const { id: planId, data, bytes } = this.plan;
    const { taskId, measure } = this;
    const plan = link.holds.has(planId) ? undefined : { data, bytes };
    const task = link.holds.has(taskId) ? undefined : { measure };
    link.holds.add(planId).add(taskId);
    link.largestPlan = Math.max(link.largestPlan, bytes);
    return { kind: "run", planId, taskId, plan, task, chunks };
  }

  private collect({ packed, ms }: Ran, from: number, to: number): void {
    const results = unpack(packed);
    results.forEach((result, index) => (this.collected[from + index] = result));
    this.missing -= results.length;
    this.requeue(from + results.length, to);
    // Browsers round their clock, so a quick batch may seem to take no time.
    this.chunkMs = Math.max(ms, 0.1) / results.length;
    if (this.missing === 0) {
      this.job.backlogs.delete(this);
      this.resolve(this.collected);
    }
    this.job.listener.spend(ms);
    this.job.advance(results.length);
  }

  /** Keeps chunks in order, as an engine does some set-up each time the replicate changes. */
  private requeue(from: number, to: number): void {
    if (from === to || this.missing === 0) return;
    const following = this.ranges.find((range) => range.from === to);
    if (following) following.from = from;
    else this.ranges = [...this.ranges, { from, to }].sort((a, b) => b.from - a.from);
  }

  private fail(reason: unknown): void {
    this.ranges = [];
    this.missing = 0;
    this.job.backlogs.delete(this);
    this.reject(reason);
  }
}

/** Runs jobs on a pool of workers. It knows nothing of what they compute. */
import { QmcError } from "../api/errors";
import { ChunkRun } from "./chunk-run";
import { Job } from "./job";
import { PlanStore } from "./plan-store";
import type { Platform } from "./protocol";
import type { SubmitOptions } from "./runtime";
import { Scheduler } from "./scheduler";
import { turn } from "./time-slices";
import type { Chunk, ChunkResult, Crew } from "../api/work";
import { Workforce } from "./workforce";

export interface PoolOptions {
  readonly workers: number;
  readonly planCacheBytes?: number;
}

/** What a job's stray calls reject with once it has its answer. Made once, as errors are costly. */
const FINISHED = new Error("The job has finished.");

export class Pool<Spec, Plan extends object, Measure> {
  private readonly workforce: Workforce;
  private readonly scheduler: Scheduler;
  private readonly plans: PlanStore;
  private dispatchDue = false;

  constructor(platform: Platform, { workers, planCacheBytes }: PoolOptions) {
    this.scheduler = new Scheduler(workers);
    this.workforce = new Workforce(platform, workers, {
      changed: () => this.wake(),
      unavailable: (error) => this.failAll(error),
    });
    this.plans = new PlanStore(this.workforce, planCacheBytes);
  }

  /** Calls `work`, on this thread, when the job's turn comes. */
  start<Result>(
    work: (crew: Crew<Spec, Plan, Measure>) => Promise<Result>,
    { onProgress, cache = true }: Omit<SubmitOptions, "signal"> = {},
  ): { result: Promise<Result>; cancel(reason: unknown): void } {
    let job!: Job;
    const result = new Promise<Result>((resolve, reject) => {
      const fail = (reason: unknown) => {
        reject(reason);
        this.end(job, reason);
      };
      const begin = async () => {
        await turn();
        if (job.ended) return;
        resolve(await work(this.crewOf(job)));
        this.end(job, FINISHED);
      };
      job = new Job(cache, {
        begin: () => void begin().catch(fail),
        fail,
        progress: (done) => onProgress?.(done),
        spend: (ms) => this.scheduler.spend(job, ms),
        carry: (bytes) => this.scheduler.carry(job, bytes),
      });
    });
    this.scheduler.add(job);
    this.wake();
    return { result, cancel: job.listener.fail };
  }

  close(): void {
    this.failAll(
      new QmcError("The calculation was stopped, as QMC's workers were closed.", "#N/A"),
    );
    this.plans.clear();
    this.workforce.close();
  }

  private crewOf(job: Job): Crew<Spec, Plan, Measure> {
    const throwIfEnded = () => {
      if (job.ended) throw job.ended.reason;
    };
    const paced = async <Value>(call: () => Promise<Value>): Promise<Value> => {
      throwIfEnded();
      const pending = call();
      this.wake();
      const value = await pending;
      // One plan can wake thousands of jobs at once.
      await turn();
      throwIfEnded();
      return value;
    };
    const crewCall = <Value>(call: () => Promise<Value>): Promise<Value> => {
      const promise = paced(call);
      // A job that starts several calls and stops at the first failure leaves the rest unheard.
      promise.catch(() => undefined);
      return promise;
    };
    return {
      prepare: (spec) => crewCall(() => this.plans.prepare(job, spec) as Promise<Plan>),
      run: (plan, measure, chunks) => crewCall(() => this.run(job, plan, measure, chunks)),
      announce: (chunks) => job.announce(chunks),
    };
  }

  private async run(
    job: Job,
    plan: Plan,
    measure: Measure,
    chunks: readonly Chunk[],
  ): Promise<ChunkResult[]> {
    if (chunks.length === 0) return [];
    const run = new ChunkRun(job, this.plans.find(job, plan), measure, chunks);
    return run.results.finally(() => this.workforce.forget(run.taskId));
  }

  private end(job: Job, reason: unknown): void {
    job.end(reason);
    this.scheduler.remove(job);
    this.wake();
  }

  private failAll(error: QmcError): void {
    for (const job of this.scheduler.jobs()) job.listener.fail(error);
  }

  private wake(): void {
    if (this.dispatchDue) return;
    this.dispatchDue = true;
    void Promise.resolve().then(() => {
      this.dispatchDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    const { scheduler, workforce } = this;
    workforce.stopWasted();
    for (let job = scheduler.admit(); job; job = scheduler.admit()) job.listener.begin();
    workforce.setBusy(!scheduler.idle);
    for (let next = scheduler.next(); next; next = scheduler.next()) {
      const idle = workforce.withRoom(0);
      if (!idle) workforce.grow(scheduler.contended);
      // With a second order waiting, a worker never idles while this thread reads its answer.
      const link = idle ?? workforce.withRoom(1);
      if (!link || next.job.ended) return;
      link.assign(next.backlog.take(link, scheduler.crowded ? 1 : workforce.size));
      next.job.markStarted();
    }
  }
}

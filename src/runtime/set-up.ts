/** One call of `prepare`, for all the jobs that are waiting for it. */
import { QmcError } from "../api/errors";
import { ATTEMPTS, newId, workersDied, type Backlog } from "./backlog";
import type { Job } from "./job";
import { OVERDUE_MS, type Id, type Prepared } from "./protocol";
import type { Assignment, WorkerLink } from "./worker-link";

interface Waiter {
  resolve(plan: object): void;
  reject(reason: unknown): void;
}

export interface SetUpListener {
  /** Comes before the jobs hear, with all those still waiting. */
  prepared(id: Id, reply: Prepared, jobs: readonly Job[]): void;
  /** It has succeeded, failed or been abandoned: no further job may join it. */
  closed(): void;
}

export class SetUp implements Backlog {
  available = true;
  private readonly waiters = new Map<Job, Waiter[]>();
  private deaths = 0;
  private slow = false;

  constructor(
    private readonly spec: unknown,
    private readonly listener: SetUpListener,
  ) {}

  join(job: Job): Promise<object> {
    const waiters = this.waiters.get(job) ?? [];
    if (waiters.length === 0) {
      this.waiters.set(job, waiters);
      job.backlogs.add(this);
      job.onEnd((reason) => this.release(job, (waiter) => waiter.reject(reason)));
      if (this.slow) job.listener.spend(OVERDUE_MS);
    }
    return new Promise((resolve, reject) => waiters.push({ resolve, reject }));
  }

  take(link: WorkerLink): Assignment {
    const planId = newId();
    this.available = false;
    const giveBack = () => {
      this.available = true;
      // The worker may yet carry out the order, so it is told to forget the outcome.
      link.holds.add(planId);
      link.forget(planId);
    };
    return {
      order: { kind: "prepare", planId, spec: this.spec },
      wanted: () => this.waiters.size > 0,
      giveBack,
      overdue: () => {
        this.slow = true;
        for (const job of this.waiters.keys()) job.listener.spend(OVERDUE_MS);
      },
      lost: (cause) => (++this.deaths < ATTEMPTS ? giveBack() : this.fail(workersDied(cause))),
      settle: (reply) => {
        if (reply.kind === "failed") return this.fail(new QmcError(reply.message, reply.code));
        if (reply.kind !== "prepared") return;
        const jobs = [...this.waiters.keys()];
        link.holds.add(planId);
        this.listener.prepared(planId, reply, jobs);
        for (const job of jobs) {
          if (!this.slow) job.listener.spend(reply.ms);
          this.release(job, (waiter) => waiter.resolve(reply.plan));
        }
      },
    };
  }

  private fail(error: QmcError): void {
    for (const job of this.waiters.keys()) this.release(job, (waiter) => waiter.reject(error));
  }

  private release(job: Job, tell: (waiter: Waiter) => void): void {
    const waiters = this.waiters.get(job);
    if (!waiters) return;
    this.waiters.delete(job);
    job.backlogs.delete(this);
    waiters.forEach(tell);
    if (this.waiters.size === 0) this.listener.closed();
  }
}

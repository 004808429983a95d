/**
 * Which job goes next: a multi-level feedback queue (Corbató and others 1962).
 *
 * Nobody knows what a cell will cost, so each starts on level 0 and sinks as it uses up time. The
 * levels share the workers, so neither quick nor slow cells starve. Within a level the oldest job
 * goes first, so a worker needs only about one open task a level, however many cells are queued.
 */
import type { Backlog } from "./backlog";
import type { Job } from "./job";

/** The worker time at which a job leaves each level but the last. */
const LEVEL_MS = [60, 600, 6000];
/** Level 0 gets this many times the share of each of the others. */
const QUICK_SHARE = 3;
/** The most that a level can save up while it has no work, or be charged for one order. */
const CREDIT_MS = 100;

/** No job is admitted while those under way hold this much memory. */
const BUDGET_BYTES = 2 ** 28;
/** Each counts for at least the first, and at most the second, so one giant shuts nobody out. */
const LEAST_BYTES = 2 ** 17;
const MOST_BYTES = BUDGET_BYTES / 4;

interface Level {
  readonly jobs: Set<Job>;
  /** Worker time used, over the level's share. The level with the least goes next. */
  clock: number;
}

export class Scheduler {
  private waiting: Job[] = [];
  private oldest = 0;
  private takeNewest = false;
  private readonly active = new Map<Job, { level: number; ms: number; bytes: number }>();
  private readonly levels: Level[] = [...LEVEL_MS, Infinity].map(() => ({
    jobs: new Set(),
    clock: 0,
  }));
  private bytes = 0;

  constructor(private readonly workers: number) {}

  get idle(): boolean {
    return this.active.size === 0 && this.oldest === this.waiting.length;
  }

  get contended(): boolean {
    return this.active.size > 1;
  }

  /** There are new jobs enough to keep each worker busy with its own, so none need be split. */
  get crowded(): boolean {
    return this.levels[0].jobs.size > 2 * this.workers;
  }

  jobs(): Job[] {
    return [...this.waiting.slice(this.oldest), ...this.active.keys()];
  }

  add(job: Job): void {
    this.waiting.push(job);
  }

  /**
   * The next job to begin, if there is room. Oldest and newest take turns, so that a formula just
   * typed does not wait for a whole workbook.
   */
  admit(): Job | undefined {
    while (this.oldest < this.waiting.length) {
      if (this.levels[0].jobs.size >= 2 * this.workers + 2 || this.bytes >= BUDGET_BYTES) return;
      const job = this.takeNewest ? this.waiting.pop() : this.waiting[this.oldest++];
      this.takeNewest = !this.takeNewest;
      if (!job || job.ended) continue;
      this.active.set(job, { level: 0, ms: 0, bytes: LEAST_BYTES });
      this.levels[0].jobs.add(job);
      this.bytes += LEAST_BYTES;
      return job;
    }
    this.waiting = [];
    this.oldest = 0;
    this.takeNewest = false;
  }

  remove(job: Job): void {
    const account = this.active.get(job);
    if (!account) return;
    this.active.delete(job);
    this.levels[account.level].jobs.delete(job);
    this.bytes -= account.bytes;
  }

  carry(job: Job, bytes: number): void {
    const account = this.active.get(job);
    if (!account) return;
    const added = Math.min(bytes, MOST_BYTES - account.bytes);
    account.bytes += added;
    this.bytes += added;
  }

  spend(job: Job, ms: number): void {
    const account = this.active.get(job);
    if (!account) return;
    const level = this.levels[account.level];
    level.clock += Math.min(CREDIT_MS, account.level === 0 ? ms / QUICK_SHARE : ms);
    account.ms += ms;
    const earned = LEVEL_MS.filter((limit) => account.ms >= limit).length;
    if (earned === account.level) return;
    level.jobs.delete(job);
    this.levels[earned].jobs.add(job);
    account.level = earned;
  }

  next(): { job: Job; backlog: Backlog } | undefined {
    for (const level of [...this.levels].sort((a, b) => a.clock - b.clock)) {
      for (const job of level.jobs) {
        const backlog = job.available();
        if (!backlog) continue;
        for (const other of this.levels)
          other.clock = Math.max(
            other.clock,
            level.clock - (other === this.levels[0] ? CREDIT_MS : 0),
          );
        return { job, backlog };
      }
    }
  }
}

/** Plans in use, in preparation and in the cache. A worker keeps a plan as long as this does. */
import { LRUCache } from "lru-cache";
import { newId } from "./backlog";
import type { Job } from "./job";
import { bytesOf, keyOf } from "./plain-data";
import type { Id } from "./protocol";
import { SetUp } from "./set-up";
import type { Workforce } from "./workforce";

/** Counts the workers' copies too. */
export const PLAN_CACHE_BYTES = 2 ** 28;
/** Makes a small plan count for more, so that thousands of them are not kept. */
const LEAST_BYTES = 2 ** 19;

export interface StoredPlan {
  readonly id: Id;
  readonly data: object;
  readonly bytes: number;
}

interface Entry extends StoredPlan {
  readonly key: string;
  readonly cache: boolean;
  readonly users: Set<Job>;
}

export class PlanStore {
  private readonly preparing = new Map<string, SetUp>();
  private readonly inUse = new Map<string, Entry>();
  private readonly byData = new WeakMap<object, Entry>();
  private readonly idle: LRUCache<string, Entry>;

  constructor(
    private readonly workforce: Workforce,
    private readonly maxBytes = PLAN_CACHE_BYTES,
  ) {
    this.idle = new LRUCache({
      maxSize: maxBytes,
      dispose: (entry) => entry.users.size === 0 && this.drop(entry),
    });
  }

  prepare(job: Job, spec: unknown): Promise<object> {
    // A job that bypasses the cache still prepares each of its own plans only once.
    const key = job.cache ? keyOf(spec) : `${job.id} ${keyOf(spec)}`;
    const entry = this.inUse.get(key) ?? this.idle.get(key);
    if (entry) return Promise.resolve(this.use(entry, job).data);
    let setUp = this.preparing.get(key);
    if (!setUp) {
      setUp = new SetUp(spec, {
        closed: () => this.preparing.delete(key),
        prepared: (id, { plan, bytes }, jobs) => {
          if (jobs.length === 0) return this.workforce.forget(id);
          const made = { id, data: plan, bytes, key, cache: job.cache, users: new Set<Job>() };
          for (const user of jobs) this.use(made, user);
        },
      });
      this.preparing.set(key, setUp);
    }
    return setUp.join(job);
  }

  /** Also takes a plan that the job made itself, such as an altered copy of a prepared one. */
  find(job: Job, data: object): StoredPlan {
    const entry = this.byData.get(data);
    if (entry) return this.use(entry, job);
    const id = newId();
    const users = new Set<Job>();
    return this.use({ id, data, bytes: bytesOf(data), key: `${id} own`, cache: false, users }, job);
  }

  clear(): void {
    this.idle.clear();
  }

  private use(entry: Entry, job: Job): Entry {
    if (entry.users.has(job)) return entry;
    if (entry.users.add(job).size === 1) {
      this.idle.delete(entry.key);
      this.inUse.set(entry.key, entry);
      this.byData.set(entry.data, entry);
      job.listener.carry(entry.bytes);
    }
    job.onEnd(() => {
      entry.users.delete(job);
      if (entry.users.size === 0) this.shelve(entry);
    });
    return entry;
  }

  private shelve(entry: Entry): void {
    this.inUse.delete(entry.key);
    const size = () =>
      Math.max(
        LEAST_BYTES,
        entry.key.length + entry.bytes * (1 + this.workforce.copiesOf(entry.id)),
      );
    // Sending a plan again costs far less than preparing it again.
    if (size() > this.maxBytes / 2) this.workforce.forget(entry.id);
    if (entry.cache && size() <= this.maxBytes) this.idle.set(entry.key, entry, { size: size() });
    else this.drop(entry);
  }

  private drop(entry: Entry): void {
    this.byData.delete(entry.data);
    this.workforce.forget(entry.id);
  }
}

/** The worker's side of the protocol. */
import { QmcError } from "../api/errors";
import { asQmcError, messageOf } from "./faults";
import { pack } from "./packed-results";
import { buffersOf, bytesOf } from "./plain-data";
import { BATCH_MS, LARGE_PLAN_BYTES, OVERDUE_MS } from "./protocol";
import type { FromWorker, Id, Order, PrepareOrder, RunOrder, ToWorker } from "./protocol";
import type { Assets, ChunkResult, Engine, OpenTask } from "../api/work";

/** One for each of the scheduler's levels, and two for jobs that overlap within a level. */
export const OPEN_TASKS = 6;
/** Kernel memory never shrinks, and each open task may hold a copy of its plan there. */
const OPEN_PLAN_BYTES = 2 ** 28;

type Post = (message: FromWorker, transfer?: ArrayBuffer[]) => void;

function known<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("a worker was asked for work that it was never sent");
  return value;
}

class Workbench<Spec, Plan extends object, Measure> {
  private engine: Engine<Spec, Plan, Measure>;
  private readonly plans = new Map<Id, { readonly data: object; readonly bytes: number }>();
  private readonly tasks = new Map<Id, { readonly measure: unknown }>();
  /** Least recently used first. */
  private readonly open = new Map<Id, { readonly task: OpenTask; readonly bytes: number }>();
  private lastOrderMs = 0;

  constructor(
    private readonly newEngine: () => Engine<Spec, Plan, Measure>,
    private readonly post: Post,
  ) {
    this.engine = newEngine();
  }

  forget(id: Id): void {
    this.plans.delete(id);
    this.tasks.delete(id);
    this.close(id);
  }

  take(order: Order, queued: boolean): void {
    if (order.kind === "run") {
      if (order.plan) this.plans.set(order.planId, order.plan);
      if (order.task) this.tasks.set(order.taskId, order.task);
    }
    const declined = queued && this.lastOrderMs > OVERDUE_MS;
    const start = performance.now();
    try {
      if (declined) this.post({ kind: "declined" });
      else if (order.kind === "prepare") this.prepare(order);
      else this.run(order);
    } catch (error) {
      if (!(error instanceof QmcError)) {
        // After a trap, kernel memory may hold anything. No later price may depend on it.
        this.open.clear();
        this.engine = this.newEngine();
      }
      const { message, code } = asQmcError(error);
      this.post({ kind: "failed", message, code });
    }
    this.lastOrderMs = performance.now() - start;
  }

  private prepare({ planId, spec }: PrepareOrder): void {
    const start = performance.now();
    const plan = this.engine.prepare(spec as Spec);
    const bytes = bytesOf(plan);
    this.plans.set(planId, { data: plan, bytes });
    const reply = { kind: "prepared", plan, bytes, ms: performance.now() - start } as const;
    if (bytes < LARGE_PLAN_BYTES) return this.post(reply);
    const copy = structuredClone(reply);
    this.post(copy, buffersOf(copy));
  }

  private run(order: RunOrder): void {
    const task = this.opened(order);
    const start = performance.now();
    const results: ChunkResult[] = [];
    for (const chunk of order.chunks) {
      results.push(task.run(chunk));
      if (performance.now() - start >= BATCH_MS) break;
    }
    const packed = pack(results);
    this.post({ kind: "ran", packed, ms: performance.now() - start }, [packed.buffer]);
  }

  private opened({ planId, taskId }: RunOrder): OpenTask {
    let entry = this.open.get(taskId);
    if (!entry) {
      const { data, bytes } = known(this.plans.get(planId));
      const { measure } = known(this.tasks.get(taskId));
      this.makeRoom(bytes);
      entry = { task: this.engine.open(data as Plan, measure as Measure), bytes };
    }
    this.open.delete(taskId);
    this.open.set(taskId, entry);
    return entry.task;
  }

  private makeRoom(bytes: number): void {
    const large = (size: number) => size >= LARGE_PLAN_BYTES;
    let held = [...this.open.values()].reduce((sum, entry) => sum + entry.bytes, bytes);
    for (const [id, entry] of this.open) {
      const tooHeavy = held > OPEN_PLAN_BYTES && large(bytes) && large(entry.bytes);
      if (!tooHeavy && this.open.size < OPEN_TASKS) continue;
      held -= entry.bytes;
      this.close(id);
    }
  }

  private close(id: Id): void {
    this.open.get(id)?.task.close();
    this.open.delete(id);
  }
}

/** Returns the handler for the messages that the pool sends. */
export function workerLoop<Spec, Plan extends object, Measure>(
  createEngine: (assets: Assets) => Engine<Spec, Plan, Measure>,
  post: Post,
): (message: ToWorker) => void {
  let bench: Workbench<Spec, Plan, Measure> | undefined;
  return (message) => {
    if (message.kind === "work") {
      for (const id of message.forget) known(bench).forget(id);
      if (message.order) known(bench).take(message.order, message.queued ?? false);
      return;
    }
    try {
      bench = new Workbench(() => createEngine(message.assets), post);
      post({ kind: "ready" });
    } catch (error) {
      post({ kind: "failed", message: messageOf(error), code: "#N/A" });
    }
  };
}

/** The pool's end of one worker: what it holds, and what it has been asked and not yet answered. */
import { messageOf } from "./faults";
import { buffersOf, copyInSlices } from "./plain-data";
import { LARGE_PLAN_BYTES, OVERDUE_MS } from "./protocol";
import type { FromWorker, Id, Order, Platform, Port, Reply, ToWorker } from "./protocol";
import type { Assets } from "../api/work";

const START_TIMEOUT_MS = 60_000;

/** One order, and what to do about each way it can end. */
export interface Assignment {
  readonly order: Order;
  wanted(): boolean;
  settle(reply: Exclude<Reply, { kind: "declined" }>): void;
  /** It was not done, and goes back in its queue. */
  giveBack(): void;
  /** It is taking long. */
  overdue(): void;
  /** The worker died while on it. */
  lost(cause: string): void;
}

export interface LinkListener {
  /** The worker may have room for an order. */
  changed(): void;
  died(link: WorkerLink, cause: string): void;
}

export class WorkerLink {
  ready = false;
  /** The worker has been on one order for a long time. */
  tiedUp = false;
  /** The size of the largest plan that the worker has run. */
  largestPlan = 0;
  /** The plans and tasks that the worker has. */
  readonly holds = new Set<Id>();
  private readonly port: Port;
  /** Null stands for an order since given to another worker, whose answer is ignored. */
  private readonly unanswered: (Assignment | null)[] = [];
  private toForget: Id[] = [];
  /** Set while a large plan is being copied, to keep the messages behind it in order. */
  private sending: Promise<void> | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private stopped = false;

  constructor(
    platform: Platform,
    assets: Assets,
    private readonly listener: LinkListener,
  ) {
    this.port = platform.spawn({
      receive: (message) => this.receive(message),
      died: (cause) => this.die(cause),
    });
    this.post({ kind: "start", assets });
    this.timer = setTimeout(() => this.die("it did not answer"), START_TIMEOUT_MS);
    // In Node the worker, and not this timer, decides whether the process may exit.
    (this.timer as { unref?(): void }).unref?.();
  }

  get load(): number {
    return this.unanswered.length;
  }

  /** Tied up on something that nobody is waiting for. */
  get wasted(): boolean {
    return this.tiedUp && !this.unanswered[0]?.wanted();
  }

  assign(assignment: Assignment): void {
    const { order } = assignment;
    const queued = this.unanswered.push(assignment) > 1;
    if (!queued) this.watch();
    this.send({ kind: "work", forget: this.toForget.splice(0), order, queued });
  }

  /** The worker hears of it with its next order, or at `flush`. */
  forget(id: Id): void {
    if (this.holds.delete(id)) this.toForget.push(id);
  }

  flush(): void {
    if (this.ready && this.toForget.length > 0)
      this.send({ kind: "work", forget: this.toForget.splice(0) });
  }

  keepAlive(alive: boolean): void {
    this.port.keepAlive?.(alive);
  }

  /** Ends the worker, and gives back whatever it had not answered. */
  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    this.port.terminate();
    for (const assignment of this.unanswered.splice(0)) assignment?.giveBack();
  }

  private send(message: Extract<ToWorker, { kind: "work" }>): void {
    const plan = message.order?.kind === "run" ? message.order.plan : undefined;
    const large = plan !== undefined && plan.bytes >= LARGE_PLAN_BYTES;
    if (!large && !this.sending) return this.post(message);
    const sending = (this.sending ?? Promise.resolve())
      .then(async () => {
        const copy = large ? await copyInSlices(message) : message;
        this.post(copy, large ? buffersOf(copy) : []);
        if (this.sending === sending) this.sending = null;
      })
      .catch((error: unknown) => this.die(messageOf(error)));
    this.sending = sending;
  }

  private post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    try {
      if (!this.stopped) this.port.post(message, transfer);
    } catch (error) {
      queueMicrotask(() => this.die(messageOf(error)));
    }
  }

  private watch(): void {
    this.timer = setTimeout(() => {
      this.tiedUp = true;
      this.unanswered[0]?.overdue();
      for (const assignment of this.unanswered.slice(1)) assignment?.giveBack();
      this.unanswered.fill(null, 1);
      this.listener.changed();
    }, OVERDUE_MS);
  }

  private receive(message: FromWorker): void {
    if (this.stopped) return;
    clearTimeout(this.timer);
    if (message.kind === "ready") {
      this.ready = true;
    } else if (!this.ready) {
      return this.die(message.kind === "failed" ? message.message : "it answered out of turn");
    } else {
      const assignment = this.unanswered.shift();
      this.tiedUp = false;
      if (this.load > 0) this.watch();
      if (message.kind === "declined") assignment?.giveBack();
      else assignment?.settle(message);
    }
    this.listener.changed();
  }

  private die(cause: string): void {
    if (this.stopped) return;
    this.unanswered.shift()?.lost(cause);
    this.stop();
    this.listener.died(this, cause);
  }
}

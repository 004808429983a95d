/** The messages between the pool and a worker. A worker answers each order once, in order. */
import type { QmcError } from "../api/errors";
import type { Assets, Chunk } from "../api/work";

/** A worker ends a batch of chunks after this long, so that other cells get their turn. */
export const BATCH_MS = 12;

/** After this long on one order a worker counts as tied up, and others take its queue. */
export const OVERDUE_MS = 150;

/** From this size a plan is moved by transfer, since cloning it would stall the page. */
export const LARGE_PLAN_BYTES = 2 ** 23;

/** Plans and tasks are numbered from one sequence. */
export type Id = number;

export interface PrepareOrder {
  readonly kind: "prepare";
  readonly planId: Id;
  readonly spec: unknown;
}

export interface RunOrder {
  readonly kind: "run";
  readonly planId: Id;
  readonly taskId: Id;
  /** Only the first time that this worker needs it, as is `task`. */
  readonly plan?: { readonly data: object; readonly bytes: number };
  readonly task?: { readonly measure: unknown };
  readonly chunks: readonly Chunk[];
}

export type Order = PrepareOrder | RunOrder;

export type ToWorker =
  | { readonly kind: "start"; readonly assets: Assets }
  | {
      readonly kind: "work";
      /** Plans and tasks that the worker need keep no longer. */
      readonly forget: readonly Id[];
      readonly order?: Order;
      /** The order waits behind another. If that one is overdue, this one is declined. */
      readonly queued?: boolean;
    };

export interface Prepared {
  readonly kind: "prepared";
  readonly plan: object;
  readonly bytes: number;
  readonly ms: number;
}

/** The results of the first chunks of an order: as many as there was time for, and at least one. */
export interface Ran {
  readonly kind: "ran";
  /** Each chunk's seconds, the count of its values, and then those values. */
  readonly packed: Float64Array;
  readonly ms: number;
}

export interface Failed {
  readonly kind: "failed";
  readonly message: string;
  readonly code: QmcError["code"];
}

export type Reply = Prepared | Ran | Failed | { readonly kind: "declined" };
export type FromWorker = Reply | { readonly kind: "ready" };

/** A worker as the pool sees it, whether a Web Worker or a worker thread. */
export interface Port {
  post(message: ToWorker, transfer: ArrayBuffer[]): void;
  /** Whether the worker keeps the process running. Node only. */
  keepAlive?(alive: boolean): void;
  terminate(): void;
}

export interface PortListener {
  receive(message: FromWorker): void;
  died(cause: string): void;
}

export interface Platform {
  loadAssets(): Promise<Assets>;
  spawn(listener: PortListener): Port;
}

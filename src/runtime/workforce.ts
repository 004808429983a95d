/** The workers: started when there is work for them, and replaced when they die. */
import { QmcError } from "../api/errors";
import { messageOf } from "./faults";
import type { Id, Platform } from "./protocol";
import type { Assets } from "../api/work";
import { WorkerLink } from "./worker-link";

/** Workers beyond the pool's size, which stand in for those tied up in a long set-up. */
const SPARE_WORKERS = 2;
const START_ATTEMPTS = 3;
/** A worker that has held a plan this large is not kept idle: kernel memory never shrinks. */
const RETIRING_BYTES = 2 ** 27;

export interface WorkforceListener {
  changed(): void;
  /** No worker can be had. The next demand for one tries again from the start. */
  unavailable(error: QmcError): void;
}

export class Workforce {
  private links: WorkerLink[] = [];
  private assets: Assets | null = null;
  private loading: Promise<void> | null = null;
  private failedStarts = 0;
  private busy = false;

  constructor(
    private readonly platform: Platform,
    readonly size: number,
    private readonly listener: WorkforceListener,
  ) {}

  /** A worker with no more than `load` orders unanswered. */
  withRoom(load: number): WorkerLink | undefined {
    const free = this.links.filter((link) => link.ready && !link.tiedUp);
    return free.slice(0, this.size).find((link) => link.load <= load);
  }

  /** There is work that no idle worker can take. `contended` says that several jobs want some. */
  grow(contended: boolean): void {
    if (!this.assets) return this.load();
    const starting = this.links.filter((link) => !link.ready).length;
    const tiedUp = this.links.filter((link) => link.tiedUp).length;
    const limit = this.size + (contended ? Math.min(tiedUp, SPARE_WORKERS) : 0);
    // Doubling, so that a short job on a machine with many cores does not start them all.
    const mayStart = Math.max(2, this.links.length - starting);
    const worthTrying = this.failedStarts < START_ATTEMPTS || this.links.length === 0;
    if (this.links.length < limit && starting < mayStart && worthTrying) this.spawn(this.assets);
  }

  forget(id: Id): void {
    for (const link of this.links) link.forget(id);
  }

  copiesOf(id: Id): number {
    return this.links.filter((link) => link.holds.has(id)).length;
  }

  /** A set-up cannot be interrupted, so the only way to stop one is to end its worker. */
  stopWasted(): void {
    this.dismiss((link) => link.wasted);
  }

  setBusy(busy: boolean): void {
    if (busy !== this.busy) for (const link of this.links) link.keepAlive(busy);
    this.busy = busy;
    if (busy) return;
    this.failedStarts = 0;
    this.dismiss((link, place) => place >= this.size || link.largestPlan >= RETIRING_BYTES);
    for (const link of this.links) link.flush();
  }

  close(): void {
    this.dismiss(() => true);
    this.assets = null;
    this.loading = null;
    this.failedStarts = 0;
  }

  private dismiss(chosen: (link: WorkerLink, place: number) => boolean): void {
    for (const link of this.links.filter(chosen)) {
      this.links = this.links.filter((other) => other !== link);
      link.stop();
    }
  }

  private load(): void {
    if (this.loading) return;
    const loading = this.platform.loadAssets().then(
      (assets) => {
        if (this.loading !== loading) return;
        this.assets = assets;
        this.listener.changed();
      },
      (error: unknown) => {
        if (this.loading !== loading) return;
        this.giveUp(error instanceof QmcError ? error.message : messageOf(error));
      },
    );
    this.loading = loading;
  }

  private spawn(assets: Assets): void {
    const changed = () => this.listener.changed();
    const died = (link: WorkerLink, cause: string) => {
      this.links = this.links.filter((other) => other !== link);
      if (link.ready) this.failedStarts = 0;
      else this.startFailed(cause);
      changed();
    };
    try {
      this.links.push(new WorkerLink(this.platform, assets, { changed, died }));
    } catch (error) {
      this.startFailed(messageOf(error));
    }
    changed();
  }

  private startFailed(cause: string): void {
    if (++this.failedStarts >= START_ATTEMPTS && this.links.length === 0)
      this.giveUp(`QMC could not start a worker; calculate again to retry. Cause: ${cause}`);
  }

  /** Drops the assets as well, since a damaged file is one reason for a worker not to start. */
  private giveUp(message: string): void {
    this.close();
    this.listener.unavailable(new QmcError(message, "#N/A"));
  }
}

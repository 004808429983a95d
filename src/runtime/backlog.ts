/** Work that jobs are waiting for, handed to the workers an order at a time. */
import { QmcError } from "../api/errors";
import type { Id } from "./protocol";
import type { Assignment, WorkerLink } from "./worker-link";

/** The workers that one piece of work may take down before it is given up. */
export const ATTEMPTS = 3;

export interface Backlog {
  /** Some of it is in no worker's hands. */
  readonly available: boolean;
  /** The next order, leaving enough to share among `workers`. */
  take(link: WorkerLink, workers: number): Assignment;
}

let lastId = 0;

export function newId(): Id {
  return ++lastId;
}

export function workersDied(cause: string): QmcError {
  const message = `A QMC worker stopped ${ATTEMPTS} times on this calculation. Cause: ${cause}`;
  return new QmcError(message, "#N/A");
}

import { QmcError } from "../api/errors";

export function messageOf(error: unknown): string {
  return String((error as { message?: unknown } | null)?.message ?? error);
}

/** Our own errors pass through. Any other is our fault, and the message says so. */
export function asQmcError(error: unknown): QmcError {
  if (error instanceof QmcError) return error;
  return new QmcError(`QMC met an unexpected fault: ${messageOf(error)}`, "#N/A");
}

/** The values of the unknown at which the trade cannot be priced. */
import { unlessRefused } from "../../estimators/run";
import type { Refusal } from "../../plans/search";

/** Keeps the trade's error for a message. Any other error is thrown on. */
export function noteRefusal(refusals: Refusal[], value: number, error: unknown): undefined {
  unlessRefused(error);
  refusals.push({ value, reason: (error as Error).message });
}

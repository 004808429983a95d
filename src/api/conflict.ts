import { QmcError } from "./errors";
import type { Method } from "./method";

/** Method options that cannot work together, or on this trade. The message says what would. */
export class Conflict extends QmcError {
  /** `keys` are the options at fault, the one best given up first. */
  constructor(
    readonly keys: readonly (keyof Method)[],
    message: string,
  ) {
    super(message);
  }
}

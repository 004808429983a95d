const LONGEST_MESSAGE = 254;

/**
 * An error of ours, fit to show in a cell. `#VALUE!` is bad input; `#N/A` is a fault of the host,
 * such as a file that failed to load, and may pass on a second try.
 */
export class QmcError extends Error {
  override readonly name = "QmcError";

  constructor(
    message: string,
    readonly code: "#VALUE!" | "#N/A" = "#VALUE!",
  ) {
    super(message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message);
  }
}

/** A number as a message shows it: short, and without binary noise. */
export function shown(value: number): string {
  if (Number.isSafeInteger(value) && Math.abs(value) >= 10_000)
    return value.toLocaleString("en-US");
  return String(Number(value.toPrecision(6)));
}

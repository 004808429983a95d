/** Numbers and errors as the pane words them. */

/** Errors come from the other bundle and from Office, so `instanceof` cannot be trusted. */
export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  return typeof message === "string" && message ? message : String(error);
}

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

export function plural(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Two significant digits: `2.1e-7`. */
export function scientific(value: number): string {
  return value === 0 ? "0" : value.toExponential(1).replace("e+", "e");
}

/** A ratio to two or three digits: `1.4`, `520`, `3.1e9`. */
export function ratio(value: number): string {
  if (value >= 1e5 || value < 0.01) return scientific(value);
  return count(Number(value.toPrecision(value < 100 ? 2 : 3)));
}

/** As many decimals as reach the second digit of the standard error. */
export function toError(value: number, se: number | null): string {
  if (!se) return String(Number(value.toPrecision(12)));
  const meaningful = 14 - Math.floor(Math.log10(Math.abs(value) || 1));
  const decimals = Math.min(1 - Math.floor(Math.log10(se)), meaningful);
  if (decimals > 15) return value.toExponential(3);
  return value.toFixed(Math.max(decimals, 0));
}

export function percent(share: number, decimals = 0): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

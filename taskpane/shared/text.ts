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

/** At most so many significant digits: `4,850`, `0.0123`, `1.2e-7`. */
export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e10) return rounded.toExponential().replace("e+", "e");
  return rounded.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** An estimate for a narrow column: the digits that its error leaves, and about five at most. */
export function estimated(value: number, se: number | null): string {
  if (!se) return significant(value, 5);
  const coarse = Math.max(se, 1e-3 * Math.abs(value));
  const text = toError(value, coarse);
  if (Number(text) === 0) return "0";
  return coarse < 1e-6 || coarse >= 10 ? significant(Number(text), 5) : text;
}

/** A standard error, to two digits. */
export function errorText(se: number): string {
  return se >= 1e-4 && se < 10 ? se.toPrecision(2) : significant(se, 2);
}

/** `1.234 ± 0.012`, where the second is one standard error. */
export function withError({ value, se }: { value: number; se: number | null }): string {
  return estimated(value, se) + (se ? ` ± ${errorText(se)}` : "");
}

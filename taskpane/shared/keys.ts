import type { KeyboardEvent } from "react";

/**
 * Where an arrow key, Home or End moves to in a row of items, or an arrow key in a column of them.
 * Undefined for any other key.
 */
export function indexAfter(
  event: KeyboardEvent,
  index: number,
  length: number,
  way: "across" | "down" = "across",
) {
  const [before, after] = [(index + length - 1) % length, (index + 1) % length];
  const moves: Partial<Record<string, number>> =
    way === "down"
      ? { ArrowUp: before, ArrowDown: after }
      : { ArrowLeft: before, ArrowRight: after, Home: 0, End: length - 1 };
  if (event.key in moves) event.preventDefault();
  return moves[event.key];
}

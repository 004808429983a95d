import type { KeyboardEvent } from "react";

/** Where an arrow key, Home or End moves to in a row of items. Undefined for any other key. */
export function indexAfter(event: KeyboardEvent, index: number, length: number) {
  const moves: Partial<Record<string, number>> = {
    ArrowLeft: (index + length - 1) % length,
    ArrowRight: (index + 1) % length,
    Home: 0,
    End: length - 1,
  };
  if (event.key in moves) event.preventDefault();
  return moves[event.key];
}

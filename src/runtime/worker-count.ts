import { QmcError } from "../api/errors";

/** Each worker has its own kernel memory, and Excel runs one pool for each open workbook. */
const MOST_IN_ADD_IN = 8;
const MOST_BY_DEFAULT = 16;
const MOST = 256;

/** Leaves Excel a core, where there are more than two. Some browsers do not say how many. */
export function addInWorkers(cores: number | undefined): number {
  if (!cores) return 2;
  return Math.min(MOST_IN_ADD_IN, cores > 2 ? cores - 1 : cores);
}

export function nodeWorkers(asked: number | undefined, cores: number): number {
  if (asked === undefined) return Math.min(MOST_BY_DEFAULT, cores);
  if (Number.isInteger(asked) && asked >= 1 && asked <= MOST) return asked;
  const got = typeof asked === "string" ? `the text "${asked}"` : String(asked);
  throw new QmcError(`workers is ${got}. Give a whole number from 1 to ${MOST}.`);
}

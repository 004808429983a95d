/** Naming, weighing and copying the plain data that crosses to the workers. */
import { turn } from "./time-slices";

/** JSON, but with NaN and the infinities told apart from each other and from null. */
export function keyOf(data: unknown): string {
  const json = JSON.stringify(data);
  if (!json.includes("null")) return json;
  return JSON.stringify(data, (_key, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value,
  );
}

/** Roughly the memory that `data` keeps alive. What it reaches twice counts once. */
export function bytesOf(data: unknown, seen = new Set<unknown>()): number {
  if (typeof data === "string") return 16 + data.length;
  if (typeof data !== "object" || data === null || seen.has(data)) return 8;
  if (isRow(data)) return 48 + 8 * data.length;
  seen.add(data);
  if (isLongTable(data)) return 48 + data.length * bytesOf(data[0], seen);
  if (ArrayBuffer.isView(data)) return 128 + bytesOf(data.buffer, seen);
  if (isBuffer(data)) return data.byteLength;
  let bytes = 48;
  for (const part of Array.isArray(data) ? data : Object.values(data)) bytes += bytesOf(part, seen);
  return bytes;
}

function isRow(data: unknown): data is number[] {
  return Array.isArray(data) && typeof data[0] === "number";
}

/** A spilled result has up to 200,000 rows, too many to visit on the page's thread. */
function isLongTable(data: object): data is number[][] {
  if (!Array.isArray(data) || data.length < 1000) return false;
  const [first, last]: unknown[] = [data[0], data.at(-1)];
  return isRow(first) && isRow(last) && first.length === last.length;
}

/** Not `instanceof`, which fails for a buffer made in another realm. */
function isBuffer(data: object): data is ArrayBuffer {
  return Object.prototype.toString.call(data) === "[object ArrayBuffer]";
}

/** The buffers under the typed arrays in `data`, each once. */
export function buffersOf(data: unknown, seen = new Set<unknown>()): ArrayBuffer[] {
  if (typeof data !== "object" || data === null || seen.has(data)) return [];
  seen.add(data);
  if (ArrayBuffer.isView(data)) return buffersOf(data.buffer, seen);
  if (isBuffer(data)) return [data];
  return Object.values(data).flatMap((part) => buffersOf(part, seen));
}

const PIECE_BYTES = 2 ** 21;

async function copyBuffer(buffer: ArrayBuffer): Promise<ArrayBuffer> {
  const source = new Uint8Array(buffer);
  const copy = new Uint8Array(source.length);
  for (let start = 0; start < source.length; start += PIECE_BYTES) {
    await turn();
    copy.set(source.subarray(start, start + PIECE_BYTES), start);
  }
  return copy.buffer;
}

type ViewConstructor = new (buffer: ArrayBuffer, byteOffset: number, length: number) => unknown;

/** `data` rebuilt around other buffers. Parts that it shares stay shared. */
function rebuilt(data: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof data !== "object" || data === null) return data;
  let copy = copies.get(data);
  if (copy) return copy;
  if (ArrayBuffer.isView(data)) {
    const { buffer, byteOffset, length } = data as Uint8Array;
    const View = data.constructor as ViewConstructor;
    copy = new View(copies.get(buffer) as ArrayBuffer, byteOffset, length);
  } else if (Array.isArray(data)) {
    copy = data.map((part) => rebuilt(part, copies));
  } else {
    const parts = Object.entries(data).map(([key, part]) => [key, rebuilt(part, copies)]);
    copy = Object.fromEntries(parts);
  }
  copies.set(data, copy);
  return copy;
}

/**
 * A copy whose buffers can be transferred. `postMessage` would make one in a single step, and for
 * a plan of hundreds of megabytes that stalls the page.
 */
export async function copyInSlices<Data>(data: Data): Promise<Data> {
  const copies = new Map<unknown, unknown>();
  for (const buffer of buffersOf(data)) copies.set(buffer, await copyBuffer(buffer));
  return rebuilt(data, copies) as Data;
}

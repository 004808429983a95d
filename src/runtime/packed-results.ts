/** A batch's results in one buffer, which is far cheaper to post than one for each chunk. */
import type { ChunkResult } from "../api/work";

export function pack(results: readonly ChunkResult[]): Float64Array<ArrayBuffer> {
  const packed = new Float64Array(results.reduce((sum, { values }) => sum + 2 + values.length, 0));
  let at = 0;
  for (const { seconds, values } of results) {
    packed[at] = seconds;
    packed[at + 1] = values.length;
    packed.set(values, at + 2);
    at += 2 + values.length;
  }
  return packed;
}

export function unpack(packed: Float64Array): ChunkResult[] {
  const results: ChunkResult[] = [];
  for (let at = 0; at < packed.length; at += 2 + packed[at + 1])
    results.push({ seconds: packed[at], values: packed.subarray(at + 2, at + 2 + packed[at + 1]) });
  return results;
}

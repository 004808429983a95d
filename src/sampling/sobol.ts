/** Sobol' points, with the direction numbers `new-joe-kuo-6.21201` of Joe and Kuo (2008). */
import { SCRAMBLES } from "../api/method";
import { COLUMNS, emitNet } from "./digital-net";
import type { Sampler } from "./sampler";

const unpacked = new WeakMap<ArrayBuffer, Uint32Array>();

/**
 * The file is a stream of bits, least significant first. For each dimension from the second: the
 * polynomial's degree s in 5 bits, its s − 1 inner coefficients, then the initial numbers m₁ to m_s,
 * each odd and so without its last bit, m_k in k − 1 bits.
 */
function unpack(file: ArrayBuffer, dimensions: number): Uint32Array {
  const bytes = new Uint8Array(file);
  let position = 0;
  const take = (width: number) => {
    let value = 0;
    for (let bit = 0; bit < width; bit++, position++) {
      value |= ((bytes[position >>> 3] >>> (position & 7)) & 1) << bit;
    }
    return value;
  };
  const columns = new Uint32Array(dimensions * COLUMNS);
  for (let k = 0; k < COLUMNS; k++) columns[k] = 1 << (31 - k);
  for (let at = COLUMNS; at < columns.length; at += COLUMNS) {
    const degree = take(5);
    const polynomial = take(degree - 1);
    for (let k = 0; k < degree; k++) columns[at + k] = (2 * take(k) + 1) << (31 - k);
    for (let k = at + degree; k < at + COLUMNS; k++) {
      let column = columns[k - degree] ^ (columns[k - degree] >>> degree);
      for (let back = 1; back < degree; back++) {
        if ((polynomial >>> (degree - 1 - back)) & 1) column ^= columns[k - back];
      }
      columns[k] = column;
    }
  }
  return columns;
}

export const sobol: Sampler = {
  binary: true,
  scrambles: SCRAMBLES,
  emit(draw) {
    const file = draw.program.assets.sobol;
    let all = unpacked.get(file);
    if (!all || all.length < draw.size * COLUMNS)
      unpacked.set(file, (all = unpack(file, draw.size)));
    emitNet(draw, { columns: all.subarray(0, draw.size * COLUMNS), digitBits: 1, modulus: 0b11 });
  },
};

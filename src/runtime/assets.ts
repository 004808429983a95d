/** Loads the kernels and the Sobol' table once, for all the workers. */
import { QmcError } from "../api/errors";
import { messageOf } from "./faults";
import type { Assets } from "../api/work";

export type AssetName = "kernels.wasm" | "sobol.bin";

/** The module `(func (result v128) (i8x16.splat (i32.const 0)))`. */
const SIMD_PROBE = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0],
  ...[1, 5, 1, 96, 0, 1, 123],
  ...[3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 65, 0, 253, 15, 11],
);

/** The 32-bit FNV-1a hash of Joe and Kuo's table, as scripts/build-core.mjs packs it. */
const SOBOL_HASH = 0x1a364b29;

/** Any bytes unpack as direction numbers, so a cut file or a proxy's page would give bad prices. */
function checkedSobol(file: ArrayBuffer): ArrayBuffer {
  const bytes = new Uint8Array(file);
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  if (hash >>> 0 === SOBOL_HASH) return file;
  throw new Error(`the file is damaged (${bytes.length} bytes, hash ${(hash >>> 0).toString(16)})`);
}

export async function loadAssets(read: (name: AssetName) => Promise<ArrayBuffer>): Promise<Assets> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE))
    throw new QmcError(
      "QMC needs WebAssembly SIMD, which this host lacks. Update Excel or the browser: " +
        "Safari 16.4 (on a Mac), Edge or Chrome 91 and Firefox 89 have it.",
      "#N/A",
    );
  const load = async <Asset>(name: AssetName, decode: (bytes: ArrayBuffer) => Asset) => {
    try {
      return await decode(await read(name));
    } catch (error) {
      const message = `QMC could not load ${name}; calculate again to retry.`;
      throw new QmcError(`${message} Cause: ${messageOf(error)}`, "#N/A");
    }
  };
  const [kernels, sobol] = await Promise.all([
    load("kernels.wasm", (bytes) => WebAssembly.compile(bytes)),
    load("sobol.bin", checkedSobol),
  ]);
  return { kernels, sobol };
}

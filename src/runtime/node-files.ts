/**
 * Where the worker and the assets are when the source is run directly, as the tests run it.
 * The library's build puts node-files.packaged.ts in this file's place.
 */
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { ThreadScript } from "./threads";

export const assetFolder = join(__dirname, "../../generated");

export function bundledScript(entry: string): ThreadScript {
  const built = buildSync({ entryPoints: [entry], bundle: true, platform: "node", write: false });
  return { code: built.outputFiles[0].text };
}

let script: ThreadScript | undefined;

export function workerScript(): ThreadScript {
  return (script ??= bundledScript(join(__dirname, "node-worker.ts")));
}

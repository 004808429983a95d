/** The runtime on worker threads, for the library and the command. */
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { loadAssets } from "./assets";
import { coreRuntime } from "./core-runtime";
import { assetFolder, workerScript } from "./node-files";
import type { Platform } from "./protocol";
import type { Runtime } from "./runtime";
import { spawnThread } from "./threads";
import { nodeWorkers } from "./worker-count";

const threads: Platform = {
  loadAssets: () =>
    loadAssets(async (name) => new Uint8Array(await readFile(join(assetFolder, name))).buffer),
  spawn: (listener) => spawnThread(workerScript(), listener),
};

const runtimes = new Map<number, Runtime>();

/** One runtime for each count of workers. An idle one does not keep the process running. */
export function nodeRuntime(workers?: number): Runtime {
  const count = nodeWorkers(workers, availableParallelism());
  const runtime = runtimes.get(count) ?? coreRuntime(threads, count);
  runtimes.set(count, runtime);
  return runtime;
}

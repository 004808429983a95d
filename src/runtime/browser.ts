/** The runtime on Web Workers, for the add-in. */
import { loadAssets, type AssetName } from "./assets";
import { coreRuntime } from "./core-runtime";
import type { FromWorker, Platform } from "./protocol";
import type { Runtime } from "./runtime";
import { addInWorkers } from "./worker-count";

const FETCH_TIMEOUT_MS = 60_000;

async function fetchAsset(name: AssetName): Promise<ArrayBuffer> {
  // Revalidated, so that a new release's code never meets the last one's kernels.
  const response = await fetch(new URL(name, document.baseURI), {
    cache: "no-cache",
    signal: AbortSignal.timeout(FETCH_TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

const webWorkers: Platform = {
  loadAssets: () => loadAssets(fetchAsset),
  spawn(listener) {
    const worker = new Worker(
      /* webpackChunkName: "worker" */ new URL("./browser-worker.ts", import.meta.url),
    );
    worker.onmessage = (event: MessageEvent<FromWorker>) => listener.receive(event.data);
    worker.onmessageerror = () => listener.died("its answer could not be read");
    worker.onerror = (event) => {
      event.preventDefault();
      listener.died(event.message || "its script did not load");
    };
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      terminate: () => worker.terminate(),
    };
  },
};

export function browserRuntime(workers = addInWorkers(navigator.hardwareConcurrency)): Runtime {
  return coreRuntime(webWorkers, workers);
}

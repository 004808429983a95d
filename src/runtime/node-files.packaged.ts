/** In the package, the worker and the assets lie beside the bundle that holds this file. */
import { join } from "node:path";
import type { ThreadScript } from "./threads";

export const assetFolder = __dirname;

export function workerScript(): ThreadScript {
  return { path: join(__dirname, "worker.cjs") };
}
